"""Shewhart charts: which points of a series differ from the rest by more than its usual scatter.

A point signals if it lies beyond the limits, ends a run of eight on one side of the centre, or ends six that
rise or fall steadily. The centre and the limits come from the series itself.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np
import scipy
from numpy.typing import ArrayLike

from solvers._checks import Floats, SolverError, non_negative_array

Signal = Literal["above", "below", "run_above", "run_below", "rising", "falling"]

_FEWEST = 6
_RUN, _DRIFT = 8, 6
_RARE_RUN = 2.0 ** -(_RUN - 1)
_TAIL = 0.00135  # of a normal distribution, beyond three standard deviations
_SIGMAS_PER_RANGE = 3 / 1.128


@dataclass(frozen=True)
class ControlPoint:
    centre: float
    low: float
    high: float
    signal: Signal | None


def count_chart(counts: ArrayLike, exposures: ArrayLike) -> list[ControlPoint]:
    """A u-chart, in counts. Its limits are Poisson quantiles, since three sigmas mislead where counts are small.

    So would a run of zeros where zero is usual. A run counts only if it is as rare as one of fair coins.
    """
    found, exposed = _series(non_negative_array(counts, "counts"), exposures)
    centres = exposed * found.sum() / exposed.sum()
    poisson = scipy.stats.poisson(np.maximum(centres, 1e-300))
    above, below = poisson.sf(np.floor(centres)), poisson.cdf(np.ceil(centres) - 1)
    sides = np.where(found > centres, above, below)
    return list(_points(found, exposed, centres, poisson.ppf(_TAIL), poisson.isf(_TAIL), sides))


def individuals_chart(values: ArrayLike, exposures: ArrayLike | None = None) -> list[ControlPoint]:
    """An XmR chart: the scatter is judged by the steps from each value to the next.

    Amounts that build up over unequal `exposures`, such as the days of months, are compared as rates.
    """
    found = np.asarray(values, dtype=np.float64)
    found, exposed = _series(found, np.ones_like(found) if exposures is None else exposures)
    rates = found / exposed
    centre = found.sum() / exposed.sum()
    reach = _SIGMAS_PER_RANGE * np.abs(np.diff(rates)).mean()
    low, high = (centre - reach) * exposed, (centre + reach) * exposed
    return list(_points(found, exposed, centre * exposed, low, high, np.full(found.size, 0.5)))


def _series(values: Floats, exposures: ArrayLike) -> tuple[Floats, Floats]:
    exposed = non_negative_array(exposures, "exposures")
    if values.ndim != 1 or exposed.shape != values.shape or not (exposed.all() and np.isfinite(values).all()):
        raise SolverError("Give a flat list of finite values, and an exposure above 0 for each.")
    if values.size < _FEWEST:
        raise SolverError(f"Control limits take at least {_FEWEST} points.")
    return values, exposed


def _points(
    values: Floats, exposures: Floats, centres: Floats, lows: Floats, highs: Floats, side_chances: Floats
) -> Iterator[ControlPoint]:
    sides, steps = _sign(values, centres), _sign((values / exposures)[1:], (values / exposures)[:-1])
    is_above, is_below = _sign(values, highs) > 0, _sign(values, lows) < 0
    run_chance, run = 1.0, 0
    for place, side in enumerate(sides):
        goes_on = place and side and side == sides[place - 1]
        run, run_chance = (run + 1, run_chance * side_chances[place]) if goes_on else (1, side_chances[place])
        drift = steps[max(place - _DRIFT + 1, 0) : place].sum()
        signal: Signal | None = None
        if is_above[place] or is_below[place]:
            signal = "above" if is_above[place] else "below"
        elif run >= _RUN and run_chance <= _RARE_RUN:
            signal = "run_above" if side > 0 else "run_below"
        elif abs(drift) == _DRIFT - 1:
            signal = "rising" if drift > 0 else "falling"
        yield ControlPoint(float(centres[place]), float(lows[place]), float(highs[place]), signal)


def _sign(values: Floats, marks: Floats) -> Floats:
    """0 where they differ by rounding alone."""
    return np.where(np.isclose(values, marks, rtol=1e-12, atol=0), 0.0, np.sign(values - marks))
