"""Maintenance at stops of limited length, after Dekker & Smeitink (1994) and Dekker & Roelvink (1995)."""

from solvers._package import Component, OnFailure, Package
from solvers._sampling import Estimate
from solvers.opportunity._constraints import InfeasibleError, Obstacle, Stop
from solvers.opportunity._doubt import LimitRange, limit_range
from solvers.opportunity._limit import ControlLimit, control_limit, cost_of_waiting, cost_rates
from solvers.opportunity._priced_ranking import (
    PricedPriority,
    priced_cost_of_waiting,
    priced_cost_rates,
    priced_priority,
)
from solvers.opportunity._pricing import (
    PricedLimit,
    Pricing,
    price_stops,
    priced_limit,
    shared_costs,
)
from solvers.opportunity._ranking import Priority, equivalent_elapsed, priority
from solvers.opportunity._scheduling import Schedule, Slot, schedule, why_not
from solvers.opportunity._selection import Selection, select_packages
from solvers.opportunity._simulation import Outlook, Performance, compare_strategies, outlook
from solvers.opportunity._stops import Stops
from solvers.opportunity._strategies import Strategy
from solvers.opportunity._unit import RARE_FIT, Job, Setup, Unit, chance_too_late

__all__ = [
    "RARE_FIT",
    "Component",
    "ControlLimit",
    "Estimate",
    "InfeasibleError",
    "Job",
    "LimitRange",
    "Obstacle",
    "OnFailure",
    "Outlook",
    "Package",
    "Performance",
    "PricedLimit",
    "PricedPriority",
    "Pricing",
    "Priority",
    "Schedule",
    "Selection",
    "Setup",
    "Slot",
    "Stop",
    "Stops",
    "Strategy",
    "Unit",
    "chance_too_late",
    "compare_strategies",
    "control_limit",
    "cost_of_waiting",
    "cost_rates",
    "equivalent_elapsed",
    "limit_range",
    "outlook",
    "price_stops",
    "priced_cost_of_waiting",
    "priced_cost_rates",
    "priced_limit",
    "priced_priority",
    "priority",
    "schedule",
    "select_packages",
    "shared_costs",
    "why_not",
]
