"""Limits on a part's grade against its whole Markov chain, and the standby pair against a simulation."""

import math

import numpy as np
import pytest

from solvers import SolverError
from solvers.single import ConditionPolicy, Degradation, Repair, RepairTime, best_limit, best_two_limits, standby_pair
from tests.solvers.chains import least_long_run, long_run

WEAR = Degradation([0.5, 0.6, 0.8, 1, 1.5], [0.95, 0.85, 0.7, 0.4, 0])


def random_policy(seed, **opportunities):
    random = np.random.default_rng(seed)
    grades = int(random.integers(2, 7))

    def repair(cost):
        outcomes = random.dirichlet([4] + [0.4] * grades).tolist()
        return Repair(cost=cost, duration=random.uniform(0, 0.5), outcomes=outcomes)

    wear = Degradation(random.uniform(0.2, 2, grades), [*sorted(random.uniform(0.3, 1, grades - 1))[::-1], 0])
    return ConditionPolicy(wear, preventive=repair(2), corrective=repair(random.uniform(3, 20)), **opportunities)


def chain(policy, limit, forced):
    wear, rate = policy.degradation, policy.opportunity_rate

    def repair(state, kind, cost):
        return state, cost, kind.duration, list(enumerate(kind.outcomes or [1]))

    cheap = policy.preventive.cost if policy.opportunity_cost is None else policy.opportunity_cost
    rows = [repair(wear.grades, policy.corrective, policy.corrective.cost), repair("met", policy.preventive, cheap)]
    for grade, (leave, advance) in enumerate(zip(wear.leave_rates, wear.advance_chances, strict=True)):
        if grade >= forced or (grade >= limit and rate is None):
            rows.append(repair(grade, policy.preventive, policy.preventive.cost if grade >= forced else cheap))
        else:
            total = leave + (rate if grade >= limit else 0)
            moves = (grade + 1, advance * leave / total), (wear.grades, (1 - advance) * leave / total)
            rows.append((grade, 0, 1 / total, [*moves, ("met", 1 - leave / total)]))
    return rows


@pytest.mark.parametrize("rate", [None, 0.4, 1 / 0.05], ids=["at once", "opportunities", "lead time"])
@pytest.mark.parametrize("seed", range(3))
def test_every_limit_agrees_with_the_chain(seed, rate):
    policy = random_policy(seed, opportunity_rate=rate)
    never, best = policy.degradation.grades, best_limit(policy)
    rates = {limit: long_run(chain(policy, limit, never)) for limit in range(1, never + 1)}
    assert {limit: policy.cost_rate(limit) for limit in rates} == pytest.approx(rates, rel=1e-9)
    assert (best.limit or never) == min(rates, key=rates.get)
    assert best.run_to_failure_cost_rate == pytest.approx(rates[never], rel=1e-9)


@pytest.mark.parametrize("seed", range(3))
def test_two_limits_agree_with_the_chain(seed):
    policy = random_policy(seed, opportunity_rate=0.5, opportunity_cost=0.7)
    never, best = policy.degradation.grades, best_two_limits(policy)
    rates = {rule: long_run(chain(policy, rule[0] or never, rule[1] or never)) for rule in best.cost_rates}
    assert len(rates) == never * (never + 1) / 2
    assert best.cost_rates == pytest.approx(rates, rel=1e-9)
    assert (best.limit, best.forced_limit) == min(rates, key=rates.get)


def test_no_policy_beats_the_best_limit_under_steady_wear():
    policy = ConditionPolicy(WEAR, preventive=Repair(cost=3, duration=0.2), corrective=Repair(cost=12, duration=0.9))
    assert WEAR.worsens_steadily
    assert best_limit(policy).cost_rate == pytest.approx(least_long_run(chain(policy, 1, 5) + chain(policy, 5, 5)))


def test_instant_work_that_does_not_help_costs_without_end():
    useless = Repair(cost=1, outcomes=[0, 0, 0, 0, 1, 0])
    policy = ConditionPolicy(WEAR, preventive=useless, corrective=Repair(cost=5))
    assert policy.cost_rate(2) == math.inf
    assert best_limit(policy).limit is None


@pytest.mark.parametrize("phases", [None, 1, 3])
def test_standby_pair_agrees_with_simulation(phases):
    random, limit, size = np.random.default_rng(1), 2, 20_000
    stays = random.exponential(1 / np.array(WEAR.leave_rates), (size, 5))
    lasts = (random.random((size, 5)) < WEAR.advance_chances).argmin(axis=1)
    lives = (stays * (np.arange(5) <= lasts[:, None])).sum(axis=1)
    reaches = np.where(lasts >= limit, stays[:, :limit].sum(axis=1), np.inf)
    spreads = random.gamma(phases, 1 / phases, size) if phases else np.ones(size)
    time = down = repair = 0.0
    for life, reach, spread in zip(lives.tolist(), reaches.tolist(), spreads.tolist(), strict=True):
        run = min(life, max(reach, repair))
        time, down, repair = time + max(run, repair), down + max(repair - life, 0), spread * (5 if run == life else 2)
    pair = standby_pair(WEAR, preventive_time=RepairTime(2, phases), corrective_time=RepairTime(5, phases))
    assert pair.cost_rate(limit) == pytest.approx(down / time, rel=0.05)


def test_standby_pair_is_the_same_in_any_unit_of_time():
    def unavailability(unit):
        wear = Degradation(np.array(WEAR.leave_rates) / unit, WEAR.advance_chances)
        pair = standby_pair(wear, preventive_time=RepairTime(unit), corrective_time=RepairTime(40 * unit))
        return best_limit(pair).cost_rates

    assert unavailability(1e30) == pytest.approx(unavailability(1), rel=1e-11)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Degradation([1, 1], [0.5, 0.5]), "last must be 0"),
        (lambda: Degradation([1, 0], [0.5, 0]), "leave_rates"),
        (lambda: Degradation([1] * 201, [0] * 201), "grades"),
        (lambda: Repair(cost=1, outcomes=[0.5, 0.4]), "adds up to 1"),
        (lambda: random_policy(0).cost_rate(0), "limit"),
        (
            lambda: ConditionPolicy(WEAR, preventive=Repair(cost=1), corrective=Repair(cost=2, outcomes=[0] * 5 + [1])),
            "always fail",
        ),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(SolverError, match=cause):
        call()
