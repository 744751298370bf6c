"""A part that degrades through grades 0 to m (Vanneste, 1992, ch. 2).

It stays in grade i for an exponential time with rate λᵢ, and then moves to the next with chance pᵢ, or fails. A rule
gives rᵢ, the chance that a visit to i ends in preventive work. Working down from m,

    κᵢ = rᵢ + (1 − rᵢ)·pᵢ·κᵢ₊₁           the chance that the run ends in preventive work
    σᵢ = (1 − rᵢ)·(1/λᵢ + pᵢ·σᵢ₊₁)       the mean time to the next repair
    eᵢ = rᵢ·Cp + (1 − rᵢ)·pᵢ·eᵢ₊₁        the mean cost of the preventive work that ends it

The grade after preventive work has the law a, and after a failure b. The two kinds of repair take α and β, and come
in the ratio u : w = b·κ : 1 − a·κ, so

    g = [u·(a·e) + w·(Cf + b·e)] / [u·(α + a·σ) + w·(β + b·σ)]
"""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass

import numpy as np
from numpy.typing import NDArray

from solvers._checks import (
    Floats,
    SolverError,
    non_negative_array,
    require_non_negative,
    require_positive,
    require_shares_of_a_whole,
    require_whole,
)

_MOST_GRADES = 200

_Limits = NDArray[np.intp]


@dataclass(frozen=True)
class Degradation:
    """For each grade from 0 on: the rate at which it is left, and the chance that the next follows, not failure."""

    leave_rates: Sequence[float]
    advance_chances: Sequence[float]

    def __post_init__(self) -> None:
        for name in ("leave_rates", "advance_chances"):
            object.__setattr__(self, name, tuple(non_negative_array(getattr(self, name), name).tolist()))
        require_whole(1, _MOST_GRADES, grades=self.grades)
        require_positive(leave_rates=min(self.leave_rates))
        if len(self.advance_chances) != self.grades or max(self.advance_chances) > 1 or self.advance_chances[-1]:
            raise SolverError("advance_chances needs a chance for each grade, and the last must be 0.")

    @property
    def grades(self) -> int:
        return len(self.leave_rates)

    @property
    def worsens_steadily(self) -> bool:
        """Whether no grade lasts longer or is safer than the one before. Then no policy beats the best limit."""
        return bool((np.diff(self.leave_rates) >= 0).all() and (np.diff(self.advance_chances) <= 0).all())


@dataclass(frozen=True, kw_only=True)
class Repair:
    """`outcomes` has the chance of each grade afterwards, and last that of failure. Without it, the grade is 0."""

    cost: float
    duration: float = 0.0
    outcomes: Sequence[float] | None = None

    def __post_init__(self) -> None:
        require_non_negative(cost=self.cost, duration=self.duration)
        if self.outcomes is not None:
            require_shares_of_a_whole(self.outcomes, "outcomes")
            object.__setattr__(self, "outcomes", tuple(self.outcomes))

    def _law(self, grades: int) -> Floats:
        outcomes = self.outcomes or (1.0, *[0.0] * grades)
        return np.asarray(np.array(outcomes) / sum(outcomes))


@dataclass(frozen=True)
class ConditionPolicy:
    """From a `limit` grade on, preventive work takes the first opportunity. From a `forced_limit` on, it does not wait.

    Opportunities come at random at `opportunity_rate`, or without it at every moment. The wait for a spare is one too,
    at the rate 1 / mean lead time. Work at an opportunity costs `opportunity_cost`, if that is given.
    """

    degradation: Degradation
    _: KW_ONLY
    preventive: Repair
    corrective: Repair
    opportunity_rate: float | None = None
    opportunity_cost: float | None = None

    def __post_init__(self) -> None:
        require_positive(opportunity_rate=1 if self.opportunity_rate is None else self.opportunity_rate)
        require_non_negative(opportunity_cost=self.opportunity_cost or 0)
        for repair in (self.preventive, self.corrective):
            if repair.outcomes is not None and len(repair.outcomes) != self.degradation.grades + 1:
                raise SolverError("outcomes needs a chance for each grade, and one more for failure.")
        if self.corrective.outcomes is not None and not any(self.corrective.outcomes[:-1]):
            raise SolverError("A repair after failure cannot always fail.")

    def cost_rate(self, limit: int | None, forced_limit: int | None = None) -> float:
        """None stands for never. It is infinite if work that takes no time is repeated without end."""
        never = self.degradation.grades
        limits = [never if one is None else one for one in (limit, forced_limit)]
        require_whole(1, never, limit=limits[0], forced_limit=limits[1])
        return float(self._cost_rates(np.array(limits[:1]), np.array(limits[1:]))[0])

    def _cost_rates(self, limits: _Limits, forced: _Limits) -> Floats:
        grades, rate = self.degradation.grades, self.opportunity_rate
        cheap = self.preventive.cost if self.opportunity_cost is None else self.opportunity_cost
        laws = np.array([self.preventive._law(grades), self.corrective._law(grades)])
        # By row: κ, 1 − κ, σ and e. The second has its own sum, since κ may be within rounding of 1.
        run = np.outer([0.0, 1, 0, 0], np.ones(limits.size))
        means = laws[:, -1, None, None] * run
        for grade in reversed(range(grades)):
            leave, advance = self.degradation.leave_rates[grade], self.degradation.advance_chances[grade]
            waits = 0 if rate is None else leave / (leave + rate)
            left = np.where(grade >= forced, 0, np.where(grade >= limits, waits, 1))
            run = left * (advance * run + np.array([[0], [1 - advance], [1 / leave], [0]]))
            run[0] += 1 - left
            run[3] += (1 - left) * np.where(grade >= forced, self.preventive.cost, cheap)
            means += laws[:, grade, None, None] * run
        after_work, after_failure = means
        works = after_failure[0]
        failures = np.where(works > 0, after_work[1], 1)  # if no failure leads to preventive work, none is ever done
        costs = works * after_work[3] + failures * (self.corrective.cost + after_failure[3])
        times = works * (self.preventive.duration + after_work[2]) + failures * (
            self.corrective.duration + after_failure[2]
        )
        return np.asarray(np.divide(costs, times, out=np.full(limits.size, np.inf), where=times > 0))


@dataclass(frozen=True)
class ConditionOptimum:
    """A limit of None stands for never. `cost_rates` has every rule that was tried, by its two limits."""

    limit: int | None
    forced_limit: int | None
    cost_rate: float
    cost_rates: dict[tuple[int | None, int | None], float]

    @property
    def run_to_failure_cost_rate(self) -> float:
        return self.cost_rates[None, None]


def best_limit(policy: ConditionPolicy) -> ConditionOptimum:
    """The best grade from which to take the first opportunity."""
    limits = np.arange(policy.degradation.grades, 0, -1)
    return _best(policy, limits, np.full_like(limits, limits[0]))


def best_two_limits(policy: ConditionPolicy) -> ConditionOptimum:
    """The same, and with it the best grade from which not to wait."""
    forced, limits = np.tril_indices(policy.degradation.grades)
    return _best(policy, limits[::-1] + 1, forced[::-1] + 1)


def _best(policy: ConditionPolicy, limits: _Limits, forced: _Limits) -> ConditionOptimum:
    """Of rules that tie, the first: it does the least."""
    rates, never = policy._cost_rates(limits, forced), policy.degradation.grades
    rules = [
        (None if one == never else one, None if other == never else other)
        for one, other in zip(limits.tolist(), forced.tolist(), strict=True)
    ]
    best = int((rates <= rates.min() * (1 + 1e-12)).argmax())
    return ConditionOptimum(*rules[best], float(rates[best]), dict(zip(rules, rates.tolist(), strict=True)))
