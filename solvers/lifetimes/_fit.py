"""Maximum-likelihood fits, and how they compare."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
import scipy

from solvers._checks import require_share
from solvers.lifetimes._condensing import MANY
from solvers.lifetimes._distributions import Lifetime, Weibull
from solvers.lifetimes._families import WEIBULL, Family, Form, form_of
from solvers.lifetimes._likelihood import NotEstimableError, surface_of
from solvers.lifetimes._lives import Lives
from solvers.lifetimes._weibull_profile import Profile, root_from

_TOO_SOON = "The failures came too soon after watching began for this family to fit."


@dataclass(frozen=True)
class WeibullFit:
    lifetime: Weibull
    log_likelihood: float


@dataclass(frozen=True)
class Fit:
    """Of fits to the same lives, the one with the lowest `aicc` is best. It is None where lives are too few to say.

    `is_extreme` marks a shape that no real part has, and that cannot be planned on.
    """

    family: Family
    lifetime: Lifetime
    log_likelihood: float
    aicc: float | None
    is_extreme: bool


def fit_lifetime(lives: Lives, family: Family = "weibull") -> Fit:
    """The member of the family that makes the lives most likely. Raises `NotEstimableError` where there is none.

    An exponential comes back as a Weibull of shape 1.
    """
    form, parameters = form_of(family), 1 if family == "exponential" else 2
    lifetime: Lifetime
    if family == "weibull":
        weibull = fit_weibull(lives)
        lifetime, shape, log_likelihood = weibull.lifetime, weibull.lifetime.shape, weibull.log_likelihood
    else:
        shape, location, log_likelihood = _exponential(lives) if parameters == 1 else _summit(lives, form)
        lifetime = form.lifetime(shape, location)
    size = float(lives.counts.sum())
    spare = size - parameters - 1
    aicc = 2 * (parameters * size / spare - log_likelihood) if spare > 0 else None
    return Fit(family, lifetime, log_likelihood, aicc, not form.shapes[0] <= shape <= form.shapes[1])


def fit_weibull(lives: Lives) -> WeibullFit:
    """The Weibull that makes the lives most likely. Raises `NotEstimableError` where there is none."""
    if lives.has_intervals:
        shape, location, log_likelihood = _summit(lives, WEIBULL)
        return WeibullFit(WEIBULL.lifetime(shape, location), log_likelihood)
    _require_spread(lives)
    profile = Profile(lives)
    if (best := profile.best_shape()) is None:
        raise NotEstimableError(_TOO_SOON)
    log_scale = math.log(profile.oldest) + math.log(profile.exposure(best) / profile.failures) / best
    if abs(log_scale) > 700:
        raise NotEstimableError("The lives are spread too widely for any Weibull to fit.")
    return WeibullFit(WEIBULL.lifetime(best, log_scale), profile.log_likelihood(best))


def weibull_shape_limits(lives: Lives, *, level: float = 0.95) -> tuple[float, float]:
    """Profile-likelihood limits for the shape. They are 0 and infinity where no small or large one can be ruled out."""
    require_share(level=level)
    best = fit_weibull(lives).lifetime.shape
    height: Callable[[float], float]
    if lives.has_intervals:  # whose likelihood may level off, and never rule out a steep shape
        surface = surface_of(lives, WEIBULL)
        height, steepest = lambda shape: surface.height_at(math.log(shape)), 100.0 * WEIBULL.shapes[1]
    else:
        height, steepest = Profile(lives).log_likelihood, math.inf
    threshold = height(best) - float(scipy.special.chdtri(1, 1 - level)) / 2
    limit = partial(root_from, lambda shape: height(shape) - threshold, start=best, steepest=steepest)
    return limit(factor=0.5) or 0.0, limit(factor=2) or math.inf


def require_failures(lives: Lives) -> None:
    if lives.failures == 0:
        raise NotEstimableError("There are no failures to fit.")
    if (lives.last_working_ages == lives.entry_ages).all():
        raise NotEstimableError("Every part had failed by its first check, so none is known to have worked.")


def _require_spread(lives: Lives) -> None:
    """If one age could be that of every failure, the steeper a lifetime, the better it fits."""
    require_failures(lives)
    if lives.last_working_ages.max() <= lives.ages.compress(lives.failed).min():
        verb = "could have come" if lives.has_intervals else "came"
        raise NotEstimableError(f"All failures {verb} at one age, and no part is known to have lasted longer.")


def _exponential(lives: Lives) -> tuple[float, float, float]:
    require_failures(lives)
    surface = surface_of(lives, WEIBULL)
    return 1.0, surface.location_at(0), surface.height_at(0) + surface.offset


def _summit(lives: Lives, form: Form) -> tuple[float, float, float]:
    """The best shape, its location and its log-likelihood. The scan goes well beyond the shapes that parts have."""
    _require_spread(lives)
    grid = np.arange(math.log(form.shapes[0] / 10), math.log(form.shapes[1] * 100), 0.5)
    rough = surface_of(lives, form, rough=True)
    heights = rough.ridge(grid).heights
    best = int(heights.argmax())
    if heights[best] - heights[0] < 1e-7:
        raise NotEstimableError(
            "Old parts were found failed no more often than young ones." if lives.has_intervals else _TOO_SOON
        )
    if heights[best] - heights[-1] < 1e-7:
        raise NotEstimableError("The failures are too nearly at one age for this family to fit.")
    surface = surface_of(lives, form)
    if lives.ages.size > MANY and (found := surface.summit_near(*rough.summit(grid[best - 1], grid[best + 1]))):
        return math.exp(found[0]), found[1], found[2] + surface.offset
    log_shape, location = surface.summit(grid[best - 1], grid[best + 1])
    return math.exp(log_shape), location, surface.height_at(log_shape) + surface.offset
