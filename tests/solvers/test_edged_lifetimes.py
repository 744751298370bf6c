"""Lifetimes with edges or in whole periods, and their renewal functions against series and simulation."""

import math

import numpy as np
import pytest
from scipy import integrate, special, stats

from solvers import SolverError
from solvers.lifetimes import (
    Discrete,
    Gamma,
    Lognormal,
    Shifted,
    Truncated,
    Uniform,
    Weibull,
    age_at_hazard,
    in_periods,
    period_survival,
    renewal_function,
)

TWINS = [
    (Uniform(2, 9), stats.uniform(2, 7), math.inf),
    (Shifted(Gamma(2.5, 2), 1.5), stats.gamma(2.5, 1.5, 2), math.inf),
    (Truncated(Weibull(0.7, 5), 6), stats.weibull_min(0.7, scale=5), 6),
    (Truncated(Shifted(Lognormal(3, 0.5), 2), 6), stats.lognorm(0.5, 2, 3), 6),
]


@pytest.mark.parametrize(("ours", "scipys", "cap"), TWINS, ids=lambda value: type(value).__name__)
def test_distribution_agrees_with_scipy(ours, scipys, cap):
    ages, end = np.array([0.5, 2.5, 5.9]), min(cap, scipys.isf(1e-16))
    mean = integrate.quad(scipys.sf, 0, end, points=[2])[0]
    square = integrate.quad(lambda age: 2 * age * scipys.sf(age), 0, end, points=[2])[0]
    assert (ours.mean, ours.standard_deviation) == pytest.approx((mean, math.sqrt(square - mean**2)))
    assert ours.survival([*ages, end]) == pytest.approx([*scipys.sf(ages), 0])
    assert ours.hazard(ages) == pytest.approx(scipys.pdf(ages) / scipys.sf(ages))
    assert ours.limited_mean(4) == pytest.approx(integrate.quad(scipys.sf, 0, 4, points=[2])[0])


@pytest.mark.parametrize(("shape", "shift"), [(1, 2), (3, 0.37), (1.5, 40), (2, 500)])
def test_shifted_renewals_equal_the_gamma_series(shape, shift):
    life, lives = Shifted(Gamma(shape, 1), shift), np.arange(1, 200)[:, None]
    times = life.mean * np.append(np.geomspace(0.1, 30, 150), [2, 3, 4])
    exact = special.gammainc(lives * shape, (times - lives * shift).clip(0)).sum(axis=0)
    assert renewal_function(life, times) == pytest.approx(exact, rel=2e-7)


@pytest.mark.parametrize("unit", [1e-3, 1e6])
def test_uniform_renewals_grow_exponentially_within_one_life(unit):
    shares = np.geomspace(1e-6, 1, 50)
    assert renewal_function(Uniform(0, unit), unit * shares) == pytest.approx(np.expm1(shares), rel=1e-8)


@pytest.mark.parametrize("shape", [0.5, 0.8])
def test_a_cap_changes_nothing_before_it_even_if_the_density_starts_infinite(shape):
    times = np.geomspace(1e-3, 1 - 1e-12, 30)
    exact = special.gammainc(np.arange(1, 200)[:, None] * shape, times).sum(axis=0)
    assert renewal_function(Truncated(Gamma(shape, 1), 1), times) == pytest.approx(exact, rel=2e-7)


def test_capped_renewals_hold_on_both_sides_of_each_jump():
    """An exponential life fails at a steady rate, and also at each cap since the last such failure, or since new."""
    cap, caps = 0.7, np.arange(1, 60)[:, None]
    times = np.outer(cap * np.arange(1, 8), [1 - 1e-9, 1, 1 + 1e-5, 1.3]).ravel()
    exact = times + (np.exp(-caps * cap) * (1 + times - caps * cap) * (times >= caps * cap)).sum(axis=0)
    assert renewal_function(Truncated(Weibull(1, 1), cap), times) == pytest.approx(exact, rel=1e-8)


@pytest.mark.parametrize(("ours", "scipys", "cap"), TWINS, ids=lambda value: type(value).__name__)
def test_renewals_agree_with_simulation(ours, scipys, cap):
    failures = np.minimum(scipys.rvs((20_000, 20), random_state=1), cap).cumsum(axis=1)
    times = [5, 11.9, 12.1, 20]
    assert renewal_function(ours, times) == pytest.approx([(failures <= t).sum(1).mean() for t in times], abs=0.03)


def test_renewals_in_periods_follow_the_recursion():
    chances, counts = [0.1, 0, 0.4, 0.3, 0.2], [0.0]
    for _ in range(40):
        counts.append(sum(chance * (1 + count) for chance, count in zip(chances, counts[::-1], strict=False)))
    assert renewal_function(Discrete(chances, 0.1), np.arange(41) / 10) == pytest.approx(counts, abs=1e-12)


def test_periods_take_their_chances_from_the_lifetime():
    assert in_periods(Truncated(Uniform(1, 5), 3.5), 1).probabilities == pytest.approx([0, 0.25, 0.25, 0.5])
    assert period_survival(Uniform(1, 3), period=1, oldest=4) == pytest.approx([1, 0.5, 0, 0, 0])


@pytest.mark.parametrize(
    ("life", "hazard", "age"),
    [
        (Weibull(2, 4), 0.5, 4),
        (Uniform(10, 20), 0.05, 10),
        (Uniform(10, 20), 0.5, 18),
        (Weibull(0.5, 1), 3, 0),
        (Gamma(2, 0.5), 2, None),
        (Lognormal(1, 1), 5, None),
    ],
)
def test_age_at_hazard(life, hazard, age):
    assert age_at_hazard(life, hazard) == pytest.approx(age)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Uniform(3, 3), "above low"),
        (lambda: Discrete([0.5, 0.4]), "adds up to 1"),
        (lambda: in_periods(Weibull(2, 1e9), 1), "longer period"),
        (lambda: in_periods(Weibull(1e-4, 1), 1), "longer period"),
        (lambda: renewal_function(Truncated(Uniform(2, 3), 1), 5), "coefficient of variation"),
        (lambda: renewal_function(Shifted(Discrete([0.5, 0.5]), 0.3), 5), "whole periods"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(SolverError, match=cause):
        call()
