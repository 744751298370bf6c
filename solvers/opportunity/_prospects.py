"""What a job is expected to cost under each limit, from new or from its components' real ages.

One component that is replaced on failure follows the age model: a cycle ends at failure, or at the first stop after the
limit. Any other job follows the block model, in which only the job ends a cycle. With g the best cost rate and p′ the
job's price, the relative value of a state is

    v(ages) = min over s of E[cost until the cycle ends − g·its length]       under a limit s from now

Times are in units of ν, so rates are per stop.
"""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from solvers._checks import Floats, SolverError
from solvers._package import Component
from solvers.lifetimes import Lifetime
from solvers.lifetimes._renewal import shared_renewal_count
from solvers.opportunity._grid import Grid, fine_grid
from solvers.opportunity._lifetimes import levelled
from solvers.opportunity._stops import Stops
from solvers.opportunity._unit import Job

_LEAST_SAVING = 1e-4  # as a share of the cost of running to failure; less is within the grid's error
_MOST_HAZARD = 1e150
_SHORT = 9000  # the limits that the shorter grid serves
_COARSER = 6  # failures after the first are followed on every sixth time of the grid


class Prospects:
    """At a price p′, limit k costs `failures[k]` + p′·`frequencies[k]`. `latest` is the greatest limit allowed."""

    def __init__(self, components: Sequence[Component], cost: float, stops: Stops, latest: float) -> None:
        self.components = components = list(map(levelled, components))
        self._unit, self.latest = stops.mean_interval, latest / stops.mean_interval
        self.by_age = latest == math.inf and _goes_by_age(components, stops)  # a failure restarts no legal clock
        self.never = self._unit * sum(one._final_rate() for one in components if one.failure_cost)
        self._longest_life = max((one.lifetime.mean for one in components), default=0) / self._unit
        lives = (8 * one.lifetime.mean * max(one.lifetime.cv, 1) ** 2 / self._unit for one in components)
        reach = self.latest if latest < math.inf else max([10, *lives])  # beyond it, a limit is as good as never
        is_long = stops.cv > 3 or reach > _SHORT
        if latest == math.inf and any(one.on_failure == "repair" for one in components):
            reach = math.inf  # a high price can put the limit of a patched component anywhere
        self._tabulate(fine_grid(stops.cv, long=is_long), reach)
        if self.never == reach == math.inf and self.best(100 * cost)[1] == self.frequencies[-1]:
            self._tabulate(fine_grid(stops.cv, long=True), reach)

    def best(self, price: float) -> tuple[float, float]:
        """The lowest cost rate at this price, and how often the job is then done."""
        rates = self.failures + price * self.frequencies
        row = rates.argmin()
        if self.latest == math.inf and not rates[row] < self.never * (1 - _LEAST_SAVING):
            return self.never, 0.0
        return float(rates[row]), float(self.frequencies[row])

    def limit(self, price: float) -> float | None:
        if not self.best(price)[1]:
            return None
        waiting = self._waiting * (self.components[0].failure_cost - price) if self.by_age else self._waiting
        rates = self.failures + price * self.frequencies
        limit = math.inf
        if rates.size > 1:
            limit = float(self.grid.limits(rates[None], waiting[None])[0])
        if (limit := min(limit, self.latest)) < math.inf:
            return limit
        if self.never < math.inf:  # the rate still falls at the grid's end, towards that of never
            return None
        raise SolverError("The components wear so slowly that the limit lies beyond any useful time.")

    def choices(self, limit: float | None) -> int:
        """How many of the grid's limits are worth weighing from any state."""
        return self.grid.block(min(4 * (self._longest_life if limit is None else limit) + 4, self.latest))[0]

    def values(self, ages: Sequence[Floats], price: float, rate: float, rows: NDArray[np.intp] | slice) -> list[Floats]:
        """Terms that add up to the v of each choice. There is one for each component, with a row for each of its ages.

        The columns are the grid's `rows` as limits, and then never. `rate` is g.
        """
        cycles = self.grid.cycles[rows]
        cells = self.grid.block(float(self.grid.times[rows][-1]))[1]
        cycles, times = cycles[:, :cells].T, self.grid.times[: cells + 1]
        may_never = rate >= self.never and self.latest == math.inf
        terms = []
        for component, own in zip(self.components, ages, strict=True):
            if self.by_age:
                failing, living = self._next_life(component.lifetime, own, times)
                slopes = (component.failure_cost - price) * failing - rate * living
            else:
                slopes = self._costs(component, own, times)
            never = self._never(component, own) if may_never else np.full(own.size, math.inf)
            terms.append(np.column_stack([slopes / np.diff(times) @ cycles, never]))
        terms[0][:, :-1] += price - (0 if self.by_age else rate * cycles.sum(axis=0))
        return terms

    def _tabulate(self, grid: Grid, reach: float) -> None:
        rows, cells = grid.block(reach)
        times = grid.times[: cells + 1] * self._unit

        def accrued(totals: Floats) -> tuple[Floats, Floats]:
            """In a cycle, and in a wait. One vector at a time is twice as fast as a matrix of two."""
            slopes = (totals[1:] - totals[:-1]) / grid.widths[:cells]
            return grid.cycles[:rows, :cells] @ slopes, grid.waiting[:rows, :cells] @ slopes

        if self.by_age:
            lifetime, factor = self.components[0].lifetime, self.components[0].failure_cost
            amounts, added = accrued(lifetime.failure_probability(times))
            lengths, waits = accrued(lifetime.limited_mean(times) / self._unit)
        else:
            with np.errstate(over="ignore"):
                costs = (_capped(one._deterioration(times)) for one in self.components if one.failure_cost)
                (amounts, added), factor = accrued(sum(costs, 0 * times)), 1
            lengths, waits = grid.lengths[:rows], grid.waits[:rows]
        self.grid, self._waiting = grid, added / np.maximum(waits, 1e-100)
        self.failures: Floats = factor * amounts / lengths
        self.frequencies: Floats = (1 - amounts if self.by_age else 1) / lengths

    def _costs(self, component: Component, ages: Floats, times: Floats) -> Floats:
        """The expected cost in each cell from now."""
        lifetime, later = component.lifetime, ages[:, None] + times * self._unit
        match component.on_failure:
            case "repair":
                amounts = _steps(lifetime.cumulative_hazard(later))
            case "hidden":
                amounts = np.diff(times) * self._unit - np.diff(lifetime.limited_mean(later))
            case "replace":
                amounts = self._renewals(lifetime, ages, times)
        return np.asarray(component.failure_cost * amounts)

    def _renewals(self, lifetime: Lifetime, ages: Floats, times: Floats) -> Floats:
        """Those of a new part, and what it changes that the first failure comes at another time."""
        days = times * self._unit
        sooner = self._next_life(lifetime, ages, times)[0] - np.diff(lifetime.failure_probability(days))
        starts = np.arange(0, days.size - 1, _COARSER)
        marks = days[np.append(starts, -1)]
        since = marks - (marks[1:] + marks[:-1])[:, None] / 2
        followers = np.zeros_like(since)
        followers[since > 0] = shared_renewal_count(lifetime, since[since > 0])
        slopes = np.diff(np.add.reduceat(sooner, starts, axis=1) @ followers) / np.diff(marks)
        following = np.repeat(slopes, _COARSER, axis=1)[:, : days.size - 1] * np.diff(days)
        return np.asarray(np.diff(shared_renewal_count(lifetime, days)) + sooner + following)

    def _next_life(self, lifetime: Lifetime, ages: Floats, times: Floats) -> tuple[Floats, Floats]:
        """In each cell from now, the chance that the part in place fails, and the time that it is expected to serve."""
        hazards = lifetime.cumulative_hazard(ages[:, None] + times * self._unit)
        steps = _steps(hazards).clip(1e-200)
        failing = -np.expm1(-steps)
        failing[:, 1:] *= np.exp(-np.cumsum(steps[:, :-1], axis=1).clip(None, 200))
        living = failing / steps * np.diff(times)
        if self.by_age and lifetime.mean < 2 * self._unit:  # the hazard is then far from steady within a cell
            young = hazards[:, 0] < 14
            served = np.diff(lifetime.limited_mean(ages[young, None] + times * self._unit)) / self._unit
            living[young] = served * np.exp(hazards[young, :1])
        return failing, living

    def _never(self, component: Component, ages: Floats) -> Floats:
        """What a component of each age will ever cost more than a new one."""
        lifetime = component.lifetime
        if not component.failure_cost:
            return np.zeros(ages.size)
        match component.on_failure:
            case "repair":
                amounts = lifetime._final_hazard * ages - lifetime.cumulative_hazard(ages)
            case "hidden":
                amounts = lifetime.limited_mean(ages)
            case "replace":
                surviving = lifetime.survival(ages)
                left = (lifetime.mean - lifetime.limited_mean(ages)) / np.maximum(surviving, 1e-9)
                if (rare := surviving < 1e-9).any():  # that difference is lost in rounding
                    left[rare] = self._next_life(lifetime, ages[rare], self.grid.times)[1].sum(axis=1) * self._unit
                amounts = 1 - left / lifetime.mean
        return component.failure_cost * amounts


_cached = lru_cache(maxsize=4096)(Prospects)


def prospects_of(job: Job, stops: Stops, latest: float | None) -> Prospects:
    """Replanning asks about the same jobs again and again."""
    return _cached(tuple(job.components), job.preventive_cost, stops, math.inf if latest is None else latest)


def _capped(amounts: Floats) -> Floats:
    return np.minimum(amounts, _MOST_HAZARD)


def _steps(hazards: Floats) -> Floats:
    """The hazard within each cell. Past the cap it stays vast, and does not read as none."""
    return np.where(hazards[:, 1:] < _MOST_HAZARD, np.diff(_capped(hazards)), _MOST_HAZARD)


def _goes_by_age(components: Sequence[Component], stops: Stops) -> bool:
    """The age model starts a failure's new part at a stop. Unless stops have no memory, it must outlast a few."""
    if len(components) != 1 or components[0].on_failure != "replace":
        return False
    return stops.cv == 1 or components[0].lifetime.mean >= 5 * max(stops.cv**2, 1) * stops.mean_interval
