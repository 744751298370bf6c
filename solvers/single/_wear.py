"""Wear without failure: running costs r(age) per unit of time, and a renewal for Cp starts it afresh.

    g = [Cp + ∫₀^τ r]/τ

At a smooth optimum r(τ) = g: renew once running costs as much as it has on average.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers._checks import Floats, SolverError, non_negative_array, require_positive
from solvers._minimise import times_around
from solvers.single._interval import IntervalPolicy


@dataclass(frozen=True, kw_only=True)
class _Wear(IntervalPolicy):
    preventive_cost: float

    @property
    def run_to_failure_cost_rate(self) -> float:
        return math.inf


@dataclass(frozen=True, kw_only=True)
class PowerWear(_Wear):
    """r = coefficient × age^exponent."""

    coefficient: float
    exponent: float = 1.0

    def __post_init__(self) -> None:
        require_positive(preventive_cost=self.preventive_cost, coefficient=self.coefficient, exponent=self.exponent)

    def _cost_rate(self, intervals: Floats) -> Floats:
        return self.preventive_cost / intervals + self.coefficient * intervals**self.exponent / (self.exponent + 1)

    @cached_property
    def _grid(self) -> Floats:
        return times_around([((self.preventive_cost / self.coefficient) ** (1 / (self.exponent + 1)), 1.0)])


@dataclass(frozen=True, kw_only=True)
class ReciprocalWear(_Wear):
    """r = coefficient/(limit − age), as for a filter that clogs. From `limit` on, the cost rate is infinite."""

    coefficient: float
    limit: float

    def __post_init__(self) -> None:
        require_positive(preventive_cost=self.preventive_cost, coefficient=self.coefficient, limit=self.limit)

    def _cost_rate(self, intervals: Floats) -> Floats:
        return (self.preventive_cost - self.coefficient * np.log1p(-np.minimum(intervals / self.limit, 1))) / intervals

    @cached_property
    def _grid(self) -> Floats:
        return times_around([(self.limit, 1.0)])

    @property
    def _edges(self) -> tuple[float, ...]:
        return (self.limit,)


@dataclass(frozen=True, kw_only=True)
class TabledWear(_Wear):
    """r runs straight from one of `ages` to the next, and is level before the first.

    Nothing is known past the last age, so no longer interval is allowed, and its cost rate is infinite.
    """

    ages: Sequence[float]
    running_cost_rates: Sequence[float]

    _is_open_ended = True

    def __post_init__(self) -> None:
        require_positive(preventive_cost=self.preventive_cost)
        for name in ("ages", "running_cost_rates"):
            object.__setattr__(self, name, tuple(non_negative_array(getattr(self, name), name).tolist()))
        if len(self.ages) != len(self.running_cost_rates) or len(self.ages) < 2:
            raise SolverError("The table needs at least two ages, each with its running cost.")
        if (np.diff(self.ages) <= 0).any():
            raise SolverError("The ages must rise from row to row.")

    def _cost_rate(self, intervals: Floats) -> Floats:
        ages = np.union1d(self.ages, [0.0])
        rates = np.interp(ages, self.ages, self.running_cost_rates)
        totals = np.append(0, np.cumsum(np.diff(ages) * (rates[1:] + rates[:-1]) / 2))
        row = np.searchsorted(ages, intervals, side="right") - 1
        spent = totals[row] + (intervals - ages[row]) * (rates[row] + np.interp(intervals, ages, rates)) / 2
        return np.where(intervals > ages[-1] * (1 + 1e-14), np.inf, (self.preventive_cost + spent) / intervals)

    @cached_property
    def _grid(self) -> Floats:
        grid = times_around([(self.ages[1], 1.0), (self.ages[-1], 1.0)])
        return np.append(grid[grid < self.ages[-1]], self.ages[-1])

    @property
    def _edges(self) -> tuple[float, ...]:
        return tuple(self.ages)
