"""How sure a lifetime is, and what that means for a package."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special, stats

from benchmarks.coverage import coverage
from solvers import SolverError
from solvers.lifetimes import (
    Lives,
    NotEstimableError,
    Weibull,
    blend_estimate,
    disagreement,
    fit_lifetime,
    plausible_blends,
    plausible_fits,
    weibull_shape_limits,
)
from solvers.opportunity import (
    Component,
    Package,
    Stops,
    control_limit,
    cost_of_waiting,
    cost_rates,
    equivalent_elapsed,
    limit_range,
    priority,
)
from tests.solvers.samples import log_likelihood, sample

NO_LIVES = Lives([], [])


def package_of(*lifetimes, on_failure="replace", failure_cost=1000):
    components = [Component(one, failure_cost=failure_cost, on_failure=on_failure) for one in lifetimes]
    return Package(components, preventive_cost=100)


def each(plausible):
    return list(map(plausible._form.lifetime, plausible._shapes, plausible._locations))


@pytest.mark.parametrize("failures", [20, 100])
def test_intervals_cover_the_truth(failures):
    shares = coverage(failures, histories=600)
    assert shares.keys() == {"shape", "mean", "B10", "control limit"}
    assert all(0.92 <= share <= 0.98 for share in shares.values()), shares


def test_limits_are_the_exact_ones_where_those_are_known():
    ages = np.array([31.0, 58, 77, 120, 164, 301])
    lives = Lives(ages, [True] * 6)
    assert plausible_fits(lives, "exponential", draws=4000).mean_limits() == pytest.approx(
        2 * ages.sum() / stats.chi2.ppf([0.975, 0.025], 12), rel=0.01
    )
    students = stats.t.interval(0.95, 5, np.log(ages).mean(), stats.sem(np.log(ages)))
    assert plausible_fits(lives, "lognormal", draws=4000).failure_age_limits(0.5) == pytest.approx(
        np.exp(students), rel=0.02
    )


@pytest.mark.parametrize("family", ["weibull", "gamma"])
def test_limits_are_those_of_the_posterior_by_brute_force(family):
    lives = sample(5, 30, checked_every=25)
    shapes, means = (axis.ravel() for axis in np.meshgrid(np.geomspace(0.5, 60, 110), np.geomspace(40, 250, 150)))
    scales = means / (shapes if family == "gamma" else special.gamma(1 + 1 / shapes))
    weights = np.nan_to_num(np.exp(log_likelihood(lives, shapes[:, None], scales[:, None], family)))
    plausible = plausible_fits(lives, family, draws=4000)
    for found, values in ((plausible.mean_limits(), means), (plausible.shape_limits(), shapes)):
        right = np.quantile(values, [0.025, 0.975], weights=weights, method="inverted_cdf")
        assert found == pytest.approx(right, rel=0.03)


def test_estimate_alone_is_as_sure_as_its_confidence():
    plausible = plausible_blends(Weibull.from_mean(shape=3, mean=200), NO_LIVES, confidence="medium", draws=4000)
    assert plausible.mean_limits() == pytest.approx(200 * np.exp([-1.96 * 0.35, 1.96 * 0.35]), rel=0.01)
    assert plausible.shape_limits() == pytest.approx(3 * np.exp([-1.96 * 0.2, 1.96 * 0.2]), rel=0.01)


def test_estimates_that_are_as_good_as_claimed_seldom_conflict_and_wrong_ones_do():
    random, estimate, alarms = np.random.default_rng(4), Weibull.from_mean(shape=2.5, mean=100), 0
    for _ in range(300):
        truth = Weibull.from_mean(shape=2.5 * random.lognormal(0, 0.2), mean=100 * random.lognormal(0, 0.35))
        lives = Lives(truth.scale * random.weibull(truth.shape, 8), [True] * 8)
        alarms += abs(disagreement(estimate, lives, confidence="medium").mean) > 2
    assert 0.015 < alarms / 300 < 0.08
    assert disagreement(estimate, Lives([200], [False], counts=[6]), confidence="medium").mean > 2
    assert disagreement(estimate, Lives(100 * random.exponential(size=40), [True] * 40), confidence="low").shape < -2


@pytest.mark.parametrize(
    ("family", "on_failure", "cv"),
    [
        ("weibull", "replace", 1),
        ("weibull", "replace", 0),
        ("weibull", "repair", 0.3),
        ("weibull", "hidden", 2),
        ("lognormal", "replace", 0.6),
        ("gamma", "replace", 1),
    ],
)
def test_range_is_that_of_the_exact_limits_of_the_draws(family, on_failure, cv):
    lives, stops = sample(7, 25), Stops(5, cv=cv)
    plausible, kind = plausible_fits(lives, family, draws=40), {"on_failure": on_failure}
    kind["failure_cost"] = 20 if on_failure == "hidden" else 1000
    found = limit_range(package_of(fit_lifetime(lives, family).lifetime, **kind), stops, [plausible], level=0.8)
    limits = [control_limit(package_of(one, **kind), stops).interval or 1e300 for one in each(plausible)]
    assert [found.low, found.high] == pytest.approx(np.quantile(limits, [0.1, 0.9], method="hazen"), rel=0.01)


def test_chance_and_worth_of_knowing_are_those_of_the_exact_costs():
    lives, stops = Lives([20, 45, 90, 130, 210, 60], [True] * 5 + [False]), Stops(5)
    plausible, limits = plausible_fits(lives, draws=40), np.geomspace(1, 3000, 150)
    found = limit_range(package_of(fit_lifetime(lives).lifetime), stops, [plausible])
    rates = np.array([[*cost_rates(package_of(one), stops, limits), 1000 / one.mean] for one in each(plausible)])
    assert 0.5 < found.chance_it_pays == np.mean(rates.min(axis=1) < 0.999 * rates[:, -1]) < 0.95
    assert found.high is None
    assert found.worth_of_knowing == pytest.approx([rates.mean(axis=0).min() - rates.min(axis=1).mean()], rel=0.02)


def test_parts_of_one_type_err_together_and_others_do_not():
    estimate = Weibull.from_mean(shape=3, mean=100)
    one, other = (plausible_blends(estimate, NO_LIVES, confidence="medium") for _ in range(2))
    pair, stops = package_of(estimate, estimate), Stops(5)
    together, apart, half = (limit_range(pair, stops, [one, second]) for second in (one, other, None))
    double = limit_range(package_of(estimate, failure_cost=2000), stops, [one])
    assert (together.low, together.high, *together.worth_of_knowing) == pytest.approx(
        (double.low, double.high, *double.worth_of_knowing, 0)
    )
    assert together.high / together.low > apart.high / apart.low > half.high / half.low
    assert half.worth_of_knowing[0] > half.worth_of_knowing[1] == 0
    with pytest.raises(SolverError, match="each component"):
        limit_range(pair, stops, [one])


def test_one_elapsed_time_stands_for_those_of_parts_that_age_at_different_paces():
    first, second, stops = Weibull(3, 100), Weibull(2, 300), Stops(5)
    pair = package_of(first, second)

    def rise(package, elapsed):
        return np.diff(cost_of_waiting(package, stops, control_limit(package, stops), [0, elapsed]))[0]

    elapsed = equivalent_elapsed(pair, stops, [10, 80])
    assert rise(pair, elapsed) == pytest.approx(rise(package_of(first), 10) + rise(package_of(second), 80), rel=1e-4)
    assert equivalent_elapsed(pair, stops, [40, 40]) == 40


def advice(seed, unit, family, on_failure, checked_every):
    """Every shape and decision, and every time in the original unit."""
    lives, stops = sample(seed, 20, unit, checked_every=checked_every), Stops(6 * unit)
    if family == "blend":
        estimate = Weibull.from_mean(shape=2.5, mean=120 * unit)
        lifetime = blend_estimate(estimate, lives, confidence="low")
        plausible = plausible_blends(estimate, lives, confidence="low")
    else:
        try:
            lifetime, plausible = fit_lifetime(lives, family).lifetime, plausible_fits(lives, family)
        except NotEstimableError as error:
            return [str(error)]
    package = package_of(lifetime, on_failure=on_failure, failure_cost=10 / unit if on_failure == "hidden" else 600)
    limit, doubt = control_limit(package, stops), limit_range(package, stops, [plausible])
    times = [lifetime.mean, limit.interval, doubt.low, doubt.high]
    urgency = [] if limit.interval is None else map(float, vars(priority(package, stops, limit, 50 * unit)).values())
    return [lifetime.cv, doubt.chance_it_pays, *urgency, *(np.inf if time is None else time / unit for time in times)]


@settings(max_examples=30, derandomize=True, deadline=None, database=None)
@given(
    seed=st.integers(0, 10**6),
    family=st.sampled_from(["weibull", "lognormal", "gamma", "exponential", "blend"]),
    on_failure=st.sampled_from(["replace", "hidden"]),
    checked_every=st.sampled_from([None, 25]),
)
def test_unit_of_time_changes_no_shape_and_no_decision(seed, **choices):
    plain = advice(seed, 1, **choices)
    for unit in (1e-6, 1e6):
        assert advice(seed, unit, **choices) == pytest.approx(plain, rel=1e-4, abs=1e-3)


@pytest.mark.parametrize("unit", [1e-6, 1e6])
def test_unit_of_time_changes_nothing_for_a_patched_part(unit):
    assert advice(1, unit, "weibull", "repair", None) == pytest.approx(advice(1, 1, "weibull", "repair", None))


def test_range_from_thousands_of_different_intervals_is_close_to_the_profile_likelihoods():
    random = np.random.default_rng(0)
    lasts, gaps = 100 * random.weibull(2, 3000), random.uniform(5, 60, 3000)
    passed = lasts // gaps * gaps
    lives = Lives(passed + gaps, np.ones(3000), last_working_ages=passed)
    assert plausible_fits(lives).shape_limits() == pytest.approx(weibull_shape_limits(lives), rel=0.005)
