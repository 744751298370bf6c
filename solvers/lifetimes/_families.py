"""The families that lives are fitted with, for many parameters at once.

In each, ln X = location + Z, and a shape k sets the distribution of Z. The larger k, the more predictable the life.

    weibull      k is the shape, and the location ln(scale). The exponential is this with k = 1.
    lognormal    k is 1/sigma, and the location ln(median)
    gamma        k is the shape, and the location ln(mean)
"""

import math
from abc import ABC, abstractmethod
from typing import Literal, get_args

import numpy as np
import scipy

from solvers._checks import Floats, SolverError, require_share
from solvers.lifetimes._distributions import Gamma, Lifetime, Lognormal, Weibull, gamma_cumulative_hazard

Family = Literal["weibull", "lognormal", "gamma", "exponential"]


class Form(ABC):
    shapes: tuple[float, float]  # between which a part's shape is taken to lie

    @abstractmethod
    def lifetime(self, shape: float, location: float) -> Lifetime: ...

    @abstractmethod
    def cumulative_hazard(self, shapes: Floats, z: Floats) -> Floats: ...

    @abstractmethod
    def log_density(self, shapes: Floats, z: Floats) -> Floats:
        """Of Z."""

    @abstractmethod
    def quantile(self, shapes: Floats, share: float) -> Floats:
        """Of Z."""

    @abstractmethod
    def log_mean(self, shapes: Floats) -> Floats:
        """ln E[e^Z]."""

    def width(self, shapes: Floats) -> Floats:
        """Roughly the standard deviation of Z."""
        return 1 / shapes


class _WeibullForm(Form):
    shapes = 0.1, 100

    def lifetime(self, shape: float, location: float) -> Weibull:
        return Weibull(shape, math.exp(location))

    def cumulative_hazard(self, shapes: Floats, z: Floats) -> Floats:
        return np.exp(shapes * z)

    def log_density(self, shapes: Floats, z: Floats) -> Floats:
        return np.log(shapes) + shapes * z - np.exp(shapes * z)

    def quantile(self, shapes: Floats, share: float) -> Floats:
        return math.log(-math.log1p(-share)) / shapes

    def log_mean(self, shapes: Floats) -> Floats:
        return np.asarray(scipy.special.gammaln(1 + 1 / shapes))


class _LognormalForm(Form):
    shapes = 0.3, 90

    def lifetime(self, shape: float, location: float) -> Lognormal:
        return Lognormal(math.exp(location), 1 / shape)

    def cumulative_hazard(self, shapes: Floats, z: Floats) -> Floats:
        return -scipy.special.log_ndtr(-shapes * z)

    def log_density(self, shapes: Floats, z: Floats) -> Floats:
        return np.log(shapes / math.sqrt(2 * math.pi)) - (shapes * z) ** 2 / 2

    def quantile(self, shapes: Floats, share: float) -> Floats:
        return float(scipy.special.ndtri(share)) / shapes

    def log_mean(self, shapes: Floats) -> Floats:
        return 0.5 / shapes**2


class _GammaForm(Form):
    shapes = 0.05, 8000

    def lifetime(self, shape: float, location: float) -> Gamma:
        return Gamma(shape, math.exp(location) / shape)

    def cumulative_hazard(self, shapes: Floats, z: Floats) -> Floats:
        return gamma_cumulative_hazard(shapes, shapes * np.exp(z))

    def log_density(self, shapes: Floats, z: Floats) -> Floats:
        return np.asarray(shapes * (np.log(shapes) + z - np.exp(z)) - scipy.special.gammaln(shapes))

    def quantile(self, shapes: Floats, share: float) -> Floats:
        return np.log(scipy.special.gammaincinv(shapes, share) / shapes)

    def log_mean(self, shapes: Floats) -> Floats:
        return np.zeros_like(shapes)

    def width(self, shapes: Floats) -> Floats:
        return 1 / np.minimum(shapes, np.sqrt(shapes))


WEIBULL, _LOGNORMAL, _GAMMA = _WeibullForm(), _LognormalForm(), _GammaForm()


def form_of(family: Family) -> Form:
    if family not in get_args(Family):
        raise SolverError(f"family must be weibull, lognormal, gamma or exponential, not {family!r}.")
    return {"lognormal": _LOGNORMAL, "gamma": _GAMMA}.get(family, WEIBULL)


def failure_age(lifetime: Lifetime, share: float) -> float:
    """The age by which this share of new parts has failed. The B10 life is that for 0.1."""
    require_share(share=share)
    form: Form
    match lifetime:
        case Weibull(shape, scale):
            form = WEIBULL
        case Lognormal(scale, sigma):
            form, shape = _LOGNORMAL, 1 / sigma
        case Gamma(shape):
            form, scale = _GAMMA, lifetime.mean
        case _:
            raise SolverError("lifetime must be a Weibull, a Lognormal or a Gamma.")
    with np.errstate(divide="ignore"):
        return scale * math.exp(form.quantile(np.asarray(shape, dtype=np.float64), share))
