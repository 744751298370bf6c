"""How often chance alone would show a change as large as the one that was seen. Each function gives that p-value."""

import math

import numpy as np
import scipy
from numpy.typing import ArrayLike

from solvers._checks import Floats, SolverError, non_negative_array, require_positive

_MOST_EXACT = 1000
_STEPS_PER_EVENT = 20
_FEWEST_FOR_A_RISE = 8


def rate_change(before: ArrayLike, after: ArrayLike, *, time_before: float, time_after: float) -> float:
    """Whether events add up faster or slower than they did. Give each event's amount, or 1 to count them.

    If nothing changed, each event falls in the later time with that time's share as its chance, whatever its
    amount. The test is two-sided. It is exact for counts, and for up to 1,000 amounts, which are rounded to a
    twentieth of their mean size or finer. Beyond that it takes the sum to be normal.
    """
    require_positive(time_before=time_before, time_after=time_after)
    early, late = _flat(before), _flat(after)
    amounts, share = np.append(early, late), time_after / (time_before + time_after)
    if not (sizes := np.abs(amounts[amounts != 0])).size:
        return 1.0
    if np.ptp(amounts[amounts != 0]) == 0:
        count = np.count_nonzero(late)
        tail = min(scipy.special.bdtr(count, sizes.size, share), scipy.special.bdtrc(count - 1, sizes.size, share))
    elif sizes.size <= _MOST_EXACT:
        step = sizes.sum() / (_STEPS_PER_EVENT * max(sizes.size, 200))
        tail = _exact_tail(np.round(amounts / step), np.round(late / step).sum(), share)
    else:
        spread = math.sqrt(share * (1 - share)) * np.linalg.norm(sizes)
        tail = scipy.special.ndtr(-abs(late.sum() - share * amounts.sum()) / spread)
    return min(2 * float(tail), 1.0)


def level_change(before: ArrayLike, after: ArrayLike) -> float:
    """Whether later values tend to be higher or lower than earlier ones: the two-sided Mann-Whitney test."""
    early, late = _flat(before), _flat(after)
    if not (early.size and late.size):
        raise SolverError("A comparison takes at least one value before and one after.")
    return float(scipy.stats.mannwhitneyu(early, late).pvalue) if np.ptp(np.append(early, late)) else 1.0


def rate_rise(counts: ArrayLike, exposures: ArrayLike) -> float:
    """Whether the rate of events rises along periods of equal length: Laplace's test for grouped counts, one-sided."""
    found, exposed = non_negative_array(counts, "counts"), non_negative_array(exposures, "exposures")
    if found.ndim != 1 or found.shape != exposed.shape or found[exposed == 0].any():
        raise SolverError("Give a flat list of counts, and an exposure for each that is above 0 wherever the count is.")
    if found.sum() < _FEWEST_FOR_A_RISE or np.count_nonzero(exposed) < 2:
        raise SolverError(f"A trend takes at least {_FEWEST_FOR_A_RISE} events, and two periods.")
    times = np.arange(found.size) - np.average(np.arange(found.size), weights=exposed)
    score = found @ times / math.sqrt(found.sum() * np.average(times**2, weights=exposed))
    return float(scipy.special.ndtr(-score))


def _flat(values: ArrayLike) -> Floats:
    array = np.asarray(values, dtype=np.float64)
    if array.ndim != 1 or not np.isfinite(array).all():
        raise SolverError("before and after must be flat lists of finite numbers.")
    return array


def _exact_tail(steps: Floats, seen: float, share: float) -> float:
    """The smaller tail at `seen`, of a sum that takes in each whole number of `steps` with the chance `share`."""
    chances, least = np.ones(1), 0
    for step in map(int, steps[steps != 0]):
        moved = share if step > 0 else 1 - share  # an amount below 0 raises the sum by staying out
        least, gap = least + min(step, 0), np.zeros(abs(step))
        chances = np.append((1 - moved) * chances, gap) + np.append(gap, moved * chances)
    place = int(seen) - least
    return float(min(chances[: place + 1].sum(), chances[place:].sum()))
