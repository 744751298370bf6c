"""The simulator, against what can be calculated."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from benchmarks.units import published_unit, random_unit
from solvers import SolverError
from solvers.lifetimes import Gamma, Lognormal, Weibull, renewal_function
from solvers.opportunity import (
    Component,
    Job,
    Setup,
    Stops,
    Unit,
    compare_strategies,
    control_limit,
    outlook,
    price_stops,
)

REPLACED = Component(Weibull.from_mean(shape=3, mean=8), failure_cost=10)
PATCHED = Component(Weibull.from_mean(shape=2.5, mean=6), failure_cost=2, on_failure="repair")
HIDDEN = Component(Lognormal(9, 0.5), failure_cost=1.5, on_failure="hidden")
GAMMA = Component(Gamma(4, 3), failure_cost=15)


def job(*components, **more):
    return Job(components, **{"preventive_cost": 1, "hours": 1} | more)


def agrees(estimate, expected):
    """To three standard errors, which must be small."""
    return abs(estimate.mean - expected) < 1.5 * estimate.margin < 0.02 * expected


@pytest.mark.parametrize("cv", [0, 0.5, 1, 1.6])
def test_published_costs_what_is_calculated_where_stops_are_unlimited(cv):
    unit = Unit([job(REPLACED, HIDDEN), job(PATCHED), job(GAMMA)], Stops(1.3, cv=cv), stop_hours=None)
    [found] = compare_strategies(unit, ["published"]).values()
    assert agrees(found.cost_rate, sum(control_limit(one.package(), unit.stops).cost_rate for one in unit.jobs))
    assert found.passed_over == (0, 0, 0)


def test_priced_and_run_to_failure_cost_what_is_calculated_where_stops_are_unlimited():
    unit = Unit([job(REPLACED), job(HIDDEN), job(GAMMA)], Stops(1), stop_hours=None)
    found = compare_strategies(unit, ["run_to_failure", "priced"], futures=800)
    assert agrees(found["priced"].cost_rate, price_stops(unit).lower_bound)
    assert agrees(found["run_to_failure"].cost_rate, 10 / 8 + 1.5 + 15 / 12)
    assert found["run_to_failure"].failure_rates[::2] == pytest.approx((1 / 8, 1 / 12), rel=0.01)


def test_fixed_intervals_pay_a_shared_setup_once():
    jobs = [job(PATCHED, fixed_interval=4, setup=Setup("crane", 6))] * 2
    [found] = compare_strategies(Unit(jobs, Stops(1, cv=0), stop_hours=2), ["fixed"], futures=2, stops=400).values()
    each = 1 + 2 * PATCHED.lifetime.cumulative_hazard(4)
    assert found.job_rates == (0.25, 0.25)
    assert (2 * each + 6) / 4 <= found.cost_rate.mean + 1e-9 <= (2 * each + 12) / 4 + 2e-9

    in_step = [replace(one, fixed_interval=1) for one in jobs]
    [found] = compare_strategies(Unit(in_step, Stops(1, cv=0), stop_hours=2), ["fixed"], futures=2).values()
    assert found.cost_rate.mean == pytest.approx(2 * (1 + 2 * PATCHED.lifetime.cumulative_hazard(1)) + 6)


@pytest.mark.parametrize("cv", [0, 0.5])
def test_legal_work_is_late_as_often_as_the_risk_allows(cv):
    unit = Unit([job(legal_interval=8), job(REPLACED)], Stops(1), stop_hours=1, stop_hours_cv=cv, late_risk=0.2)
    for found in compare_strategies(unit, ["run_to_failure", "priced"], futures=200).values():
        assert found.late[0] == pytest.approx(0.2, abs=0.015)


def test_no_strategy_shuns_work_for_its_setup():
    jobs = [job(REPLACED, setup=Setup("crane", 1), preventive_cost=0.2)] * 2
    found = compare_strategies(
        Unit(jobs, Stops(0.3), stop_hours=2), ["run_to_failure", "published", "priced"], futures=50
    )
    never, published, priced = (one.cost_rate.mean for one in found.values())
    assert priced < 1.02 * published < 0.5 * never


@cache
def on_the_published_unit(hours):
    return compare_strategies(published_unit(hours), ["published", "priced"])


@pytest.mark.parametrize("hours", [1, 2, 3])
def test_priced_saves_8_percent_when_stops_are_short(hours):
    found = on_the_published_unit(hours)
    assert found["priced"].saving_over(found["published"]).mean > 0.08 * found["published"].cost_rate.mean


@pytest.mark.parametrize("hours", [1, 2, 3, 4, 6, 9, 24])
def test_priced_is_close_above_the_lower_bound(hours):
    cost, bound = on_the_published_unit(hours)["priced"].cost_rate, price_stops(published_unit(hours)).lower_bound
    assert bound - cost.margin < cost.mean < 1.065 * bound


def test_common_luck_makes_differences_sharper_than_costs():
    published, priced = on_the_published_unit(24).values()
    assert priced.saving_over(published).margin < 0.7 * np.hypot(published.cost_rate.margin, priced.cost_rate.margin)


@pytest.mark.parametrize("seed", [2, 6, 7])
def test_priced_beats_published_on_random_units(seed):
    published, priced = compare_strategies(random_unit(seed), ["published", "priced"], futures=100, stops=100).values()
    saving = priced.saving_over(published)
    assert saving.mean > saving.margin


def test_quick_selection_keeps_to_the_constraints_as_the_exact_one_does():
    """A needs the scaffold, which excludes B. So each stop has A and the scaffold, or B."""
    always = {"preventive_cost": 0.001, "trade": "fitters"}
    jobs = [job(PATCHED, needs=[1], **always), job(excludes=[2], preventive_cost=0.001), job(PATCHED, **always)]
    unit = Unit(jobs, Stops(1, cv=0), stop_hours=1, teams={"fitters": 2})
    for exact in (False, True):
        [found] = compare_strategies(unit, ["priced"], futures=2, stops=20, exact=exact).values()
        assert found.job_rates == (0.5, 0.5, 0.5)


def test_outlook_starts_from_the_real_ages():
    parts = [REPLACED, PATCHED, HIDDEN]
    unit = Unit([job(part, hours=9) for part in parts], Stops(1), stop_hours=1)
    found = outlook(unit, [0, 5, 7], [0, 5, 7], 6, futures=20_000)
    patches = np.diff(PATCHED.lifetime.cumulative_hazard([5, 11])).item()
    failures = [renewal_function(REPLACED.lifetime, 6), patches, -np.diff(HIDDEN.lifetime.survival([7, 13])).item()]
    unnoticed = 6 - np.diff(HIDDEN.lifetime.limited_mean([7, 13])).item()
    assert found.failures.mean(axis=0) == pytest.approx(failures, abs=0.012, rel=0.012)
    assert found.costs.mean() == pytest.approx(10 * failures[0] + 2 * patches + 1.5 * unnoticed, rel=0.012)
    assert not found.done.any()


def test_outlook_begins_between_two_stops():
    unit = Unit([job(legal_interval=1)], Stops(4, cv=0), stop_hours=1)
    assert outlook(unit, [], [0], 10).done.mean() == pytest.approx(2.5, abs=0.04)


@pytest.mark.parametrize(
    ("stops", "cause"), [(Stops(1e-4), "outlast so many stops"), (Stops(1e4), "too often to simulate")]
)
def test_too_much_work_is_refused(stops, cause):
    with pytest.raises(SolverError, match=cause):
        compare_strategies(replace(published_unit(1), stops=stops))
