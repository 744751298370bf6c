"""An estimate from experience, corrected by observed lives.

The estimate sets independent normal priors on ln(mean life) and ln(shape). The blend is the mode of the
posterior in those two logarithms. For a given shape the best mean has a closed form, so the search is over
the shape alone.
"""

import math
from typing import Literal

import numpy as np
import scipy

from solvers._checks import SolverError
from solvers.lifetimes._distributions import Weibull
from solvers.lifetimes._fit import Profile
from solvers.lifetimes._lives import Lives

Confidence = Literal["low", "medium", "high"]

# Standard deviations of ln(mean life) and ln(shape).
_SPREADS = {"low": (0.7, 0.35), "medium": (0.35, 0.2), "high": (0.15, 0.1)}


def blend_estimate(estimate: Weibull, lives: Lives, *, confidence: Confidence) -> Weibull:
    """The likeliest Weibull given both. The higher the confidence, the more lives it takes to move it."""
    if confidence not in _SPREADS:
        raise SolverError(f"confidence must be low, medium or high, not {confidence!r}.")
    if not lives.ages.size:
        return estimate
    mean_spread, shape_spread = _SPREADS[confidence]
    profile = Profile(lives)
    failures = profile.failures

    def best_at(log_shape: float) -> tuple[float, float]:
        """The negative log-posterior at this shape, and the ln(scale/oldest) that attains it."""
        shape = math.exp(log_shape)
        centre = math.log(estimate.mean / profile.oldest) - math.lgamma(1 + 1 / shape)
        # With x = ln(scale/oldest) and E the exposure: x = centre + spread²·k·(E·e^(−kx) − r).
        pull = (mean_spread * shape) ** 2
        exponent = math.log(pull * profile.exposure(shape)) - shape * centre + pull * failures
        expected_failures = float(scipy.special.wrightomega(exponent).real) / pull
        x = centre + pull * (expected_failures - failures) / shape
        log_likelihood = failures * (log_shape - shape * x) + shape * profile.log_failure_ages - expected_failures
        distances = (x - centre) / mean_spread, (log_shape - math.log(estimate.shape)) / shape_spread
        return math.hypot(*distances) ** 2 / 2 - log_likelihood, x

    # An estimate at odds with the lives can give two modes, so scan before refining.
    grid = math.log(estimate.shape) + np.linspace(-7, 7, 71)
    best = int(np.argmin([best_at(log_shape)[0] for log_shape in grid]))
    if best in (0, grid.size - 1):
        raise SolverError("The lives are too far from the estimate to blend with it.")
    bounds = float(grid[best - 1]), float(grid[best + 1])
    found = scipy.optimize.minimize_scalar(
        lambda log_shape: best_at(log_shape)[0], bounds=bounds, method="bounded", options={"xatol": 1e-9}
    )
    return Weibull(math.exp(found.x), profile.oldest * math.exp(best_at(found.x)[1]))
