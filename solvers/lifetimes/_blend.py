"""An estimate from experience, and its correction by observed lives.

The estimate sets independent normal priors on ln(mean life) and ln(shape). The blend is the mode of the
posterior in those two logarithms.
"""

import math
from typing import Literal

import numpy as np

from solvers._checks import SolverError, require_positive, require_share
from solvers.lifetimes._distributions import Weibull
from solvers.lifetimes._families import WEIBULL
from solvers.lifetimes._likelihood import Prior, surface_of
from solvers.lifetimes._lives import Lives

Confidence = Literal["low", "medium", "high"]

# Standard deviations of ln(mean life) and ln(shape).
_SPREADS = {"low": (0.7, 0.35), "medium": (0.35, 0.2), "high": (0.15, 0.1)}


def weibull_through(first: tuple[float, float], second: tuple[float, float]) -> Weibull:
    """The Weibull that bears out two guesses, each an age and the share of parts that has failed by then."""
    for age, share in (first, second):
        require_positive(age=age)
        require_share(share=share)
    ages, hazards = zip(
        *((math.log(age), math.log(-math.log1p(-share))) for age, share in (first, second)), strict=True
    )
    if (ages[1] - ages[0]) * (hazards[1] - hazards[0]) <= 0:
        raise SolverError("The guess with the greater age must have the greater share.")
    shape = (hazards[1] - hazards[0]) / (ages[1] - ages[0])
    if abs(log_scale := ages[0] - hazards[0] / shape) > 700:
        raise SolverError("The two shares are too nearly the same for ages so far apart.")
    return WEIBULL.lifetime(shape, log_scale)


def blend_estimate(estimate: Weibull, lives: Lives, *, confidence: Confidence) -> Weibull:
    """The likeliest Weibull given both. The higher the confidence, the more lives it takes to move it."""
    prior = prior_of(estimate, confidence)
    if not lives.ages.size:
        return estimate
    surface = surface_of(lives, WEIBULL, prior)
    # An estimate at odds with the lives can give two modes, so scan before refining.
    grid = prior.log_shape + np.linspace(-7, 7, 71)
    best = int(surface.ridge(grid).heights.argmax())
    if best in (0, grid.size - 1):
        raise SolverError("The lives are too far from the estimate to blend with it.")
    log_shape, location = surface.summit(grid[best - 1], grid[best + 1])
    return WEIBULL.lifetime(math.exp(log_shape), location)


def prior_of(estimate: Weibull, confidence: Confidence) -> Prior:
    if confidence not in _SPREADS:
        raise SolverError(f"confidence must be low, medium or high, not {confidence!r}.")
    return Prior(math.log(estimate.mean), math.log(estimate.shape), *_SPREADS[confidence])
