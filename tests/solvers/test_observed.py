"""The survival curve and the trend test, which assume no family."""

import numpy as np
import pytest
from scipy import stats

from solvers.lifetimes import Lives, NotEstimableError, kaplan_meier, trend_test


def test_curve_is_scipys_for_failures_and_survivors():
    random = np.random.default_rng(1)
    ages, failed = random.integers(1, 30, 80), random.random(80) < 0.6
    curve = kaplan_meier(Lives(ages, failed))
    right = stats.ecdf(stats.CensoredData.right_censored(ages, ~failed)).sf
    assert curve.survival == pytest.approx(right.evaluate(curve.ages))


def test_a_part_is_at_risk_only_from_its_entry():
    curve = kaplan_meier(Lives([4, 6, 9, 12], [True, True, True, False], entry_ages=[1, 1, 4, 7], counts=[1, 1, 2, 2]))
    assert (curve.start, curve.at_risk.tolist()) == (1, [2, 3, 4])
    assert curve.survival == pytest.approx([1 / 2, 1 / 3, 1 / 6])


def test_curve_outlasts_a_failure_of_the_only_part_at_risk():
    curve = kaplan_meier(Lives([2, 8, 9], [True, True, True], entry_ages=[0, 5, 5]))
    assert curve.survival == pytest.approx(np.exp(-1) * np.array([1, 0.5, 0]))


def test_found_failures_give_the_shares_that_the_checks_show():
    """Each part is checked once. The curve is then the shares found working, pooled where they would rise."""
    checks, failed = [1, 2, 3, 4], np.array([1, 5, 3, 8])
    lives = Lives(
        checks * 2, [True] * 4 + [False] * 4, last_working_ages=[0] * 4 + checks, counts=[*failed, *(10 - failed)]
    )
    assert kaplan_meier(lives).survival == pytest.approx([0.9, 0.6, 0.6, 0.2], abs=1e-5)


def test_trend_score_is_the_log_rank_tests_for_two_periods():
    random = np.random.default_rng(2)
    early, late = 100 * random.weibull(3, 30), 70 * random.weibull(3, 25)
    trend = trend_test(Lives([*early, *late], [True] * 55), [2019] * 30 + [2024] * 25)
    right = stats.logrank(late, early)
    assert (trend.score, trend.p_value) == pytest.approx((right.statistic, right.pvalue))
    assert trend.score > 2


def test_wear_and_a_change_in_preventive_work_are_no_trend():
    random, alarms = np.random.default_rng(3), 0
    for _ in range(400):
        lasts, changed_at = random.weibull(3, 60), np.repeat([2, 0.6], 30)
        ages = np.minimum(lasts, changed_at)
        alarms += trend_test(Lives(ages, lasts < changed_at), np.cumsum(ages) - ages).p_value < 0.05
    assert 0.02 < alarms / 400 < 0.08


def test_one_patched_life_has_no_trend_between_lives():
    with pytest.raises(NotEstimableError, match="different times"):
        trend_test(Lives([5, 8, 9], [True] * 3, entry_ages=[0, 5, 8]), [0, 0, 0])
