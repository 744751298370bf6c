"""What lives show with no family assumed: their survival curve, and whether later ones differ from earlier ones."""

import math
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from solvers._checks import Floats, SolverError
from solvers.lifetimes._likelihood import NotEstimableError
from solvers.lifetimes._lives import Lives

_MOST_ROUNDS = 5000


@dataclass(frozen=True, eq=False)
class SurvivalCurve:
    """Of the parts that reach the age `start`, the share `survival[i]` lasts beyond `ages[i]`."""

    start: float
    ages: Floats
    survival: Floats
    at_risk: Floats


@dataclass(frozen=True)
class Trend:
    """`score` is standard normal if the lives are alike. It is positive if later ones are shorter."""

    score: float
    p_value: float


def kaplan_meier(lives: Lives) -> SurvivalCurve:
    """The product-limit curve. A part is at risk only from its entry age.

    Failures that were only found are shared out over the ages at which they may have come, until the curve agrees
    with itself: Turnbull's estimate. Where all at risk fail but other parts enter later, the curve would stay at 0
    whatever those do, so it falls by the factor 1/e there, as Nelson and Aalen's does.
    """
    ages = _steps(lives)
    exact = lives.failed & (lives.last_working_ages == lives.ages)
    found = lives.failed & ~exact

    def after(moments: Floats, counts: Floats) -> Floats:
        """For each step, the sum of the counts whose moment is before it."""
        return np.cumsum(np.bincount(np.searchsorted(ages, moments, "right"), counts, ages.size + 1), dtype=float)[:-1]

    watched = after(lives.entry_ages, lives.counts) - after(lives.ages[~found], lives.counts[~found])
    known = np.bincount(np.searchsorted(ages, lives.ages[exact]), lives.counts[exact], ages.size)
    first, last = (np.searchsorted(ages, ends[found], "right") for ends in (lives.last_working_ages, lives.ages))
    survival, at_risk = 1 - np.arange(ages.size + 1) / (ages.size + 1), watched
    for _ in range(_MOST_ROUNDS if ages.size else 0):
        weights = lives.counts[found] / np.maximum(survival[first] - survival[last], 1e-300)
        covering = np.bincount(first, weights, ages.size + 1) - np.bincount(last, weights, ages.size + 1)
        shared = -np.diff(survival) * np.cumsum(covering)[:-1]
        at_risk = watched - (np.cumsum(shared) - shared)
        hazards = ((known + shared) / np.maximum(at_risk, 1e-12)).clip(0, 1)
        hazards[(hazards > 1 - 1e-9) & (ages < lives.last_working_ages.max())] = -math.expm1(-1)
        previous, survival = survival, np.concatenate([[1], np.cumprod(1 - hazards)])
        if np.abs(survival - previous).max() < 1e-8:
            break
    return SurvivalCurve(float(lives.entry_ages.min()) if lives.ages.size else 0.0, ages, survival[1:], at_risk)


def trend_test(lives: Lives, began: ArrayLike) -> Trend:
    """Whether parts that were fitted later fail sooner or later, given when each life `began`, on any scale.

    Laplace's test sets the dates of failures against those of all the time at risk, and so takes wear, or a change in
    preventive work, for a trend. This sets each against the parts at risk at the same age: Cox's score test. A failure
    that was only found counts as halfway between its two checks.
    """
    dates = np.asarray(began, dtype=np.float64)
    if dates.shape != lives.ages.shape or not np.isfinite(dates).all():
        raise SolverError("began must be a flat list with one finite number for each life.")
    if lives.failures == 0 or np.ptp(dates) == 0:
        raise NotEstimableError("A trend takes failures, and lives that began at different times.")
    dates = (dates - dates.mean()) / np.ptp(dates)
    ends = (lives.last_working_ages + lives.ages) / 2
    failure_ages, failures = ends[lives.failed], lives.counts[lives.failed]
    moments = lives.counts * dates ** np.arange(3)[:, None]

    def before(ages: Floats) -> Floats:
        order = np.argsort(ages)
        sums = np.hstack([np.zeros((3, 1)), np.cumsum(moments[:, order], axis=1)])
        return sums[:, np.searchsorted(ages[order], failure_ages)]

    size, total, squares = before(lives.entry_ages) - before(ends)
    variance = float(failures @ (squares / size - (total / size) ** 2))
    if variance < 1e-9:
        raise NotEstimableError("No failure can be compared with another life at the same age.")
    score = float(failures @ (dates[lives.failed] - total / size)) / math.sqrt(variance)
    return Trend(score, 2 * float(scipy.special.ndtr(-abs(score))))


def _steps(lives: Lives) -> Floats:
    """The failures' ages, but for a found one that only ends an interval in which an earlier step already lies."""
    ends = np.unique(lives.ages[lives.failed])
    reached = np.unique(np.concatenate([lives.last_working_ages, lives.entry_ages]))
    is_new = np.diff(np.searchsorted(reached, ends), prepend=-1) > 0
    return ends[is_new | np.isin(ends, lives.ages[lives.failed & (lives.last_working_ages == lives.ages)])]
