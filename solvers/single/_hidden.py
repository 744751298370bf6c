"""A failure that stays hidden, and costs c per unit of time, until the next visit. Visits come every τ and cost Cp.

If each visit renews the part, with Cr more for one that has failed,

    g = [Cp + Cr·F(τ) + c·∫₀^τ F]/τ

If a visit only tests it, a cycle ends with the visit that finds it failed, after N = Σ S(kτ) visits from k = 0 on:

    g = [Cp·N + Cr + c·(τ·N − μ)]/(τ·N)
"""

from dataclasses import KW_ONLY, dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from solvers._checks import Floats, SolverError, require_non_negative, require_positive
from solvers._minimise import times_around
from solvers.lifetimes import Lifetime
from solvers.single._interval import IntervalPolicy, checked_intervals

_TERMS = 128  # of N; the rest is an integral, with Euler and Maclaurin's correction


@dataclass(frozen=True)
class Inspection(IntervalPolicy):
    """`failure_cost` is per unit of time undetected, and `repair_cost` is paid for each failure that is found."""

    lifetime: Lifetime
    _: KW_ONLY
    preventive_cost: float
    failure_cost: float
    repair_cost: float = 0.0
    renews: bool = True

    def __post_init__(self) -> None:
        require_positive(preventive_cost=self.preventive_cost)
        require_non_negative(failure_cost=self.failure_cost, repair_cost=self.repair_cost)
        if self.lifetime._atoms and not self.renews:
            raise SolverError("Tests that do not renew need a lifetime with no cap, and not one in whole periods.")

    @property
    def run_to_failure_cost_rate(self) -> float:
        return self.failure_cost

    def availability(self, intervals: ArrayLike) -> Floats:
        """The share of time in which the part would work if called on."""
        return self._availability(checked_intervals(intervals))

    def _availability(self, intervals: Floats) -> Floats:
        if self.renews:
            return self.lifetime.limited_mean(intervals) / intervals
        last = _TERMS * intervals
        terms = self.lifetime.survival(intervals[..., None] * np.arange(_TERMS + 2))
        ends = terms[..., -2] / 2 + (terms[..., -3] - terms[..., -1]) / 24
        cycles = (
            intervals * (terms[..., :-2].sum(axis=-1) + ends) + self.lifetime.mean - self.lifetime.limited_mean(last)
        )
        return np.asarray(np.minimum(self.lifetime.mean / np.maximum(cycles, intervals), 1))

    def _cost_rate(self, intervals: Floats) -> Floats:
        working = self._availability(intervals)
        found = (
            self.lifetime.failure_probability(intervals) / intervals if self.renews else working / self.lifetime.mean
        )
        return self.preventive_cost / intervals + self.repair_cost * found + self.failure_cost * (1 - working)

    @cached_property
    def _grid(self) -> Floats:
        return times_around([(self.lifetime.mean, self.lifetime.cv)])

    @property
    def _edges(self) -> tuple[float, ...]:
        parts = range(1, 2 if self.renews else _TERMS)
        return tuple(edge / part for edge in self.lifetime._edges for part in parts)
