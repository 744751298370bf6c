"""Fits and the blend, against a direct search of the likelihood."""

import numpy as np
import pytest
from scipy import optimize

from solvers import SolverError
from solvers.lifetimes import (
    Lives,
    NotEstimableError,
    Weibull,
    blend_estimate,
    failure_age,
    fit_lifetime,
    fit_weibull,
    weibull_shape_limits,
    weibull_through,
)
from tests.solvers.samples import LAWS, log_likelihood, sample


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


@pytest.mark.parametrize("checked_every", [None, 25])
@pytest.mark.parametrize("family", LAWS)
@pytest.mark.parametrize(("seed", "size"), [(0, 60), (1, 60), (2, 4000)])
def test_every_family_is_fitted_to_every_kind_of_life(seed, size, family, checked_every):
    lives = sample(seed, size, checked_every=checked_every)
    fit = fit_lifetime(lives, family)
    found = (fit.lifetime.sigma, fit.lifetime.median) if family == "lognormal" else tuple(vars(fit.lifetime).values())
    search = optimize.minimize(lambda x: -log_likelihood(lives, *np.exp(x), family), [0.5, 4.5], method="Nelder-Mead")
    assert found == pytest.approx(np.exp(search.x), rel=1e-3)
    assert fit.log_likelihood == pytest.approx(log_likelihood(lives, *found, family))
    assert fit.aicc == pytest.approx(4 - 2 * fit.log_likelihood + 12 / (lives.ages.size - 3))
    assert failure_age(fit.lifetime, 0.1) == pytest.approx(LAWS[family].ppf(0.1, found[0], scale=found[1]))


def test_exponential_is_time_at_risk_over_failures():
    fit = fit_lifetime(Lives([10, 30, 50], [True, False, True], entry_ages=[0, 5, 20], counts=[2, 1, 1]), "exponential")
    assert (fit.lifetime.shape, fit.lifetime.mean) == pytest.approx((1, 75 / 3))
    assert fit.aicc == pytest.approx(2 + 2 * (3 * np.log(25) + 3) + 4 / 2)
    # Of parts that are all checked at 10, 1 in 4 had failed.
    found = Lives([10, 10], [True, False], last_working_ages=[0, 10], counts=[1, 3])
    assert fit_lifetime(found, "exponential").lifetime.survival(10) == pytest.approx(0.75)
    assert fit_lifetime(Lives([4, 9], [True, True]), "exponential").aicc is None


@pytest.mark.parametrize("family", LAWS)
def test_aicc_finds_the_family_that_the_lives_came_from(family):
    ages = LAWS[family].rvs({"lognormal": 0.6}.get(family, 3), size=3000, random_state=1)
    lives = Lives(ages, [True] * ages.size)
    assert min([*LAWS, "exponential"], key=lambda one: fit_lifetime(lives, one).aicc) == family


@pytest.mark.parametrize("family", LAWS)
@pytest.mark.parametrize(
    ("lives", "cause"),
    [
        (Lives([9, 9], [True, False], last_working_ages=[0, 9]), "one age"),
        (Lives([5, 9], [True, True], last_working_ages=[0, 0]), "first check"),
        (Lives([5, 9, 5, 9], [True, True, False, False], last_working_ages=[0, 0, 5, 9], counts=[3, 1, 1, 3]), "young"),
    ],
)
def test_checks_that_single_out_no_lifetime_are_not_estimable(lives, cause, family):
    with pytest.raises(NotEstimableError, match=cause):
        fit_lifetime(lives, family)


def test_blend_takes_failures_that_were_only_found():
    lives, estimate = sample(3, 12, checked_every=25), Weibull.from_mean(shape=2, mean=200)

    def misfit(x):
        lifetime = Weibull.from_mean(shape=np.exp(x[0]), mean=np.exp(x[1]))
        distances = (x - np.log([2, 200])) / [0.2, 0.35]
        return distances @ distances / 2 - log_likelihood(lives, lifetime.shape, lifetime.scale)

    blend = blend_estimate(estimate, lives, confidence="medium")
    assert [blend.shape, blend.mean] == pytest.approx(np.exp(optimize.minimize(misfit, [0.7, 5]).x), rel=1e-4)


def test_two_guesses_give_a_weibull_or_a_reason():
    assert weibull_through((6, 0.5), (4, 0.2)).failure_probability([4, 6]) == pytest.approx([0.2, 0.5])
    for second in ((4, 0.5), (3, 0.5), (6, 0.2), (6, 1), (1e9, 0.2 + 1e-12)):
        with pytest.raises(SolverError, match="share"):
            weibull_through((4, 0.2), second)


def test_a_life_needs_exposure():
    with pytest.raises(SolverError, match="entry age"):
        Lives([5], [True], entry_ages=[5])
