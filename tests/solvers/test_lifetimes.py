"""Distributions against SciPy's, and the renewal function against what is known in closed form."""

import numpy as np
import pytest
from scipy import integrate, special, stats

from solvers import SolverError
from solvers.lifetimes import Gamma, Lognormal, Weibull, renewal_function

TWINS = [
    (Weibull(0.6, 30), stats.weibull_min(0.6, scale=30)),
    (Weibull(3.5, 30), stats.weibull_min(3.5, scale=30)),
    (Gamma(0.7, 20), stats.gamma(0.7, scale=20)),
    (Gamma(4, 8), stats.gamma(4, scale=8)),
    (Lognormal(25, 0.6), stats.lognorm(0.6, scale=25)),
]


@pytest.mark.parametrize(("ours", "scipys"), TWINS, ids=lambda value: type(value).__name__)
def test_distribution_agrees_with_scipy(ours, scipys):
    ages = np.array([0.01, 3, 30, 70])
    assert ours.mean == pytest.approx(scipys.mean())
    assert ours.cv == pytest.approx(scipys.std() / scipys.mean())
    assert ours.failure_probability(ages) == pytest.approx(scipys.cdf(ages))
    assert ours.hazard(ages) == pytest.approx(scipys.pdf(ages) / scipys.sf(ages))
    assert ours.limited_mean(30) == pytest.approx(integrate.quad(scipys.sf, 0, 30)[0])
    assert ours.survival(0) == 1
    assert ours.hazard(0) >= 0


def test_gamma_hazard_holds_where_survival_underflows():
    ages = np.array([500.0, 900.0, 1e6])
    assert Gamma(2, 1).hazard(ages) == pytest.approx(ages / (1 + ages), rel=1e-10)
    assert Gamma(2, 1).cumulative_hazard(ages) == pytest.approx(ages - np.log1p(ages), rel=1e-10)


@pytest.mark.parametrize("shape", [0.1, 0.5, 1, 1.3, 2, 6, 50])
def test_renewal_function_equals_the_gamma_series(shape):
    times = np.geomspace(1e-6, 200, 150) * shape
    exact = special.gammainc(np.arange(1, 2000)[:, None] * shape, times).sum(axis=0)
    assert renewal_function(Gamma(shape, 7), 7 * times) == pytest.approx(exact, rel=1e-7, abs=1e-7)


@pytest.mark.parametrize("lifetime", [Weibull(0.5, 3), Weibull(2, 3), Weibull(12, 3), Lognormal(3, 1)], ids=repr)
def test_renewal_function_continues_along_its_asymptote(lifetime):
    expected = 1e5 + (lifetime.cv**2 - 1) / 2
    assert renewal_function(lifetime, 1e5 * lifetime.mean) == pytest.approx(expected, abs=1e-6)


def test_waves_that_outlast_the_table_leave_no_offset():
    lifetime = Weibull.from_mean(shape=100, mean=1)
    assert renewal_function(lifetime, 1e5) == pytest.approx(1e5 - 0.5, abs=1e-3)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Weibull(0, 1), "shape"),
        (lambda: Weibull.from_mean(shape=2, mean=float("nan")), "mean"),
        (lambda: Weibull(2, 1).survival([-1]), "ages"),
        (lambda: renewal_function(Weibull(500, 1), 1), "coefficient of variation"),
        (lambda: Gamma(1e30, 1), "varies too little"),
        (lambda: Lognormal(1, 1e300).mean, "too widely spread"),
        (lambda: Weibull(1e-4, 1).mean, "too widely spread"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(SolverError, match=cause):
        call()
