"""How each strategy chooses at a stop, in many futures at once."""

import math
from functools import cached_property
from typing import Literal

import numpy as np

from solvers._checks import Floats
from solvers.lifetimes import Weibull
from solvers.opportunity._constraints import Stop
from solvers.opportunity._filling import Filler
from solvers.opportunity._histories import Flags, Histories
from solvers.opportunity._limit import ControlLimit, control_limit
from solvers.opportunity._pricing import Pricing, price_stops, shared_costs
from solvers.opportunity._scheduling import schedule
from solvers.opportunity._tables import PricedValues, Table, published_values
from solvers.opportunity._unit import Job, Unit

Strategy = Literal["run_to_failure", "fixed", "random", "random_leftovers_first", "corf", "published", "priced"]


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
    def published(self) -> Table:
        return published_values(self.unit, self.limits)

    @cached_property
    def priced(self) -> PricedValues:
        return PricedValues(self.unit, self.pricing)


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


def _corf(job: Job, interval: float) -> float:
    """Σ c·shape/(p·mean²). Other families take the Weibull shape of their spread. A hidden failure lasts a gap."""
    return sum(
        one.failure_cost
        * (interval if one.on_failure == "hidden" else 1)
        * (one.lifetime.shape if isinstance(one.lifetime, Weibull) else one.lifetime.cv**-1.086)
        / one.lifetime.mean**2
        for one in job.components
    ) / max(job.preventive_cost, 1e-50)
