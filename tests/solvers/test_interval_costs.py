"""The cost rate of each interval policy, against a simulation or a sum that follows its description."""

import numpy as np
import pytest
from scipy import integrate, stats

from solvers.lifetimes import Gamma, Shifted, Truncated, Weibull
from solvers.single import (
    AgeReplacement,
    BlockReplacement,
    Inspection,
    MinimalRepair,
    Overhaul,
    PowerWear,
    ReciprocalWear,
    TabledWear,
    economic_life,
)

LIVES = {
    "smooth": (Weibull(2.5, 4), lambda random, size: 4 * random.weibull(2.5, size)),
    "edged": (
        Truncated(Shifted(Gamma(1.5, 2), 1), 4.2),
        lambda random, size: (1 + random.gamma(1.5, 2, size)).clip(0, 4.2),
    ),
}


def drawn(name, size, period=None):
    life, draw = LIVES[name]
    lives = draw(np.random.default_rng(1), size)
    return life, np.ceil(lives / period) * period if period else lives


def span(times, rate):
    return -np.expm1(-rate * times) / rate if rate else times


@pytest.mark.parametrize("name", LIVES)
@pytest.mark.parametrize("period", [None, 0.5])
@pytest.mark.parametrize("rate", [0, 0.15])
def test_age_replacement(name, period, rate):
    life, lives = drawn(name, 100_000, period)
    costs = {"preventive_cost": 2, "failure_cost": 9, "preventive_duration": 0.2, "failure_duration": 1}
    policy = AgeReplacement(life, units=3, period=period, discount_rate=rate, **costs)
    ends, fails = np.minimum(lives, 3), lives <= 3
    spent = np.where(fails, 9, 2) * np.exp(-rate * ends)
    assert policy.cost_rate(3) == pytest.approx(3 * spent.sum() / span(ends, rate).sum(), rel=0.01)
    assert policy.availability(3) == pytest.approx(ends.sum() / (ends + np.where(fails, 1, 0.2)).sum(), rel=0.003)
    never = 27 * np.exp(-rate * lives).sum() / span(lives, rate).sum()
    assert policy.run_to_failure_cost_rate == pytest.approx(never, rel=0.01)


@pytest.mark.parametrize("name", LIVES)
@pytest.mark.parametrize("period", [None, 0.5])
@pytest.mark.parametrize("rate", [0, 0.15])
def test_block_replacement(name, period, rate):
    life, lives = drawn(name, (30_000, 8), period)
    policy = BlockReplacement(life, preventive_cost=5, failure_cost=9, units=3, period=period, discount_rate=rate)
    failures = lives.cumsum(axis=1)
    spent = 5 * np.exp(-rate * 9) + 27 * (np.exp(-rate * failures) * (failures < 9)).sum(axis=1).mean()
    assert policy.cost_rate(9) == pytest.approx(spent / span(9, rate), rel=0.01)
    assert policy.failure_rate(9) == pytest.approx(3 * (failures < 9).sum(axis=1).mean() / 9, rel=0.01)


@pytest.mark.parametrize("overhaul", [None, Overhaul(time=3, cost=4, age_reduction=2)])
def test_minimal_repair(overhaul):
    random, law = np.random.default_rng(1), stats.weibull_min(2.5, scale=4)

    def patches(start, end):
        """Each life is drawn given that it is longer than the age at the last failure."""
        ages = law.isf(law.sf(start) * random.random((10_000, 18)).cumprod(axis=1))
        return (ages < end).sum(axis=1).mean()

    spent = 5 + 4 + 3 * (patches(0, 3) + patches(1, 5)) if overhaul else 5 + 3 * patches(0, 7)
    policy = MinimalRepair(Weibull(2.5, 4), preventive_cost=5, repair_cost=3, overhaul=overhaul)
    assert policy.cost_rate(7) == pytest.approx(spent / 7, rel=0.01)


@pytest.mark.parametrize("renews", [True, False])
@pytest.mark.parametrize("interval", [0.02, 1.3, 6])
def test_inspection(renews, interval):
    life, lives = drawn("smooth", 200_000)
    policy = Inspection(life, preventive_cost=0.1, failure_cost=8, repair_cost=3, renews=renews)
    visits = np.ones_like(lives) if renews else np.ceil(lives / interval)
    unseen, time = (visits * interval - lives).clip(0), visits.sum() * interval
    assert policy.cost_rate(interval) == pytest.approx(
        (0.1 * visits + 8 * unseen + 3 * (unseen > 0)).sum() / time, rel=0.02
    )
    assert policy.availability(interval) == pytest.approx(1 - unseen.sum() / time, abs=0.002)


@pytest.mark.parametrize(
    ("policy", "running"),
    [
        (PowerWear(preventive_cost=7, coefficient=2, exponent=1.6), lambda age: 2 * age**1.6),
        (ReciprocalWear(preventive_cost=7, coefficient=30, limit=6), lambda age: 30 / (6 - age)),
        (
            TabledWear(preventive_cost=7, ages=[1, 2, 6], running_cost_rates=[3, 1, 9]),
            lambda age: np.interp(age, [1, 2, 6], [3, 1, 9]),
        ),
    ],
    ids=["power", "reciprocal", "tabled"],
)
def test_wear(policy, running):
    for interval in (0.5, 2, 5.5):
        spent = integrate.quad(running, 0, interval, points=[1, 2])[0]
        assert policy.cost_rate(interval) == pytest.approx((7 + spent) / interval)


def test_economic_life_looks_past_a_first_minimum():
    found = economic_life(
        purchase_cost=100,
        maintenance_costs=[0, 0, 50, 0, 0, 90],
        downtimes=[0, 1, 2, 0, 1, 3],
        downtime_cost=5,
        resale_values=[40, 30, 20, 10, 5, 0],
    )
    assert found.cost_rates == pytest.approx([60, 75 / 2, 145 / 3, 155 / 4, 165 / 5, 275 / 6])
    assert (found.life, found.cost_rate, found.is_at_least) == (5, 33, False)
