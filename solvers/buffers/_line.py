"""A wearing machine that fills a buffer, in whole periods (Vanneste, 1992, ch. 5).

In each period the machine runs, and the level rises by p − d up to the capacity; or it is in repair, and the level
falls by d down to the least, below which demand is lost. A failure comes at the end of a period.

From the end of one repair, the path of age and level is fixed until a failure or the rule starts the next. So the
levels at the ends of repairs are a small chain, and each measure is Σ π·(its mean in a run) / Σ π·(the run's length).
"""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from solvers._checks import Floats, SolverError, checked_survival, require_shares_of_a_whole, require_whole
from solvers._decisions import SplitChainError, stationary_laws

_MOST_AGES, _MOST_LEVELS, _MOST_STATES = 200, 100, 4000
_LONGEST_REPAIR = 1000

Wholes = NDArray[np.intp]
TIME, LOST, _LATE, _STOCK, _BACKLOG, _IN_REPAIR = range(6)


@dataclass(frozen=True)
class RepairPeriods:
    """The chances that a repair takes 1, 2, … periods."""

    probabilities: Sequence[float]

    def __post_init__(self) -> None:
        require_shares_of_a_whole(self.probabilities, "probabilities")
        require_whole(1, 40 * _LONGEST_REPAIR, periods=len(self.probabilities))
        object.__setattr__(self, "probabilities", tuple(self.probabilities))

    @classmethod
    def geometric(cls, chance: float) -> Self:
        """Each period ends the repair with this chance."""
        if not 1 / _LONGEST_REPAIR <= chance <= 1:
            raise SolverError(f"chance must be from {1 / _LONGEST_REPAIR} to 1, not {chance}.")
        return cls((chance * (1 - chance) ** np.arange(int(37 / chance))).tolist())  # the rest is lost in rounding


@dataclass(frozen=True)
class BufferRule:
    """Maintain from `full_buffer_age` if the buffer is full, and from `general_age` if it holds `level_threshold`.

    Ages are in periods. One past the last in `survival` stands for never.
    """

    full_buffer_age: int
    general_age: int
    level_threshold: int


@dataclass(frozen=True)
class BufferMeasures:
    """Means per period. Stock and backlog are counted at its end."""

    lost_demand_rate: float
    backorder_rate: float
    mean_stock: float
    mean_backlog: float
    maintenance_fraction: float


@dataclass(frozen=True)
class BufferLine:
    """`survival` is the chance of lasting one more period, at each age from 0. A level below 0 is a backlog."""

    survival: Sequence[float]
    _: KW_ONLY
    production_rate: int
    demand_rate: int
    capacity: int
    preventive_time: RepairPeriods
    corrective_time: RepairPeriods
    min_level: int = 0

    def __post_init__(self) -> None:
        object.__setattr__(self, "survival", checked_survival(self.survival, _MOST_AGES))
        require_whole(1, 10**9, demand_rate=self.demand_rate, production_rate=self.production_rate)
        require_whole(0, 10**9, capacity=self.capacity)
        require_whole(-(10**9), 0, min_level=self.min_level)
        if self.production_rate <= self.demand_rate:
            raise SolverError("The machine must make more than the demand, or the buffer never fills.")
        if (levels := self.capacity - self.min_level + 1) > _MOST_LEVELS:
            raise SolverError(f"There are {levels:,} levels, and the limit is {_MOST_LEVELS}. Count in larger lots.")
        if (states := levels * len(self.survival)) > _MOST_STATES:
            raise SolverError(
                f"There are {states:,} pairs of age and level, and the limit is {_MOST_STATES:,}. "
                "Take a longer period, or count in larger lots."
            )

    def measures(self, rule: BufferRule | None) -> BufferMeasures:
        """None stands for no preventive work."""
        never = len(self.survival)
        rule = rule or BufferRule(never, never, self.capacity)
        require_whole(0, never, general_age=rule.general_age)
        require_whole(0, rule.general_age, full_buffer_age=rule.full_buffer_age)
        require_whole(self.min_level, self.capacity, level_threshold=rule.level_threshold)
        (rates,) = self._rates(self._stops(np.array([[rule.full_buffer_age, rule.general_age, rule.level_threshold]])))
        if rates[LOST] == np.inf:
            raise SplitChainError
        return BufferMeasures(*rates[LOST:].tolist())

    @cached_property
    def _levels(self) -> Wholes:
        return np.arange(self.min_level, self.capacity + 1)

    def _raised(self, levels: Wholes, periods: int | Wholes = 1) -> Wholes:
        return np.asarray(np.minimum(levels + periods * (self.production_rate - self.demand_rate), self.capacity))

    def _repair(self, time: RepairPeriods) -> Floats:
        """For a repair that begins at each level: its totals, and then the law of the level after it."""
        chances = np.array(time.probabilities) / sum(time.probabilities)
        goes_on = np.cumsum(chances[::-1])[::-1]
        wanted = self._levels[:, None] - self.demand_rate * np.arange(chances.size + 1)
        levels = np.maximum(wanted, self.min_level)
        result = np.zeros((self._levels.size, 6 + self._levels.size))
        result[:, TIME] = result[:, _IN_REPAIR] = goes_on.sum()
        result[:, LOST] = (levels - wanted)[:, 1:] @ chances
        result[:, _STOCK], result[:, _BACKLOG] = levels[:, 1:].clip(0) @ goes_on, (-levels[:, 1:]).clip(0) @ goes_on
        np.add.at(result[:, 6:], (np.arange(self._levels.size)[:, None], levels[:, 1:] - self.min_level), chances)
        return result

    @cached_property
    def _runs(self) -> Floats:
        """The same for a run and its repair, by the level at its start and the age at which it is to be stopped."""
        path = self._raised(self._levels[:, None], np.arange(len(self.survival) + 1))
        alive, after = np.cumprod([1, *self.survival])[:, None], path[:, 1:]
        periods = self._repair(self.corrective_time)[after - self.min_level] * (1 - np.array(self.survival)[:, None])
        periods[..., TIME] += 1
        periods[..., _LATE] -= np.diff((-path).clip(0))
        periods[..., _STOCK] += after.clip(0)
        periods[..., _BACKLOG] += (-after).clip(0)
        runs = alive * self._repair(self.preventive_time)[path - self.min_level]
        runs[:, 1:] += np.cumsum(alive[:-1] * periods, axis=1)
        return np.asarray(runs)

    def _stops(self, rules: Wholes) -> Wholes:
        """The age at which each row of (n, N, k) stops a run from each level."""

        def reaches(level: int | Wholes) -> Wholes:
            return -((self._levels - level) // (self.production_rate - self.demand_rate))

        when_full = np.maximum(rules[:, :1], reaches(self.capacity))
        return np.minimum(when_full, np.maximum(rules[:, 1:2], reaches(rules[:, 2:]))).clip(0, len(self.survival))

    def _rates(self, stops: Wholes) -> Floats:
        """The measures for each row of stopping ages. They are infinite where they depend on the level at the start."""
        runs = self._runs[np.arange(self._levels.size), stops]
        laws, is_whole = stationary_laws(runs[..., 6:])
        totals = np.einsum("rl,rlm->rm", laws, runs[..., :6])
        return np.where(is_whole[:, None], totals / totals[:, TIME, None], np.inf)
