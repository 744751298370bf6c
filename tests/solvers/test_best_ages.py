"""Many assets at once, against the search that solves one."""

import numpy as np
import pytest

from solvers import SolverError
from solvers.lifetimes import Gamma, Lognormal, Weibull
from solvers.single import AgeReplacement, best_ages, best_interval


def test_each_asset_gets_what_the_search_finds():
    random = np.random.default_rng(9)
    shapes = [0.05, 0.5, 1, 1 + 1e-12, 1.001, 1.1, 100, 2000, *np.exp(random.uniform(0, 2.5, 50))]
    lifetimes = [Weibull(shape, 10 ** random.uniform(-3, 5)) for shape in shapes] + [Gamma(3, 9), Lognormal(50, 0.3)]
    planned = 10 ** random.uniform(0, 4, len(lifetimes))
    failure = planned * 10 ** random.uniform(-0.3, 4, len(lifetimes))
    found = best_ages(lifetimes, preventive_costs=planned, failure_costs=failure)
    each = [
        best_interval(AgeReplacement(lifetime, preventive_cost=cost, failure_cost=failure_cost))
        for lifetime, cost, failure_cost in zip(lifetimes, planned, failure, strict=True)
    ]
    assert 5 < found.intervals.count(None) < 20
    assert [age or 0 for age in found.intervals] == pytest.approx([one.interval or 0 for one in each], rel=1e-4)
    assert found.cost_rates == pytest.approx([one.cost_rate for one in each], rel=1e-10)
    assert found.run_to_failure_cost_rates == pytest.approx([one.run_to_failure_cost_rate for one in each], rel=1e-12)


def test_at_the_best_age_the_cost_rate_is_the_marginal_cost():
    random = np.random.default_rng(10)
    lifetimes = [Weibull(1 + 10**power, 100) for power in random.uniform(-6, 2.9, 2000)]
    failure = 1 + 10 ** random.uniform(-4, 12, len(lifetimes))
    found = best_ages(lifetimes, preventive_costs=1, failure_costs=failure)
    paying = [asset for asset, age in enumerate(found.intervals) if age]
    assert len(paying) > 1000
    marginal = [(failure[asset] - 1) * float(lifetimes[asset].hazard(found.intervals[asset])) for asset in paying]
    assert [found.cost_rates[asset] for asset in paying] == pytest.approx(marginal, rel=1e-9)


def test_no_assets_and_free_failures():
    assert best_ages([], preventive_costs=1, failure_costs=[]).intervals == ()
    free = best_ages([Weibull(3, 10)], preventive_costs=1, failure_costs=0)
    assert (free.intervals, free.cost_rates) == ((None,), (0,))


@pytest.mark.parametrize(
    ("scale", "planned", "failure", "cause"),
    [
        (10, [1, 0], 9, "preventive_costs must be above 0"),
        (10, 1, [9, np.nan], "failure_costs must be finite"),
        (10, [1, 2, 3], 9, "one entry for each lifetime"),
        (1e200, 1, 9, "Asset 1: The times are too short or too long"),
    ],
)
def test_bad_input_is_named(scale, planned, failure, cause):
    with pytest.raises(SolverError, match=cause):
        best_ages([Weibull(2, 10), Weibull(2, scale)], preventive_costs=planned, failure_costs=failure)
