"""Remedies, Pareto classes, control charts and tests of change, against enumeration and simulation."""

import itertools
import math

import numpy as np
import pytest
from scipy import stats

from solvers import SolverError
from solvers.improvement import (
    Remedy,
    count_chart,
    downtime_saving,
    individuals_chart,
    level_change,
    pareto,
    production_loss_per_hour,
    rank_remedies,
    rate_change,
    rate_rise,
)


def signals(points):
    return {place: point.signal for place, point in enumerate(points) if point.signal}


def test_remedies_rank_by_the_middle_of_their_range_and_not_by_an_end():
    ranges = [(0, 100), (45, 50), (20, 90), (50, 50)]
    assert rank_remedies([Remedy(annual_saving_low=low, annual_saving_high=high) for low, high in ranges]) == [
        2,
        0,
        3,
        1,
    ]


def test_pareto_classes_end_where_their_share_is_reached():
    bars = pareto([3, 50, 15, -40, 30, 2, 0])
    assert [(bar.place, bar.abc) for bar in bars] == list(zip([1, 4, 2, 0, 5, 6, 3], "AABCCCC", strict=True))
    assert [bar.cumulative for bar in bars] == pytest.approx([0.5, 0.8, 0.95, 0.98, 1, 1, 1])
    assert (pareto([]), pareto([0])[0].abc, pareto([7])[0].abc) == ([], "C", "A")


def test_individuals_chart_has_the_textbook_limits_and_scales_with_exposure():
    values = [10, 12, 11, 13, 9, 11]  # mean 11, mean moving range 2.2
    first = individuals_chart(values)[0]
    assert (first.low, first.centre, first.high) == pytest.approx((11 - 2.66 * 2.2, 11, 11 + 2.66 * 2.2), abs=0.002)
    days = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31])
    steady = individuals_chart(0.1 * days, days)
    assert (signals(steady), steady[1].centre) == ({}, pytest.approx(2.8))


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ([5, 6, 5, 6, 5, 6, 5, 15, 5, 6], {7: "above"}),
        ([3, 7, 3, 7, 4, 4.2, 4.4, 4.6, 4.8, 5, 3], {9: "rising"}),
        ([9, 1, 9, 9, 4, 3, 4, 3, 4, 3, 4, 3, 9], {11: "run_below"}),
    ],
)
def test_each_rule_marks_the_point_that_completes_it(values, expected):
    assert signals(individuals_chart(values)) == expected
    mirrored = {"above": "below", "rising": "falling", "run_below": "run_above"}
    assert signals(individuals_chart(-np.array(values))) == {place: mirrored[one] for place, one in expected.items()}


@pytest.mark.parametrize("mean", [0.2, 3, 40])
def test_steady_counts_seldom_signal_however_small(mean):
    counts = np.random.default_rng(1).poisson(mean, 5000)
    assert len(signals(count_chart(counts, np.ones(5000)))) < 0.015 * 5000
    counts[7] = 3 * mean + 8
    assert signals(count_chart(counts, np.ones(5000)))[7] == "above"


def test_count_is_judged_by_its_exposure():
    assert signals(count_chart([5, 5, 5, 50, 5, 5], [1, 1, 1, 10, 1, 1])) == {}
    assert signals(count_chart([0] * 9, [1] * 9)) == {}


def test_change_in_a_count_is_the_binomial_test():
    smaller_tail = stats.binomtest(2, 22, 1 / 3, alternative="less").pvalue
    assert rate_change([1] * 20 + [0], [1] * 2, time_before=2, time_after=1) == pytest.approx(2 * smaller_tail)
    assert rate_change([], [], time_before=1, time_after=1) == 1


@pytest.mark.parametrize("seed", range(5))
def test_change_in_amounts_equals_enumeration(seed):
    random = np.random.default_rng(seed)
    amounts = random.multinomial(4000, random.dirichlet(np.ones(10))) * random.choice([1, 1, 1, -1], 10)
    outcomes = np.array(list(itertools.product([0, 1], repeat=10)))
    chances, sums, seen = np.where(outcomes, 0.3, 0.7).prod(axis=1), outcomes @ amounts, amounts[8:].sum()
    expected = min(2 * chances[sums <= seen].sum(), 2 * chances[sums >= seen].sum(), 1)
    assert rate_change(amounts[:8], amounts[8:], time_before=7, time_after=3) == pytest.approx(expected)


@pytest.mark.parametrize("events", [20, 3000])
def test_no_change_is_taken_for_one_about_once_in_twenty(events):
    random = np.random.default_rng(2)

    def p_value():
        before, after = (random.lognormal(0, 1, random.poisson(events * share)) for share in (0.75, 0.25))
        return rate_change(before, after, time_before=3, time_after=1)

    assert 0.025 < np.mean([p_value() < 0.05 for _ in range(600)]) < 0.075


def test_rise_is_found_in_the_rate_and_not_in_the_exposure():
    random, exposures = np.random.default_rng(3), np.linspace(1, 4, 12)
    steady = [rate_rise(random.poisson(2 * exposures), exposures) for _ in range(1000)]
    assert 0.03 < np.mean(np.array(steady) < 0.05) < 0.07
    assert rate_rise(range(12), [1] * 12) < 0.001 < 0.999 < rate_rise(range(12, 0, -1), [1] * 12)


def test_levels_that_do_not_overlap_are_as_rare_as_their_order():
    assert level_change([5, 6, 7, 8], [1, 2, 3]) == pytest.approx(2 / math.comb(7, 3))
    assert level_change([4, 4], [4]) == 1


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (
            lambda: production_loss_per_hour(annual_turnover=1, annual_variable_cost=2, effective_hours_per_year=1),
            "above",
        ),
        (
            lambda: production_loss_per_hour(annual_turnover=1, annual_variable_cost=0, effective_hours_per_year=0),
            "hours",
        ),
        (
            lambda: downtime_saving(downtime_hours_per_year=1, loss_per_hour=1, reduction_low=0, reduction_high=50),
            "0 to 1",
        ),
        (lambda: Remedy(annual_saving_low=2, annual_saving_high=1), "must not be above"),
        (lambda: Remedy(annual_saving_low=1, annual_saving_high=1, depreciation_years=0), "depreciation_years"),
        (lambda: pareto([1, math.nan]), "finite"),
        (lambda: individuals_chart([1, 2, 3]), "at least 6"),
        (lambda: count_chart([1] * 6, [1] * 5 + [0]), "above 0"),
        (lambda: rate_rise([1, 2], [1, 1]), "at least 8"),
        (lambda: rate_change([1], [1], time_before=1, time_after=0), "time_after"),
        (lambda: level_change([], [1]), "at least one"),
    ],
)
def test_what_has_no_answer_says_why(call, cause):
    with pytest.raises(SolverError, match=cause):
        call()
