"""Lifetimes with edges: an age before which no part fails, or one that none outlasts."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers._checks import Floats, SolverError, require_non_negative, require_positive
from solvers._integrals import Integral
from solvers.lifetimes._distributions import Lifetime


@dataclass(frozen=True)
class Uniform(Lifetime):
    """Every life from `low` to `high` is equally likely."""

    low: float
    high: float

    def __post_init__(self) -> None:
        require_non_negative(low=self.low, high=self.high)
        if self.high <= self.low:
            raise SolverError(f"high must be above low, and {self.high} is not above {self.low}.")

    @property
    def mean(self) -> float:
        return (self.low + self.high) / 2

    @property
    def cv(self) -> float:
        return (self.high - self.low) / math.sqrt(12) / self.mean

    @property
    def _final_hazard(self) -> float:
        return math.inf

    @property
    def _edges(self) -> tuple[float, ...]:
        return self.low, self.high

    def _cumulative_hazard(self, ages: Floats) -> Floats:
        return -np.log1p(-self._failed(ages))

    def _hazard(self, ages: Floats) -> Floats:
        return np.where(ages < self.low, 0, 1 / np.maximum(self.high - ages, 0))

    def _partial_mean(self, ages: Floats) -> Floats:
        return self._failed(ages) * (self.low + np.minimum(ages, self.high)) / 2

    def _age_at(self, hazards: Floats) -> Floats:
        return self.low - (self.high - self.low) * np.expm1(-hazards)

    def _failed(self, ages: Floats) -> Floats:
        return np.clip((ages - self.low) / (self.high - self.low), 0, 1)


@dataclass(frozen=True)
class Shifted(Lifetime):
    """A failure-free time, `shift`, and then `lifetime`."""

    lifetime: Lifetime
    shift: float

    def __post_init__(self) -> None:
        require_non_negative(shift=self.shift)

    @property
    def mean(self) -> float:
        return self.shift + self.lifetime.mean

    @property
    def cv(self) -> float:
        return self.lifetime.standard_deviation / self.mean

    @property
    def _final_hazard(self) -> float:
        return self.lifetime._final_hazard

    @property
    def _edges(self) -> tuple[float, ...]:
        return tuple(self.shift + edge for edge in self.lifetime._edges or (0,))

    @property
    def _atoms(self) -> tuple[float, ...]:
        return tuple(self.shift + atom for atom in self.lifetime._atoms)

    def _cumulative_hazard(self, ages: Floats) -> Floats:
        return self.lifetime._cumulative_hazard(self._exposed(ages))

    def _hazard(self, ages: Floats) -> Floats:
        return np.where(ages < self.shift, 0, self.lifetime._hazard(self._exposed(ages)))

    def _partial_mean(self, ages: Floats) -> Floats:
        return self.shift * self.failure_probability(ages) + self.lifetime._partial_mean(self._exposed(ages))

    def _age_at(self, hazards: Floats) -> Floats:
        return self.shift + self.lifetime._age_at(hazards)

    def _draw(self, random: np.random.Generator, size: int | tuple[int, ...]) -> Floats:
        return self.shift + self.lifetime._draw(random, size)

    def _exposed(self, ages: Floats) -> Floats:
        return np.asarray(np.maximum(ages - self.shift, 0))


@dataclass(frozen=True)
class Truncated(Lifetime):
    """As `lifetime`, but a part that reaches the age `cap` fails there."""

    lifetime: Lifetime
    cap: float

    def __post_init__(self) -> None:
        require_positive(cap=self.cap)

    @cached_property
    def mean(self) -> float:
        return float(self.lifetime.limited_mean(self.cap))

    @cached_property
    def cv(self) -> float:
        quantiles = self.lifetime._age_at(np.geomspace(1e-12, 50, 200))
        knots = np.concatenate([quantiles, self._edges]).clip(0, self.cap)
        square = Integral(lambda ages: 2 * ages * self.lifetime.survival(ages), knots).to(np.array(self.cap))
        return math.sqrt(max(float(square) / self.mean**2 - 1, 0))

    @property
    def _final_hazard(self) -> float:
        return math.inf

    @property
    def _edges(self) -> tuple[float, ...]:
        return *(edge for edge in self.lifetime._edges if edge < self.cap), self.cap

    @property
    def _atoms(self) -> tuple[float, ...]:
        return *(atom for atom in self.lifetime._atoms if atom < self.cap), self.cap

    def _cumulative_hazard(self, ages: Floats) -> Floats:
        return np.where(ages < self.cap, self.lifetime._cumulative_hazard(ages), np.inf)

    def _hazard(self, ages: Floats) -> Floats:
        return np.where(ages < self.cap, self.lifetime._hazard(ages), np.inf)

    def _partial_mean(self, ages: Floats) -> Floats:
        return np.where(ages < self.cap, self.lifetime._partial_mean(ages), self.mean)

    def _age_at(self, hazards: Floats) -> Floats:
        return np.minimum(self.lifetime._age_at(hazards), self.cap)

    def _draw(self, random: np.random.Generator, size: int | tuple[int, ...]) -> Floats:
        return np.minimum(self.lifetime._draw(random, size), self.cap)
