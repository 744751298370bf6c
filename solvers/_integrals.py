"""Integrals by Gauss's rule."""

from collections.abc import Callable
from functools import cache

import numpy as np

from solvers._checks import Floats

_legendre = cache(np.polynomial.legendre.leggauss)
_NODES, _WEIGHTS = _legendre(6)


def gauss_rule(edges: Floats, points: int) -> tuple[Floats, Floats]:
    """Nodes and weights, with a row for each cell between the edges."""
    halves, (nodes, weights) = np.diff(edges)[:, None] / 2, _legendre(points)
    return edges[:-1, None] + halves * (1 + nodes), halves * weights


class Integral:
    """From zero to any upper end. The knots must be close enough for the function to be smooth between them."""

    def __init__(self, function: Callable[[Floats], Floats], knots: Floats) -> None:
        self._function, self._knots = function, np.union1d(knots, [0.0])
        self._totals = np.append(0, np.cumsum(self._between(self._knots[:-1], self._knots[1:])))

    def to(self, ends: Floats) -> Floats:
        place = np.searchsorted(self._knots, ends, side="right") - 1
        return np.asarray(self._totals[place] + self._between(self._knots[place], ends))

    def _between(self, starts: Floats, ends: Floats) -> Floats:
        halves = np.asarray((ends - starts) / 2)
        return np.asarray(
            halves * (self._function((starts + halves)[..., None] + halves[..., None] * _NODES) @ _WEIGHTS)
        )
