"""The lifetimes that the evidence leaves open, as equally likely draws from the posterior.

Without an estimate the prior is flat in the location and in ln(shape). For the Weibull and the lognormal, that makes
limits for any percentile exact confidence limits where watching ends at a failure, and nearly so otherwise.

The posterior is tabulated along the ridge of its surface. The draws come from a lattice and not by chance, so a
few hundred do the work of thousands, and the same lives always give the same ones.
"""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from solvers._checks import Floats, SolverError, non_negative_array, require_positive, require_share
from solvers.lifetimes._blend import Confidence, prior_of
from solvers.lifetimes._distributions import Weibull
from solvers.lifetimes._families import WEIBULL, Family, Form, form_of
from solvers.lifetimes._fit import require_failures
from solvers.lifetimes._likelihood import Ridge, Surface, surface_of
from solvers.lifetimes._lives import Lives

_DRAWS = 144  # a Fibonacci number, at which the lattice is most even
_SHAPES = 41
_FINER = 3  # so many steps are interpolated in each that is computed
_OFFSETS = np.sinh(np.linspace(-3.3, 3.3, 54 * _FINER + 1))  # from the ridge, in standard deviations
_NEGLIGIBLE = 11  # a fall in log-density
_GOLDEN = (math.sqrt(5) - 1) / 2


@dataclass(frozen=True, eq=False)
class PlausibleLifetimes:
    """Made by `plausible_fits` or `plausible_blends`. Each pair of limits leaves equal chances below and above."""

    _form: Form
    _shapes: Floats
    _locations: Floats

    def shape_limits(self, *, level: float = 0.95) -> tuple[float, float]:
        """A lognormal's shape is 1/sigma."""
        return _pair(self._shapes, level)

    def mean_limits(self, *, level: float = 0.95) -> tuple[float, float]:
        return _pair(np.exp(self._log_means), level)

    def failure_age_limits(self, share: float, *, level: float = 0.95) -> tuple[float, float]:
        """For the age by which this share has failed."""
        require_share(share=share)
        return _pair(np.exp(self._locations + self._form.quantile(self._shapes, share)), level)

    def survival_limits(self, ages: ArrayLike, *, level: float = 0.95) -> tuple[Floats, Floats]:
        times = non_negative_array(ages, "ages")
        with np.errstate(divide="ignore", over="ignore"):
            z = np.log(times)[..., None] - self._locations
            low, high = np.quantile(np.exp(-self._form.cumulative_hazard(self._shapes, z)), _tails(level), axis=-1)
        return low, high

    def scaled(self, factor: float) -> Self:
        """With every age this many times as great."""
        require_positive(factor=factor)
        return replace(self, _locations=self._locations + math.log(factor))

    @property
    def _log_means(self) -> Floats:
        return self._locations + self._form.log_mean(self._shapes)


@dataclass(frozen=True)
class Disagreement:
    """How far lives pull an estimate's mean and shape, in standard scores. Beyond 2 either way is a conflict."""

    mean: float
    shape: float


def plausible_fits(lives: Lives, family: Family = "weibull", *, draws: int = _DRAWS) -> PlausibleLifetimes:
    """By the lives alone. Shapes are those that can be planned on: for a Weibull, 0.1 to 100."""
    surface = surface_of(lives, form_of(family), rough=True)
    require_failures(lives)
    return _draw(surface, (1, 1) if family == "exponential" else surface.form.shapes, draws)


def plausible_blends(
    estimate: Weibull, lives: Lives, *, confidence: Confidence, draws: int = _DRAWS
) -> PlausibleLifetimes:
    """By an estimate and any lives."""
    return _draw(surface_of(lives, WEIBULL, prior_of(estimate, confidence), rough=True), WEIBULL.shapes, draws)


def disagreement(estimate: Weibull, lives: Lives, *, confidence: Confidence) -> Disagreement:
    """If the estimate is as good as its confidence says, the blend's shift has the variance that the lives take away.

    Lives that take away next to none would make any shift look large, so a quarter is always allowed.
    """
    prior, blends = prior_of(estimate, confidence), plausible_blends(estimate, lives, confidence=confidence)

    def score(values: Floats, centre: float, spread: float) -> float:
        return float(values.mean() - centre) / math.sqrt(max(spread**2 - float(values.var()), spread**2 / 4))

    return Disagreement(
        score(blends._log_means, prior.log_mean, prior.mean_spread),
        score(np.log(blends._shapes), prior.log_shape, prior.shape_spread),
    )


def _draw(surface: Surface, shapes: tuple[float, float], count: int) -> PlausibleLifetimes:
    if not 20 <= count <= 100_000:
        raise SolverError(f"draws must be from 20 to 100,000, not {count}.")
    log_shapes, ridge = _support(surface, math.log(shapes[0]), math.log(shapes[1]))
    locations = ridge.locations[:, None] + ridge.spreads[:, None] * _OFFSETS
    known = surface.heights(log_shapes, locations[:, ::_FINER])
    between = known[:, :-1, None] + np.diff(known)[..., None] * np.arange(_FINER) / _FINER
    heights = np.hstack([between.reshape(len(known), -1), known[:, -1:]])
    tops = heights.max(axis=1)
    within = _accumulated(np.exp(heights - tops[:, None]) * np.hypot(1, _OFFSETS))
    across = _accumulated(np.exp(tops - tops.max()) * within[:, -1] * ridge.spreads)

    numbers = np.arange(count)
    rows = np.arange(log_shapes.size)
    places = np.interp((numbers + 0.5) / count, across / across[-1], rows)
    shares = (numbers * _GOLDEN + 0.5 / count) % 1
    # Each row's distribution function is raised by twice its number, so that one interpolation inverts them all.
    stacked, below = (within / within[:, -1:] + 2 * rows[:, None]).ravel(), np.minimum(places.astype(int), rows[-2])
    lower, upper = (np.interp(shares + 2 * row, stacked, locations.ravel()) for row in (below, below + 1))
    drawn = (lower + (places - below) * (upper - lower)).clip(-300, 300) + math.log(surface.unit)
    return PlausibleLifetimes(surface.form, np.exp(np.interp(places, rows, log_shapes)), drawn)


def _support(surface: Surface, low: float, high: float) -> tuple[Floats, Ridge]:
    """Values of ln(shape) that span the posterior and resolve it."""
    while True:
        grid = np.linspace(low, high, _SHAPES if high > low else 2)
        ridge = surface.ridge(grid)
        kept = np.flatnonzero(ridge.heights > ridge.heights.max() - _NEGLIGIBLE)
        first, last = max(kept[0] - 1, 0), min(kept[-1] + 1, grid.size - 1)
        if last - first >= grid.size * 0.6 or high - low < 1e-6:
            return grid, ridge
        low, high = grid[first], grid[last]


def _accumulated(densities: Floats) -> Floats:
    """The integral from the start of the last axis to each point, by the trapezoid rule, in steps of 1."""
    return np.cumsum(densities, axis=-1) - (densities + densities[..., :1]) / 2


def _tails(level: float) -> list[float]:
    require_share(level=level)
    return [(1 - level) / 2, (1 + level) / 2]


def _pair(values: Floats, level: float) -> tuple[float, float]:
    low, high = np.quantile(values, _tails(level), method="hazen").tolist()
    return low, high
