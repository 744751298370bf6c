"""Renewal tables for thousands of Weibull shapes, from those of a few dozen.

At mean life 1, M(t) is an analytic function of the shape. So between two powers of √2 it is interpolated from the
tables at Chebyshev's nodes, to within their own error. On common knots a spline's coefficients are linear in its
values, which makes a new table one weighted sum.
"""

import math
from functools import cache, lru_cache

import numpy as np
import scipy

from solvers._checks import Floats
from solvers.lifetimes._distributions import Lifetime, Weibull
from solvers.lifetimes._renewal_table import RenewalTable, renewal_table, tabulated

_STEEPEST = 8  # beyond it the waves last too long for so few nodes
_NODES = (1 - np.cos(np.linspace(0, math.pi, 11))) / 2
_WEIGHTS = (-1.0) ** np.arange(_NODES.size) / np.where(_NODES % 1, 1, 2)  # of the barycentric formula


@lru_cache(maxsize=256)
def table_and_scale(lifetime: Lifetime) -> tuple[RenewalTable, float]:
    """For a smooth lifetime. Times are to be divided by the scale."""
    if not (isinstance(lifetime, Weibull) and 1 < lifetime.shape < _STEEPEST):
        standard, scale = lifetime._standardised()
        return renewal_table(standard), scale
    panel, place = divmod(2 * math.log2(lifetime.shape), 1)
    knots, coefficients = _panel(panel)
    distances = place - _NODES
    weights = _WEIGHTS / distances if distances.all() else 1.0 * (distances == 0)
    spline = scipy.interpolate.PPoly.construct_fast((weights / weights.sum() @ coefficients).reshape(4, -1), knots)
    standard = Weibull.from_mean(shape=lifetime.shape, mean=1)
    return RenewalTable(standard, spline, _start(standard)), lifetime.mean


def _start(lifetime: Weibull) -> float:
    """Until one in a million has failed, M is F to more digits than a table has."""
    return float(lifetime.scale * 1e-6 ** (1 / lifetime.shape))


@cache
def _panel(number: float) -> tuple[Floats, Floats]:
    """The knots, and a row of coefficients for each node."""
    lifetimes = [Weibull.from_mean(shape=2 ** ((number + node) / 2), mean=1) for node in _NODES.tolist()]
    tables = list(map(tabulated, lifetimes))
    # The knots are 2% apart until the waves need them closer. Later waves are fainter, and need fewer.
    step, first = lifetimes[-1].cv / 32, _start(lifetimes[0])
    early = np.geomspace(first, 48 * step, math.ceil(48 * math.log(48 * step / first)), endpoint=False)
    late = np.arange(3, max(table.end for table in tables), 3 * step)
    knots = np.concatenate([early, np.arange(48 * step, 3 - step / 2, step), late])
    splines = scipy.interpolate.CubicSpline(knots, [table.count(knots) for table in tables], axis=1)
    return knots, np.moveaxis(splines.c, -1, 0).reshape(_NODES.size, -1)
