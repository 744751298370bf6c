"""Each short cut, against the general method that it stands in for."""

import numpy as np
import pytest

from solvers.lifetimes import Gamma, Lognormal, Weibull, renewal_function
from solvers.lifetimes._blend import prior_of
from solvers.lifetimes._families import WEIBULL
from solvers.lifetimes._likelihood import _AnySurface, surface_of
from solvers.lifetimes._renewal import shared_renewal_count
from solvers.opportunity import Component, Package, Stops
from solvers.opportunity._cycle import Cycle
from solvers.opportunity._limit import _search
from solvers.opportunity._stencils import quick_limit
from tests.solvers.samples import sample


@pytest.mark.parametrize("shape", [1.0001, 1.3, 2, 2**1.5, 3.3, 4.7, 7.99])
def test_interpolated_renewal_function_is_the_computed_one(shape):
    lifetime, times = Weibull(shape, 70), np.concatenate([[0], np.geomspace(1e-4, 70, 200), np.linspace(70, 9000, 900)])
    assert shared_renewal_count(lifetime, times) == pytest.approx(renewal_function(lifetime, times), abs=3e-8)


def any_component(random):
    mean, spread = 10 ** random.uniform(0, 3), random.uniform(0.15, 1.1)
    lifetimes = Weibull.from_mean(shape=1.1 / spread, mean=mean), Gamma(spread**-2, mean), Lognormal(mean, spread)
    kind = ("replace", "replace", "repair", "hidden")[random.integers(4)]
    cost = 10 ** random.uniform(0, 2) / (mean if kind == "hidden" else 1)
    return Component(lifetimes[random.integers(3)], failure_cost=cost, on_failure=kind)


@pytest.mark.parametrize("cv", [0.3, 0.7, 1, 2])
def test_limit_on_the_fixed_grid_is_that_of_the_full_search(cv):
    random, kinds = np.random.default_rng(int(10 * cv)), []
    for _ in range(40):
        components = [any_component(random) for _ in range(random.integers(1, 3))]
        cycle = Cycle(Package(components, preventive_cost=1), Stops(1, cv=cv))
        to_beat = cycle.final_rate * (1 - 1e-6)
        if quick := quick_limit(cycle, to_beat):
            limit, rate = _search(cycle, to_beat)
            assert quick[0] == (None if limit is None else pytest.approx(limit, rel=1e-4))
            assert quick[1] == pytest.approx(rate, rel=1e-6)
            kinds.append(limit is None)
    assert kinds.count(False) > 20


@pytest.mark.parametrize(
    ("shape", "mean", "cost", "cv"),
    [(20, 50, 10, 1), (2, 0.5, 10, 1), (2, 50, 10, 0), (2, 1e6, 10, 1), (7, 30, 1.5, 1)],
)
def test_grid_gives_no_answer_where_it_cannot_be_sure(shape, mean, cost, cv):
    component = Component(Weibull.from_mean(shape=shape, mean=mean), failure_cost=cost)
    cycle = Cycle(Package([component], preventive_cost=1), Stops(1, cv=cv))
    assert quick_limit(cycle, cycle.final_rate * (1 - 1e-6)) is None


@pytest.mark.parametrize("prior", [None, prior_of(Weibull(2, 300), "medium")])
@pytest.mark.parametrize(("size", "checked_every"), [(4, 90), (30, 25), (300, 60)])
def test_newtons_ridge_for_found_failures_is_the_searched_one(size, checked_every, prior):
    lives, log_shapes = sample(size, size, checked_every=checked_every), np.linspace(-3, 4, 15)
    quick = surface_of(lives, WEIBULL, prior).ridge(log_shapes)
    searched = _AnySurface(lives, WEIBULL, prior, rough=False).ridge(log_shapes)
    assert quick.heights == pytest.approx(searched.heights, rel=1e-8, abs=1e-8)
