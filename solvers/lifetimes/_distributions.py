"""Lifetime distributions.

A lifetime X has survival S(t) = P(X > t), cumulative hazard H = −ln S and hazard h = H'.
Every function of age takes a number or an array, and returns an array of the same shape.
"""

import math
import sys
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Self

import numpy as np
import scipy
from numpy.typing import ArrayLike

from solvers._checks import Floats, SolverError, non_negative_array, require_positive

_GREATEST_EXPONENT = math.log(sys.float_info.max)
_LEAST_SPREAD = 1e-8  # a coefficient of variation, below which the gamma functions have no digits left


class Lifetime(ABC):
    """The time from new to failure. Use one of the families; subclassing is not supported."""

    @property
    @abstractmethod
    def mean(self) -> float:
        """The mean life."""

    @property
    @abstractmethod
    def cv(self) -> float:
        """The coefficient of variation: standard deviation over mean."""

    @property
    def standard_deviation(self) -> float:
        return self.mean * self.cv

    def survival(self, ages: ArrayLike) -> Floats:
        """The chance of lasting beyond each age."""
        return np.exp(-self.cumulative_hazard(ages))

    def failure_probability(self, ages: ArrayLike) -> Floats:
        """The chance of having failed by each age."""
        return -np.expm1(-self.cumulative_hazard(ages))

    def cumulative_hazard(self, ages: ArrayLike) -> Floats:
        """The expected failures by each age, where repairs leave the part no younger."""
        with np.errstate(divide="ignore", over="ignore"):
            return self._cumulative_hazard(non_negative_array(ages, "ages"))

    def hazard(self, ages: ArrayLike) -> Floats:
        """The failure rate of a part that has reached each age."""
        with np.errstate(divide="ignore", over="ignore"):
            return self._hazard(non_negative_array(ages, "ages"))

    def limited_mean(self, ages: ArrayLike) -> Floats:
        """The expected time in service up to each age: E[min(X, t)], the integral of S."""
        times = non_negative_array(ages, "ages")
        with np.errstate(divide="ignore", over="ignore"):
            return times * self.survival(times) + self._partial_mean(times)

    @property
    @abstractmethod
    def _final_hazard(self) -> float:
        """The limit of the hazard at great age."""

    @property
    def _edges(self) -> tuple[float, ...]:
        """The ages at which F has a corner or a jump, in order. A smooth lifetime has none."""
        return ()

    @property
    def _atoms(self) -> tuple[float, ...]:
        """The edges at which it jumps."""
        return ()

    def _standardised(self) -> tuple["Lifetime", float]:
        """The same shape at scale 1, and the scale."""
        return self, 1.0

    @abstractmethod
    def _cumulative_hazard(self, ages: Floats) -> Floats: ...

    @abstractmethod
    def _hazard(self, ages: Floats) -> Floats: ...

    @abstractmethod
    def _partial_mean(self, ages: Floats) -> Floats:
        """E[X; X ≤ t]."""

    def _age_at(self, hazards: Floats) -> Floats:
        """The inverse of the cumulative hazard, by halving. It is for tables, not for speed."""
        low, high = np.full(hazards.shape, -600.0), np.full(hazards.shape, 100.0)
        for _ in range(36):
            middle = (low + high) / 2
            is_early = self.cumulative_hazard(self.mean * np.exp(middle)) < hazards
            low, high = np.where(is_early, middle, low), np.where(is_early, high, middle)
        return np.asarray(self.mean * np.exp(high))

    def _draw(self, random: np.random.Generator, size: int | tuple[int, ...]) -> Floats:
        """Lives at random."""
        return self._age_at(random.standard_exponential(size))


def _exp(exponent: float) -> float:
    if exponent > _GREATEST_EXPONENT:
        raise SolverError("The lifetime is too widely spread to compute with.")
    return math.exp(exponent)


@dataclass(frozen=True)
class Weibull(Lifetime):
    """H(t) = (t/scale)^shape. Above shape 1 the part wears out; shape 1 is the exponential."""

    shape: float
    scale: float

    def __post_init__(self) -> None:
        require_positive(shape=self.shape, scale=self.scale)

    @classmethod
    def from_mean(cls, *, shape: float, mean: float) -> Self:
        """The Weibull with this shape and mean life."""
        require_positive(shape=shape, mean=mean)
        return cls(shape, mean / _exp(math.lgamma(1 + 1 / shape)))

    @property
    def mean(self) -> float:
        return self.scale * _exp(math.lgamma(1 + 1 / self.shape))

    @property
    def cv(self) -> float:
        log_ratio = math.lgamma(1 + 2 / self.shape) - 2 * math.lgamma(1 + 1 / self.shape)
        return math.sqrt(max(_exp(log_ratio) - 1, 0))

    @property
    def _final_hazard(self) -> float:
        if self.shape == 1:
            return 1 / self.scale
        return math.inf if self.shape > 1 else 0

    def _standardised(self) -> tuple[Lifetime, float]:
        return Weibull(self.shape, 1), self.scale

    def _cumulative_hazard(self, ages: Floats) -> Floats:
        return (ages / self.scale) ** self.shape

    def _hazard(self, ages: Floats) -> Floats:
        return self.shape / self.scale * (ages / self.scale) ** (self.shape - 1)

    def _partial_mean(self, ages: Floats) -> Floats:
        return np.asarray(self.mean * scipy.special.gammainc(1 + 1 / self.shape, self._cumulative_hazard(ages)))

    def _age_at(self, hazards: Floats) -> Floats:
        return self.scale * hazards ** (1 / self.shape)


@dataclass(frozen=True)
class Gamma(Lifetime):
    """The gamma distribution with mean shape × scale. Its hazard levels off at 1/scale."""

    shape: float
    scale: float

    def __post_init__(self) -> None:
        require_positive(shape=self.shape, scale=self.scale)
        if self.cv < _LEAST_SPREAD:
            raise SolverError(f"A gamma lifetime of shape {self.shape:g} varies too little to compute with.")

    @property
    def mean(self) -> float:
        return self.shape * self.scale

    @property
    def cv(self) -> float:
        return 1 / math.sqrt(self.shape)

    @property
    def _final_hazard(self) -> float:
        return 1 / self.scale

    def _standardised(self) -> tuple[Lifetime, float]:
        return Gamma(self.shape, 1), self.scale

    def _cumulative_hazard(self, ages: Floats) -> Floats:
        return gamma_cumulative_hazard(np.asarray(self.shape, dtype=np.float64), ages / self.scale)

    def _hazard(self, ages: Floats) -> Floats:
        x = ages / self.scale
        survival = scipy.special.gammaincc(self.shape, x)
        far = survival < 1e-250
        result = np.asarray(np.exp(self._log_density(x)) / np.where(far, 1, survival))
        result[far] = _far_gamma_hazard(self.shape, x[far])
        return result / self.scale

    def _partial_mean(self, ages: Floats) -> Floats:
        return np.asarray(self.mean * scipy.special.gammainc(self.shape + 1, ages / self.scale))

    def _draw(self, random: np.random.Generator, size: int | tuple[int, ...]) -> Floats:
        return random.gamma(self.shape, self.scale, size)

    def _log_density(self, x: Floats) -> Floats:
        return scipy.special.xlogy(self.shape - 1, x) - x - math.lgamma(self.shape)


def gamma_cumulative_hazard(shapes: Floats, x: Floats) -> Floats:
    """At scale 1."""
    shapes, x = np.broadcast_arrays(shapes, x)
    failed = np.asarray(scipy.special.gammainc(shapes, x)).clip(None, 1)
    result, late = np.asarray(-np.log1p(-failed)), failed > 0.5
    result[late] = -np.log(scipy.special.gammaincc(shapes[late], x[late]))
    if (far := (result > 575) & (x < math.inf)).any():  # where S is about to underflow
        k, x = shapes[far], x[far]
        result[far] = np.log(_far_gamma_hazard(k, x)) + x + scipy.special.gammaln(k) - (k - 1) * np.log(x)
    return result


def _far_gamma_hazard(shape: float | Floats, x: Floats) -> Floats:
    """The hazard at scale 1 where S underflows, by the incomplete gamma's continued fraction."""
    tail = np.zeros_like(x)
    for n in range(12, 0, -1):
        tail = n * (n - shape) / (x + 2 * n + 1 - shape - tail)
    return (x + 1 - shape - tail) / x


@dataclass(frozen=True)
class Lognormal(Lifetime):
    """ln X is normal with mean ln(median) and standard deviation sigma. Its hazard rises, then falls."""

    median: float
    sigma: float

    def __post_init__(self) -> None:
        require_positive(median=self.median, sigma=self.sigma)

    @property
    def mean(self) -> float:
        return self.median * _exp(self.sigma * self.sigma / 2)

    @property
    def cv(self) -> float:
        return math.sqrt(_exp(self.sigma * self.sigma) - 1)

    @property
    def _final_hazard(self) -> float:
        return 0

    def _standardised(self) -> tuple[Lifetime, float]:
        return Lognormal(1, self.sigma), self.median

    def _cumulative_hazard(self, ages: Floats) -> Floats:
        return -scipy.special.log_ndtr(-self._score(ages))

    def _hazard(self, ages: Floats) -> Floats:
        mills_ratio = math.sqrt(math.pi / 2) * scipy.special.erfcx(self._score(ages) / math.sqrt(2))
        return 1 / mills_ratio / (self.sigma * np.where(ages > 0, ages, 1))

    def _partial_mean(self, ages: Floats) -> Floats:
        return self.mean * scipy.special.ndtr(self._score(ages) - self.sigma)

    def _draw(self, random: np.random.Generator, size: int | tuple[int, ...]) -> Floats:
        return random.lognormal(math.log(self.median), self.sigma, size)

    def _score(self, ages: Floats) -> Floats:
        return np.log(ages / self.median) / self.sigma
