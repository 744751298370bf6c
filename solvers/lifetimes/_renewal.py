"""The renewal function M(t): the expected failures in (0, t] of a part that is replaced at each one.

M solves ∫₀ᵗ S(t − x)·M(x) dx = ∫₀ᵗ F. Taking M as constant on each cell of an even grid turns this into
the reciprocal of a power series, which FFTs find in n·log n. Two grids and Richardson extrapolation
remove the leading error.

One even grid cannot resolve both a singular start (shapes below 1) and a long tail. So a main grid is
joined by finer ones towards zero and coarser ones along the tail. Past the last, M follows its asymptote.
"""

import math
from functools import lru_cache

import numpy as np
import scipy
from numpy.typing import ArrayLike

from solvers._checks import Floats, SolverError, non_negative_array
from solvers.lifetimes._distributions import Lifetime
from solvers.lifetimes._periods import Discrete

LEAST_CV = 0.01
_GREATEST_CV = 500.0
_MOST_CELLS, _MOST_ROUGH_CELLS = 2**18, 2**12
_MOST_SIDE_GRIDS = 20
_EDGED_GRIDS, _EDGED_CELLS = 4, 2**15
_LAGS = np.subtract.outer(np.arange(32), np.arange(32))  # so few terms are found faster without FFTs
_ZOOM = 8  # each side grid's cells are this many times narrower or wider than its neighbour's


def renewal_function(lifetime: Lifetime, times: ArrayLike) -> Floats:
    """The expected failures from new up to each time, where each failure brings a new part."""
    return renewal_count(lifetime, non_negative_array(times, "times"))


def renewal_count(lifetime: Lifetime, times: Floats) -> Floats:
    """For times that are known to be sound."""
    if isinstance(lifetime, Discrete):
        return _count_in_periods(lifetime, times)
    if lifetime._edges:
        return _count_with_edges(lifetime, times)
    standard, scale = lifetime._standardised()
    return renewal_table(standard).count(times / scale)


class RenewalTable:
    """M for one lifetime. Beyond `end` it is a straight line.

    A `rough` one has fewer cells, and follows the waves of a very regular lifetime for only five mean lives or so.
    """

    def __init__(self, lifetime: Lifetime, *, rough: bool = False) -> None:
        _check_spread(lifetime)
        times, counts = _tabulate(lifetime, rough=rough)
        if times[-1] < ripple_span(lifetime):  # waves outlast the table, so end it where M meets its asymptote
            residuals = np.abs(counts - times / lifetime.mean - (lifetime.cv**2 - 1) / 2)
            last = np.argmin(np.where(times > times[-1] - lifetime.mean, residuals, np.inf))
            times, counts = times[: last + 1], counts[: last + 1]
        self._lifetime = lifetime
        self._start = float(times[0])
        self._spline = scipy.interpolate.CubicSpline(times, counts)
        self.end = float(times[-1])

    def count(self, times: Floats) -> Floats:
        counts = self._spline(np.minimum(np.maximum(times, self._start), self.end))
        counts += np.maximum(times - self.end, 0) / self._lifetime.mean
        early = times < self._start  # too early for a second failure
        if early.any():
            counts[early] = self._lifetime.failure_probability(times[early])
        return np.maximum(counts, 0)

    def density(self, times: Floats) -> Floats:
        """M'. For lifetimes whose density is finite at zero."""
        slopes = self._spline(np.clip(times, self._start, self.end), 1)
        return np.where(times < self.end, slopes, 1 / self._lifetime.mean)


@lru_cache(maxsize=1024)
def renewal_table(lifetime: Lifetime) -> RenewalTable:
    """Pass a standardised lifetime, so that one table serves every scale."""
    return RenewalTable(lifetime)


def ripple_span(lifetime: Lifetime) -> float:
    """The time by which waves of failures have died out. They fade as exp(−2π²·cv²·t/mean)."""
    return lifetime.mean * (6 + 1 / lifetime.cv**2)


def _check_spread(lifetime: Lifetime) -> None:
    if not LEAST_CV <= lifetime.cv <= _GREATEST_CV:
        raise SolverError(
            f"The renewal function needs a coefficient of variation from {LEAST_CV} to "
            f"{_GREATEST_CV:g} (a Weibull shape from about 0.1 to 125), not {lifetime.cv:.3g}."
        )


def _count_in_periods(lifetime: Discrete, times: Floats) -> Floats:
    counts, periods = _period_table(lifetime), lifetime._periods_by(times)
    within = np.minimum(periods, counts.size - 1)
    return np.asarray(counts[within.astype(np.intp)] + (periods - within) * lifetime.period / lifetime.mean)


@lru_cache(maxsize=32)
def _period_table(lifetime: Discrete) -> Floats:
    """M at the end of each period. The chances of a failure in each are the terms of 1/(1 − Σ pᵢ·zⁱ)."""
    series = np.zeros((1, 2 ** math.ceil(math.log2(max(2 * len(lifetime.probabilities), 2**13)))))
    series[0, : len(lifetime.probabilities) + 1] = np.concatenate([[1], -lifetime._chances])
    return np.asarray(np.cumsum(_reciprocal(series, np.ones((1, 1)))[0].clip(0)) - 1)


def _count_with_edges(lifetime: Lifetime, times: Floats) -> Floats:
    """No spline can follow corners and jumps. So they are taken out, and the rest is read off very fine grids."""
    counts = lifetime.failure_probability(times) + _later_jumps(lifetime, times)
    start, level = 0.0, 0.0
    for zoom in range(_EDGED_GRIDS):
        if not (beyond := times > start).any():
            return np.asarray(counts)
        grid, rest = _edged_table(lifetime, zoom)
        counts = counts + np.where(beyond & (times <= grid[-1]), np.interp(times, grid, rest), 0)
        start, level = float(grid[-1]), float(rest[-1])
    return np.asarray(counts + np.where(times > start, level + (times - start) / lifetime.mean, 0))


def _later_jumps(lifetime: Lifetime, times: Floats) -> Floats:
    """With a chance p of reaching the cap, M jumps by pᵏ at k times the cap. These are the jumps from k = 2 on."""
    if not lifetime._atoms:
        return np.zeros_like(times)
    cap = lifetime._atoms[0]
    chance = float(lifetime.survival(np.nextafter(cap, 0)))
    return np.asarray((chance**2 - chance ** (np.maximum(np.floor(times / cap), 1) + 1)) / (1 - chance))


@lru_cache(maxsize=32)
def _edged_table(lifetime: Lifetime, zoom: int) -> tuple[Floats, Floats]:
    """M less F and the later jumps, at the middles of cells. The last edge falls between two cells."""
    _check_spread(lifetime)
    if len(lifetime._atoms) > 1:
        raise SolverError("The renewal function cannot shift or cap a lifetime in whole periods. Change its chances.")
    step = 2.5 * lifetime.mean * _ZOOM**zoom / _EDGED_CELLS * max(1, 0.1 / lifetime.cv)
    if (edge := lifetime._edges[-1]) > step:
        step = edge / math.floor(edge / step)
    survival = np.diff(lifetime.limited_mean(step * np.arange(_EDGED_CELLS + 1))) / step
    averages = np.cumsum(_reciprocal(np.diff(survival, prepend=0)[None], 1 / survival[None, :1])[0]) - 1
    middles = step * (np.arange(_EDGED_CELLS) + 0.5)
    rest = averages - (1 - survival) - _later_jumps(lifetime, middles)
    rest[middles < 2 * lifetime._age_at(np.array(1e-300))] = 0  # too early for a second failure
    return np.append(0, middles), np.append(0, rest.clip(0))


def _tabulate(lifetime: Lifetime, *, rough: bool) -> tuple[Floats, Floats]:
    side_cells = 64 if rough else 256 if lifetime.cv <= 1 else 1024
    skipped = side_cells // _ZOOM  # a grid's first cells are its worst, and a finer grid covers them
    step = lifetime.mean * min(lifetime.cv, 1) / skipped
    cells = min(2 ** math.ceil(math.log2(ripple_span(lifetime) / step)), _MOST_ROUGH_CELLS if rough else _MOST_CELLS)

    zooms = float(_ZOOM) ** np.arange(_MOST_SIDE_GRIDS)
    starts = skipped * step / zooms
    finer = starts[lifetime.failure_probability(starts) > 1e-6][::-1] / side_cells
    ends = cells * step * zooms
    coarser = ends[1 - lifetime.limited_mean(ends) / lifetime.mean > 1e-9] / skipped

    side = list(zip(*_solve(lifetime, np.concatenate([finer, coarser]), side_cells), strict=True))
    main = list(zip(*_solve(lifetime, np.array([step]), cells), strict=True))
    times: list[Floats] = []
    counts: list[Floats] = []
    for grid_times, grid_counts in side[: finer.size] + main + side[finer.size :]:
        shift = 0.0
        if grid_times[1] - grid_times[0] > 1.5 * step:
            # Wide cells get M's slope right but not its level, so they carry on from the grid before.
            near = slice(skipped - 4, skipped + 4)
            wide = scipy.interpolate.CubicSpline(grid_times[near], grid_counts[near])
            shift = counts[-1][-1] - float(wide(times[-1][-1]))
        times.append(grid_times[skipped - 1 :])
        counts.append(grid_counts[skipped - 1 :] + shift)
    return np.concatenate(times), np.concatenate(counts)


def _solve(lifetime: Lifetime, steps: Floats, cells: int) -> tuple[Floats, Floats]:
    """M at the middle of every cell but the first and last, with one row for each step."""
    if not steps.size:
        return np.empty((0, 0)), np.empty((0, 0))
    steps = steps[:, None]
    in_service = lifetime.limited_mean(steps * np.arange(2 * cells + 1) / 2)
    coarse, fine = _cell_averages(np.diff(in_service[:, ::2]) / steps, np.diff(in_service) / (steps / 2))
    averages = (2 * (fine[:, ::2] + fine[:, 1::2]) - coarse) / 3
    return steps * (np.arange(1, cells - 1) + 0.5), averages[:, 1:-1] - np.diff(averages, 2) / 24


def _cell_averages(coarse: Floats, fine: Floats) -> tuple[Floats, Floats]:
    """The averages of M over the cells of both grids, from those of S. The two share their FFTs as far as they can."""
    coarse, fine = np.diff(coarse, prepend=0), np.diff(fine, prepend=0)
    both = np.vstack([coarse, fine[:, : coarse.shape[1]]])
    first_terms = np.linalg.solve(both[:, _LAGS] * (_LAGS >= 0), _LAGS[0] == 0)
    coarse, begun = np.split(_reciprocal(both, first_terms), 2)
    return np.cumsum(coarse, axis=1) - 1, np.cumsum(_reciprocal(fine, begun), axis=1) - 1


def _reciprocal(series: Floats, result: Floats) -> Floats:
    """1/series for each row of coefficients, from its first terms. Newton's iteration doubles them each time."""
    while (known := result.shape[1]) < series.shape[1]:
        size = 2 * known
        spectrum = np.fft.rfft(result, size)
        residual = np.fft.irfft(np.fft.rfft(series[:, :size]) * spectrum, size)[:, known:]
        correction = np.fft.irfft(np.fft.rfft(residual, size) * spectrum, size)[:, :known]
        result = np.hstack([result, -correction])
    return result
