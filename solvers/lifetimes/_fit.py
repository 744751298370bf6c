"""The maximum-likelihood Weibull for right-censored, left-truncated lives.

With r failures at ages t, and all lives watched from age a to age b, the best scale for a shape k has
scale^k = Σ(b^k − a^k)/r. What is left, the profile log-likelihood

    r·ln k + (k − 1)·Σ ln t − r·ln(Σ(b^k − a^k)/r) − r,

is concave in k. So its slope has one root at most, and a bracket either finds it or proves there is none.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy

from solvers._checks import SolverError
from solvers.lifetimes._distributions import Weibull
from solvers.lifetimes._lives import Lives

_LEAST_SHAPE = 1e-4  # below this the scale underflows, and the slope is lost in rounding
_GREATEST_SHAPE = 1e17


class NotEstimableError(SolverError):
    """The lives single out no best fit. The message says why."""


@dataclass(frozen=True)
class WeibullFit:
    lifetime: Weibull
    log_likelihood: float


def fit_weibull(lives: Lives) -> WeibullFit:
    """The Weibull that makes the lives most likely. Raises `NotEstimableError` where there is none."""
    profile = Profile(lives)
    shape = profile.best_shape()
    log_scale = math.log(profile.oldest) + math.log(profile.exposure(shape) / profile.failures) / shape
    if abs(log_scale) > 700:
        raise NotEstimableError("The lives are spread too widely for any Weibull to fit.")
    return WeibullFit(Weibull(shape, math.exp(log_scale)), profile.log_likelihood(shape))


def weibull_shape_limits(lives: Lives, *, level: float = 0.95) -> tuple[float, float]:
    """Profile-likelihood limits for the shape. The lower is 0 where no small shape can be ruled out."""
    if not 0 < level < 1:
        raise SolverError(f"level must lie between 0 and 1, not {level}.")
    profile = Profile(lives)
    best = profile.best_shape()
    threshold = profile.log_likelihood(best) - float(scipy.special.chdtri(1, 1 - level)) / 2

    def margin(shape: float) -> float:
        return profile.log_likelihood(shape) - threshold

    high = _root(margin, start=best, factor=2)
    return _root(margin, start=best, factor=0.5) or 0.0, math.inf if high is None else high


class Profile:
    """The likelihood as a function of the shape. Ages are divided by the oldest, so powers stay finite."""

    def __init__(self, lives: Lives) -> None:
        self.failures = lives.failures
        self.oldest = float(lives.ages.max(initial=0))
        self._counts = lives.counts
        self._log_ages = np.log(lives.ages / self.oldest)
        self._late = np.flatnonzero(lives.entry_ages)
        self._log_spans = np.log(lives.entry_ages[self._late] / lives.ages[self._late])
        self.log_failure_ages = float(self._log_ages @ (lives.counts * lives.failed))

    def exposure(self, shape: float) -> float:
        """Σ(b^k − a^k)."""
        powers = self._counts * np.exp(shape * self._log_ages)
        powers[self._late] *= -np.expm1(shape * self._log_spans)
        return float(powers.sum())

    def log_likelihood(self, shape: float) -> float:
        per_failure = math.log(shape * self.failures / (self.exposure(shape) * self.oldest)) - 1
        return self.failures * per_failure + (shape - 1) * self.log_failure_ages

    def best_shape(self) -> float:
        if self.failures == 0:
            raise NotEstimableError("There are no failures to fit.")
        if self.log_failure_ages == 0:
            raise NotEstimableError("All failures came at one age, and no part is known to have lasted longer.")
        shape = _root(self._slope, start=1, factor=2 if self._slope(1) > 0 else 0.5)
        if shape is None:
            raise NotEstimableError("The failures came too soon after watching began for any Weibull to fit.")
        return shape

    def _slope(self, shape: float) -> float:
        powers = self._counts * np.exp(shape * self._log_ages)
        late_entry = powers[self._late] @ (np.exp(shape * self._log_spans) * self._log_spans)
        powers[self._late] *= -np.expm1(shape * self._log_spans)
        mean_log_age = (powers @ self._log_ages - late_entry) / powers.sum()
        return float(1 / shape + self.log_failure_ages / self.failures - mean_log_age)


def _root(function: Callable[[float], float], *, start: float, factor: float) -> float | None:
    """Step from `start` by `factor` until the sign changes, and return the root there."""
    positive = function(start) > 0
    near, far = start, start * factor
    while _LEAST_SHAPE < far < _GREATEST_SHAPE:
        if (function(far) > 0) != positive:
            return scipy.optimize.brentq(function, near, far, xtol=1e-14, rtol=1e-12)
        near, far = far, far * factor
    return None
