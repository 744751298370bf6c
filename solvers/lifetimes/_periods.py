"""Lifetimes in whole periods."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers._checks import Floats, SolverError, require_positive, require_shares_of_a_whole, require_whole
from solvers.lifetimes._distributions import Lifetime

_MOST_PERIODS = 50_000
_LAST_HAZARD = 23.0  # one part in ten thousand million is left


@dataclass(frozen=True)
class Discrete(Lifetime):
    """The chances of failing in period 1, 2, …. A failure comes at the end of its period.

    Its hazard is the chance of failing in the period that an age ends or lies in, over the period's length.
    """

    probabilities: Sequence[float]
    period: float = 1.0

    def __post_init__(self) -> None:
        require_whole(1, _MOST_PERIODS, periods=len(self.probabilities))
        require_shares_of_a_whole(self.probabilities, "probabilities")
        require_positive(period=self.period)
        object.__setattr__(self, "probabilities", tuple(np.trim_zeros(np.array(self.probabilities, float), "b")))

    @cached_property
    def mean(self) -> float:
        return float(self._chances @ self._ends)

    @cached_property
    def cv(self) -> float:
        return math.sqrt(self._chances @ (self._ends / self.mean - 1) ** 2)

    @property
    def _final_hazard(self) -> float:
        return math.inf

    @cached_property
    def _edges(self) -> tuple[float, ...]:
        return tuple(self._ends.tolist())

    @property
    def _atoms(self) -> tuple[float, ...]:
        return self._edges

    def _cumulative_hazard(self, ages: Floats) -> Floats:
        return np.asarray(-np.log(self._left[self._ended(ages)]))

    def _hazard(self, ages: Floats) -> Floats:
        periods = np.maximum(np.ceil(ages / self.period * (1 - 1e-12)), 1)
        place = np.minimum(periods, self._chances.size).astype(np.intp) - 1
        return np.where(periods > self._chances.size, np.inf, self._chances[place] / self._left[place] / self.period)

    def _partial_mean(self, ages: Floats) -> Floats:
        return np.asarray(np.append(0, np.cumsum(self._chances * self._ends))[self._ended(ages)])

    def _age_at(self, hazards: Floats) -> Floats:
        return np.asarray(
            self._ends[np.searchsorted(-self._left[1:], -np.exp(-hazards), side="right").clip(max=self._ends.size - 1)]
        )

    def _periods_by(self, times: Floats) -> Floats:
        """How many have ended. Three periods of 0.1 end at 0.3, whatever the rounding."""
        return np.asarray(np.floor(times / self.period * (1 + 1e-14)))

    def _ended(self, ages: Floats) -> np.typing.NDArray[np.intp]:
        return np.array(np.minimum(self._periods_by(ages), self._chances.size), dtype=np.intp)

    @cached_property
    def _chances(self) -> Floats:
        return np.array(self.probabilities, dtype=np.float64) / math.fsum(self.probabilities)

    @cached_property
    def _ends(self) -> Floats:
        return self.period * np.arange(1.0, self._chances.size + 1)

    @cached_property
    def _left(self) -> Floats:
        """The survival after 0, 1, … periods."""
        left = np.append(np.cumsum(self._chances[::-1])[::-1], 0)
        return np.asarray(left / left[0])


def in_periods(lifetime: Lifetime, period: float) -> Discrete:
    """The lifetime as it is seen by looking once a period."""
    require_positive(period=period)
    with np.errstate(over="ignore"):
        periods = max(np.ceil(float(lifetime._age_at(np.array(_LAST_HAZARD))) / period * (1 - 1e-12)), 1)
    if periods > _MOST_PERIODS:
        raise SolverError(
            f"The longest lives last {periods:,.0f} periods, and the limit is {_MOST_PERIODS:,}. Take a longer period."
        )
    left = lifetime.survival(period * np.arange(periods) * (1 + 1e-14))
    return Discrete((left - np.append(left[1:], 0)).clip(0).tolist(), period)


def period_survival(lifetime: Lifetime, *, period: float, oldest: int) -> tuple[float, ...]:
    """The chance of lasting one more period, at each age of 0 to `oldest` periods. At the last it is 0."""
    require_positive(period=period)
    require_whole(0, _MOST_PERIODS, oldest=oldest)
    hazards = lifetime.cumulative_hazard(period * np.arange(oldest + 1) * (1 + 1e-14))
    chances = np.exp(np.where(hazards[:-1] < np.inf, hazards[:-1], 0) - hazards[1:])
    return *chances.clip(0, 1).tolist(), 0.0
