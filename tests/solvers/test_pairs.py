"""Rules and optima for two parts, against the chain on every pair of ages."""

from itertools import product

import numpy as np
import pytest

from solvers import SolverError
from solvers.groups import Component, Package, Pair, PairRule, best_pair_rule, pair_optimum, two_part_optimum
from solvers.lifetimes import Discrete, Weibull
from tests.solvers.chains import least_long_run, long_run


def random_pair(seed):
    random = np.random.default_rng(seed)
    survival = [*sorted(random.uniform(0.3, 0.99, random.integers(2, 6)))[::-1], 0]
    return Pair(survival, breakdown_cost=random.uniform(1, 12), single_cost=1, joint_cost=random.uniform(1, 2))


def pair_chain(pair, actions):
    """`actions` gives, for two ages, the letters that may be chosen. The highest age stands for failed."""
    failed, rows = len(pair.survival), []
    for i, j in product(range(1, failed + 1), repeat=2):
        for letter in actions(i, j):
            ages = 0 if letter in "1B" else i, 0 if letter in "2B" else j
            if failed not in ages:
                cost = {"-": 0, "B": pair.joint_cost}.get(letter, pair.single_cost)
                steps = [[(age + 1, pair.survival[age]), (failed, 1 - pair.survival[age])] for age in ages]
                moves = [((a, b), x * y) for (a, x), (b, y) in product(*steps)]
                rows.append(((i, j), cost + pair.breakdown_cost * (failed in (i, j)), 1, moves))
    return rows


def by_rule(rule):
    def actions(i, j):
        if max(i, j) < rule.preventive_age:
            return "-"
        return "B" if min(i, j) >= rule.opportunistic_age else "1" if i > j else "2"

    return actions


@pytest.mark.parametrize("seed", range(4))
def test_every_pair_rule_agrees_with_the_chain(seed):
    pair = random_pair(seed)
    best = best_pair_rule(pair)
    rates = {rule: long_run(pair_chain(pair, by_rule(rule))) for rule in best.cost_rates}
    assert best.cost_rates == pytest.approx(rates, rel=1e-9)
    assert pair.cost_rate(best.rule) == pytest.approx(min(rates.values()), rel=1e-9)


@pytest.mark.parametrize(
    "pair", [*map(random_pair, range(4)), Pair([1, 1, 1, 0], breakdown_cost=5, single_cost=1, joint_cost=1.5)]
)
def test_pair_optimum_agrees_with_a_linear_programme(pair):
    best = pair_optimum(pair)
    assert best.cost_rate == pytest.approx(least_long_run(pair_chain(pair, lambda i, j: "-12B")), rel=1e-8)
    assert long_run(pair_chain(pair, lambda i, j: best.actions[i - 1][j - 1])) == pytest.approx(best.cost_rate)


def two_part_chain(package, idles, choices):
    """`choices` gives, for the two chances of failing, whether to renew. It may give both answers."""
    lives = [np.array(one.lifetime.probabilities) for one in package.components]
    hazards = [life / np.cumsum(life[::-1])[::-1] for life in lives]

    def step(ages):
        risks = [hazard[age] for hazard, age in zip(hazards, ages, strict=True)]
        steps = [[(age + 1, 1 - risk), (0, risk)] for age, risk in zip(ages, risks, strict=True)]
        cost = sum(one.failure_cost * risk for one, risk in zip(package.components, risks, strict=True))
        return risks, cost, [((a, b), x * y) for (a, x), (b, y) in product(*steps)]

    rows = []
    for ages in product(*(range(life.size) for life in lives)):
        risks, cost, moves = step(ages)
        _, new_cost, new_moves = (0, 0, [((0, 0), 1)]) if idles else step((0, 0))
        for renews in choices(*risks):
            rows.append((ages, package.preventive_cost + new_cost, 1, new_moves) if renews else (ages, cost, 1, moves))
    return rows


@pytest.mark.parametrize("idles", [False, True])
def test_two_part_optimum_and_criteria_agree_with_the_chain(idles):
    lives = Discrete([0.02, 0.08, 0.2, 0.3, 0.25, 0.15], 0.5), Discrete([0.05, 0.1, 0.35, 0.3, 0.2], 0.5)
    package = Package([Component(lives[0], failure_cost=9), Component(lives[1], failure_cost=6)], preventive_cost=4)
    found = two_part_optimum(package, period=0.5, renewal_takes_a_period=idles)
    level = found.block_cost_rate / 2
    first = long_run(two_part_chain(package, idles, lambda x, y: [9 * x + 6 * y >= level]))
    second = long_run(two_part_chain(package, idles, lambda x, y: [9 * x + 6 * y - 4 * x * y >= level]))
    best = least_long_run(two_part_chain(package, idles, lambda x, y: [False, True]))
    assert found.block_periods == 2
    assert level == pytest.approx((4 + 9 * (0.1 + 0.02**2) + 6 * (0.15 + 0.05**2)) / (2 + idles))
    assert (found.first_criterion_cost_rate, found.second_criterion_cost_rate) == pytest.approx((2 * first, 2 * second))
    assert found.cost_rate == pytest.approx(2 * best)


def like_parts(count):
    return Package([Component(Weibull(2, 1), failure_cost=5)] * count, preventive_cost=1)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Pair([0.9] * 121 + [0], breakdown_cost=1, single_cost=1, joint_cost=1), "limit is 120"),
        (lambda: Pair([0.9, 0.5], breakdown_cost=1, single_cost=1, joint_cost=1), "last is 0"),
        (lambda: Pair([0.9, 0], breakdown_cost=1, single_cost=1, joint_cost=3), "at most twice"),
        (lambda: Pair([1, 1, 1, 0], breakdown_cost=1, single_cost=1, joint_cost=2).cost_rate(PairRule(3, 3)), "start"),
        (lambda: two_part_optimum(like_parts(2), period=0.001), "longer period"),
        (lambda: two_part_optimum(like_parts(3), period=0.5), "two parts"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(SolverError, match=cause):
        call()
