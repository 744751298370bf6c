"""The time between stops, Y, from its mean and coefficient of variation.

Y passes through exponential phases. Above cv² = ½ there are two, matched to the first three moments of the
gamma distribution; at cv = 1 they amount to one exponential. Below, Y has k − 1 or k equal phases.
"""

import math
from dataclasses import KW_ONLY, dataclass
from functools import lru_cache

import numpy as np
import scipy

from solvers._checks import Floats, SolverError, require_positive
from solvers.lifetimes import Gamma, Lifetime
from solvers.lifetimes._renewal_table import LEAST_CV

_GREATEST_CV = 10


@dataclass(frozen=True)
class Stops:
    """The rhythm of a unit's stops. `cv` is 0 for clockwork, 1 for pure chance, and more for bursts."""

    mean_interval: float
    _: KW_ONLY
    cv: float = 1.0

    def __post_init__(self) -> None:
        require_positive(mean_interval=self.mean_interval)
        if not 0 <= self.cv <= _GREATEST_CV:
            raise SolverError(f"cv must be from 0 to {_GREATEST_CV}, not {self.cv}.")


@dataclass(frozen=True)
class Gap(Lifetime):
    """Y at mean 1, as a weighted sum of gamma distributions. A weight may be negative."""

    terms: tuple[tuple[float, Gamma], ...]
    spread: float

    @property
    def mean(self) -> float:
        return 1.0

    @property
    def cv(self) -> float:
        return self.spread

    @property
    def _final_hazard(self) -> float:
        return min(term._final_hazard for _, term in self.terms)

    def _cumulative_hazard(self, ages: Floats) -> Floats:
        survival = sum(weight * scipy.special.gammaincc(term.shape, ages / term.scale) for weight, term in self.terms)
        return np.asarray(-np.log(np.clip(survival, 0, 1)))

    def _hazard(self, ages: Floats) -> Floats:
        return self.density(ages) / self.survival(ages)

    def _partial_mean(self, ages: Floats) -> Floats:
        return np.asarray(sum(weight * term._partial_mean(ages) for weight, term in self.terms))

    def density(self, ages: Floats) -> Floats:
        parts = (weight / term.scale * np.exp(term._log_density(ages / term.scale)) for weight, term in self.terms)
        return np.asarray(sum(parts))

    def panel_edges(self, power: float) -> Floats:
        """Edges of panels that cover, and resolve, the density times anything up to y^power."""
        edges = []
        for _, term in self.terms:
            # The square root of a gamma variable has a standard deviation of about ½, whatever its shape.
            first = max(math.floor(math.sqrt(term.shape) - 4), 0)
            last = math.ceil(math.sqrt(term.shape + power) + 4.5)
            edges.append(term.scale * np.arange(first, last + 1) ** 2)
        return np.unique(np.concatenate(edges))


@lru_cache(maxsize=256)
def gap_between_stops(cv: float) -> Gap | None:
    """None is a fixed rhythm, from which a cv under 1% cannot be told apart."""
    if cv < LEAST_CV:
        return None
    if cv == 1:
        return Gap(((1.0, Gamma(1, 1)),), cv)
    variance = cv**2
    if variance > 0.5 + 1e-7:  # nearer to ½ the two rates meet, and the weights cancel out
        first = 2 * (1 + math.sqrt((variance - 0.5) / (variance + 1)))
        second = 4 - first
        weight = second * (first - 1) / (first - second)
        return Gap(((1 - weight, Gamma(1, 1 / first)), (weight, Gamma(1, 1 / second))), cv)
    phases = math.ceil(1 / variance)
    root = math.sqrt(max(phases * (1 + variance) - phases**2 * variance, 0))
    short = (phases * variance - root) / (1 + variance)
    scale = 1 / (phases - short)
    return Gap(((short, Gamma(phases - 1, scale)), (1 - short, Gamma(phases, scale))), cv)
