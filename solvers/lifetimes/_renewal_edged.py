"""The renewal function M of a lifetime in whole periods, or of one with edges."""

import math
from functools import lru_cache

import numpy as np
import scipy

from solvers._checks import Floats, SolverError
from solvers.lifetimes._distributions import Lifetime
from solvers.lifetimes._periods import Discrete
from solvers.lifetimes._renewal_table import ZOOM, check_spread, reciprocal

_LEAST_EDGED_CV = 0.001
_EDGED_ZOOMS, _EDGED_CELLS = range(-2, 4), 2**14


def count_in_periods(lifetime: Discrete, times: Floats) -> Floats:
    counts, periods = _period_table(lifetime), lifetime._periods_by(times)
    within = np.minimum(periods, counts.size - 1)
    return np.asarray(counts[within.astype(np.intp)] + (periods - within) * lifetime.period / lifetime.mean)


@lru_cache(maxsize=32)
def _period_table(lifetime: Discrete) -> Floats:
    """M at the end of each period. The chances of a failure in each are the terms of 1/(1 − Σ pᵢ·zⁱ)."""
    series = np.zeros((1, 2 ** math.ceil(math.log2(max(2 * len(lifetime.probabilities), 2**13)))))
    series[0, : len(lifetime.probabilities) + 1] = np.concatenate([[1], -lifetime._chances])
    return np.asarray(np.cumsum(reciprocal(series, np.ones((1, 1)))[0].clip(0)) - 1)


def count_with_edges(lifetime: Lifetime, times: Floats) -> Floats:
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
    check_spread(lifetime, _LEAST_EDGED_CV)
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
    step = 4 * lifetime.mean * float(ZOOM) ** zoom / _edged_cells(lifetime)
    edge = (lifetime._atoms or lifetime._edges)[0]
    return edge / math.floor(edge / step) if edge > step else step


@lru_cache(maxsize=48)
def _edged_table(lifetime: Lifetime, step: float) -> "scipy.interpolate.CubicSpline":
    """M less its sharp part, extrapolated from this step and half of it."""
    (cap, hazard), cells = _cap(lifetime), _edged_cells(lifetime)
    in_service = lifetime.limited_mean(step / 2 * np.arange(2 * cells + 1))

    def rest(survival: Floats, width: float) -> Floats:
        counts = np.cumsum(reciprocal(np.diff(survival, prepend=0)[None], 1 / survival[None, :1])[0]) - 1
        caps, since = np.divmod(np.arange(survival.size), round(min(cap / width, survival.size)))
        return np.asarray(counts - _sharp_part(caps.astype(float), 1 - survival[since], hazard))

    coarse, fine = rest(np.diff(in_service[::2]) / step, step), rest(np.diff(in_service) / (step / 2), step / 2)
    gain = halving_gain(lifetime)
    averages = (gain * (fine[::2] + fine[1::2]) / 2 - coarse) / (gain - 1)
    middles = averages[1:-1] - np.diff(averages, 2) / 24
    return scipy.interpolate.CubicSpline(np.append(0, step * (np.arange(1, cells - 1) + 0.5)), np.append(0, middles))


def halving_gain(lifetime: Lifetime) -> float:
    """How many times smaller the error is with half the step: 4, or 2·2ᵏ where F starts as tᵏ with k below 1."""
    ages = lifetime._age_at(np.array(1e-300)) + lifetime.mean * np.array([1e-8, 2e-8])
    first, second = lifetime.failure_probability(ages).tolist()
    return min(2 * second / first, 4) if first > 1e-9 else 4
