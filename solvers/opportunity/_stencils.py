"""The quick way to a control limit, where the cost of failures D is smooth.

η and Φ are linear in D. If D is interpolated from one fixed grid, each is a sparse matrix times the values there, and
the matrices depend on the rhythm of stops alone. Interpolating through eight points gives the answer, and the
difference that six would make stands for its error. Where that is not negligible, the full search takes over.

Times are in units of ν, so rates are per stop.
"""

import math
from functools import cache, lru_cache

import numpy as np
import scipy

from solvers._checks import Floats
from solvers._integrals import gauss_rule
from solvers.lifetimes._renewal_table import renewal_table
from solvers.opportunity._cycle import Cycle
from solvers.opportunity._stops import Gap

_FIRST, _STEP = 0.25, 1 / 32  # the times are FIRST·(e^(i·STEP) − 1)
_TIMES = _FIRST * np.expm1(_STEP * np.arange(372))
_LIMITS = 360  # how many of them are tried as limits: up to 18,000 stops
_POINTS = 8
_LEAST_CV = 0.15  # of a life. Sharper waves of failures could pass between the times,
_GAP_CVS = 0.25, 3  # and sharper ones of stops would ripple Φ.
_TOLERANCE = 1e-6  # of six points, as a share of the cost rate. Eight are nearer by far.


def quick_limit(cycle: Cycle, to_beat: float) -> tuple[float | None, float] | None:
    """The best limit and its rate, or None and `to_beat` if none is lower. None alone if the grid cannot be sure."""
    gap = cycle.gap
    if gap is None or not _GAP_CVS[0] <= gap.cv <= _GAP_CVS[1] or cycle.least_cv < _LEAST_CV or cycle.shortest_life < 1:
        return None
    stencils = _stencils(gap)
    waiting, doubts = (stencils.waiting @ cycle.deterioration(_TIMES)).reshape(2, -1)
    rates = (cycle.cost + stencils.summed(waiting)) / stencils.stops
    below = waiting < rates
    if not below[: _POINTS // 2].all():  # the package costs next to nothing, and D may be singular at 0
        return None

    best: tuple[float | None, float] = (None, to_beat)
    weighed = []
    for cell in np.flatnonzero(below[:-1] & ~below[1:]).tolist():  # Φ has a minimum wherever η rises through it
        if rates[cell] < best[1] * 1.01:
            if (found := _minimum(waiting, rates, cell)) is None:
                return None
            best = found if found[1] < best[1] else best
            weighed.append(cell)
    doubts = np.abs(doubts)
    last = _LIMITS - 1 if best[0] is None else weighed[-1] + 1
    doubt = max([stencils.summed(doubts)[last] / stencils.stops[last], *(doubts[cell] for cell in weighed)])
    return best if doubt <= _TOLERANCE * best[1] and cycle.rules_out(_TIMES[_LIMITS - 1], best[1]) else None


class _Stencils:
    """`waiting` takes D to η, and then to the doubt about η. `stops` is the number in a cycle under each limit."""

    def __init__(self, gap: Gap) -> None:
        limits, edges = _TIMES[:_LIMITS], gap.panel_edges(1.3 / _LEAST_CV)
        edges = np.union1d(edges, _TIMES[(edges[0] < _TIMES) & (edges[-1] > _TIMES)][::8])
        waits, widths = (values.ravel() for values in gauss_rule(edges, 6))
        chances = widths * gap.density(waits)
        fine, coarse = (_sums(limits[:, None] + waits, chances, _TIMES.size, points) for points in (_POINTS, 6))
        self.waiting = scipy.sparse.csr_array(np.vstack([fine - chances.sum() * np.eye(*fine.shape), fine - coarse]))

        moments, widths = gauss_rule(limits, 6)
        stops = widths if gap.cv == 1 else widths * renewal_table(gap).density(moments)
        self._cells = scipy.sparse.csr_array(np.vstack([np.eye(1, _LIMITS), _sums(moments, stops, _LIMITS, _POINTS)]))
        self.stops = self.summed(np.ones(_LIMITS))

    def summed(self, rates: Floats) -> Floats:
        """For each limit, the sum of a rate over the stops before it, the one at 0 included."""
        return np.cumsum(self._cells @ rates)


_stencils = lru_cache(maxsize=256)(_Stencils)


def _minimum(waiting: Floats, rates: Floats, cell: int) -> tuple[float, float] | None:
    """Where in the cell η meets Φ, and Φ there."""
    first = min(cell - _POINTS // 2 + 1, _LIMITS - _POINTS)
    near, middle = slice(first, first + _POINTS), first + (_POINTS - 1) / 2
    excess, rate = (np.array([waiting[near] - rates[near], rates[near]]) @ _polynomials(_POINTS).T).tolist()
    start, end = cell - middle, cell + 1 - middle
    if not _value(start, excess) < 0 < _value(end, excess):
        return None
    place = scipy.optimize.brentq(_value, start, end, args=(excess,))
    return _FIRST * math.expm1(_STEP * (middle + place)), _value(place, rate)


def _value(place: float, coefficients: list[float]) -> float:
    total = 0.0
    for coefficient in coefficients:
        total = total * place + coefficient
    return total


def _sums(times: Floats, weights: Floats, columns: int, points: int) -> Floats:
    """The matrix from values on the grid to the weighted sum, for each row of times, of what they interpolate to."""
    places = np.log1p(times / _FIRST) / _STEP
    firsts = (places.astype(np.intp) - points // 2 + 1).clip(0, columns - points)
    shares = np.vander((places - firsts - (points - 1) / 2).ravel(), points) @ _polynomials(points)
    entries = (firsts + columns * np.arange(len(times))[:, None])[..., None] + np.arange(points)
    terms = shares.reshape(entries.shape) * weights[..., None]
    return np.bincount(entries.ravel(), terms.ravel(), len(times) * columns).reshape(-1, columns).astype(np.float64)


@cache
def _polynomials(points: int) -> Floats:
    """From values at even steps about 0 to the coefficients, highest first, of the polynomial through them."""
    return np.linalg.inv(np.vander(np.arange(points) - (points - 1) / 2))
