"""How urgent a package is at a stop, under the published strategy."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solvers._checks import SolverError, non_negative_array
from solvers._package import Package
from solvers.opportunity._cycle import cycle_of
from solvers.opportunity._limit import ControlLimit, cost_of_waiting
from solvers.opportunity._stops import Stops


@dataclass(frozen=True)
class Priority:
    due: bool
    cost_of_waiting: float


def priority(package: Package, stops: Stops, limit: ControlLimit, elapsed: float) -> Priority:
    """Whether the package has reached its limit, and its cost of waiting, which is at least 0 once it has.

    The formula can dip below 0 long after the limit, when a steep lifetime has most likely been renewed
    by a failure. An overdue package stays due all the same.
    """
    cost = float(cost_of_waiting(package, stops, limit, elapsed))
    due = limit.interval is not None and elapsed >= limit.interval
    return Priority(due, max(cost, 0.0) if due else cost)


def equivalent_elapsed(package: Package, stops: Stops, elapsed: ArrayLike) -> float:
    """The one time since the package was done at which waiting costs what it does with a time for each component.

    Components age at different paces if some age by use. The result lies between the least and the greatest time.
    """
    times = non_negative_array(elapsed, "elapsed")
    if times.shape != (len(package.components),):
        raise SolverError("elapsed must have one time for each component.")
    if times.min() == times.max():
        return float(times[0])
    times = times / stops.mean_interval
    alone = (cycle_of(Package([component], preventive_cost=0), stops) for component in package.components)
    rate = sum(cycle.waiting_rate(time[None])[0] for cycle, time in zip(alone, times, strict=True))
    grid = np.linspace(times.min(), times.max(), 129)
    excess = cycle_of(package, stops).waiting_rate(grid) - rate
    if not (cells := np.flatnonzero(excess[:-1] * excess[1:] < 0)).size:
        return float(grid[np.abs(excess).argmin()]) * stops.mean_interval
    before, after = excess[cells[0] : cells[0] + 2]
    return float(grid[cells[0]] + (grid[1] - grid[0]) * before / (before - after)) * stops.mean_interval
