"""The quick way to the maximum-likelihood Weibull, for right-censored, left-truncated lives.

With r failures at ages t, and all lives watched from age a to age b, the best scale for a shape k has
scale^k = Σ(b^k − a^k)/r. What is left, the profile log-likelihood

    r·ln k + (k − 1)·Σ ln t − r·ln(Σ(b^k − a^k)/r) − r,

is concave in k. So its slope has one root at most, and a bracket either finds it or proves there is none.
"""

import math
from collections.abc import Callable
from functools import cache

import numpy as np
import scipy

from solvers.lifetimes._lives import Lives

_LEAST_SHAPE = 1e-4  # below this the scale underflows, and the slope is lost in rounding
_GREATEST_SHAPE = 1e17


class Profile:
    """The likelihood as a function of the shape. Ages are divided by the oldest, so powers stay finite."""

    def __init__(self, lives: Lives) -> None:
        self.failures = lives.failures
        self.oldest = float(lives.ages.max(initial=0))
        self._counts = lives.counts
        self._log_ages = np.log(lives.ages / self.oldest)
        self._late = np.flatnonzero(lives.entry_ages > 0)
        self._log_spans = np.log(lives.entry_ages[self._late] / lives.ages[self._late])
        self._weighted_log_ages = self._counts * self._log_ages
        self.log_failure_ages = float(self._weighted_log_ages @ lives.failed)

    def exposure(self, shape: float) -> float:
        """Σ(b^k − a^k)."""
        powers = np.exp(shape * self._log_ages)
        if self._late.size:
            powers[self._late] *= -np.expm1(shape * self._log_spans)
        return float(powers @ self._counts)

    def log_likelihood(self, shape: float) -> float:
        per_failure = math.log(shape * self.failures / (self.exposure(shape) * self.oldest)) - 1
        return self.failures * per_failure + (shape - 1) * self.log_failure_ages

    def best_shape(self) -> float | None:
        slope = cache(self._slope)  # the search asks twice about the ends of its bracket
        return root_from(slope, start=2, factor=2 if slope(2) > 0 else 0.5)

    def _slope(self, shape: float) -> float:
        """Times the shape, which makes it nearly a straight line."""
        powers, late_entry = np.exp(shape * self._log_ages), 0.0
        if (late := self._late).size:
            late_entry = (powers[late] * self._counts[late]) @ (np.exp(shape * self._log_spans) * self._log_spans)
            powers[late] *= -np.expm1(shape * self._log_spans)
        mean_log_age = float(powers @ self._weighted_log_ages - late_entry) / float(powers @ self._counts)
        return 1 + shape * (self.log_failure_ages / self.failures - mean_log_age)


def root_from(
    function: Callable[[float], float], *, start: float, factor: float, steepest: float = math.inf
) -> float | None:
    """Step from `start` by `factor` until the sign changes, and return the root there."""
    positive = function(start) > 0
    near, far = start, start * factor
    while _LEAST_SHAPE < far < (min(steepest, _GREATEST_SHAPE) if factor > 1 else math.inf):
        if (function(far) > 0) != positive:
            return scipy.optimize.brentq(function, near, far, xtol=1e-14, rtol=1e-12)
        near, far = far, far * factor
    return None
