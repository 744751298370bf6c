"""The cheapest supply rule that meets the requirements: the source's Model I, and with a limit on backlog, Model II.

The optimum often lies on a requirement's boundary, and the feasible intervals need not be one stretch. So for each N
every buffer is scanned over all intervals, and those that come near the best are refined.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from solvers._checks import (
    Floats,
    InfeasibleError,
    Progress,
    SolverError,
    require_chance,
    require_non_negative,
    require_positive,
    require_whole,
)
from solvers._minimise import lowest
from solvers.buffers._supply import MOST_PERIODS, Cycles, SupplyLine, SupplyMeasures, SupplyRule

_MOST_BUFFERS = 2000
_REFINED = 4  # buffers, for each N


@dataclass(frozen=True)
class SupplyOptimum:
    """`by_periods` has the best rule and its cost rate for each N that is feasible. They are often all but tied."""

    rule: SupplyRule
    measures: SupplyMeasures
    by_periods: dict[SupplyRule, float]


def best_supply_rule(
    line: SupplyLine,
    *,
    max_periods: int = 8,
    min_availability: float = 0.0,
    min_reliability: float = 0.0,
    max_backlog: float | None = None,
    interval_step: float | None = None,
    buffer_step: int = 1,
    progress: Progress | None = None,
) -> SupplyOptimum:
    """The buffer is from one step to what a failure drains, and the interval long enough to fill it.

    Raises `InfeasibleError` if no rule meets the requirements.
    """
    require_whole(1, MOST_PERIODS, max_periods=max_periods)
    require_whole(1, 10**12, buffer_step=buffer_step)
    require_chance(min_availability=min_availability, min_reliability=min_reliability)
    require_non_negative(max_backlog=max_backlog or 0)
    require_positive(interval_step=1 if interval_step is None else interval_step)
    sizes = max(math.floor(line.demand_rate * line.failure_duration * (1 + 1e-12) / buffer_step), 1)
    if sizes > _MOST_BUFFERS:
        raise SolverError(
            f"There are {sizes:,} sizes of buffer, and the limit is {_MOST_BUFFERS:,}. Take a larger step."
        )
    search = _Search(
        line,
        buffer_step * np.arange(1.0, sizes + 1),
        interval_step,
        min_availability,
        min_reliability,
        math.inf if max_backlog is None else max_backlog,
    )
    rates: dict[SupplyRule, float] = {}
    for periods in range(1, max_periods + 1):
        if progress:
            progress((periods - 1) / max_periods)
        rates |= search.best_with(periods)
    if not rates:
        raise InfeasibleError(search.shortfall())
    rule = next(rule for rule, rate in rates.items() if rate <= min(rates.values()) * (1 + 1e-10))
    return SupplyOptimum(rule, line.measures(rule), rates)


@dataclass(frozen=True)
class _Search:
    line: SupplyLine
    buffers: Floats
    step: float | None
    availability: float
    reliability: float
    backlog: float

    def best_with(self, periods: int) -> dict[SupplyRule, float]:
        grid = self._grid(periods)
        # The intervals that meet the requirements may all lie between two of the grid's.
        safest, _ = self._lowest(lambda intervals: -self._slack(self.line._cycles(periods, intervals)), grid)
        grid = np.union1d(grid, [safest])
        scanned = self._rates(periods, self.buffers, grid)
        found = []
        for place in np.argsort(scanned.min(axis=0), kind="stable")[:_REFINED]:
            if scanned[:, place].min() <= scanned.min() * 1.01 < math.inf:
                interval, rate = self._lowest(partial(self._rates, periods, self.buffers[place : place + 1]), grid)
                is_never = scanned[-1, place] <= rate * (1 + 1e-9)
                found.append((rate, SupplyRule(periods, None if is_never else interval, float(self.buffers[place]))))
        return {rule: rate for rate, rule in sorted(found, key=lambda pair: pair[0])[:1]}

    def shortfall(self) -> str:
        """With N = 1 the machine is at its newest, and the index of reliability is 1."""

        def downtime(intervals: Floats) -> Floats:
            cycles = self.line._cycles(1, intervals)
            return 1 - cycles.running / cycles.length

        if (most := 1 - self._lowest(downtime, self._grid(1))[1]) < self.availability:
            return f"No rule gives an availability of {100 * self.availability:.6g}%. The most is {100 * most:.4g}%."
        if self.backlog < math.inf:
            return f"No rule that meets the other requirements keeps the mean backlog within {self.backlog:.6g}."
        return "Runs are too short to refill any buffer, so the formulas do not hold."

    def _grid(self, periods: int) -> Floats:
        """It has both sides of each interval at which a run of the cycle ends on an edge of the lifetime."""
        fills = self.buffers / self.line._surplus
        last = max(self.line._beyond_life, 2 * fills[-1], 2 * (self.step or 0))
        grid = np.geomspace(fills[0], last, min(math.ceil(math.log(last / fills[0]) / 0.01), 3000))
        edges = np.outer(self.line.lifetime._edges[:100], 1 / np.arange(1, periods + 1)).ravel()
        edges = np.concatenate([edges, edges * (1 - 1e-12) - (self.step or 0) / 2, edges + (self.step or 0) / 2])
        grid = self._stepped(np.concatenate([grid, fills + (self.step or 0) * 0.499999, edges[edges > fills[0]]]))
        return np.unique(grid)

    def _stepped(self, intervals: Floats) -> Floats:
        return intervals if self.step is None else np.maximum(np.rint(intervals / self.step), 1) * self.step

    def _lowest(self, function: Callable[[Floats], Floats], grid: Floats) -> tuple[float, float]:
        interval, value = lowest(lambda intervals: function(self._stepped(intervals)).ravel(), grid)
        return float(self._stepped(np.array(interval))), value

    def _slack(self, cycles: Cycles) -> Floats:
        return np.minimum(cycles.running / cycles.length - self.availability, cycles.reliability - self.reliability)

    def _rates(self, periods: int, buffers: Floats, intervals: Floats) -> Floats:
        line = self.line
        cycles = line._cycles(periods, intervals)
        stock, backlog = line._stock(cycles, buffers)
        rates = cycles.maintenance / cycles.length + line.holding_cost * stock + line.shortage_cost * backlog
        fills = cycles.intervals * line._surplus * (1 + 1e-12) >= buffers
        return np.where((self._slack(cycles) >= 0) & fills & (stock >= 0) & (backlog <= self.backlog), rates, np.inf)
