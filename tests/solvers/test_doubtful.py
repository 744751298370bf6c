"""Group renewal by the count of doubtful parts, against its Markov chain and a simulation of one event at a time."""

import random
from dataclasses import replace

import numpy as np
import pytest

from solvers import SolverError
from solvers.groups import (
    DoubtfulGroup,
    DoubtfulRule,
    GradedGroup,
    approximate_doubtful,
    best_threshold,
    search_doubtful,
    simulate_doubtful,
)
from solvers.lifetimes import Weibull
from tests.solvers.chains import long_run

COSTS = {"preventive_cost": 1, "failure_cost": 3, "group_cost": 4}
GRADED = GradedGroup(
    components=5, good_leave_rate=0.7, doubtful_leave_rate=1.3, doubtful_chance=0.8, bad_chance=0.6, **COSTS
)
AGED = DoubtfulGroup(Weibull(2, 1), components=5, **COSTS)
PUBLISHED = DoubtfulGroup(Weibull(2, 1), components=16, preventive_cost=1, failure_cost=2, group_cost=8)


def rule(policy, threshold, doubtful_age, preventive_age):
    return DoubtfulRule(policy, threshold, doubtful_age=doubtful_age, preventive_age=preventive_age)


def chain(group, policy, threshold):
    """The amounts are group renewals, preventive jobs and failures."""
    rows = []
    for count in range(group.components + 1):
        good, worn = (group.components - count) * group.good_leave_rate, count * group.doubtful_leave_rate
        events = [
            (good * (1 - group.doubtful_chance), count, (0, 0, 1)),
            (worn * group.bad_chance, count - 1, (0, 1, 0)),
            (worn * (1 - group.bad_chance), count - 1, (0, 0, 1)),
        ]
        amounts, moves = np.zeros(3), [(count + 1, good * group.doubtful_chance / (good + worn))]
        for rate, others, amount in events:
            closes = (others if policy == "A" else count) >= threshold
            amounts += rate / (good + worn) * np.array((1, 0, 0) if closes else amount)
            moves.append((0 if closes else others, rate / (good + worn)))
        rows.append((count, amounts, 1 / (good + worn), moves))
    return rows


@pytest.mark.parametrize(("policy", "most"), [("A", 4), ("B", 5)])
def test_graded_group_agrees_with_its_chain(policy, most):
    rates = {}
    for threshold in range(1, most + 1):
        renewals, jobs, failures = long_run(chain(GRADED, policy, threshold))
        rates[threshold] = 4 * renewals + jobs + 3 * failures
        expected = 1 / renewals, jobs / renewals, failures / renewals, rates[threshold]
        assert tuple(vars(GRADED.cycle(policy, threshold)).values()) == pytest.approx(expected)
    assert best_threshold(GRADED, policy) == (min(rates, key=rates.get), pytest.approx(rates))
    assert GRADED.one_by_one_cost_rate == pytest.approx(long_run(chain(GRADED, policy, 6)) @ [4, 1, 3])


def one_cycle(group, rule, draw):
    """Its length, preventive jobs, failures, and the time at which the K-th oldest part turned doubtful."""
    born, jobs, failures = [0.0] * group.components, 0, 0
    due = [min(draw(), rule.preventive_age) for _ in born]
    while True:
        part = due.index(now := min(due))
        counted = born if rule.policy == "B" else born[:part] + born[part + 1 :]
        if (trigger := sorted(counted)[rule.threshold - 1] + rule.doubtful_age) <= now:
            return now, jobs, failures, trigger
        is_planned = now == born[part] + rule.preventive_age
        jobs, failures = jobs + is_planned, failures + (not is_planned)
        born[part], due[part] = now, now + min(draw(), rule.preventive_age)


@pytest.mark.parametrize("asked", [rule("A", 3, 0.5, 0.8), rule("B", 4, 0.5, 0.8), rule("B", 5, 0.2, 0.6)])
def test_simulation_agrees_with_one_event_at_a_time(asked):
    draws = random.Random(1)
    cycles = np.array([one_cycle(AGED, asked, lambda: draws.weibullvariate(1, 2)) for _ in range(5000)])
    found = simulate_doubtful(AGED, asked)
    means = found.cycle.length, found.cycle.preventive_jobs, found.cycle.failures, found.trigger_time
    for mean, column in list(zip(means, cycles.T, strict=True))[: 3 + (asked.policy == "B")]:
        assert mean == pytest.approx(column.mean(), abs=4 * column.std() / 5000**0.5)
    assert found.cost_rate.mean == pytest.approx(found.cycle.cost_rate)


@pytest.mark.parametrize(("policy", "threshold"), [("A", 1), ("A", 4), ("B", 2), ("B", 5)])
def test_damage_of_a_closing_failure_makes_every_failure_count(policy, threshold):
    """Renewals do not change how often a part fails if that is the same in both grades, or at every age."""
    costs = {"preventive_cost": 0, "group_cost": 0, "failure_cost": 1, "damage_cost": 1}
    graded = replace(GRADED, good_leave_rate=1, doubtful_chance=0.7, doubtful_leave_rate=3, bad_chance=0.9, **costs)
    assert graded.cycle(policy, threshold).cost_rate == pytest.approx(5 * 0.3)
    aged = replace(AGED, lifetime=Weibull(1, 2), **costs)
    found = simulate_doubtful(aged, rule(policy, threshold, 0.3, 0.8), cycles=5000).cost_rate
    assert found.mean == pytest.approx(5 / 2, abs=2 * found.margin)


def test_cycles_that_do_not_end_still_give_a_cost_rate():
    found = simulate_doubtful(PUBLISHED, rule("B", 16, 2, 9), most_events=200_000)
    assert found.cycle is None
    assert found.cost_rate.mean == pytest.approx(32 / PUBLISHED.lifetime.mean, rel=0.01)


@pytest.mark.parametrize("asked", [rule("B", 12, 0.25, 0.75), rule("B", 12, 0.5, 0.75), rule("B", 12, 0.5, 1)])
def test_approximation_is_close_to_simulation(asked):
    found = approximate_doubtful(PUBLISHED, asked)
    assert found.cycle.cost_rate == pytest.approx(
        simulate_doubtful(PUBLISHED, asked, cycles=3000).cost_rate.mean, rel=0.05
    )
    assert not found.is_near_a_jump


@pytest.mark.parametrize(
    "asked",
    [rule("B", 12, 0.33, 0.5), rule("B", 12, 0.38, 0.75), rule("B", 12, 0.235, 0.32)],
    ids=["just past it", "well short of it", "nearly always triggered at once"],
)
def test_approximation_warns_where_a_jump_misleads_it(asked):
    found = approximate_doubtful(PUBLISHED, asked)
    assert abs(found.cycle.cost_rate / simulate_doubtful(PUBLISHED, asked).cost_rate.mean - 1) > 0.04
    assert found.is_near_a_jump


@pytest.mark.parametrize(("policy", "damage"), [("A", 0), ("B", 0), ("B", 5)])
def test_search_is_as_good_as_a_grid_of_simulations(policy, damage):
    group = replace(AGED, components=3, group_cost=1.6, failure_cost=6, damage_cost=damage)

    def cost(rule):
        return simulate_doubtful(group, rule, cycles=4000, most_events=50_000).cost_rate.mean

    grid = [rule(policy, k, share * age, age) for k in (1, 2) for age in (0.3, 0.45, 0.7) for share in (0.2, 0.5, 0.8)]
    found = search_doubtful(group, policy)
    assert cost(found.rule) < 1.02 * min(map(cost, grid))
    assert found.cost_rates[found.rule] == pytest.approx(cost(found.rule), rel=0.05)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: rule("B", 2, 1, 1), "above doubtful_age"),
        (lambda: GRADED.cycle("A", 5), "threshold"),
        (lambda: replace(GRADED, components=500, doubtful_chance=1e-3).cycle("B", 500), "as good as never"),
        (lambda: approximate_doubtful(AGED, rule("A", 2, 0.5, 1)), "policy B"),
        (lambda: approximate_doubtful(AGED, rule("B", 2, 50, 60)), "No part lasts"),
        (lambda: search_doubtful(replace(AGED, components=101), "B"), "components"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(SolverError, match=cause):
        call()
