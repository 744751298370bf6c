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
from solvers.lifetimes._edged import Truncated
from solvers.lifetimes._periods import Discrete

LEAST_CV, _LEAST_EDGED_CV = 0.01, 0.001
_GREATEST_CV = 500.0
_MOST_CELLS, _MOST_ROUGH_CELLS = 2**18, 2**12
_MOST_SIDE_GRIDS = 20
_EDGED_ZOOMS, _EDGED_CELLS = range(-2, 4), 2**14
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
        counts = _count_with_edges(lifetime, times)
        if isinstance(lifetime, Truncated) and _halving_gain(lifetime) < 3.9 and lifetime.lifetime.cv <= _GREATEST_CV:
            # An infinite density puts a corner at the cap, which a spline would round off on the near side too.
            return np.where(times < lifetime.cap, renewal_count(lifetime.lifetime, times.clip(0, lifetime.cap)), counts)
        return counts
    standard, scale = lifetime._standardised()
    return renewal_table(standard).count(times / scale)


def renewal_edges(lifetime: Lifetime) -> tuple[float, ...]:
    """The times at which M has a sharp corner or a jump. A jump in F comes back at each multiple."""
    if isinstance(lifetime, Discrete):
        return tuple((lifetime.period * np.arange(1, max(2 * len(lifetime.probabilities), 2000))).tolist())
    return *lifetime._edges, *(times * cap for cap in lifetime._atoms[:1] for times in range(2, 100))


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


def _check_spread(lifetime: Lifetime, least: float = LEAST_CV) -> None:
    if not least <= lifetime.cv <= _GREATEST_CV:
        raise SolverError(
            f"The renewal function needs a coefficient of variation from {least} to "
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
    cap, hazard = _cap(lifetime)
    caps = np.floor(times / cap * (1 + 1e-14))
    since = np.maximum(times - caps * cap, 0) if cap < math.inf else times
    rest, start = np.zeros(times.shape), 0.0
    may_recur = lifetime.failure_probability(times / 2) > 1e-13  # of two lives, one takes at most half the time
    for zoom in _EDGED_ZOOMS:
        step = _edged_step(lifetime, zoom)
        end = math.inf if zoom == _EDGED_ZOOMS[-1] else step * (_edged_cells(lifetime) - 2)
        if (within := may_recur & (times > start) & (times <= end)).any():
            spline = _edged_table(lifetime, step)
            known = np.minimum(times[within], spline.x[-1])
            rest[within] = spline(known).clip(0) + (times[within] - known) / lifetime.mean
        start = end
    return np.asarray(rest + _sharp_part(caps, lifetime.failure_probability(since), hazard))


@lru_cache(maxsize=32)
def _cap(lifetime: Lifetime) -> tuple[float, float]:
    """The age at which F jumps to 1, if there is one, and H just before it."""
    _check_spread(lifetime, _LEAST_EDGED_CV)
    if not lifetime._atoms:
        return math.inf, 0.0
    cap = lifetime._atoms[0]
    before, after = lifetime.cumulative_hazard(cap * np.array([1 - 1e-14, 1 + 1e-14])).tolist()
    if after < math.inf:
        raise SolverError("The renewal function cannot shift or cap a lifetime in whole periods. Change its chances.")
    return cap, min(before, 700)


def _sharp_part(caps: Floats, failed: Floats, hazard: float) -> Floats:
    """The failures before which, counting their own, at most one life has ended short of the cap.

    The time is given as a number n of `caps`, and F of what is left. With a chance p of reaching the cap, they are

        (1 + p)·(1 − pⁿ)/(1 − p) + pⁿ·((n + 1)·F − n)
    """
    series = caps * scipy.special.exprel(-caps * hazard) / scipy.special.exprel(-hazard)
    return np.asarray((1 + math.exp(-hazard)) * series + np.exp(-caps * hazard) * ((caps + 1) * failed - caps))


def _edged_cells(lifetime: Lifetime) -> int:
    return _EDGED_CELLS * (1 if lifetime.cv > 0.1 else 4)


def _edged_step(lifetime: Lifetime, zoom: int) -> float:
    """The cap, or else the first edge, falls between two cells."""
    step = 4 * lifetime.mean * float(_ZOOM) ** zoom / _edged_cells(lifetime)
    edge = (lifetime._atoms or lifetime._edges)[0]
    return edge / math.floor(edge / step) if edge > step else step


@lru_cache(maxsize=48)
def _edged_table(lifetime: Lifetime, step: float) -> "scipy.interpolate.CubicSpline":
    """M less its sharp part, extrapolated from this step and half of it."""
    (cap, hazard), cells = _cap(lifetime), _edged_cells(lifetime)
    in_service = lifetime.limited_mean(step / 2 * np.arange(2 * cells + 1))

    def rest(survival: Floats, width: float) -> Floats:
        counts = np.cumsum(_reciprocal(np.diff(survival, prepend=0)[None], 1 / survival[None, :1])[0]) - 1
        caps, since = np.divmod(np.arange(survival.size), round(min(cap / width, survival.size)))
        return np.asarray(counts - _sharp_part(caps.astype(float), 1 - survival[since], hazard))

    coarse, fine = rest(np.diff(in_service[::2]) / step, step), rest(np.diff(in_service) / (step / 2), step / 2)
    gain = _halving_gain(lifetime)
    averages = (gain * (fine[::2] + fine[1::2]) / 2 - coarse) / (gain - 1)
    middles = averages[1:-1] - np.diff(averages, 2) / 24
    return scipy.interpolate.CubicSpline(np.append(0, step * (np.arange(1, cells - 1) + 0.5)), np.append(0, middles))


def _halving_gain(lifetime: Lifetime) -> float:
    """How many times smaller the error is with half the step: 4, or 2·2ᵏ where F starts as tᵏ with k below 1."""
    ages = lifetime._age_at(np.array(1e-300)) + lifetime.mean * np.array([1e-8, 2e-8])
    first, second = lifetime.failure_probability(ages).tolist()
    return min(2 * second / first, 4) if first > 1e-9 else 4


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
