"""The search for the best interval: closed forms, edges, never, requirements, and a scan of every interval."""

import math

import numpy as np
import pytest
from scipy import optimize

from solvers import InfeasibleError, SolverError
from solvers.lifetimes import Gamma, Lognormal, Shifted, Truncated, Uniform, Weibull
from solvers.single import (
    AgeReplacement,
    BlockReplacement,
    Inspection,
    MinimalRepair,
    Overhaul,
    PowerWear,
    ReciprocalWear,
    TabledWear,
    best_interval,
)

COSTS = {"preventive_cost": 1, "failure_cost": 6}
TIMED = AgeReplacement(Weibull(3, 4), preventive_duration=0.1, failure_duration=0.2, **COSTS)
POLICIES = [
    TIMED,
    AgeReplacement(Lognormal(4, 0.3), discount_rate=0.2, **COSTS),
    BlockReplacement(Gamma(5, 1), discount_rate=0.1, **COSTS),
    BlockReplacement(Uniform(1, 6), **COSTS),
    MinimalRepair(Weibull(2, 3), preventive_cost=4, repair_cost=3, overhaul=Overhaul(time=2, cost=1, age_reduction=1)),
    Inspection(Weibull(2, 5), **COSTS),
    Inspection(Weibull(2, 5), renews=False, **COSTS),
    ReciprocalWear(preventive_cost=8, coefficient=3, limit=6),
    TabledWear(preventive_cost=7, ages=[1, 2, 3, 4, 9], running_cost_rates=[1, 9, 1, 2, 12]),
]


@pytest.mark.parametrize("policy", POLICIES, ids=lambda policy: type(policy).__name__)
@pytest.mark.parametrize("period", [None, 0.25])
def test_optimum_and_near_range_agree_with_a_scan(policy, period):
    intervals = (period or 0.002) * np.arange(1, 12 / (period or 0.002))
    rates, best = policy.cost_rate(intervals), best_interval(policy, period=period)
    near = intervals[rates <= 1.02 * best.cost_rate]
    assert rates.min() * (1 - 1e-6) <= best.cost_rate <= rates.min() * (1 + 1e-12)
    assert (best.interval, best.shortest, best.longest) == pytest.approx(
        (intervals[rates.argmin()], near[0], near[-1]), abs=0.002
    )


@pytest.mark.parametrize("unit", [1e-3, 1e6])
def test_closed_forms_hold_in_any_unit(unit):
    repair = best_interval(MinimalRepair(Weibull(1.05, unit), preventive_cost=9, repair_cost=1))
    assert repair.interval == pytest.approx(unit * (9 / 0.05) ** (1 / 1.05), rel=1e-5)
    wear = best_interval(PowerWear(preventive_cost=8, coefficient=unit**-2))
    assert wear.interval == pytest.approx(4 * unit, rel=1e-6)


def test_block_optimum_of_a_uniform_life_is_precise():
    exact = optimize.brentq(lambda time: (time - 1) * math.exp(time) + 1 - 0.001, 0, 1)  # from M = e^t − 1
    best = best_interval(BlockReplacement(Uniform(0, 1), preventive_cost=0.001, failure_cost=1))
    assert best.interval == pytest.approx(exact, rel=1e-5)


@pytest.mark.parametrize(
    ("policy", "interval"),
    [
        (AgeReplacement(Shifted(Weibull(1, 1.5), 3), preventive_cost=500, failure_cost=800), 3),
        (AgeReplacement(Truncated(Weibull(1, 5), 2), **COSTS), 2),
        (BlockReplacement(Truncated(Weibull(1.05, 1), 2.3125), preventive_cost=0.1, failure_cost=1), 2.3125),
        (BlockReplacement(Uniform(99, 101), **COSTS), 99),
    ],
)
def test_optimum_at_an_edge(policy, interval):
    best = best_interval(policy)
    assert best.interval == pytest.approx(interval, rel=1e-10)
    assert best.cost_rate == pytest.approx(policy.cost_rate(interval * (1 - 1e-10)))


@pytest.mark.parametrize(
    ("policy", "rate"),
    [
        (AgeReplacement(Weibull(1, 2), **COSTS), 3),
        (AgeReplacement(Gamma(2, 1), preventive_cost=1, failure_cost=2), 1),
        (BlockReplacement(Weibull.from_mean(shape=6, mean=1), preventive_cost=0.7, failure_cost=1), 1),
        (MinimalRepair(Gamma(0.5, 2), preventive_cost=1, repair_cost=3), 1.5),
        (Inspection(Weibull(2, 0.1), **COSTS), 6),
    ],
)
def test_never_is_best(policy, rate):
    best = best_interval(policy)
    assert (best.interval, best.longest, best.saving) == (None, None, 0)
    assert best.cost_rate == pytest.approx(rate)


def test_requirements_move_the_optimum_to_their_boundary():
    free = best_interval(TIMED)
    reliable, available = best_interval(TIMED, min_reliability=0.97), best_interval(TIMED, min_availability=0.95)
    assert [reliable.interval, reliable.longest] == pytest.approx([4 * (-math.log(0.97)) ** (1 / 3)] * 2)
    assert reliable.interval < free.interval < available.interval
    assert TIMED.availability(available.interval) == pytest.approx(0.95, abs=1e-10)


@pytest.mark.parametrize(("period", "interval"), [(None, 3), (0.8, 2.4), (2.5, 2.5)])
def test_a_table_that_ends_too_soon_gives_a_lower_bound(period, interval):
    best = best_interval(TabledWear(preventive_cost=100, ages=[0, 3], running_cost_rates=[0, 1]), period=period)
    assert (best.interval, best.is_at_least) == (pytest.approx(interval), True)


def test_no_interval_is_near_a_cost_of_nothing():
    best = best_interval(BlockReplacement(Weibull(2, 1), preventive_cost=1, failure_cost=0, discount_rate=0.1))
    assert (best.interval, best.cost_rate, best.shortest) == (None, 0, None)


@pytest.mark.parametrize(
    ("asked", "cause"),
    [
        ({"min_availability": 0.99}, "The most is 95"),
        ({"min_availability": 0.95, "min_reliability": 0.97}, "with a reliability of 97%"),
        ({"min_reliability": 0.99, "period": 2}, "reliability of 99%"),
    ],
)
def test_requirements_that_cannot_be_met(asked, cause):
    with pytest.raises(InfeasibleError, match=cause):
        best_interval(TIMED, **asked)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: AgeReplacement(Weibull(2, 1), preventive_cost=0, failure_cost=1), "preventive_cost"),
        (lambda: TIMED.cost_rate(0), "above 0"),
        (lambda: best_interval(TIMED, among=[]), "at least one"),
        (lambda: best_interval(POLICIES[-1], min_reliability=0.9), "no reliability"),
        (lambda: best_interval(POLICIES[-2], among=[6, 7]), "finite cost"),
        (lambda: best_interval(AgeReplacement(Weibull(2, 1), preventive_cost=1e-40, failure_cost=1)), "too short"),
        (lambda: Overhaul(time=1, cost=0, age_reduction=2), "more age"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(SolverError, match=cause):
        call()
