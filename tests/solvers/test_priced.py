"""The priced strategy's limits, prices and costs of waiting, against the formulas worked out another way."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import integrate, optimize

from benchmarks.units import published_unit
from solvers.lifetimes import Gamma, Lives, Lognormal, Weibull, plausible_fits
from solvers.opportunity import (
    Component,
    Job,
    Setup,
    Stops,
    Unit,
    chance_too_late,
    control_limit,
    cost_of_waiting,
    limit_range,
    price_stops,
    priced_limit,
    priced_priority,
)

WEARING = Weibull.from_mean(shape=3, mean=10)


def job(*components, cost=1, hours=1, **more):
    return Job(components or [Component(WEARING, failure_cost=12)], preventive_cost=cost, hours=hours, **more)


@pytest.mark.parametrize("lifetime", [Weibull(6, 20), Weibull(1.5, 4), Gamma(5, 2), Lognormal(10, 0.3)], ids=repr)
def test_one_part_under_chance_stops_follows_the_closed_forms(lifetime):
    c, p, surcharge = 30, 1, 2

    def survival(age):
        return float(lifetime.survival(age))

    def wait(age):
        return integrate.quad(lambda z: math.exp(-z) * survival(age + z), 0, 40)[0] / survival(age)

    def rate(limit):
        kept = survival(limit) * wait(limit)
        return (c - (c - p - surcharge) * kept) / (float(lifetime.limited_mean(limit)) + kept)

    def value(age):
        if age >= best.x:
            return c + (p + surcharge - c - best.fun) * wait(age)
        served = float(lifetime.limited_mean(best.x) - lifetime.limited_mean(age))
        failed = survival(age) - survival(best.x)
        return (c * failed - best.fun * served + survival(best.x) * value(best.x)) / survival(age)

    best = optimize.minimize_scalar(rate, bounds=(0.01, lifetime.mean), method="bounded")
    one = job(Component(lifetime, failure_cost=c))
    limit = priced_limit(one, Stops(1), surcharge=surcharge)
    assert (limit.interval, limit.charged_rate) == pytest.approx((best.x, best.fun), rel=1e-3)
    for age in best.x * np.array([0, 0.5, 0.99, 1.01, 2]):
        found = priced_priority(one, limit, [age])
        assert found.cost_of_waiting == pytest.approx(value(age) - p, abs=2e-3)
        assert (found.due, found.due_in) == (age > best.x, limit.interval - age)


@pytest.mark.parametrize("cv", [0, 0.3, 0.8, 1, 2])
def test_parts_that_failures_do_not_renew_rank_as_published_once_due(cv):
    parts = [
        Component(WEARING, failure_cost=2, on_failure="repair"),
        Component(Gamma(3, 4), failure_cost=1, on_failure="hidden"),
    ]
    one, stops = job(*parts), Stops(1.5, cv=cv)
    published, limit = control_limit(one.package(), stops), priced_limit(one, stops)
    assert (limit.interval, limit.cost_rate) == pytest.approx((published.interval, published.cost_rate), rel=2e-3)
    age = 2 * published.interval
    expected = cost_of_waiting(one.package(), stops, published, age)
    assert priced_priority(one, limit, [age, age]).cost_of_waiting == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize("cv", [0, 0.5, 2])
@pytest.mark.parametrize("mean", [0.7, 3, 5, 20])
def test_knowing_the_age_never_looks_dearer_than_the_published_limit(cv, mean):
    one, stops = job(Component(Weibull.from_mean(shape=8, mean=mean), failure_cost=10)), Stops(1, cv=cv)
    assert priced_limit(one, stops).cost_rate < 1.005 * control_limit(one.package(), stops).cost_rate


def test_old_parts_cost_what_their_simulated_failures_do():
    """Both are far past the limit, so waiting means one more gap."""
    one, ages, gap = job(*[Component(WEARING, failure_cost=12)] * 2), [9, 14], 8
    limit = priced_limit(one, Stops(gap, cv=0))
    random, failures = np.random.default_rng(1), 0
    for age in ages:
        first = WEARING.scale * (WEARING.cumulative_hazard(age) + random.exponential(size=200_000)) ** (1 / 3) - age
        times = np.cumsum([first, *(WEARING.scale * random.weibull(3, (4, first.size)))], axis=0)
        failures += (times < gap).sum(axis=0).mean()
    expected = 12 * failures - limit.cost_rate * gap
    assert priced_priority(one, limit, ages).cost_of_waiting == pytest.approx(expected, rel=4e-3)


@pytest.mark.parametrize("kind", ["replace", "repair", "hidden"])
@pytest.mark.parametrize("shape", [0.3, 1, 2, 20])
@pytest.mark.parametrize("mean", [0.05, 30, 1e5])
def test_new_parts_are_worth_the_package_and_any_age_has_a_figure(kind, shape, mean):
    part = Component(Weibull.from_mean(shape=shape, mean=mean), failure_cost=9, on_failure=kind)
    for one in (job(part), job(part, part)):
        limit, size = priced_limit(one, Stops(1)), len(one.components)
        if limit.interval is None or limit.interval > 1:
            assert priced_priority(one, limit, [0] * size).cost_of_waiting == pytest.approx(-1, abs=0.01)
        old = priced_priority(one, limit, [30 * mean] * size)
        assert math.isfinite(old.cost_of_waiting)
        assert not (old.due and shape <= 1 and kind != "hidden")


@pytest.mark.parametrize(
    ("hours", "crowded_out"),
    [(1, [1, 2, 5, 6, 9, 10, 13, 14, 17, 18, 21, 22]), (2, [1, 5, 9, 13, 17, 21]), (3, [1, 9, 17]), (6, [])],
)
def test_crowded_out_packages_of_the_published_unit(hours, crowded_out):
    pricing = price_stops(published_unit(hours))
    assert [number for number, limit in enumerate(pricing.limits, 1) if limit.crowded_out] == crowded_out
    assert pricing.bound_is_proven


def test_hour_price_is_what_the_bound_gains_by_an_hour():
    unit = replace(published_unit(1.5), teams={None: 2})
    shorter, longer = (price_stops(replace(unit, stop_hours=hours)).lower_bound for hours in (1.49, 1.51))
    assert price_stops(unit).hour_price == pytest.approx((shorter - longer) / 0.02, rel=0.01)


def test_each_trade_has_its_own_price():
    jobs = [job(trade="busy")] * 8 + [job(trade="idle")]
    prices = price_stops(Unit(jobs, Stops(1), stop_hours=1)).trade_prices
    assert prices == {"busy": price_stops(Unit([job()] * 8, Stops(1), stop_hours=1)).hour_price, "idle": 0}
    assert prices["busy"] > 0


def test_a_job_that_few_stops_fit_waits_for_those():
    unit = Unit([job(hours=2 * math.log(4))], Stops(1), stop_hours=2, stop_hours_cv=1)
    [limit] = price_stops(unit).limits
    assert limit.interval == pytest.approx(priced_limit(job(), Stops(4)).interval)


@pytest.mark.parametrize("shared", [{"setup": Setup("scaffold", 2)}, {"needs": [1]}])
def test_a_cost_that_comes_with_a_job_sets_its_limit_as_its_own_would(shared):
    unit = Unit([job(**shared), Job(preventive_cost=2, hours=1)], Stops(1), stop_hours=None)
    assert price_stops(unit).limits[0].interval == pytest.approx(priced_limit(job(cost=3), Stops(1)).interval)


def test_legal_interval_is_never_crowded_out_or_run_to_failure():
    useless = job(Component(Weibull(1, 10), failure_cost=1), legal_interval=12)
    unit = published_unit(1)
    limit = price_stops(replace(unit, jobs=[useless, *unit.jobs])).limits[0]
    assert limit.interval == pytest.approx(12 - math.log(10))
    assert not limit.crowded_out


@pytest.mark.parametrize("cv", [0.2, 0.8, 1, 3])
def test_legal_limit_is_where_the_risk_is_reached(cv):
    stops = Stops(7, cv=cv)
    limit = Unit([], stops, stop_hours=None, late_risk=0.05).legal_limit(job(legal_interval=100))
    assert chance_too_late(100 - limit, stops) == pytest.approx(0.05)


def test_no_price_is_given_where_legal_work_cannot_fit():
    pricing = price_stops(Unit([job(legal_interval=3)] * 3 + [job(trade="b")], Stops(1), stop_hours=1))
    assert (pricing.hour_price, pricing.trade_prices, pricing.bound_is_proven) == (None, {None: None, "b": 0}, False)


def test_legal_work_under_a_fixed_rhythm_waits_for_the_last_stop_in_time():
    unit = Unit([Job(preventive_cost=12, hours=1, legal_interval=28)], Stops(7, cv=0), stop_hours=1)
    assert price_stops(unit).lower_bound == pytest.approx(12 / 28)


@pytest.mark.parametrize("surcharge", [0, 3])
def test_range_of_an_age_limit_closes_in_on_it(surcharge):
    ages = WEARING.scale * (-np.log((np.arange(20_000) + 0.5) / 20_000)) ** (1 / 3)
    draws = plausible_fits(Lives(ages, failed=np.ones(ages.size)))
    found = limit_range(job().package(), Stops(1), [draws], surcharge=surcharge, by_age=True)
    assert found.low < priced_limit(job(), Stops(1), surcharge=surcharge).interval < found.high < 1.04 * found.low
