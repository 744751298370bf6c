"""Run to failure, age replacement and block replacement (Arts, 2014).

A planned change costs Cp and a failure Cf, and both leave the part new. With L(t) = ∫₀ᵗ S and the renewal function M,

    never    g = n·Cf/μ
    age      g = n·[Cp·S(τ) + Cf·F(τ)]/L(τ)     each of n parts is changed at age τ, or when it fails
    block    g = [Cp + n·Cf·M(τ)]/τ             all n are changed together every τ, whatever their age

With a discount rate ρ, each cost and each moment of time at t counts e^(−ρt). Then g is the steady spending that has
the same present value, g/ρ, as the policy has from new.
"""

from dataclasses import KW_ONLY, dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from solvers._checks import Floats, require_chance, require_non_negative, require_positive, require_whole
from solvers._integrals import Integral
from solvers._minimise import times_around
from solvers.lifetimes import Lifetime, in_periods
from solvers.lifetimes._renewal import renewal_count, renewal_edges
from solvers.single._interval import IntervalPolicy, checked_intervals

_MOST_UNITS = 10**9


@dataclass(frozen=True)
class RunToFailure:
    cost_rate: float
    failure_rate: float
    availability: float


def run_to_failure(
    lifetime: Lifetime, *, failure_cost: float, units: int = 1, failure_duration: float = 0.0
) -> RunToFailure:
    """The rates are for all `units`, per unit of time in service. The availability is that of one."""
    require_non_negative(failure_cost=failure_cost, failure_duration=failure_duration)
    require_whole(1, _MOST_UNITS, units=units)
    mean = lifetime.mean
    return RunToFailure(units * failure_cost / mean, units / mean, mean / (mean + failure_duration))


def rough_age_cost_rate(age: float, failed: float, *, preventive_cost: float, failure_cost: float) -> float:
    """A check that needs only a guess of the share that has `failed` by an age. No failure saves a planned change."""
    require_positive(age=age)
    require_chance(failed=failed)
    require_non_negative(preventive_cost=preventive_cost, failure_cost=failure_cost)
    return (preventive_cost + failed * failure_cost) / age


@dataclass(frozen=True)
class _Replacement(IntervalPolicy):
    lifetime: Lifetime
    _: KW_ONLY
    preventive_cost: float
    failure_cost: float
    units: int = 1
    period: float | None = None
    discount_rate: float = 0.0
    preventive_duration: float = 0.0
    failure_duration: float = 0.0

    def __post_init__(self) -> None:
        require_positive(preventive_cost=self.preventive_cost, period=1 if self.period is None else self.period)
        require_non_negative(failure_cost=self.failure_cost, discount_rate=self.discount_rate)
        require_non_negative(preventive_duration=self.preventive_duration, failure_duration=self.failure_duration)
        require_whole(1, _MOST_UNITS, units=self.units)

    def reliability(self, intervals: ArrayLike) -> Floats:
        """The chance that a new part lasts a whole interval."""
        return self._reliability(checked_intervals(intervals))

    def availability(self, intervals: ArrayLike) -> Floats:
        """The share of time in which one part is in service, and not being changed."""
        return self._availability(checked_intervals(intervals))

    @cached_property
    def run_to_failure_cost_rate(self) -> float:
        if not self.discount_rate:
            return self.units * self.failure_cost / self._life.mean
        return float(self.units * self.failure_cost * self._failed(self._grid[-1]) / self._service(self._grid[-1]))

    @cached_property
    def _life(self) -> Lifetime:
        return self.lifetime if self.period is None else in_periods(self.lifetime, self.period)

    @cached_property
    def _grid(self) -> Floats:
        horizon = [(1 / self.discount_rate, 1.0)] if self.discount_rate else []
        return times_around([(self._life.mean, self._life.cv), *horizon])

    @property
    def _edges(self) -> tuple[float, ...]:
        return self._life._edges

    @property
    def _period(self) -> float | None:
        return self.period

    def _reliability(self, intervals: Floats) -> Floats:
        return self._life.survival(intervals)

    def _worth(self, times: Floats) -> Floats:
        return np.exp(-self.discount_rate * times)

    def _failed(self, ages: Floats) -> Floats:
        """F, discounted. It is integrated by parts, since F may have no density."""
        failed = self._life.failure_probability(ages)
        return (
            self._worth(ages) * failed + self.discount_rate * self._past_failed.to(ages)
            if self.discount_rate
            else failed
        )

    def _service(self, ages: Floats) -> Floats:
        """L, discounted."""
        return self._past_service.to(ages) if self.discount_rate else self._life.limited_mean(ages)

    @cached_property
    def _past_failed(self) -> Integral:
        return Integral(lambda ages: self._worth(ages) * self._life.failure_probability(ages), self._knots)

    @cached_property
    def _past_service(self) -> Integral:
        return Integral(lambda ages: self._worth(ages) * self._life.survival(ages), self._knots)

    @property
    def _knots(self) -> Floats:
        """They crowd in after the first edge, where a density may be infinite."""
        start = self._edges[0] + self._life.mean * np.geomspace(1e-12, 1, 60) if self._edges else ()
        return np.concatenate([self._grid, self._edges, start])


@dataclass(frozen=True)
class AgeReplacement(_Replacement):
    """Each part is changed when it reaches the interval, or when it fails. `preventive_cost` is for one part.

    With a `period`, parts are looked at only that often, and the period of a failure counts in full. `discount_rate`
    is continuous, per unit of time. The durations count in the availability alone.
    """

    def replacement_rate(self, intervals: ArrayLike | None) -> Floats:
        """The parts used per unit of time. None stands for never."""
        lives = self._life.mean if intervals is None else self._life.limited_mean(checked_intervals(intervals))
        return np.asarray(self.units / lives)

    def failure_rate(self, intervals: ArrayLike) -> Floats:
        """The failures per unit of time."""
        return self.replacement_rate(intervals) * self._life.failure_probability(intervals)

    def _cost_rate(self, intervals: Floats) -> Floats:
        planned = self.preventive_cost * self._worth(intervals) * self._life.survival(intervals)
        return self.units * (planned + self.failure_cost * self._failed(intervals)) / self._service(intervals)

    def _availability(self, intervals: Floats) -> Floats:
        service, failed = self._life.limited_mean(intervals), self._life.failure_probability(intervals)
        return service / (service + self.preventive_duration * (1 - failed) + self.failure_duration * failed)


@dataclass(frozen=True)
class BlockReplacement(_Replacement):
    """All parts are changed together once an interval, and each when it fails. `preventive_cost` is for all of them.

    With a `period`, failures are found at the ends of periods, so the block covers those of its last. `discount_rate`
    is continuous, per unit of time. The durations count in the availability alone.
    """

    _least_saving = 1e-7

    def failure_rate(self, intervals: ArrayLike) -> Floats:
        """The failures per unit of time that are put right between blocks."""
        times = checked_intervals(intervals)
        return self.units * self._failures(times) / times

    @property
    def _edges(self) -> tuple[float, ...]:
        return renewal_edges(self._life)

    def _cost_rate(self, intervals: Floats) -> Floats:
        failures, span = self._failures(intervals), intervals
        if rate := self.discount_rate:
            last = self._last_counted(intervals)
            failures = self._worth(last) * failures + rate * self._past_failures.to(last)
            span = -np.expm1(-rate * intervals) / rate
        return (self.preventive_cost * self._worth(intervals) + self.units * self.failure_cost * failures) / span

    def _availability(self, intervals: Floats) -> Floats:
        return intervals / (intervals + self.preventive_duration + self.failure_duration * self._failures(intervals))

    def _failures(self, intervals: Floats) -> Floats:
        return renewal_count(self._life, self._last_counted(intervals))

    def _last_counted(self, intervals: Floats) -> Floats:
        return np.asarray(np.maximum(intervals - (self.period or 0) / 2, 0))

    @cached_property
    def _past_failures(self) -> Integral:
        return Integral(lambda times: self._worth(times) * renewal_count(self._life, times), self._knots)
