"""When to renew several parts together: by the calendar, by their ages, or by how many look doubtful."""

from solvers._package import Component, Package
from solvers._sampling import Estimate
from solvers.groups._approximation import Approximation, approximate_doubtful
from solvers.groups._criterion import (
    GroupBlock,
    OnePartRules,
    Verdict,
    one_part_rules,
    renew_now,
    simulate_criterion,
)
from solvers.groups._doubtful import Cycle, DoubtfulGroup, DoubtfulRule, GradedGroup, Trigger, best_threshold
from solvers.groups._doubtful_simulation import DoubtfulSearch, SimulatedCycle, search_doubtful, simulate_doubtful
from solvers.groups._pair import Pair, PairOptimum, PairRule, PairRules, best_pair_rule, pair_optimum
from solvers.groups._two_parts import TwoPartOptimum, two_part_optimum

__all__ = [
    "Approximation",
    "Component",
    "Cycle",
    "DoubtfulGroup",
    "DoubtfulRule",
    "DoubtfulSearch",
    "Estimate",
    "GradedGroup",
    "GroupBlock",
    "OnePartRules",
    "Package",
    "Pair",
    "PairOptimum",
    "PairRule",
    "PairRules",
    "SimulatedCycle",
    "Trigger",
    "TwoPartOptimum",
    "Verdict",
    "approximate_doubtful",
    "best_pair_rule",
    "best_threshold",
    "one_part_rules",
    "pair_optimum",
    "renew_now",
    "search_doubtful",
    "simulate_criterion",
    "simulate_doubtful",
    "two_part_optimum",
]
