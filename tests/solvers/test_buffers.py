"""A machine that feeds a buffer, against the chain that follows it period by period."""

from dataclasses import astuple, replace
from itertools import combinations_with_replacement

import numpy as np
import pytest

from solvers import SolverError
from solvers.buffers import BufferLine, BufferRule, RepairPeriods, best_buffer_rule, buffer_optimum
from solvers.lifetimes import Weibull, period_survival
from tests.solvers.chains import least_long_run, long_run


def random_line(seed):
    random = np.random.default_rng(seed)
    demand = int(random.integers(1, 3))
    return BufferLine(
        [*sorted(random.uniform(0.5, 0.99, 3))[::-1], 0],
        production_rate=demand + int(random.integers(1, 3)),
        demand_rate=demand,
        capacity=int(random.integers(2, 4)),
        min_level=-int(random.integers(0, 3)),
        preventive_time=RepairPeriods(random.dirichlet([4, 1])),
        corrective_time=RepairPeriods(random.dirichlet([1, 1, 2, 3])),
    )


def chain(line, choices):
    """`choices` gives, for an age and a level, whether to maintain. The amounts are those of `BufferMeasures`."""

    def repair(time, level):
        return [(("repair", left, level), chance) for left, chance in enumerate(time.probabilities, 1)]

    rows, longest = [], max(len(time.probabilities) for time in (line.preventive_time, line.corrective_time))
    for level in range(line.min_level, line.capacity + 1):
        up = min(level + line.production_rate - line.demand_rate, line.capacity)
        down = max(level - line.demand_rate, line.min_level)
        for left in range(1, longest + 1):
            amounts = down - level + line.demand_rate, 0, max(down, 0), max(-down, 0), 1
            rows.append(
                (("repair", left, level), amounts, 1, [(("repair", left - 1, down) if left > 1 else (0, down), 1)])
            )
        for age, lasts in enumerate(line.survival):
            failures = [(state, (1 - lasts) * chance) for state, chance in repair(line.corrective_time, up)]
            amounts = 0, max(-level, 0) - max(-up, 0), max(up, 0), max(-up, 0), 0
            options = (
                (amounts, 1, [((age + 1, up), lasts), *failures]),
                ([0] * 5, 0, repair(line.preventive_time, level)),
            )
            rows += [((age, level), *options[maintains]) for maintains in choices(age, level)]
    return rows


def by_rule(line, rule):
    full, general, threshold = astuple(rule)
    return chain(
        line, lambda age, level: [age >= full if level == line.capacity else level >= threshold and age >= general]
    )


def all_rules(line):
    ages = list(combinations_with_replacement(range(len(line.survival) + 1), 2))
    return [BufferRule(*pair, level) for pair in ages for level in range(line.min_level, line.capacity + 1)]


def least_lost(line):
    return least_long_run([(state, lost, *rest) for state, (lost, *_), *rest in chain(line, lambda *_: [False, True])])


@pytest.mark.parametrize("seed", range(3))
def test_every_rule_agrees_with_the_chain(seed):
    line = random_line(seed)
    measures = {rule: long_run(by_rule(line, rule)) for rule in all_rules(line)}
    for rule, expected in measures.items():
        assert astuple(line.measures(rule)) == pytest.approx(expected, abs=1e-9)
    best = best_buffer_rule(line)
    assert best.lost_demand_rate == pytest.approx(min(lost for lost, *_ in measures.values()))
    assert line.measures(best.rule).lost_demand_rate == pytest.approx(best.lost_demand_rate)


@pytest.mark.parametrize("seed", range(4))
def test_optimum_agrees_with_a_linear_programme(seed):
    line = random_line(seed)
    best = buffer_optimum(line)
    followed = long_run(chain(line, lambda age, level: [best.maintains[level - line.min_level][age]]))
    assert best.lost_demand_rate == pytest.approx(least_lost(line))
    assert followed[0] == pytest.approx(best.lost_demand_rate)


def test_geometric_repairs_have_their_mean():
    line = replace(random_line(0), survival=[1, 0], corrective_time=RepairPeriods.geometric(0.05))
    assert line.measures(None).maintenance_fraction == pytest.approx(20 / 22, rel=1e-12)


def test_of_tied_rules_it_takes_none_that_would_stop_an_empty_line():
    """The buffer is never low at that age, unless something outside the model has drained it."""
    survival = period_survival(Weibull.from_mean(shape=4.6, mean=22), period=1, oldest=38)
    times = {"preventive_time": RepairPeriods([1]), "corrective_time": RepairPeriods.geometric(1 / 3)}
    line = BufferLine(survival, production_rate=5, demand_rate=4, capacity=6, **times)
    assert best_buffer_rule(line).rule.level_threshold == 4


def test_a_split_chain_has_no_measures_but_still_an_optimum():
    one, two = RepairPeriods([1]), RepairPeriods([0, 1])
    line = BufferLine([1, 0], production_rate=2, demand_rate=1, capacity=5, preventive_time=one, corrective_time=two)
    with pytest.raises(SolverError, match="state at the start"):
        line.measures(None)
    assert buffer_optimum(line).lost_demand_rate == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"capacity": 10**9}, "levels"),
        ({"capacity": 60, "survival": [0.9] * 100 + [0]}, "pairs of age and level"),
        ({"production_rate": 1}, "more than the demand"),
        ({"min_level": 1}, "min_level"),
    ],
)
def test_bad_input_names_its_cause(changes, cause):
    with pytest.raises(SolverError, match=cause):
        replace(random_line(0), **changes)
