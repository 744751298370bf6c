"""Minimal repair: a failure is patched for Cr and leaves the part as old as it was. It is renewed every τ for Cp.

    g = [Cp + Cr·H(τ)]/τ

An overhaul at time s costs Co and takes a off the age. Then, for τ ≥ s,

    g = [Cp + Co + Cr·(H(s) + H(τ − a) − H(s − a))]/τ
"""

import math
from dataclasses import KW_ONLY, dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from solvers._checks import Floats, SolverError, require_non_negative, require_positive
from solvers._minimise import times_around
from solvers.lifetimes import Lifetime
from solvers.single._interval import IntervalPolicy, checked_intervals


@dataclass(frozen=True, kw_only=True)
class Overhaul:
    time: float
    cost: float
    age_reduction: float

    def __post_init__(self) -> None:
        require_positive(time=self.time)
        require_non_negative(cost=self.cost, age_reduction=self.age_reduction)
        if self.age_reduction > self.time:
            raise SolverError("An overhaul cannot take off more age than the part has by then.")


@dataclass(frozen=True)
class MinimalRepair(IntervalPolicy):
    """With an `overhaul`, an interval that ends before it is not allowed, and its cost rate is infinite.

    A lognormal's hazard falls to 0 at great ages, so never renewing one comes out as free. Do not believe it.
    """

    lifetime: Lifetime
    _: KW_ONLY
    preventive_cost: float
    repair_cost: float
    overhaul: Overhaul | None = None

    def __post_init__(self) -> None:
        require_positive(preventive_cost=self.preventive_cost, repair_cost=self.repair_cost)
        if self.overhaul and self.lifetime.cumulative_hazard(self.overhaul.time) == math.inf:
            raise SolverError("No part lasts until the overhaul.")

    @property
    def run_to_failure_cost_rate(self) -> float:
        return self.repair_cost * self.lifetime._final_hazard

    def repairs(self, intervals: ArrayLike) -> Floats:
        """The expected failures within each interval."""
        times, failures = checked_intervals(intervals), self.lifetime.cumulative_hazard
        if not (overhaul := self.overhaul):
            return failures(times)
        later = np.maximum(times, overhaul.time) - overhaul.age_reduction
        return failures(np.minimum(times, overhaul.time)) + (
            failures(later) - failures(overhaul.time - overhaul.age_reduction)
        )

    def _cost_rate(self, intervals: Floats) -> Floats:
        planned = self.preventive_cost + (self.overhaul.cost if self.overhaul else 0)
        rates = (planned + self.repair_cost * self.repairs(intervals)) / intervals
        return np.where(intervals < self.overhaul.time, np.inf, rates) if self.overhaul else rates

    @cached_property
    def _grid(self) -> Floats:
        overhaul = [(self.overhaul.time, 1.0)] if self.overhaul else []
        return times_around([(self.lifetime.mean, self.lifetime.cv), *overhaul])

    @property
    def _edges(self) -> tuple[float, ...]:
        if not (overhaul := self.overhaul):
            return self.lifetime._edges
        return overhaul.time, *(edge + overhaul.age_reduction for edge in self.lifetime._edges)
