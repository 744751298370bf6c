"""The best ages of replacement of many assets at once.

For a Weibull of shape k = 1/a, write x = H(τ). Where the cost rate is lowest, h·L − F = Cp/(Cf − Cp), or

    G(x) = x^(1−a)·I(a, x) − (1 − e^(−x)) = Cp/(Cf − Cp)          G′(x) = (1 − a)·x^(−a)·I(a, x)

with I the lower incomplete gamma function. If k > 1, G rises from 0 and is concave. So there is one root, and Newton's
method from 0 climbs to it without ever passing it: it needs no guess and no bracket.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from solvers._checks import Floats, SolverError, non_negative_array
from solvers.lifetimes import Lifetime, Weibull
from solvers.single._interval import best_interval
from solvers.single._replacement import AgeReplacement

_OLDEST = 40.0  # in x. A later change saves less than e^(−x) of the cost, which is as good as never.
_STEEPEST = 1000.0
_MOST_STEPS = 50


@dataclass(frozen=True)
class BestAges:
    """An entry for each asset. An interval is None where never acting is best."""

    intervals: tuple[float | None, ...]
    cost_rates: tuple[float, ...]
    run_to_failure_cost_rates: tuple[float, ...]


def best_ages(lifetimes: Sequence[Lifetime], *, preventive_costs: ArrayLike, failure_costs: ArrayLike) -> BestAges:
    """What `best_interval` finds for each asset's plain `AgeReplacement`. A cost may be one number for all.

    Weibull lifetimes are solved together, hundreds of times faster. Any other is solved on its own.
    """
    planned = _for_each(preventive_costs, "preventive_costs", len(lifetimes))
    failure = _for_each(failure_costs, "failure_costs", len(lifetimes))
    if not planned.all():
        raise SolverError("preventive_costs must be above 0.")
    weibulls = [(one.shape, one.scale) if isinstance(one, Weibull) else (0, 0) for one in lifetimes]
    shapes, scales = np.array(weibulls, dtype=np.float64).reshape(-1, 2).T
    plain = (shapes > 0.1) & (shapes < _STEEPEST) & _is_moderate(scales) & _is_moderate(planned) & (failure < 1e50)

    ages, rates, nevers = np.empty((3, len(lifetimes)))
    ages[plain], rates[plain], nevers[plain] = _solve(shapes[plain], scales[plain], planned[plain], failure[plain])
    for asset in np.flatnonzero(~plain).tolist():
        policy = AgeReplacement(lifetimes[asset], preventive_cost=planned[asset], failure_cost=failure[asset])
        try:
            best = best_interval(policy)
        except SolverError as error:
            raise SolverError(f"Asset {asset}: {error}") from None
        ages[asset], rates[asset], nevers[asset] = best.interval or 0, best.cost_rate, best.run_to_failure_cost_rate
    return BestAges(tuple(age or None for age in ages.tolist()), tuple(rates.tolist()), tuple(nevers.tolist()))


def _for_each(costs: ArrayLike, name: str, assets: int) -> Floats:
    array = non_negative_array(costs, name)
    if array.shape not in ((), (assets,)):
        raise SolverError(f"{name} must be one number, or a flat list with one entry for each lifetime.")
    return np.broadcast_to(array, assets)


def _is_moderate(values: Floats) -> np.typing.NDArray[np.bool_]:
    """So that no product or ratio of a few overflows."""
    return (values > 1e-50) & (values < 1e50)


def _solve(shapes: Floats, scales: Floats, planned: Floats, failure: Floats) -> tuple[Floats, Floats, Floats]:
    """The ages, with 0 for never; their cost rates; and those of never."""
    powers, hazards = 1 / shapes, np.full(shapes.size, _OLDEST)
    may_pay = (shapes > 1) & (failure > planned)
    hazards[may_pay] = _root(powers[may_pay], planned[may_pay] / (failure - planned)[may_pay])
    means = scales * scipy.special.gamma(1 + powers)
    rates = (planned * np.exp(-hazards) - failure * np.expm1(-hazards)) / scipy.special.gammainc(powers, hazards)
    pays = may_pay & (rates < failure * (1 - AgeReplacement._least_saving))
    return np.where(pays, scales * hazards**powers, 0), np.where(pays, rates, failure) / means, failure / means


def _root(powers: Floats, levels: Floats) -> Floats:
    """Where G reaches each level, or the oldest x that matters."""
    roots = np.minimum(levels * powers / (1 - powers), _OLDEST)  # the first step, from 0
    complete, moving = scipy.special.gamma(powers), np.flatnonzero(roots < _OLDEST)
    for _ in range(_MOST_STEPS):
        a, x = powers[moving], roots[moving]
        ratios = complete[moving] * scipy.special.gammainc(a, x) / x**a
        steps = (levels[moving] - x * ratios - np.expm1(-x)) / ((1 - a) * ratios)
        roots[moving] = np.minimum(x + np.maximum(steps, 0), _OLDEST)  # a step back is rounding
        if not (moving := moving[(steps > 1e-7 * x) & (x + steps < _OLDEST)]).size:  # the next would be its square
            return roots
    raise SolverError("The search for the best ages did not settle.")
