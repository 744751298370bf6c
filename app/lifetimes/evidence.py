"""What is known of one lifetime, and what follows from it. Ages are in whatever it ages by."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from app.core import derived
from app.lifetimes.schemas import Ageing, Conflict, Life, Source, parameters_of
from solvers import SolverError
from solvers.lifetimes import (
    Confidence,
    Family,
    Lifetime,
    Lives,
    NotEstimableError,
    PlausibleLifetimes,
    Trend,
    Weibull,
    blend_estimate,
    disagreement,
    fit_lifetime,
    plausible_blends,
    plausible_fits,
    trend_test,
    weibull_shape_limits,
)

FAILURES_FOR_A_FIT = 3
_FAILURES_FOR_A_TREND = 5
CLEAR_TREND = 0.01  # a p-value. At the usual 0.05, one plain type in twenty would cast doubt on its packages.

_AS_GOOD_AS_RANDOM = 0.7, 1.4  # shapes


@dataclass(frozen=True, eq=False)
class Evidence:
    lives: Lives
    began: NDArray[np.float64] | None = None  # each life's, on any scale
    estimate: Weibull | None = None
    confidence: Confidence | None = None
    family: Family = "weibull"
    least_failures: int = FAILURES_FOR_A_FIT

    @property
    def source(self) -> Source | None:
        if self.estimate:
            return "blend" if self.confidence else "estimate"
        return "fit" if self.lives.failures >= self.least_failures else None

    @cached_property
    def key(self) -> str:
        lives = self.lives
        columns = (lives.entry_ages, lives.last_working_ages, lives.ages, lives.failed, lives.counts, self.began)
        choices = repr((self.estimate, self.confidence, self.family))
        return derived.fingerprint("life", choices, *(b"" if one is None else one.tobytes() for one in columns))

    @property
    def history_alone(self) -> Self:
        return replace(self, estimate=None, confidence=None)

    @cached_property
    def lifetime(self) -> Lifetime:
        """Raises SolverError where there is none."""
        if self.estimate and self.confidence:
            return blend_estimate(self.estimate, self.lives, confidence=self.confidence)
        if self.estimate:
            return self.estimate
        fit = fit_lifetime(self.lives, self.family)
        if fit.is_extreme:
            shape = parameters_of(fit.lifetime)[0]
            raise SolverError(f"The failures give a shape of {shape:.3g}, which is too extreme to plan on.")
        return fit.lifetime

    def plausible(self, **size: int) -> PlausibleLifetimes | None:
        """None for an estimate that is used as given."""
        if self.estimate and self.confidence:
            return plausible_blends(self.estimate, self.lives, confidence=self.confidence, **size)
        return None if self.estimate else plausible_fits(self.lives, self.family, **size)

    @cached_property
    def doubt(self) -> PlausibleLifetimes | None:
        """For advice. An exponential assumes that there is no wear, so it cannot say how sure that is."""
        return (replace(self, family="weibull") if self.family == "exponential" else self).plausible()

    @cached_property
    def shape_limits(self) -> tuple[float, float] | None:
        """The Weibull's, whatever the family, since they say whether it wears."""
        if self.estimate:
            return self.doubt.shape_limits() if self.doubt else None
        try:
            return weibull_shape_limits(self.lives)
        except NotEstimableError:
            return None

    @property
    def ageing(self) -> Ageing:
        if self.source is None:
            return "unclear"
        low, high = self.shape_limits or ((self.estimate.shape,) * 2 if self.estimate else (0, math.inf))
        if low > 1 or high < 1:
            return "wears_out" if low > 1 else "fails_early"
        return "random" if _AS_GOOD_AS_RANDOM[0] <= low and high <= _AS_GOOD_AS_RANDOM[1] else "unclear"

    @property
    def trend(self) -> Trend | None:
        if self.began is not None and self.lives.failures >= _FAILURES_FOR_A_TREND:
            with suppress(NotEstimableError):
                return trend_test(self.lives, self.began)
        return None

    @property
    def conflict(self) -> Conflict | None:
        """An estimate that is used as given is held to a high confidence."""
        if not (self.estimate and self.lives.ages.size):
            return None
        scores = disagreement(self.estimate, self.lives, confidence=self.confidence or "high")
        if abs(scores.mean) > 2:
            return "longer" if scores.mean > 0 else "shorter"
        if abs(scores.shape) > 2:
            return "more_predictable" if scores.shape > 0 else "less_predictable"
        return None

    def learn(self) -> derived.Result:
        """A `Life` as if it aged by days."""
        shape, scale = parameters_of(self.lifetime)
        family = "weibull" if self.estimate else self.family
        low, high = (family == "weibull" and self.shape_limits) or (None, None)
        lives = self.lives if self.source != "estimate" else Lives([], [])
        trend = self.trend if lives.ages.size else None
        life = {
            "source": self.source,
            "family": family,
            "shape": shape,
            "scale": scale,
            "mean_life_days": self.lifetime.mean,
            "failures": lives.failures,
            "lives": lives.counts.sum(),
            "shape_low": low,
            "shape_high": None if high == math.inf else high,
            "ageing": self.ageing,
            "oldest_age_days": lives.ages.max() if lives.ages.size else None,
            "trend": ("shorter" if trend.score > 0 else "longer") if trend and trend.p_value < CLEAR_TREND else None,
            "conflict": self.conflict,
        }
        return Life.model_validate(life).model_dump()
