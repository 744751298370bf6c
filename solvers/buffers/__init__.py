"""Maintaining a machine that feeds a buffer, which covers demand while it stands still."""

from solvers._sampling import Estimate
from solvers.buffers._line import BufferLine, BufferMeasures, BufferRule, RepairPeriods
from solvers.buffers._line_optimum import BufferOptimum, BufferRules, best_buffer_rule, buffer_optimum
from solvers.buffers._supply import Areas, SupplyLine, SupplyMeasures, SupplyRule
from solvers.buffers._supply_optimum import SupplyOptimum, best_supply_rule
from solvers.buffers._supply_simulation import SimulatedSupply, simulate_supply

__all__ = [
    "Areas",
    "BufferLine",
    "BufferMeasures",
    "BufferOptimum",
    "BufferRule",
    "BufferRules",
    "Estimate",
    "RepairPeriods",
    "SimulatedSupply",
    "SupplyLine",
    "SupplyMeasures",
    "SupplyOptimum",
    "SupplyRule",
    "best_buffer_rule",
    "best_supply_rule",
    "buffer_optimum",
    "simulate_supply",
]
