"""How urgent a package is at a stop, under the published strategy."""

from dataclasses import dataclass

from solvers.opportunity._limit import ControlLimit, cost_of_waiting
from solvers.opportunity._package import Package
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
