"""The Weibull fit and the blend, against a direct search of the likelihood."""

import numpy as np
import pytest
from scipy import optimize, stats

from solvers import SolverError
from solvers.lifetimes import (
    Lives,
    NotEstimableError,
    Weibull,
    blend_estimate,
    fit_weibull,
    weibull_shape_limits,
)


def sample(seed, size=60, unit=1.0):
    random = np.random.default_rng(seed)
    life = 100 * random.weibull(random.uniform(0.7, 5), size)
    entry = random.uniform(0, 80, size) * (random.random(size) < 0.5)
    end = entry + random.uniform(10, 150, size)
    seen = life > entry
    return Lives(unit * np.minimum(life, end)[seen], (life <= end)[seen], entry_ages=unit * entry[seen])


def log_likelihood(lives, shape, scale):
    law = stats.weibull_min(shape, scale=scale)
    terms = np.where(lives.failed, law.logpdf(lives.ages), law.logsf(lives.ages))
    return (terms - law.logsf(lives.entry_ages)) @ lives.counts


@pytest.mark.parametrize("seed", range(5))
def test_fit_is_the_maximum_of_the_likelihood(seed):
    lives = sample(seed)
    fit = fit_weibull(lives)
    search = optimize.minimize(lambda x: -log_likelihood(lives, *np.exp(x)), [0.5, 4.5], method="Nelder-Mead")
    assert [fit.lifetime.shape, fit.lifetime.scale] == pytest.approx(np.exp(search.x), rel=1e-3)
    assert fit.log_likelihood == pytest.approx(log_likelihood(lives, fit.lifetime.shape, fit.lifetime.scale))
    assert fit.log_likelihood >= -search.fun - 1e-9


@pytest.mark.parametrize("unit", [1e-6, 1e6])
def test_unit_of_time_changes_no_shape(unit):
    plain, scaled = fit_weibull(sample(1)).lifetime, fit_weibull(sample(1, unit=unit)).lifetime
    assert (scaled.shape, scaled.scale) == pytest.approx((plain.shape, plain.scale * unit), rel=1e-9)


@pytest.mark.parametrize(
    ("lives", "cause"),
    [
        (Lives([], []), "no failures"),
        (Lives([5, 9], [False, False]), "no failures"),
        (Lives([3, 9, 9], [False, True, True]), "one age"),
        (Lives([10.1, 10.2, 900], [True, True, False], entry_ages=[10, 10, 10]), "too soon"),
    ],
)
def test_lives_with_no_maximum_are_not_estimable(lives, cause):
    with pytest.raises(NotEstimableError, match=cause):
        fit_weibull(lives)


def test_late_entry_can_leave_no_lower_limit_for_the_shape():
    low, high = weibull_shape_limits(Lives([12, 14, 15], [True, True, False], entry_ages=[10, 10, 10]))
    assert low == 0
    assert 5 < high < 50


def test_blend_moves_further_the_less_sure_the_estimate():
    lives, estimate = sample(2), Weibull.from_mean(shape=2, mean=400)
    means = [blend_estimate(estimate, lives, confidence=level).mean for level in ("low", "medium", "high")]
    assert fit_weibull(lives).lifetime.mean < means[0] < means[1] < means[2] < 400
    assert blend_estimate(estimate, Lives([], []), confidence="low") == estimate


def test_a_life_needs_exposure():
    with pytest.raises(SolverError, match="entry age"):
        Lives([5], [True], entry_ages=[5])
