"""A component's deterioration cost under many lifetimes at once.

A renewal function for each would take seconds. So D is tabulated at mean life 1, for shapes a tenth apart in their
logarithm, and interpolated. What is tabulated is straight for small ages, where D is a power of the age, and for
great ones: ln D for a patched component, and ln(e^D − 1) − age for the others, whose D nears the age.
"""

import math
from functools import lru_cache

import numpy as np

from solvers._checks import Floats
from solvers._package import Component, OnFailure
from solvers.lifetimes import Lifetime, PlausibleLifetimes
from solvers.lifetimes._families import Form
from solvers.lifetimes._renewal_table import tabulated

_FIRST, _STEP, _AGES = -12.0, 1 / 48, 768  # the logarithms of the ages, up to 53 mean lives
_MOST_COST = 1e200


def deterioration(component: Component, draws: PlausibleLifetimes | None, times: Floats) -> Floats:
    """D at times that begin with 0, in a row for each draw. A certain lifetime has one row."""
    if draws is None or component.failure_cost == 0:
        with np.errstate(over="ignore", invalid="ignore"):
            return np.nan_to_num(component._deterioration(times)).clip(0, _MOST_COST)[None]
    shapes, kind = _shapes(draws._form), component.on_failure
    places = np.interp(draws._shapes, shapes, np.arange(shapes.size))
    below = np.minimum(places.astype(np.intp), shapes.size - 2)
    first = int(below.min())
    tables = np.array([_table(draws._form, kind, node) for node in range(first, int(below.max()) + 2)]).ravel()

    log_ages = np.log(times[1:]) - draws._log_means[:, None]
    columns = (log_ages - _FIRST) / _STEP
    if kind != "repair":
        columns = np.minimum(columns, _AGES - 1)
    left = columns.clip(0, _AGES - 2).astype(np.intp)
    columns -= left
    left += (below - first)[:, None] * _AGES
    lower, upper = (tables[at] + columns * (tables[at + 1] - tables[at]) for at in (left, left + _AGES))
    values = lower + (places - below)[:, None] * (upper - lower)
    if kind == "repair":
        amounts = np.exp(values.clip(None, 400))
    else:
        values += np.exp(log_ages)
        amounts = np.maximum(values, 0) + np.log1p(np.exp(-np.abs(values).clip(None, 700)))
    if kind == "hidden":
        amounts *= np.exp(draws._log_means)[:, None]
    return np.hstack([np.zeros((len(amounts), 1)), component.failure_cost * amounts])


def final_rates(component: Component, draws: PlausibleLifetimes | None) -> Floats:
    """The cost rates of never doing the package, with the rows of `deterioration`."""
    if draws is None or component.failure_cost == 0:
        return np.array([component._final_rate() if component.failure_cost else 0.0])
    match component.on_failure:
        case "replace":
            return component.failure_cost * np.exp(-draws._log_means)
        case "repair":
            lifetimes = map(draws._form.lifetime, draws._shapes.tolist(), draws._locations.tolist())
            return np.array([component.failure_cost * lifetime._final_hazard for lifetime in lifetimes])
        case "hidden":
            return np.full(draws._shapes.size, component.failure_cost, dtype=np.float64)


@lru_cache
def _shapes(form: Form) -> Floats:
    """1 is among them, so that a shape on one side of it is never mixed with one on the other."""
    least, greatest = form.shapes
    inner = np.arange(math.ceil(10 * math.log(least)), math.floor(10 * math.log(greatest)) + 1)
    return np.concatenate([[least], np.exp(inner / 10), [greatest]])


@lru_cache(maxsize=1024)
def _table(form: Form, on_failure: OnFailure, node: int) -> Floats:
    shape = _shapes(form)[node]
    lifetime: Lifetime = form.lifetime(float(shape), -float(form.log_mean(shape)))
    ages = np.exp(_FIRST + _STEP * np.arange(_AGES))
    if on_failure == "hidden":  # t − E[min(X, t)] is lost in rounding where it is small
        amounts = ages * lifetime.failure_probability(ages) - lifetime._partial_mean(ages)
    elif on_failure == "repair":
        amounts = lifetime.cumulative_hazard(ages)
    else:
        amounts = tabulated(lifetime, rough=True).count(ages)
    amounts = np.maximum.accumulate(amounts.clip(1e-300, 1e300))
    return np.log(amounts) if on_failure == "repair" else amounts + np.log(-np.expm1(-amounts)) - ages
