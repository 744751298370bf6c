"""The lowest value of a function of one variable, which may have several minima, corners, jumps and gaps.

It is scanned on a grid, and the best few minima are narrowed down together. No derivative is used, so a minimum at a
corner or at the end of the feasible range is found like any other. Infinity stands for "not feasible".
"""

import math
from collections.abc import Callable, Iterable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solvers._checks import Floats, SolverError

_MINIMA = 8
_STEPS = np.linspace(0, 1, 33)
_ROUNDS = 9  # each narrows a minimum 16 times, or a boundary 32 times
_REACH = 1e12


def lowest(function: Callable[[Floats], Floats], grid: Floats, *, edges: ArrayLike = ()) -> tuple[float, float]:
    """Where the function is lowest within the rising grid's range, and its value: infinite if nothing is feasible.

    The function is given flat arrays. Each of the `edges`, where it has a corner or a jump, is tried exactly, and from
    just before.
    """
    exact = np.asarray(edges, dtype=np.float64)
    exact = np.concatenate([exact, exact * (1 - 1e-12)])
    exact = exact[(exact >= grid[0]) & (exact <= grid[-1])]
    points = np.union1d(grid, exact)
    values = _checked(function(points))
    around = np.concatenate([[np.inf], values, [np.inf]])
    minima = np.flatnonzero((values < around[:-2]) & (values <= around[2:]))
    if not minima.size:
        return float(points[0]), math.inf
    minima = minima[np.argsort(values[minima], kind="stable")[:_MINIMA]]
    each, best, least = np.arange(minima.size), points[minima], values[minima]
    lows, highs = points[np.maximum(minima - 1, 0)], points[np.minimum(minima + 1, points.size - 1)]
    for _ in range(_ROUNDS):
        tried = np.minimum(lows[:, None] + (highs - lows)[:, None] * _STEPS, highs[:, None])
        found = _checked(function(tried.ravel())).reshape(tried.shape)
        place = found.argmin(axis=1)
        best, least = np.where(found[each, place] < least, (tried[each, place], found[each, place]), (best, least))
        lows, highs = np.maximum(best - (highs - lows) / 32, lows), np.minimum(best + (highs - lows) / 32, highs)
    level = least.min() + 1e-11 * abs(least.min())
    if (ties := values[np.searchsorted(points, exact)] <= level).any():  # an edge is the plainer answer
        return float(exact[ties][0]), float(values[np.searchsorted(points, exact[ties][0])])
    return float(best[least.argmin()]), float(least.min())


def boundary(holds: Callable[[Floats], NDArray[np.bool_]], inside: float, outside: float) -> float:
    """The last point at which a condition holds, on the way from one where it does to one where it does not."""
    for _ in range(_ROUNDS):
        tried = np.linspace(inside, outside, _STEPS.size)
        first_outside = 1 + int(np.append(holds(tried[1:-1]), False).argmin())
        inside, outside = float(tried[first_outside - 1]), float(tried[first_outside])
    return inside


def times_around(scales: Iterable[tuple[float, float]]) -> Floats:
    """A grid that resolves what happens to lives with these means and coefficients of variation.

    It reaches from a millionth of a millionth of the shortest to a million million times the longest.
    """
    means, cvs = np.array(list(scales)).T
    shortest, longest = means.min(), means.max()
    if not 1e-100 < shortest <= longest < 1e100:
        raise SolverError("The times are too short or too long to compute with. Take another unit of time.")
    near = _geometric(shortest / 200, longest * 50, float(np.clip(cvs.min() / 8, 0.001, 0.03)))
    return np.union1d(near, _geometric(shortest / _REACH, longest * _REACH, 0.25))


def _geometric(first: float, last: float, step: float) -> Floats:
    return np.geomspace(first, last, math.ceil(math.log(last / first) / step), dtype=np.float64)


def _checked(values: Floats) -> Floats:
    if np.isnan(values).any():
        raise SolverError("The figures are too extreme to compute with.")
    return values
