"""Where a plant loses money, what a remedy is worth, and whether a change is more than chance."""

from solvers.improvement._change import level_change, rate_change, rate_rise
from solvers.improvement._control import ControlPoint, Signal, count_chart, individuals_chart
from solvers.improvement._money import DowntimeSaving, Remedy, downtime_saving, production_loss_per_hour, rank_remedies
from solvers.improvement._pareto import AbcClass, ParetoBar, pareto

__all__ = [
    "AbcClass",
    "ControlPoint",
    "DowntimeSaving",
    "ParetoBar",
    "Remedy",
    "Signal",
    "count_chart",
    "downtime_saving",
    "individuals_chart",
    "level_change",
    "pareto",
    "production_loss_per_hour",
    "rank_remedies",
    "rate_change",
    "rate_rise",
]
