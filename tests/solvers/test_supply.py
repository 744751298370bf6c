"""The supply formulas against simulation, and the optimiser against trying every rule."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from solvers import InfeasibleError, SolverError
from solvers.buffers import SupplyLine, SupplyRule, best_supply_rule, simulate_supply
from solvers.lifetimes import Gamma, Shifted, Truncated, Uniform, Weibull

LINE = SupplyLine(
    Weibull(2, 50),
    preventive_cost=10,
    failure_cost=70,
    thorough_extra_cost=5,
    holding_cost=0.1,
    shortage_cost=10,
    demand_rate=1,
    production_rate=4,
    preventive_duration=1,
    failure_duration=5,
    renewal_chance=0.7,
)


@pytest.mark.parametrize("rule", [SupplyRule(1, 12, 3), SupplyRule(4, 15, 0.5), SupplyRule(2, None, 7)])
@pytest.mark.parametrize("life", [Shifted(Gamma(2, 15), 3), Uniform(4, 50)], ids=["gamma", "uniform"])
def test_physical_areas_agree_with_simulation(life, rule):
    line = replace(LINE, lifetime=life)
    exact, found = line.measures(rule), simulate_supply(line, rule, periods=200_000)
    for name, estimate in vars(found).items():
        assert getattr(exact, name) == pytest.approx(estimate.mean, abs=2 * estimate.margin + 1e-12)
    assert found.cost_rate.margin < 0.01 * exact.cost_rate


def test_published_areas_change_only_stock_and_backlog():
    rule = SupplyRule(3, 15, 3)
    physical, published = LINE.measures(rule), replace(LINE, areas="published").measures(rule)
    assert published.maintenance_cost_rate == physical.maintenance_cost_rate
    assert published.mean_backlog == pytest.approx(physical.mean_backlog * (1 - 1 / 4))


@pytest.mark.parametrize(
    ("areas", "availability", "reliability", "backlog"),
    [("physical", 0, 0, None), ("published", 0.92, 0.9, None), ("physical", 0.9, 0.95, 0.002)],
)
def test_optimum_agrees_with_trying_every_rule(areas, availability, reliability, backlog):
    line = replace(LINE, areas=areas)
    rules = [SupplyRule(*choice) for choice in product((1, 2, 3), np.arange(4.0, 61, 2).tolist(), range(1, 6))]
    rates = {
        rule: found.cost_rate
        for rule, found in zip(rules, map(line.measures, rules), strict=True)
        if found.availability >= availability
        and found.joint_reliability >= reliability
        and found.mean_backlog <= (backlog or np.inf)
    }
    asked = {"min_availability": availability, "min_reliability": reliability, "max_backlog": backlog}
    stepped, free = (best_supply_rule(line, max_periods=3, interval_step=step, **asked) for step in (2, None))
    assert stepped.rule == min(rates, key=rates.get)
    assert 0.98 * rates[stepped.rule] < free.measures.cost_rate <= rates[stepped.rule]
    assert free.measures.availability >= availability


def test_the_last_step_before_a_cap_is_tried():
    line = replace(LINE, lifetime=Truncated(Weibull(1, 900), 84.4))
    assert best_supply_rule(line, max_periods=1, interval_step=1).rule.interval == 84


def test_a_machine_that_does_not_wear_is_never_served():
    assert best_supply_rule(replace(LINE, lifetime=Weibull(1, 50)), max_periods=2).rule.interval is None


def test_an_availability_out_of_reach_gives_the_most():
    with pytest.raises(InfeasibleError, match="The most is 92"):
        best_supply_rule(LINE, min_availability=0.99)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: replace(LINE, production_rate=1), "more than the demand"),
        (lambda: best_supply_rule(replace(LINE, failure_duration=1e6)), "sizes of buffer"),
        (lambda: simulate_supply(LINE, SupplyRule(1, 0.1, 3)), "backlog grows"),
        (lambda: best_supply_rule(replace(LINE, lifetime=Weibull(1e-4, 1))), "too widely spread"),
        (lambda: SupplyRule(31, 1, 1), "periods"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(SolverError, match=cause):
        call()
