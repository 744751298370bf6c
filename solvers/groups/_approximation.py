"""Policy B for parts that are judged by age, without simulation (Vanneste, 1992, ch. 4).

Level 0 takes both grades to last an exponential time. The others estimate the time T to the trigger and the wait W for
the next event, and count one position's failures and age renewals up to T:

    g = [Cs + M·(Cp·m_p(T) + Cf·m_f(T))]/(T + W)

Level 1 has T and W from level 0. Level 2 starts from the count at the doubtful age r, which is binomial. Level 3 also
follows the case in which that count is one short. Only levels 2 and 3 are fit for use.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from solvers._checks import Floats, SolverError, require_whole
from solvers._integrals import Integral
from solvers.groups._doubtful import Cycle, DoubtfulGroup, DoubtfulRule, GradedGroup
from solvers.lifetimes import Lifetime, Truncated, renewal_function

_SETTLED = 20  # preventive ages, after which the counts follow their asymptotes
_SHARES = np.union1d(np.linspace(0, 1, 201), np.geomspace(1e-9, 1, 150))
_SPREAD = -np.log((np.arange(12) + 0.5) / 12)  # quantiles of an exponential time
_MISLEADS = 0.025  # of the cost. Where the spread matters this much, simulation mostly differs by 5% or more


@dataclass(frozen=True)
class Approximation:
    """`graded` is the exponential stand-in, and `chance_at_once` that of a trigger at the doubtful age itself.

    The count of age renewals jumps at each multiple of the preventive age, so the count at the mean trigger time can be
    far from the mean count. At levels 2 and 3, `is_near_a_jump` is set where spreading the trigger time about its mean
    changes the cost markedly: simulate instead.
    """

    cycle: Cycle
    trigger_time: float
    wait: float
    chance_at_once: float
    graded: GradedGroup
    is_near_a_jump: bool


def approximate_doubtful(group: DoubtfulGroup, rule: DoubtfulRule, *, level: int = 3) -> Approximation:
    require_whole(0, 3, level=level)
    if rule.policy != "B" or group.damage_cost:
        raise SolverError("The approximation is for policy B, with no damage_cost. Simulate anything else.")
    group._check(rule.policy, rule.threshold)
    graded, size, threshold = _graded(group, rule), group.components, rule.threshold
    climbs = np.cumsum(graded._climb("B", threshold)[0][::-1])[::-1]  # the mean time to the trigger from each count
    if not np.isfinite(climbs[0]):
        raise SolverError("So many parts are as good as never doubtful together.")
    counts = np.arange(size + 1)
    chances = _binomial(size, graded.doubtful_chance)
    at_once, trigger, wait = float(chances[threshold:].sum()), float(climbs[0]), graded._next_event(threshold)[0]
    if level == 0:
        return Approximation(graded.cycle("B", threshold), trigger, wait, at_once, graded, False)

    life, age, limit = group.lifetime, rule.doubtful_age, rule.preventive_age

    def lasts(times: Floats) -> Floats:
        return np.asarray(life.survival(age + times) / graded.doubtful_chance)

    def no_event(times: Floats) -> Floats:
        """The mean of two bounds: that the parts which are not doubtful fail like doubtful ones, or like new ones."""
        old, new = lasts(times)[..., None], life.survival(times)[..., None]
        return np.asarray(
            (old**size + old ** counts[threshold:] * new ** (size - counts[threshold:])) @ chances[threshold:] / 2
        )

    if level == 3 and chances[threshold - 1] > 0 and graded.doubtful_chance < 1:
        times = (min(age, limit - age) if threshold > 1 else age) * np.union1d(_SHARES, np.linspace(0, 1, 4001))
        none_yet = (1 - life.failure_probability(times) / life.failure_probability(age)).clip(0) ** (
            size - threshold + 1
        )
        held = lasts(times) ** (threshold - 1)
        lost = 1 + float(np.trapezoid(held, none_yet))
        climbs[-1] = np.trapezoid(held * none_yet, times) + (climbs[-2] * lost if threshold > 1 else 0)
    if level > 1:
        trigger = age + float(chances[:threshold] @ climbs)
        wait = (1 - at_once) * wait + float(Integral(no_event, (limit - age) * _SHARES).to(np.array(limit - age)))
    jobs, failures = _counts(life, limit, trigger)
    cycle = group._cycle(trigger + wait, size * jobs, size * failures)
    is_near = False
    if level > 1 and (later := float(chances[:threshold].sum())):
        delays = (trigger - age) / later * _SPREAD / _SPREAD.mean()
        spread_jobs = later * sum(_counts(life, limit, age + delay)[0] for delay in delays.tolist()) / delays.size
        is_near = size * group.preventive_cost * abs(jobs - spread_jobs) > _MISLEADS * cycle.cost_rate * cycle.length
    return Approximation(cycle, trigger, wait, at_once, graded, is_near)


def _binomial(size: int, chance: float) -> Floats:
    """The chance of each count. Importing scipy.stats for it would take most of a second."""
    counts, special = np.arange(size + 1), scipy.special
    powers = special.xlogy(counts, chance) + special.xlog1py(size - counts, -chance)
    return np.asarray(special.binom(size, counts) * np.exp(powers))


def _graded(group: DoubtfulGroup, rule: DoubtfulRule) -> GradedGroup:
    ages = [rule.doubtful_age, rule.preventive_age]
    (doubtful, bad), (good_time, both) = (
        group.lifetime.survival(ages).tolist(),
        group.lifetime.limited_mean(ages).tolist(),
    )
    if not doubtful or both <= good_time:
        raise SolverError("No part lasts until the doubtful age.")
    return GradedGroup(
        components=group.components,
        preventive_cost=group.preventive_cost,
        failure_cost=group.failure_cost,
        group_cost=group.group_cost,
        good_leave_rate=1 / good_time,
        doubtful_leave_rate=doubtful / (both - good_time),
        doubtful_chance=doubtful,
        bad_chance=bad / doubtful,
    )


def _counts(life: Lifetime, limit: float, time: float) -> tuple[float, float]:
    """One position's mean age renewals and failures by a time."""
    kept = float(life.survival(limit))
    if not life.failure_probability(limit):
        return math.floor(time / limit), 0.0
    between = _BetweenFailures(life, limit)
    if time > _SETTLED * limit:
        renewals, failures = (time / one.mean + (one.cv**2 - 1) / 2 for one in (Truncated(life, limit), between))
        return renewals - failures, failures
    limits = np.arange(math.floor(time / limit) + 1)
    counts = renewal_function(between, (time - limits * limit).clip(0))
    return float(kept ** limits[1:] @ (1 + counts[1:])), float(counts[0])


@dataclass(frozen=True)
class _BetweenFailures(Lifetime):
    """The time between failures of a position whose part is renewed at the age `limit`."""

    life: Lifetime
    limit: float

    @cached_property
    def mean(self) -> float:
        return float(self.life.limited_mean(self.limit) / self.life.failure_probability(self.limit))

    @cached_property
    def cv(self) -> float:
        run, failed = Truncated(self.life, self.limit), float(self.life.failure_probability(self.limit))
        return math.sqrt(failed * (1 + run.cv**2) + 2 * self.limit * (1 - failed) / run.mean - 1)

    @property
    def _final_hazard(self) -> float:
        return 1 / self.mean

    @property
    def _edges(self) -> tuple[float, ...]:
        return (self.limit,)

    def _cumulative_hazard(self, ages: Floats) -> Floats:
        runs, age = np.divmod(ages, self.limit)
        return np.asarray(runs * self._per_run + self.life.cumulative_hazard(age))

    def _hazard(self, ages: Floats) -> Floats:
        return self.life.hazard(ages % self.limit)

    def _partial_mean(self, ages: Floats) -> Floats:
        runs, age = np.divmod(ages, self.limit)
        before = -runs * self._per_run
        served = -np.expm1(before) * self.mean + np.exp(before) * self.life.limited_mean(age)
        return np.asarray(served - ages * self.survival(ages))

    @property
    def _per_run(self) -> float:
        return min(float(self.life.cumulative_hazard(self.limit)), 700)
