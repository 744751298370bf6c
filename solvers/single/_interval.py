"""Policies that have one free choice, an interval, and the search for the best one.

A policy's cost rate is the expected cost of a cycle over its expected length. It may have several minima, and all of
them may lose to never acting.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solvers._checks import Floats, InfeasibleError, SolverError, non_negative_array, require_positive, require_share
from solvers._minimise import boundary, lowest

_NEAR = 0.02


class IntervalPolicy(ABC):
    """Use one of the policies; subclassing is not supported."""

    _least_saving = 1e-9  # as a share of the cost of never acting; less is within the numerical error
    _is_open_ended = False  # whether the data end before the costs do

    def cost_rate(self, intervals: ArrayLike) -> Floats:
        """The cost per unit of time in the long run, at each interval."""
        with np.errstate(divide="ignore", over="ignore"):
            return self._cost_rate(checked_intervals(intervals))

    @property
    @abstractmethod
    def run_to_failure_cost_rate(self) -> float:
        """The cost rate of never acting. It is infinite if costs grow without end."""

    @abstractmethod
    def _cost_rate(self, intervals: Floats) -> Floats: ...

    @property
    @abstractmethod
    def _grid(self) -> Floats:
        """The intervals to scan."""

    @property
    def _edges(self) -> tuple[float, ...]:
        """The intervals at which the cost rate has a corner or a jump."""
        return ()

    @property
    def _period(self) -> float | None:
        """What every interval must be a multiple of."""
        return None

    def _reliability(self, intervals: Floats) -> Floats:
        raise SolverError("This policy has no reliability to meet.")

    def _availability(self, intervals: Floats) -> Floats:
        raise SolverError("This policy has no availability to meet.")


@dataclass(frozen=True)
class Optimum:
    """The best `interval`, or None if never acting is best, and its `cost_rate`.

    Every allowed interval from `shortest` to `longest` costs at most 2% more. `longest` is None if there is no end to
    them, and both are None if there are none. With `is_at_least`, the costs were still falling where the data end.
    """

    interval: float | None
    cost_rate: float
    run_to_failure_cost_rate: float
    shortest: float | None
    longest: float | None
    is_at_least: bool = False

    @property
    def saving(self) -> float:
        """As a share of the cost of running to failure."""
        return 1 - self.cost_rate / self.run_to_failure_cost_rate if self.run_to_failure_cost_rate else 0.0


def best_interval(
    policy: IntervalPolicy,
    *,
    among: ArrayLike | None = None,
    period: float | None = None,
    max_interval: float | None = None,
    min_reliability: float | None = None,
    min_availability: float | None = None,
) -> Optimum:
    """The interval with the lowest cost rate: any or none, a multiple of `period` or none, or one from `among`.

    A `max_interval`, such as a legal one, rules out never too. Age and block replacement can be held to a least
    reliability or availability. Raises `InfeasibleError` if no interval meets them.
    """
    period = policy._period if period is None else period
    grid, edges = _candidates(policy, among, period)
    needs = _Requirements(policy, max_interval, min_reliability, min_availability)
    if max_interval is not None and among is None:
        grid = np.union1d(grid, _whole(np.array([max_interval, max_interval - (period or 0)]), period))
        edges = edges if period else (*edges, max_interval)

    def rates(intervals: Floats) -> Floats:
        intervals = _whole(intervals, period)
        return np.where(needs.are_met(intervals), policy.cost_rate(intervals), np.inf)

    def search(function: Callable[[Floats], Floats], grid: Floats) -> tuple[float, float]:
        if among is None:
            interval, value = lowest(lambda times: function(_whole(times, period)), grid, edges=edges)
            return float(_whole(np.array(interval), period)), value
        return min(zip(grid.tolist(), function(grid).tolist(), strict=True), key=lambda pair: pair[1])

    if among is not None:
        period = None
    if min_availability is not None:  # the intervals that meet it may all lie between two of the grid's
        grid = np.union1d(grid, [needs.most_available(search, grid)])
    interval, rate = search(rates, grid)
    never, near_the_end = policy.run_to_failure_cost_rate, grid[-2:][0]
    may_never = among is None and max_interval is None and bool(needs.are_met(grid[-1:])[0])
    is_never = may_never and never < math.inf and rate >= never * (1 - policy._least_saving)
    if is_never and not never:  # an interval could match that only by underflow
        return Optimum(None, never, never, None, None)
    if is_never:
        interval, rate = float(grid[-1]), never
    elif rate == math.inf:
        raise InfeasibleError(needs.shortfall or "None of these intervals has a finite cost.")
    elif among is None and (
        (period is None and interval <= grid[1]) or (interval >= near_the_end and not policy._is_open_ended)
    ):
        raise SolverError("The best interval is too short or too long to compute with. Check the costs.")
    grid = np.union1d(grid, [edge for edge in edges if grid[0] <= edge <= grid[-1]])
    shortest, longest = _near(rates, grid, interval, rate * (1 + _NEAR), period, is_listed=among is not None)
    if may_never and never <= rate * (1 + _NEAR) and longest is not None and longest >= near_the_end:
        longest = None
    is_at_least = policy._is_open_ended and interval > float(policy._grid[-1]) * (1 - 1e-9) - (period or 0)
    return Optimum(None if is_never else interval, rate, never, shortest, longest, is_at_least)


@dataclass(frozen=True)
class _Requirements:
    policy: IntervalPolicy
    longest: float | None
    reliability: float | None
    availability: float | None

    def __post_init__(self) -> None:
        require_positive(max_interval=1 if self.longest is None else self.longest)
        asked = {"min_reliability": self.reliability, "min_availability": self.availability}
        require_share(**{name: value for name, value in asked.items() if value is not None})

    def are_met(self, intervals: Floats) -> np.typing.NDArray[np.bool_]:
        met = intervals <= (self.longest or math.inf) * (1 + 1e-14)
        if self.reliability is not None:
            met &= self.policy._reliability(intervals) >= self.reliability
        if self.availability is not None:
            met &= self.policy._availability(intervals) >= self.availability
        return met

    @property
    def shortfall(self) -> str:
        if self.reliability is not None:
            return f"No {self._allowed}interval gives a reliability of {_percent(self.reliability)}."
        return "" if self.longest is None else "No allowed interval has a finite cost."

    @property
    def _allowed(self) -> str:
        return "" if self.longest is None else "allowed "

    def most_available(
        self, search: Callable[[Callable[[Floats], Floats], Floats], tuple[float, float]], grid: Floats
    ) -> float:
        reliable = _Requirements(self.policy, self.longest, self.reliability, None)
        interval, least = search(
            lambda times: np.where(reliable.are_met(times), -self.policy._availability(times), np.inf), grid
        )
        if least == math.inf:
            raise InfeasibleError(self.shortfall)
        if -least < (wanted := self.availability or 0):
            also = "" if self.reliability is None else f" with a reliability of {_percent(self.reliability)}"
            asked = f"an availability of {_percent(wanted)}{also}"
            raise InfeasibleError(f"No {self._allowed}interval gives {asked}. The most is {_percent(-least)}.")
        return interval


def _candidates(
    policy: IntervalPolicy, among: ArrayLike | None, period: float | None
) -> tuple[Floats, tuple[float, ...]]:
    """The grid, and the edges on it."""
    if among is not None:
        if not (listed := np.unique(checked_intervals(among))).size:
            raise SolverError("among must have at least one interval.")
        return listed, ()
    if period is None:
        return policy._grid, policy._edges
    require_positive(period=period)
    grid = _whole(np.concatenate([policy._grid, policy._edges]), period)
    return np.union1d(grid, grid[grid > 1.5 * period] - period), ()


def _near(
    rates: Callable[[Floats], Floats], grid: Floats, best: float, level: float, period: float | None, *, is_listed: bool
) -> tuple[float | None, float | None]:
    """The ends of the stretch around the best interval in which the rate stays at or below the level."""
    grid = np.union1d(grid, [best])
    is_near, place = rates(grid) <= level, int(np.searchsorted(grid, best))
    if not is_near[place]:
        return None, None

    def end(way: int) -> float:
        last = place + way * (int(np.append(is_near[place::way], False).argmin()) - 1)
        if is_listed or not 0 <= last + way < grid.size:
            return float(grid[last])
        return float(
            _whole(np.array(boundary(lambda times: rates(times) <= level, grid[last], grid[last + way])), period)
        )

    return end(-1), end(1)


def _whole(intervals: Floats, period: float | None) -> Floats:
    return intervals if period is None else np.maximum(np.rint(intervals / period), 1) * period


def checked_intervals(intervals: ArrayLike) -> Floats:
    if not (times := non_negative_array(intervals, "intervals")).all():
        raise SolverError("intervals must be above 0.")
    return times


def _percent(share: float) -> str:
    return f"{100 * share:.6g}%"
