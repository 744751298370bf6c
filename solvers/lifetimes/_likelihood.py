"""The log-likelihood of lives, as a surface over ln(shape) and the location.

A life adds ln f(age) if it failed, ln S(age) if not, and ln(S(last working) − S(age)) if it was only found failed;
less ln S(entry age). For a given shape the sum is concave in the location, so the surface has one ridge, and every
search is along that. Ages are divided by the oldest, so the unit of time plays no part.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple, cast

import numpy as np
import scipy

from solvers._checks import Floats, SolverError
from solvers.lifetimes._condensing import MANY, grouped_intervals, merged, nodes_among, shared_out
from solvers.lifetimes._families import WEIBULL, Form
from solvers.lifetimes._lives import Lives

_HOPELESS = -1e150  # stands for a likelihood that cannot be computed, since a search needs numbers to compare
_BATCH = 2**20  # terms held in memory at once
_MOST_STEPS, _LONGEST_STEP = 40, 2.0


class NotEstimableError(SolverError):
    """The lives single out no best fit. The message says why."""


@dataclass(frozen=True)
class Prior:
    """Independent normal distributions of ln(mean life) and ln(shape)."""

    log_mean: float
    log_shape: float
    mean_spread: float
    shape_spread: float


class Ridge(NamedTuple):
    """For each shape, the best location, the surface's height there, and the location's standard deviation."""

    locations: Floats
    heights: Floats
    spreads: Floats


def surface_of(lives: Lives, form: Form, prior: Prior | None = None, *, rough: bool = False) -> "Surface":
    """A `rough` one shares many ages out over a few hundred, which moves its summit by a small part of its width."""
    if form is not WEIBULL:
        return _AnySurface(lives, form, prior, rough=rough)
    return (
        _CheckedSurface(lives, form, prior, rough=rough) if lives.has_intervals else _PowerSurface(lives, form, prior)
    )


class Surface(ABC):
    """Its height is the log-likelihood, plus the prior's log-density if there is one."""

    def __init__(self, lives: Lives, form: Form, prior: Prior | None) -> None:
        self.form, self._prior = form, prior
        self.unit = float(lives.ages.max()) if lives.ages.size else math.exp(prior.log_mean if prior else 0)
        exact = lives.failed & (lives.last_working_ages == lives.ages)
        self._exact = np.log(lives.ages[exact] / self.unit), lives.counts[exact]
        self.offset = -float(np.log(lives.ages[exact]) @ lives.counts[exact])  # from densities of ln X to those of X

    def heights(self, log_shapes: Floats, locations: Floats) -> Floats:
        """`locations` has a row for each shape."""
        shapes = np.exp(log_shapes)[:, None]
        with np.errstate(all="ignore"):
            heights = self._log_likelihood(shapes, locations) + self._log_prior(shapes, locations)
        return np.where(np.isfinite(heights), np.maximum(heights, _HOPELESS), _HOPELESS)

    def ridge(self, log_shapes: Floats) -> Ridge:
        widths = self.form.width(np.exp(log_shapes))
        locations = self._best_locations(log_shapes, widths)
        steps = widths / 100
        left, top, right = self.heights(log_shapes, locations[:, None] + np.outer(steps, [-1, 0, 1])).T
        # A steep lifetime can lie anywhere between two checks, and then the top is flat.
        curvatures = np.maximum((2 * top - left - right) / steps**2, np.maximum(2 * widths, 0.3) ** -2)
        return Ridge(locations, top, curvatures**-0.5)

    def height_at(self, log_shape: float) -> float:
        return float(self.ridge(np.array([log_shape])).heights[0])

    def summit(self, low: float, high: float) -> tuple[float, float]:
        """The best ln(shape) between these two, and its ln(scale) or other location, in the lives' own unit."""
        best = scipy.optimize.minimize_scalar(
            lambda log_shape: -self.height_at(log_shape), bounds=(low, high), method="bounded", options={"xatol": 1e-8}
        )
        return float(best.x), self.location_at(float(best.x))

    def summit_near(self, log_shape: float, location: float) -> tuple[float, float, float] | None:
        """The best ln(shape), location and height, by Newton's method from close by. None if that does not find it."""
        point, stencil = np.array([log_shape, location - math.log(self.unit)]), np.array([-1.0, 0, 1])
        steps = 1e-4 * np.array([1, float(self.form.width(np.exp(point[0])))])
        for _ in range(8):
            z = self.heights(point[0] + steps[0] * stencil, np.tile(point[1] + steps[1] * stencil, (3, 1)))
            lines, twist = np.array([z[:, 1], z[1]]), (z[0, 0] + z[2, 2] - z[0, 2] - z[2, 0]) / 4
            hessian = np.diag(np.diff(lines, 2)[:, 0] - twist) + twist
            if np.linalg.eigvalsh(hessian).max() >= 0:
                break
            move = np.linalg.solve(hessian, (lines[:, 0] - lines[:, 2]) / 2)
            point += steps * move
            if np.abs(move).max() < 1e-3:
                return float(point[0]), float(point[1]) + math.log(self.unit), float(z[1, 1])
        return None

    def location_at(self, log_shape: float) -> float:
        location = float(self.ridge(np.array([log_shape])).locations[0]) + math.log(self.unit)
        if abs(location) > 600:
            raise NotEstimableError("The lives are spread too widely for this family to fit.")
        return location

    @abstractmethod
    def _log_likelihood(self, shapes: Floats, locations: Floats) -> Floats: ...

    def _centres(self, prior: Prior, shapes: Floats) -> Floats:
        """The locations that give the prior's mean life."""
        return prior.log_mean - math.log(self.unit) - self.form.log_mean(shapes)

    def _log_prior(self, shapes: Floats, locations: Floats) -> Floats | float:
        if (prior := self._prior) is None:
            return 0.0
        off_mean = (locations - self._centres(prior, shapes)) / prior.mean_spread
        return -(off_mean**2 + ((np.log(shapes) - prior.log_shape) / prior.shape_spread) ** 2) / 2

    def _best_locations(self, log_shapes: Floats, widths: Floats) -> Floats:
        from scipy.optimize import elementwise  # which takes a third of a second, and few commands need it

        def depths(locations: Any, rows: Floats = log_shapes) -> Any:
            return -self.heights(rows.ravel(), np.reshape(locations, (-1, 1))).reshape(np.shape(locations))

        with np.errstate(all="ignore"):
            if log_shapes.size == 1:  # for which the search of many at once is far slower
                return np.array([scipy.optimize.minimize_scalar(depths, (0, widths[0]), options={"xtol": 1e-9}).x])
            start = np.zeros_like(widths)
            around = elementwise.bracket_minimum(depths, start, xl0=-widths, xr0=widths, args=(log_shapes,), maxiter=40)
            best = elementwise.find_minimum(
                depths, cast(Any, around.bracket), args=(log_shapes,), tolerances={"xatol": 1e-9, "fatol": 1e-10}
            )
        return np.where(around.success, best.x, around.bracket[1])  # only a flat top has no bracket


class _AnySurface(Surface):
    def __init__(self, lives: Lives, form: Form, prior: Prior | None, *, rough: bool) -> None:
        super().__init__(lives, form, prior)
        found = lives.last_working_ages < lives.ages
        inexact = found | ~lives.failed
        ages = np.concatenate([lives.last_working_ages[inexact], lives.entry_ages])
        weights = np.concatenate([lives.counts[inexact], -lives.counts])
        self._survived = merged(np.log(ages[ages > 0] / self.unit), weights[ages > 0])
        self._exact = merged(*self._exact)
        with np.errstate(divide="ignore"):
            ends = np.log(np.column_stack([lives.last_working_ages[found], lives.ages[found]]) / self.unit)
        self._found = merged(ends, lives.counts[found])
        if rough and (every := np.concatenate([self._exact[0], self._survived[0]])).size > MANY:
            nodes = nodes_among(every)
            self._exact, self._survived = shared_out(*self._exact, nodes), shared_out(*self._survived, nodes)
        if rough and self._found[1].size > MANY:
            self._found = grouped_intervals(*self._found)

    def _log_likelihood(self, shapes: Floats, locations: Floats) -> Floats:
        terms = locations.shape[1] * (self._exact[1].size + self._survived[1].size + self._found[0].size)
        return np.concatenate([self._rows(shapes[rows], locations[rows]) for rows in _slices(shapes.size, terms)])

    def _rows(self, shapes: Floats, locations: Floats) -> Floats:
        form, shapes, shifts = self.form, shapes[..., None], locations[..., None]
        total = np.zeros_like(locations)
        if self._exact[1].size:
            total += form.log_density(shapes, self._exact[0] - shifts) @ self._exact[1]
        if self._survived[1].size:
            total -= form.cumulative_hazard(shapes, self._survived[0] - shifts) @ self._survived[1]
        if self._found[1].size:
            before, after = (form.cumulative_hazard(shapes, ages - shifts) for ages in self._found[0].T)
            total += np.log(np.maximum(-np.expm1(before - after), 1e-300)) @ self._found[1]
        return total


class _CheckedSurface(_AnySurface):
    """A Weibull's, where some failures were only found. Newton's method finds its ridge.

    Let e^x be the expected number of failures while the parts were known to work, and b·e^x that within one interval.
    The height is r·x − e^x + Σ ln(1 − exp(−b·e^x)), but for a constant, where r failures have a known age.
    """

    def _best_locations(self, log_shapes: Floats, widths: Floats) -> Floats:
        terms = self._survived[1].size + self._exact[1].size + self._found[0].size
        with np.errstate(all="ignore"):
            shapes = np.exp(log_shapes)
            locations = np.concatenate([self._by_newton(shapes[rows]) for rows in _slices(shapes.size, terms)])
        if (left := ~np.isfinite(locations)).any():
            locations[left] = super()._best_locations(log_shapes[left], widths[left])
        return locations

    def _by_newton(self, shapes: Floats) -> Floats:
        """NaN where it does not settle, as on a flat top."""
        ages, weights = map(np.concatenate, zip(self._exact, self._survived, strict=True))
        oldest, powers = ages.max(initial=-math.inf), shapes[:, None]
        log_exposures = shapes * oldest + np.log(np.exp(powers * (ages - oldest)) @ weights)
        (starts, ends), counts = self._found[0].T, self._found[1]
        log_shares = powers * ends + np.log(-np.expm1(powers * (starts - ends))) - log_exposures[:, None]
        failures, pulls, centres = self._exact[1].sum(), 0 * shapes, 0 * shapes
        if prior := self._prior:
            pulls, centres = (prior.mean_spread * shapes) ** -2, log_exposures - shapes * self._centres(prior, shapes)
        x = steps = np.full(shapes.size, math.log(failures + counts.sum()))
        for _ in range(_MOST_STEPS):
            within = np.exp((log_shares + x[:, None]).clip(-600, 6))
            ratios = within / np.expm1(within)
            slopes = failures - np.exp(x) + ratios @ counts - pulls * (x - centres)
            steps = slopes / (np.exp(x) + (ratios * (ratios + within - 1)) @ counts + pulls)
            x = x + steps.clip(-_LONGEST_STEP, _LONGEST_STEP)
            if not (np.abs(steps) > 1e-6).any():
                break
        return np.where(np.abs(steps) <= 1e-6, (log_exposures - x) / shapes, np.nan)


class _PowerSurface(Surface):
    """A Weibull's, where no failure was only found. The lives enter through Σ(b^k − a^k), and the ridge is explicit."""

    def __init__(self, lives: Lives, form: Form, prior: Prior | None) -> None:
        super().__init__(lives, form, prior)
        self._counts, self._failures = lives.counts, lives.failures
        self._log_ages = np.log(lives.ages / self.unit)
        with np.errstate(divide="ignore"):
            self._log_spans = np.log(lives.entry_ages / lives.ages)
        self._log_failure_ages = float(self._exact[0] @ self._exact[1])

    def ridge(self, log_shapes: Floats) -> Ridge:
        shapes, failures = np.exp(log_shapes), self._failures
        log_exposures = self._log_exposures(shapes)
        if (prior := self._prior) is None:
            locations, curvatures = (log_exposures - math.log(failures)) / shapes, failures * shapes**2
        else:  # with E the exposure, the location x solves x = centre + spread²·k·(E·e^(−kx) − failures)
            centres, pulls = self._centres(prior, shapes), (prior.mean_spread * shapes) ** 2
            exponents = np.log(pulls) + log_exposures - shapes * centres + pulls * failures
            expected = scipy.special.wrightomega(exponents) / pulls
            locations = centres + pulls * (expected - failures) / shapes
            curvatures = expected * shapes**2 + prior.mean_spread**-2
        with np.errstate(over="ignore"):
            heights = self._given(shapes, locations, log_exposures) + self._log_prior(shapes, locations)
        return Ridge(locations, heights, curvatures**-0.5)

    def _log_likelihood(self, shapes: Floats, locations: Floats) -> Floats:
        return self._given(shapes, locations, self._log_exposures(shapes[:, 0])[:, None])

    def _given(self, shapes: Floats, locations: Floats, log_exposures: Floats) -> Floats:
        failed = self._failures * (np.log(shapes) - shapes * locations) + shapes * self._log_failure_ages
        return failed - np.exp(log_exposures - shapes * locations)

    def _log_exposures(self, shapes: Floats) -> Floats:
        powers = (shapes[rows, None] for rows in _slices(shapes.size, self._counts.size))
        sums = [(np.exp(k * self._log_ages) * -np.expm1(k * self._log_spans)) @ self._counts for k in powers]
        with np.errstate(divide="ignore"):
            return np.asarray(np.log(np.concatenate(sums)))


def _slices(rows: int, terms_per_row: int) -> Iterator[slice]:
    size = max(_BATCH // max(terms_per_row, 1), 1)
    return (slice(start, start + size) for start in range(0, rows, size))
