"""The two rates of a package that can be done at stops only.

With D its deterioration cost, p its own cost and Y the time between stops (mean ν):

    η(t) = E[D(t + Y) − D(t)] / ν                       the cost rate of waiting for one more stop
    Φ(t) = (p + ν·∫₀ᵗ η dU) / (ν·∫₀ᵗ dU)                the long-run cost rate of control limit t

U counts the stops of a cycle, the one at 0 included. Each stop before t adds one more wait, and its cost.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import scipy

from solvers._checks import Floats, SolverError
from solvers._integrals import gauss_rule
from solvers._package import Component, Package
from solvers.lifetimes._renewal_table import renewal_table, ripple_span
from solvers.opportunity._lifetimes import require_smooth
from solvers.opportunity._stops import Stops, gap_between_stops

_BATCH = 2**20  # evaluations of D held in memory at once
_MOST_EVALUATIONS = 4 * 10**7


@dataclass(frozen=True)
class Scan:
    """η and Φ at times from 0 that are close enough to resolve them, and Φ anywhere between."""

    times: Floats
    waiting: Floats
    rates: Floats
    rate_at: Callable[[Floats], Floats]


class Cycle:
    """One package under one rhythm. Times are in units of ν, so rates are per stop."""

    def __init__(self, package: Package, stops: Stops) -> None:
        self.cost = package.preventive_cost
        self._interval = stops.mean_interval
        self._components = [component for component in package.components if component.failure_cost > 0]
        self.gap = gap_between_stops(stops.cv)
        self.least_cv = min((component.lifetime.cv for component in self._components), default=1.0)
        self.shortest_life = min(c.lifetime.mean for c in package.components) / self._interval
        self.final_rate = self._interval * sum(component._final_rate() for component in self._components)

    def deterioration(self, times: Floats) -> Floats:
        """D."""
        total = np.zeros(times.shape)
        with np.errstate(over="ignore"):
            for component in self._components:
                total += component._deterioration(times * self._interval)
        if not total.max(initial=0) < 1e250:
            raise SolverError("The cost of failures grows too fast at this age to compute.")
        return total

    def waiting_rate(self, times: Floats) -> Floats:
        """η, for a flat array of times."""
        waits, chances = self._quadrature
        if times.size * waits.size > _MOST_EVALUATIONS:
            raise SolverError("The lifetimes are too regular for stops this far apart: the work is too large.")
        rates = np.empty_like(times)
        size = max(_BATCH // waits.size, 1)
        offsets = np.concatenate([[0], waits])
        for start in range(0, times.size, size):
            costs = self.deterioration(times[start : start + size, None] + offsets)
            rates[start : start + size] = (costs[:, 1:] - costs[:, :1]) @ chances
        return rates

    def scan(self, horizon: float) -> Scan:
        unit = min(self.shortest_life, 1) / 64
        reach = math.log1p(horizon / unit)
        base = unit * np.expm1(np.linspace(0, reach, math.ceil(reach * max(20, 2 * self._power)) + 4))
        times = _subdivide(base, self._waves, widths=1 / 8)
        waiting = self.waiting_rate(times)
        if self.gap is None:
            return Scan(times, waiting, self._fixed_cost_rate(times), self._fixed_cost_rate)
        if self.gap.cv == 1:
            return Scan(times, waiting, self._poisson_cost_rate(times, waiting), self._poisson_cost_rate)

        table = renewal_table(self.gap)
        fine = _subdivide(times, [(1, self.gap.cv, min(ripple_span(self.gap), table.end))], widths=1 / 16)
        density = table.density(fine)
        integrands = np.column_stack([scipy.interpolate.CubicSpline(times, waiting)(fine) * density, density])
        integrals = scipy.interpolate.CubicSpline(fine, integrands).antiderivative()

        def cost_rate(limits: Floats) -> Floats:
            costs, later_stops = integrals(limits).T
            return np.asarray((self.cost + waiting[0] + costs) / (1 + later_stops))

        return Scan(times, waiting, cost_rate(times), cost_rate)

    def _floor(self, time: float) -> float:
        """A cost rate that no limit beyond `time` can beat."""
        lines = [component._floor(time * self._interval) for component in self._components]
        intercept = self.cost + sum(intercept for _, intercept in lines)
        return self._interval * sum(slope for slope, _ in lines) + min(intercept, 0) / time

    def rules_out(self, time: float, rate: float) -> bool:
        """Whether no limit beyond `time` can beat the rate. Wald's bound often shows it, and needs no table."""
        replaced = [one for one in self._components if one.on_failure == "replace"]
        slope = self._interval * sum(one._final_rate() for one in replaced)
        return slope - sum(one.failure_cost for one in replaced) / time >= rate or self._floor(time) >= rate

    def _fixed_cost_rate(self, limits: Floats) -> Floats:
        lengths = np.maximum(np.ceil(limits), 1)
        return (self.cost + self.deterioration(lengths)) / lengths

    def _poisson_cost_rate(self, limits: Floats, waiting: Floats | None = None) -> Floats:
        # Stops by pure chance have no memory: from the limit, the wait is one whole Y.
        waiting = self.waiting_rate(limits) if waiting is None else waiting
        return (self.cost + self.deterioration(limits) + waiting) / (limits + 1)

    @cached_property
    def _waves(self) -> list[tuple[float, float, float]]:
        return [_wave(component, self._interval) for component in self._components]

    @cached_property
    def _power(self) -> float:
        """D grows no faster than this power of t: a Weibull's shape is below 1.3/cv, or below 1."""
        return max([1.0, *(1.3 / one.lifetime.cv for one in self._components if one.on_failure == "repair")])

    @cached_property
    def _quadrature(self) -> tuple[Floats, Floats]:
        """Values of Y and their chances, close enough together to follow D."""
        if (gap := self.gap) is None:
            return np.ones(1), np.ones(1)
        edges = gap.panel_edges(self._power)
        if edges[0] == 0:  # D may be singular at 0, so panels shrink towards it
            steps = math.ceil(math.log(500 * max(edges[1] / self.shortest_life, 1), 6))
            edges = np.concatenate([[0], edges[1] / 6.0 ** np.arange(steps, 0, -1), edges[1:]])
        edges = _subdivide(edges, self._waves, widths=2)
        waits, widths = (values.ravel() for values in gauss_rule(edges, 8))
        return waits, widths * gap.density(waits)


@lru_cache(maxsize=4096)
def cycle_of(package: Package, stops: Stops) -> Cycle:
    """Replanning asks about the same packages again and again."""
    require_smooth(package.components)
    return Cycle(package, stops)


def _wave(component: Component, unit: float) -> tuple[float, float, float]:
    """The mean and cv that set the waves in a component's failures, and when they have died out."""
    lifetime = component.lifetime
    cv = min(lifetime.cv, 1)
    span = ripple_span(lifetime) if component.on_failure == "replace" else lifetime.mean * (1 + 8 * cv)
    return lifetime.mean / unit, cv, span / unit


def _subdivide(edges: Floats, waves: Sequence[tuple[float, float, float]], *, widths: float) -> Floats:
    """Split cells until none spans more than `widths` standard deviations of a wave of failures."""
    for mean, cv, span in waves:
        if edges[0] < span < edges[-1] and np.diff(edges)[np.searchsorted(edges, span) - 1] > span / 4:
            edges = np.union1d(edges, [span])  # or a wide cell would be split far beyond the waves
        starts, lengths = edges[:-1], np.diff(edges)
        # The n-th failure is spread √n times as widely as the first.
        allowed = widths * cv * np.sqrt(mean * np.maximum(starts, mean))
        pieces = np.where(starts < span, np.ceil(lengths / allowed), 1)
        marks = np.concatenate([[0], np.cumsum(pieces)])
        edges = np.interp(np.arange(marks[-1] + 1), marks, edges)
    return edges
