"""Control limits, against closed forms, brute force, and a simulation that shares no code with them."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvers import SolverError
from solvers.lifetimes import Gamma, Lognormal, Weibull
from solvers.opportunity import (
    Component,
    Package,
    Stops,
    control_limit,
    cost_of_waiting,
    cost_rates,
    priority,
)


def part(shape, mean, cost, on_failure="replace"):
    return Component(Weibull.from_mean(shape=shape, mean=mean), failure_cost=cost, on_failure=on_failure)


MIXED = Package([part(2.5, 8, 15), part(2, 20, 3, "repair"), part(1.5, 30, 2, "hidden")], preventive_cost=3)


def draw_gaps(random, stops, size):
    variance, mean = stops.cv**2, stops.mean_interval
    if variance == 0:
        return np.full(size, mean)
    if variance > 0.5:
        first = 2 / mean * (1 + math.sqrt((variance - 0.5) / (variance + 1)))
        second = 4 / mean - first
        goes_on = random.random(size) < second * (first * mean - 1) / first
        return random.exponential(1 / first, size) + goes_on * random.exponential(1 / second, size)
    k = math.ceil(1 / variance)
    short = (k * variance - math.sqrt(k * (1 + variance) - k * k * variance)) / (1 + variance)
    return random.gamma(k - (random.random(size) < short), mean / (k - short))


def simulate(package, stops, limit, cycles=400_000):
    """The cost rate of a limit and its standard error, from drawn stops and drawn failures."""
    random = np.random.default_rng(7)
    lengths = np.zeros(cycles)
    while (waiting := lengths < limit).any():
        lengths[waiting] += draw_gaps(random, stops, waiting.sum())
    costs = np.full(cycles, float(package.preventive_cost))
    for component in package.components:
        shape, scale = component.lifetime.shape, component.lifetime.scale
        failure = scale * random.weibull(shape, cycles)
        if component.on_failure == "hidden":
            costs += component.failure_cost * np.maximum(lengths - failure, 0)
        elif component.on_failure == "repair":
            costs += component.failure_cost * random.poisson((lengths / scale) ** shape)
        else:
            while (failed := failure < lengths).any():
                costs += component.failure_cost * failed
                failure[failed] += scale * random.weibull(shape, failed.sum())
    rate = costs.sum() / lengths.sum()
    return rate, (costs - rate * lengths).std() / lengths.mean() / math.sqrt(cycles)


@pytest.mark.parametrize("cv", [0, 0.05, 0.3, 0.6, math.sqrt(0.5), 0.71, 1, 2.5])
def test_cost_rate_agrees_with_simulation_at_every_rhythm(cv):
    stops = Stops(1.5, cv=cv)
    limit = control_limit(MIXED, stops)
    rate, error = simulate(MIXED, stops, limit.interval)
    assert limit.cost_rate == pytest.approx(rate, abs=3.5 * error)
    assert cost_of_waiting(MIXED, stops, limit, limit.interval) == pytest.approx(0, abs=1e-7)


def test_fixed_rhythm_has_the_closed_form():
    # D = t²: every third stop costs (10 + 9)/3, and D(t + 1) − D(t) = 2t + 1 reaches that at t = 8/3.
    package = Package([Component(Weibull(2, 1), failure_cost=1, on_failure="repair")], preventive_cost=10)
    limit = control_limit(package, Stops(1, cv=0))
    assert (limit.interval, limit.cost_rate) == pytest.approx((8 / 3, 19 / 3))
    assert limit.run_to_failure_cost_rate == math.inf


@pytest.mark.parametrize("shape", [1.01, 1.5, 8])
def test_frequent_stops_give_the_classic_minimal_repair_interval(shape):
    package = Package([Component(Weibull(shape, 50), failure_cost=4, on_failure="repair")], preventive_cost=9)
    expected = 50 * (9 / (4 * (shape - 1))) ** (1 / shape)
    assert control_limit(package, Stops(0.001)).interval == pytest.approx(expected, rel=1e-4)


def test_overdue_package_stays_due_when_the_formula_dips():
    package, stops = Package([part(6, 600, 3000)], preventive_cost=1000), Stops(30)
    limit = control_limit(package, stops)
    assert round(limit.interval) == 386
    assert list(cost_of_waiting(package, stops, limit, [770, 774, 952, 956]) < 0) == [
        False,
        True,
        True,
        False,
    ]
    overdue = priority(package, stops, limit, 850)
    assert (overdue.due, overdue.cost_of_waiting) == (True, 0)
    assert not priority(package, stops, limit, 385).due


def test_years_overdue_costs_the_gap_to_running_to_failure():
    package, stops = Package([part(2, 100, 5000)], preventive_cost=500), Stops(10)
    limit = control_limit(package, stops)
    assert cost_of_waiting(package, stops, limit, 50_000) == pytest.approx(10 * (50 - limit.cost_rate))


def test_global_minimum_can_lie_many_waves_out():
    package = Package([part(10, 10, 1), part(3, 300, 400)], preventive_cost=20)
    limit = control_limit(package, Stops(0.5))
    intervals = np.linspace(0.1, 400, 4000)
    rates = cost_rates(package, Stops(0.5), intervals)
    assert limit.interval == pytest.approx(intervals[rates.argmin()], abs=0.1)
    assert limit.interval > 60


def test_free_package_is_done_at_every_stop():
    assert control_limit(Package([part(2, 10, 5)], preventive_cost=0), Stops(1)).interval == 0


@pytest.mark.parametrize(
    ("component", "rate"),
    [
        (part(1, 10, 50), 5),
        (part(0.3, 10, 50), 5),
        (part(0.8, 10, 50, "repair"), 0),
        (part(1, 10, 50, "repair"), 5),
        (part(2, 10, 0.09, "hidden"), 0.09),
        (part(3, 10, 0), 0),
    ],
)
def test_run_to_failure_has_no_limit(component, rate):
    package = Package([component], preventive_cost=1)
    limit = control_limit(package, Stops(1))
    assert (limit.interval, limit.cost_rate) == (None, pytest.approx(rate))
    with pytest.raises(SolverError, match="no cost of waiting"):
        cost_of_waiting(package, Stops(1), limit, 5)


def logarithmic(low, high):
    return st.floats(math.log(low), math.log(high)).map(math.exp)


lifetimes = st.one_of(
    st.builds(Weibull, logarithmic(0.4, 8), logarithmic(20, 2000)),
    st.builds(Gamma, logarithmic(0.4, 20), logarithmic(5, 500)),
    st.builds(Lognormal, logarithmic(20, 2000), logarithmic(0.2, 1.5)),
)
components = st.builds(
    Component, lifetimes, failure_cost=logarithmic(1, 1e4), on_failure=st.sampled_from(["replace", "hidden"])
)
packages = st.builds(Package, st.lists(components, min_size=1, max_size=3), preventive_cost=logarithmic(5, 2000))
rhythms = st.builds(Stops, logarithmic(1, 200), cv=st.sampled_from([0, 0.1, 0.5, 0.8, 1, 2]))


@settings(max_examples=60, deadline=None, derandomize=True)
@given(packages, rhythms)
def test_no_interval_beats_the_limit(package, stops):
    limit = control_limit(package, stops)
    assert cost_rates(package, stops, np.geomspace(0.01, 1e5, 400)).min() >= limit.cost_rate * (1 - 2e-6)
    if limit.interval is not None:
        assert cost_rates(package, stops, limit.interval) == pytest.approx(limit.cost_rate, rel=1e-6)


@pytest.mark.parametrize("unit", [1e-6, 1e6])
def test_unit_of_time_scales_the_limit(unit):
    plain = control_limit(Package([part(3, 10, 20)], preventive_cost=1), Stops(1, cv=0.4))
    scaled = control_limit(Package([part(3, 10 * unit, 20)], preventive_cost=1), Stops(unit, cv=0.4))
    assert scaled.interval == pytest.approx(plain.interval * unit)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Stops(0), "mean_interval"),
        (lambda: Stops(1, cv=-1), "cv"),
        (lambda: Package([], preventive_cost=1), "at least one component"),
        (lambda: Package([part(2, 1, 1)], preventive_cost=math.inf), "preventive_cost"),
        (lambda: part(2, 1, 1, "ignore"), "on_failure"),
        (lambda: control_limit(Package([part(100, 1, 1, "repair")], preventive_cost=1), Stops(500)), "too"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(SolverError, match=cause):
        call()
