"""Maintenance at stops of limited length, after Dekker & Smeitink (1994) and Dekker & Roelvink (1995)."""

from solvers.opportunity._doubt import LimitRange, limit_range
from solvers.opportunity._limit import ControlLimit, control_limit, cost_of_waiting, cost_rates
from solvers.opportunity._package import Component, OnFailure, Package
from solvers.opportunity._ranking import Priority, equivalent_elapsed, priority
from solvers.opportunity._selection import Selection, select_packages
from solvers.opportunity._stops import Stops

__all__ = [
    "Component",
    "ControlLimit",
    "LimitRange",
    "OnFailure",
    "Package",
    "Priority",
    "Selection",
    "Stops",
    "control_limit",
    "cost_of_waiting",
    "cost_rates",
    "equivalent_elapsed",
    "limit_range",
    "priority",
    "select_packages",
]
