"""A package by the calendar and by the marginal-cost criterion, against simulations that count real failures."""

import numpy as np
import pytest
from scipy import stats

from solvers import SolverError
from solvers.groups import Component, GroupBlock, Package, one_part_rules, renew_now, simulate_criterion
from solvers.lifetimes import Discrete, Gamma, Truncated, Uniform, Weibull
from solvers.single import AgeReplacement, BlockReplacement, best_interval

REPLACED = Component(Weibull(2, 3), failure_cost=6)
PATCHED = Component(Weibull(3, 4), failure_cost=2, on_failure="repair")
HIDDEN = Component(Gamma(2, 2), failure_cost=1.5, on_failure="hidden")
MIXED = Package([REPLACED, REPLACED, PATCHED, HIDDEN], preventive_cost=3)


def simulated(ends, cycles=20_000, step=0.01):
    """The cost rate of `MIXED` in small steps. `ends` is given the time, and the ages of the two replaced parts."""
    random = np.random.default_rng(1)
    ages, lives, unseen = np.zeros((2, cycles)), 3 * random.weibull(2, (2, cycles)), random.gamma(2, 2, cycles)
    cost, time, now = 3.0 * cycles, 0.0, step / 2
    while (goes_on := ~ends(now, ages + step / 2)).any():
        ages, lives, unseen = ages[:, goes_on] + step, lives[:, goes_on], unseen[goes_on]
        failed = ages >= lives
        patches = random.poisson(unseen.size * step * 3 / 4 * (now / 4) ** 2)
        cost += 6 * failed.sum() + 2 * patches + 1.5 * step * (unseen < now).sum()
        ages[failed], lives[failed] = (ages - lives)[failed], 3 * random.weibull(2, failed.sum())
        time, now = time + step * unseen.size, now + step
    return cost / time


def marginal_cost(time, ages):
    return 6 * (2 * ages / 9).sum(axis=0) + 2 * 3 / 4 * (time / 4) ** 2 + 1.5 * stats.gamma.cdf(time, 2, scale=2)


def test_group_block_agrees_with_simulation():
    rate = simulated(lambda time, ages: np.full(ages.shape[1], time > 3))
    assert GroupBlock(MIXED).cost_rate(3) == pytest.approx(rate, rel=0.01)


def test_criterion_agrees_with_simulation_and_beats_the_block():
    level, found = best_interval(GroupBlock(MIXED)).cost_rate, simulate_criterion(MIXED, cycles=20_000)
    rate = simulated(lambda time, ages: marginal_cost(time, ages) >= level, cycles=60_000)
    assert found.mean == pytest.approx(rate, rel=0.01)
    assert found.mean + found.margin < level


@pytest.mark.parametrize(("age", "renew"), [(0.5, False), (2.5, True)])
def test_verdict(age, renew):
    verdict = renew_now(MIXED, [age, 1, 2, 2])
    assert (verdict.marginal_cost, verdict.renew) == (pytest.approx(marginal_cost(2, np.array([age, 1]))), renew)


def test_a_package_that_does_not_pay_is_never_renewed():
    verdict = renew_now(Package([REPLACED], preventive_cost=50), [100])
    assert verdict.marginal_cost > verdict.block_cost_rate
    assert not verdict.renew


def test_one_part_is_priced_as_its_simulation():
    rules = one_part_rules(Weibull(2, 3), preventive_cost=1, failure_cost=6)
    found = simulate_criterion(Package([REPLACED], preventive_cost=1), cycles=20_000)
    assert rules.first_criterion == pytest.approx((rules.block[1] / 6 * 4.5, found.mean), abs=2 * found.margin)
    assert rules.second_criterion[0] == pytest.approx(rules.block[1] / 5 * 4.5)
    assert rules.age[1] < rules.second_criterion[1] < rules.first_criterion[1] < rules.block[1]


@pytest.mark.parametrize("life", [Weibull(1, 2), Weibull(0.5, 1)])
def test_a_part_that_does_not_wear_is_left_alone_by_every_rule(life):
    rules = one_part_rules(life, preventive_cost=1, failure_cost=6)
    assert list(vars(rules).values()) == [(None, pytest.approx(3))] * 4


def test_criterion_stops_short_of_an_age_that_no_part_reaches():
    patched = Component(Uniform(0, 0.77), failure_cost=1e-6, on_failure="repair")
    found = simulate_criterion(Package([REPLACED, patched], preventive_cost=3), cycles=2000)
    assert found.mean == pytest.approx(
        best_interval(GroupBlock(Package([REPLACED, patched], preventive_cost=3))).cost_rate, rel=0.01
    )


def test_a_group_of_like_parts_is_a_block():
    life = Discrete([0.1, 0.2, 0.4, 0.3])
    group = best_interval(GroupBlock(Package([Component(life, failure_cost=4)] * 3, preventive_cost=2)))
    assert group == best_interval(BlockReplacement(life, preventive_cost=2, failure_cost=4, units=3))
    assert group.cost_rate < 3 * best_interval(AgeReplacement(life, preventive_cost=2, failure_cost=4)).cost_rate


@pytest.mark.parametrize(
    ("components", "cost", "cause"),
    [
        ([REPLACED], 50, "never renews"),
        ([REPLACED] * 201, 1, "components"),
        ([REPLACED, Component(Weibull(0.5, 900), failure_cost=1)], 1, "at once"),
        ([Component(Truncated(Weibull(2, 3), 4), failure_cost=6)], 1, "no cap"),
    ],
)
def test_simulation_refuses(components, cost, cause):
    with pytest.raises(SolverError, match=cause):
        simulate_criterion(Package(components, preventive_cost=cost))
