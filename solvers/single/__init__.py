"""When to renew one part or one machine: by age, by the calendar, by its condition, or by what it costs to run."""

from solvers.single._ages import BestAges, best_ages
from solvers.single._condition import (
    ConditionOptimum,
    ConditionPolicy,
    Degradation,
    Repair,
    best_limit,
    best_two_limits,
)
from solvers.single._economic_life import EconomicLife, economic_life
from solvers.single._hidden import Inspection
from solvers.single._interval import IntervalPolicy, Optimum, best_interval
from solvers.single._repair import MinimalRepair, Overhaul
from solvers.single._replacement import (
    AgeReplacement,
    BlockReplacement,
    RunToFailure,
    rough_age_cost_rate,
    run_to_failure,
)
from solvers.single._standby import RepairTime, standby_pair
from solvers.single._wear import PowerWear, ReciprocalWear, TabledWear

__all__ = [
    "AgeReplacement",
    "BestAges",
    "BlockReplacement",
    "ConditionOptimum",
    "ConditionPolicy",
    "Degradation",
    "EconomicLife",
    "Inspection",
    "IntervalPolicy",
    "MinimalRepair",
    "Optimum",
    "Overhaul",
    "PowerWear",
    "ReciprocalWear",
    "Repair",
    "RepairTime",
    "RunToFailure",
    "TabledWear",
    "best_ages",
    "best_interval",
    "best_limit",
    "best_two_limits",
    "economic_life",
    "rough_age_cost_rate",
    "run_to_failure",
    "standby_pair",
]
