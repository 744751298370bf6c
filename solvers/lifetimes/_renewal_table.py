"""The renewal function M of a smooth lifetime, as a table.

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

from solvers._checks import Floats, SolverError
from solvers.lifetimes._distributions import Lifetime

LEAST_CV = 0.01
GREATEST_CV = 500.0
_MOST_CELLS, _MOST_ROUGH_CELLS = 2**18, 2**12
_MOST_SIDE_GRIDS = 20
_LAGS = np.subtract.outer(np.arange(32), np.arange(32))  # so few terms are found faster without FFTs
ZOOM = 8  # each side grid's cells are this many times narrower or wider than its neighbour's


class RenewalTable:
    """M for one lifetime. Before `start` it is F, and beyond `end` a straight line."""

    def __init__(self, lifetime: Lifetime, spline: "scipy.interpolate.PPoly[np.float64]", start: float) -> None:
        self._lifetime, self._spline, self._start, self.end = lifetime, spline, start, float(spline.x[-1])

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
    return tabulated(lifetime)


def tabulated(lifetime: Lifetime, *, rough: bool = False) -> RenewalTable:
    """A `rough` table has fewer cells, and follows the waves of a very regular lifetime for only five lives or so."""
    check_spread(lifetime)
    times, counts = _tabulate(lifetime, rough=rough)
    if times[-1] < ripple_span(lifetime):  # waves outlast the table, so end it where M meets its asymptote
        residuals = np.abs(counts - times / lifetime.mean - (lifetime.cv**2 - 1) / 2)
        last = np.argmin(np.where(times > times[-1] - lifetime.mean, residuals, np.inf))
        times, counts = times[: last + 1], counts[: last + 1]
    return RenewalTable(lifetime, scipy.interpolate.CubicSpline(times, counts), float(times[0]))


def ripple_span(lifetime: Lifetime) -> float:
    """The time by which waves of failures have died out. They fade as exp(−2π²·cv²·t/mean)."""
    return lifetime.mean * (6 + 1 / lifetime.cv**2)


def check_spread(lifetime: Lifetime, least: float = LEAST_CV) -> None:
    if not least <= lifetime.cv <= GREATEST_CV:
        raise SolverError(
            f"The renewal function needs a coefficient of variation from {least} to "
            f"{GREATEST_CV:g} (a Weibull shape from about 0.1 to 125), not {lifetime.cv:.3g}."
        )


def _tabulate(lifetime: Lifetime, *, rough: bool) -> tuple[Floats, Floats]:
    side_cells = 64 if rough else 256 if lifetime.cv <= 1 else 1024
    skipped = side_cells // ZOOM  # a grid's first cells are its worst, and a finer grid covers them
    step = lifetime.mean * min(lifetime.cv, 1) / skipped
    cells = min(2 ** math.ceil(math.log2(ripple_span(lifetime) / step)), _MOST_ROUGH_CELLS if rough else _MOST_CELLS)

    zooms = float(ZOOM) ** np.arange(_MOST_SIDE_GRIDS)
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
    coarse, begun = np.split(reciprocal(both, first_terms), 2)
    return np.cumsum(coarse, axis=1) - 1, np.cumsum(reciprocal(fine, begun), axis=1) - 1


def reciprocal(series: Floats, result: Floats) -> Floats:
    """1/series for each row of coefficients, from its first terms. Newton's iteration doubles them each time."""
    while (known := result.shape[1]) < series.shape[1]:
        size = 2 * known
        spectrum = np.fft.rfft(result, size)
        residual = np.fft.irfft(np.fft.rfft(series[:, :size]) * spectrum, size)[:, known:]
        correction = np.fft.irfft(np.fft.rfft(residual, size) * spectrum, size)[:, :known]
        result = np.hstack([result, -correction])
    return result
