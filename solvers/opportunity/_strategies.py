"""How each strategy chooses at a stop, in many futures at once.

The published and the priced strategy look their costs of waiting up in tables, which the planner's own functions fill.
"""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Literal

import numpy as np

from solvers._checks import Floats
from solvers.lifetimes import Weibull
from solvers.opportunity._constraints import Stop
from solvers.opportunity._filling import Filler
from solvers.opportunity._histories import Flags, Histories
from solvers.opportunity._limit import ControlLimit, control_limit, cost_of_waiting
from solvers.opportunity._pricing import Pricing, choice_values, price_stops, shared_costs
from solvers.opportunity._scheduling import schedule
from solvers.opportunity._unit import Job, Unit

Strategy = Literal["run_to_failure", "fixed", "random", "random_leftovers_first", "corf", "published", "priced"]

_AGES, _PER_E = 128, 20  # a table's ages, and how many of them span a factor of e
_CHOICES = 12  # of limits from now, for a job with several ages


class Rankings:
    """What the strategies know about a unit. Each part is worked out when one first asks for it."""

    def __init__(self, unit: Unit) -> None:
        self.unit, self.filler = unit, Filler(unit)
        self.legal_limits = np.array([unit.legal_limit(job) for job in unit.jobs])

    @cached_property
    def pricing(self) -> Pricing:
        return price_stops(self.unit)

    @cached_property
    def shares(self) -> Floats:
        return shared_costs(self.unit)

    @cached_property
    def limits(self) -> list[ControlLimit | None]:
        pairs = zip(self.unit.jobs, self.shares.tolist(), strict=True)
        return [control_limit(job.package(share), self.unit.stops) if job.components else None for job, share in pairs]

    @cached_property
    def published_intervals(self) -> Floats:
        return np.array([math.inf if not one or one.interval is None else one.interval for one in self.limits])

    @cached_property
    def published(self) -> "_Table":
        scales, rows = [], []
        for job, limit in zip(self.unit.jobs, self.limits, strict=True):
            scales.append(_scale(job, limit.interval if limit else None))
            if limit and limit.interval is not None:
                rows.append(cost_of_waiting(job.package(), self.unit.stops, limit, _ages(scales[-1])))
            else:
                rows.append(np.full(_AGES, -job.preventive_cost))
        return _Table(scales, np.array(rows))

    @cached_property
    def priced(self) -> Callable[[Floats, Floats], Floats]:
        return _PricedValues(self.unit, self.pricing)


class Chooser:
    """`exact` selects as the planner does, one stop at a time."""

    def __init__(self, rankings: Rankings, strategy: Strategy, seed: int, *, exact: bool = False) -> None:
        self._rankings, self._strategy, self._exact = rankings, strategy, exact
        self._luck = np.random.default_rng([seed, 1])
        self._left_over: Flags | bool = False
        jobs = rankings.unit.jobs
        self._corf = np.array([_corf(job, rankings.unit.stops.mean_interval) for job in jobs])
        self._has_legal = bool(np.isfinite(rankings.legal_limits).any())

    @property
    def intervals(self) -> Floats:
        """About when each job is done. Infinite for never."""
        rankings = self._rankings
        if self._strategy == "priced":
            own = np.array([math.inf if one.interval is None else one.interval for one in rankings.pricing.limits])
        else:
            own = self._fixed if self._strategy in ("run_to_failure", "fixed") else rankings.published_intervals
        return np.asarray(np.minimum(own, rankings.legal_limits * (1 + 1e-6)))

    def choose(self, histories: Histories, hours: Floats) -> tuple[Flags, Flags]:
        """The jobs that are due, and those that are done."""
        rankings, elapsed = self._rankings, histories.elapsed
        urgency = None
        if self._has_legal:
            late = (elapsed - rankings.legal_limits) / rankings.unit.stops.mean_interval
            urgency = np.where(late > 1e-9, 1 + late, 0)
        if self._strategy == "priced":
            values = rankings.priced(histories.ages, elapsed)
            wanted = values > 0
            due = wanted & (values >= [limit.surcharge for limit in rankings.pricing.limits])
            chosen = self._by_value(values, wanted, urgency, hours)
        elif self._strategy == "published":
            due, values = elapsed >= rankings.published_intervals, rankings.published(elapsed)
            values = np.where(due, values.clip(0) + rankings.shares, values.clip(None, 0))
            chosen = self._by_value(values, due & (values >= 0), urgency, hours)
        else:
            due, scores = self._yardstick(elapsed)
            chosen = rankings.filler.by_score(scores, due, urgency, hours)
            self._left_over = due & ~chosen
        return due if urgency is None else due | (urgency > 0), chosen

    @cached_property
    def _fixed(self) -> Floats:
        """A job whose patched parts would fail ever more often has no long run without it, and keeps its limit."""
        rankings = self._rankings
        intervals = [job.fixed_interval if self._strategy == "fixed" else None for job in rankings.unit.jobs]
        for index, limit in enumerate(rankings.pricing.limits):
            if intervals[index] is None and limit.run_to_failure_cost_rate == math.inf:
                intervals[index] = rankings.published_intervals[index]
        return np.array([math.inf if interval is None else interval for interval in intervals])

    def _yardstick(self, elapsed: Floats) -> tuple[Flags, Floats]:
        if self._strategy in ("run_to_failure", "fixed"):  # the furthest overdue goes first
            return elapsed >= self._fixed * (1 - 1e-9), elapsed / np.maximum(self._fixed, 1e-9)
        due = elapsed >= self._rankings.published_intervals
        if self._strategy == "corf":
            return due, elapsed * self._corf
        return due, self._luck.random(due.shape) + (self._strategy != "random" and self._left_over)

    def _by_value(self, values: Floats, wanted: Flags, urgency: Floats | None, hours: Floats) -> Flags:
        if not self._exact:
            return self._rankings.filler.by_value(values, wanted, urgency, hours)
        unit, chosen = self._rankings.unit, np.zeros(values.shape, dtype=np.bool_)
        for row, length in enumerate(hours.tolist()):
            urgent = [] if urgency is None else np.argsort(-urgency[row])[: np.count_nonzero(urgency[row])].tolist()
            stop, among = Stop(length, teams=unit.teams), np.flatnonzero(wanted[row]).tolist()
            chosen[row, schedule(unit.jobs, values[row], stop, wanted=among, urgent=urgent).selected] = True
        return chosen


class _Table:
    """For each of several columns of ages, a function that is straight between the ages of `_ages`."""

    def __init__(self, scales: Sequence[float], values: Floats) -> None:
        self._factors = 1 / np.array(scales)
        self._starts = np.arange(len(scales)) * _AGES
        self._values = values.clip(-1e100, 1e100).reshape(-1, *values.shape[2:])
        self._slopes = np.diff(self._values, axis=0, append=self._values[-1:])

    def __call__(self, ages: Floats) -> Floats:
        places = np.minimum(np.log(ages * self._factors + 1) * _PER_E, _AGES - 1.001)
        whole = places.astype(np.intp)
        places -= whole
        whole += self._starts
        shares = places if self._values.ndim == 1 else places[..., None]
        return np.asarray(self._values.take(whole, axis=0) + shares * self._slopes.take(whole, axis=0))


class _PricedValues:
    """v − p for every job. With one age that is one table; with more, the best choice is found after adding up."""

    def __init__(self, unit: Unit, pricing: Pricing) -> None:
        self._costs = np.array([job.preventive_cost for job in unit.jobs])
        self._single: list[int] = []
        self._mixed: list[int] = []
        singles, terms, delays = [], [], []
        firsts = np.cumsum([0, *(len(job.components) for job in unit.jobs)])
        for index, (job, limit) in enumerate(zip(unit.jobs, pricing.limits, strict=True)):
            scale, is_single = _scale(job, limit.interval), len(job.components) == 1 and limit.latest is None
            values, times = choice_values(
                job, limit, [_ages(scale)] * len(job.components), most=None if is_single else _CHOICES
            )
            if is_single:
                self._single.append(index)
                singles.append((scale, values[0].min(axis=1)))
            elif job.components:
                self._mixed.append(index)
                choices = np.minimum(np.arange(_CHOICES), times.size - 1)
                terms += [(scale, firsts[index] + part, one[:, choices]) for part, one in enumerate(values)]
                delays.append(times[choices].clip(None, 1e300) - (math.inf if limit.latest is None else limit.latest))
        self._single_columns, self._columns = firsts[self._single], [column for _, column, _ in terms]
        self._singles = _Table([scale for scale, _ in singles], np.array([row for _, row in singles]))
        self._terms = _Table([scale for scale, _, _ in terms], np.array([rows for _, _, rows in terms]))
        self._starts = np.cumsum([0, *(len(unit.jobs[index].components) for index in self._mixed)])[:-1]
        self._overshoots = np.array(delays)  # of the legal limit, by each choice from new
        self._has_legal = bool(np.isfinite(self._overshoots).any())

    def __call__(self, ages: Floats, elapsed: Floats) -> Floats:
        values = np.zeros(elapsed.shape)
        if self._single:
            values[:, self._single] = self._singles(ages[:, self._single_columns])
        if self._mixed:
            totals = np.add.reduceat(self._terms(ages[:, self._columns]), self._starts, axis=1)
            if self._has_legal:
                totals[:, :, 1:][elapsed[:, self._mixed, None] + self._overshoots[:, 1:] > 0] = math.inf
            values[:, self._mixed] = totals.min(axis=2)
        return np.asarray(values - self._costs)


def _scale(job: Job, limit: float | None) -> float:
    life = min((component.lifetime.mean for component in job.components), default=1.0)
    return max(life if limit is None else limit, life / 8) / 4


def _ages(scale: float) -> Floats:
    return scale * np.expm1(np.arange(_AGES) / _PER_E)


def _corf(job: Job, interval: float) -> float:
    """Σ c·shape/(p·mean²). Other families take the Weibull shape of their spread. A hidden failure lasts a gap."""
    return sum(
        one.failure_cost
        * (interval if one.on_failure == "hidden" else 1)
        * (one.lifetime.shape if isinstance(one.lifetime, Weibull) else one.lifetime.cv**-1.086)
        / one.lifetime.mean**2
        for one in job.components
    ) / max(job.preventive_cost, 1e-50)
