"""An integral from zero, to any upper end."""

from collections.abc import Callable

import numpy as np

from solvers._checks import Floats

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)


class Integral:
    """By Gauss's rule between knots, which must be close enough for the function to be smooth between them."""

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
