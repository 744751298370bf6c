"""How long parts last: distributions, the renewal function, fits to observed lives, and how sure they are."""

from solvers.lifetimes._blend import Confidence, blend_estimate, weibull_through
from solvers.lifetimes._distributions import Gamma, Lifetime, Lognormal, Weibull
from solvers.lifetimes._edged import Shifted, Truncated, Uniform
from solvers.lifetimes._families import Family, failure_age
from solvers.lifetimes._fit import Fit, WeibullFit, fit_lifetime, fit_weibull, weibull_shape_limits
from solvers.lifetimes._hazard import age_at_hazard
from solvers.lifetimes._likelihood import NotEstimableError
from solvers.lifetimes._lives import Lives
from solvers.lifetimes._observed import SurvivalCurve, Trend, kaplan_meier, trend_test
from solvers.lifetimes._periods import Discrete, in_periods, period_survival
from solvers.lifetimes._plausible import (
    Disagreement,
    PlausibleLifetimes,
    disagreement,
    plausible_blends,
    plausible_fits,
)
from solvers.lifetimes._renewal import renewal_function

__all__ = [
    "Confidence",
    "Disagreement",
    "Discrete",
    "Family",
    "Fit",
    "Gamma",
    "Lifetime",
    "Lives",
    "Lognormal",
    "NotEstimableError",
    "PlausibleLifetimes",
    "Shifted",
    "SurvivalCurve",
    "Trend",
    "Truncated",
    "Uniform",
    "Weibull",
    "WeibullFit",
    "age_at_hazard",
    "blend_estimate",
    "disagreement",
    "failure_age",
    "fit_lifetime",
    "fit_weibull",
    "in_periods",
    "kaplan_meier",
    "period_survival",
    "plausible_blends",
    "plausible_fits",
    "renewal_function",
    "trend_test",
    "weibull_shape_limits",
    "weibull_through",
]
