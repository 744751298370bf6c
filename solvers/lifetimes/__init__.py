"""How long parts last: distributions, the renewal function, and fits to observed lives."""

from solvers.lifetimes._blend import Confidence, blend_estimate
from solvers.lifetimes._distributions import Gamma, Lifetime, Lognormal, Weibull
from solvers.lifetimes._fit import NotEstimableError, WeibullFit, fit_weibull, weibull_shape_limits
from solvers.lifetimes._lives import Lives
from solvers.lifetimes._renewal import renewal_function

__all__ = [
    "Confidence",
    "Gamma",
    "Lifetime",
    "Lives",
    "Lognormal",
    "NotEstimableError",
    "Weibull",
    "WeibullFit",
    "blend_estimate",
    "fit_weibull",
    "renewal_function",
    "weibull_shape_limits",
]
