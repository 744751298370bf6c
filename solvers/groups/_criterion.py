"""Renewing a whole package, by the calendar or by its parts' ages (Dekker and Roelvink, 1995).

Done every t, it costs g(t) = [Cp + Σ Dᵢ(t)]/t, where Dᵢ is what component i is expected to cost from new. Call the
lowest g*. At ages xᵢ, waiting costs Σ cᵢ·hᵢ(xᵢ) per unit of time. The marginal-cost criterion renews once that
reaches g*.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers._checks import Floats, Progress, SolverError, non_negative_array, require_positive, require_whole
from solvers._minimise import times_around
from solvers._package import Component, Package
from solvers._sampling import Estimate, rate_of
from solvers.lifetimes import Lifetime, age_at_hazard
from solvers.lifetimes._renewal import renewal_edges
from solvers.single import AgeReplacement, BlockReplacement, IntervalPolicy, best_interval

_MOST_SIMULATED_PARTS = 200
_CELLS = 60_000  # cycles × parts in one batch, so that it stays in the cache
_MOST_LIVES = 40  # of each part in one cycle


@dataclass(frozen=True)
class GroupBlock(IntervalPolicy):
    """The package is done once an interval, whatever its parts' ages. For `best_interval`."""

    package: Package

    _least_saving = 1e-7

    def __post_init__(self) -> None:
        require_positive(preventive_cost=self.package.preventive_cost)

    @property
    def run_to_failure_cost_rate(self) -> float:
        return sum(count * one._final_rate() for one, count in self._kinds.items())

    def _cost_rate(self, intervals: Floats) -> Floats:
        failures = sum(count * one._deterioration(intervals) for one, count in self._kinds.items())
        return (self.package.preventive_cost + failures) / intervals

    @cached_property
    def _kinds(self) -> Counter[Component]:
        return Counter(self.package.components)

    @cached_property
    def _grid(self) -> Floats:
        return times_around((one.lifetime.mean, one.lifetime.cv) for one in self._kinds)

    @property
    def _edges(self) -> tuple[float, ...]:
        return tuple(edge for one in self._kinds for edge in renewal_edges(one.lifetime))


@dataclass(frozen=True)
class Verdict:
    """`renew` is never true for a package that is best left undone, however high the `marginal_cost`."""

    marginal_cost: float
    block_cost_rate: float
    renew: bool


def renew_now(package: Package, ages: Sequence[float]) -> Verdict:
    """By the marginal-cost criterion, given each component's age."""
    if (known := non_negative_array(ages, "ages")).shape != (len(package.components),):
        raise SolverError("ages needs one age for each component.")
    block, marginal = best_interval(GroupBlock(package)), float(_Columns(package).marginal_costs(known[None])[0])
    return Verdict(marginal, block.cost_rate, block.interval is not None and marginal >= block.cost_rate)


@dataclass(frozen=True)
class OnePartRules:
    """Each is an interval, or None for never, and its cost rate.

    The first criterion renews when Cf·h reaches the best block's cost rate, and the second when (Cf − Cp)·h does.
    One that a new part already meets is taken as never, if no block pays.
    """

    age: tuple[float | None, float]
    block: tuple[float | None, float]
    first_criterion: tuple[float | None, float]
    second_criterion: tuple[float | None, float]


def one_part_rules(lifetime: Lifetime, *, preventive_cost: float, failure_cost: float) -> OnePartRules:
    """For a group of one, the criteria are age limits, and can be priced exactly."""
    require_positive(failure_cost=failure_cost)
    by_age = AgeReplacement(lifetime, preventive_cost=preventive_cost, failure_cost=failure_cost)
    age = best_interval(by_age)
    block = best_interval(BlockReplacement(lifetime, preventive_cost=preventive_cost, failure_cost=failure_cost))

    def criterion(stake: float) -> tuple[float | None, float]:
        limit = age_at_hazard(lifetime, block.cost_rate / stake) if stake > 0 else None
        if limit == 0 and block.interval is not None:
            raise SolverError("The criteria would renew a new part at once. They are for parts that wear out.")
        return (limit, float(by_age.cost_rate(limit))) if limit else (None, by_age.run_to_failure_cost_rate)

    return OnePartRules(
        (age.interval, age.cost_rate),
        (block.interval, block.cost_rate),
        criterion(failure_cost),
        criterion(failure_cost - preventive_cost),
    )


def simulate_criterion(
    package: Package, *, cycles: int = 100_000, seed: int = 0, progress: Progress | None = None
) -> Estimate:
    """The cost rate of renewing the moment that the criterion says so.

    Each stretch is charged its expected failures, not those that happened. That has the same mean and far less noise.
    """
    require_whole(100, 10**7, cycles=cycles)
    require_whole(1, _MOST_SIMULATED_PARTS, components=len(package.components))
    block, columns = best_interval(GroupBlock(package)), _Columns(package)
    if block.interval is None:
        raise SolverError("No fixed interval pays for this package, so the criterion never renews it.")
    if columns.marginal_costs(np.zeros((1, columns.size)))[0] >= block.cost_rate:
        raise SolverError("The criterion would renew a new package at once. It is for parts that wear out.")
    random, batch, found = np.random.default_rng(seed), _CELLS // columns.size, []
    for done in range(0, cycles, batch):
        if progress:
            progress(done / cycles)
        found.append(_cycles(columns, min(batch, cycles - done), block.cost_rate, block.interval / 2, random))
    costs, times = np.hstack(found)
    return rate_of(package.preventive_cost + costs, times)


class _Columns:
    """Works on rows of ages, which have a column for each component."""

    def __init__(self, package: Package) -> None:
        self.size = len(package.components)
        kinds = dict.fromkeys(package.components)
        self._places = {kind: np.flatnonzero([one == kind for one in package.components]) for kind in kinds}

    def marginal_costs(self, ages: Floats) -> Floats:
        return self._total(Component._marginal_cost, ages)

    def spent(self, ages: Floats) -> Floats:
        """The marginal cost, added up from new."""

        def spent(one: Component, ages: Floats) -> Floats:
            is_replaced = one.on_failure == "replace"
            return one.failure_cost * one.lifetime.cumulative_hazard(ages) if is_replaced else one._deterioration(ages)

        return self._total(spent, ages)

    def draw(self, lives: Floats, wanted: np.typing.NDArray[np.bool_], random: np.random.Generator) -> None:
        """A part that is patched, or fails unseen, goes on ageing, so its life here has no end."""
        for one, places in self._places.items():
            if one.lifetime._atoms:
                raise SolverError("The criterion needs lifetimes with no cap, and not ones in whole periods.")
            rows, columns = np.nonzero(wanted[:, places])
            lives[rows, places[columns]] = (
                one.lifetime._draw(random, rows.size) if one.on_failure == "replace" else np.inf
            )

    def _total(self, amount: Callable[[Component, Floats], Floats], ages: Floats) -> Floats:
        return np.asarray(sum(amount(one, ages.T[places]).sum(axis=0) for one, places in self._places.items()))


def _cycles(columns: _Columns, count: int, level: float, stride: float, random: np.random.Generator) -> Floats:
    """Failure costs and lengths. A step is to the next failure, but at most a stride, in case a hazard falls again."""
    totals, open_ = np.zeros((2, count)), np.arange(count)
    ages, lives = np.zeros((2, count, columns.size))
    failed = np.ones(ages.shape, dtype=bool)
    for _ in range(_MOST_LIVES * (columns.size + 20)):
        columns.draw(lives, failed, random)
        left = lives - ages
        steps = np.minimum(left.min(axis=1), stride)
        ends = columns.marginal_costs(ages + steps[:, None]) >= level
        steps[ends] = _crossings(columns, ages[ends], steps[ends], level)
        later = ages + steps[:, None]
        totals[:, open_] += columns.spent(later) - columns.spent(ages), steps
        if ends.all():
            return totals
        failed = (left <= steps[:, None])[~ends]
        open_, lives, ages = open_[~ends], lives[~ends], np.where(failed, 0, later[~ends])
    raise SolverError("The parts are so seldom old together that the criterion hardly ever renews them.")


def _crossings(columns: _Columns, ages: Floats, highs: Floats, level: float) -> Floats:
    """How long it takes the marginal cost to reach the level. It errs early, since H may be infinite just after."""
    lows = np.zeros_like(highs)
    for _ in range(14):
        middles = (lows + highs) / 2
        is_past = columns.marginal_costs(ages + middles[:, None]) >= level
        lows, highs = np.where(is_past, lows, middles), np.where(is_past, middles, highs)
    return lows
