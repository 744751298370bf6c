"""The control limit of a package: do it at the first stop at least this long after it was last done.

The best limit t* minimises the long-run cost rate Φ, and there the rate of waiting η equals Φ. Steep
lifetimes give Φ several minima, so the search scans until a bound proves that no later one is lower. Most
packages need no such search: see `_stencils`.
"""

from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from solvers._checks import Floats, SolverError, non_negative_array
from solvers._package import Package
from solvers.opportunity._cycle import Cycle, Scan, cycle_of
from solvers.opportunity._stencils import quick_limit
from solvers.opportunity._stops import Stops

_LEAST_SAVING = 1e-6  # as a share of the cost of running to failure; less is within the numerical error
_LONGEST_SEARCH = 1e10  # in stops; beyond it one more stop is lost in rounding


@dataclass(frozen=True)
class ControlLimit:
    """`interval` is the limit, or None if running to failure is best; `cost_rate` is what the best costs.

    `run_to_failure_cost_rate` is infinite if a patched component fails ever more often.
    """

    interval: float | None
    cost_rate: float
    run_to_failure_cost_rate: float


def control_limit(package: Package, stops: Stops) -> ControlLimit:
    """The limit with the lowest cost per unit of time in the long run."""
    cycle = cycle_of(package, stops)
    unit = stops.mean_interval
    to_beat = cycle.final_rate * (1 - _LEAST_SAVING)
    time, rate = quick_limit(cycle, to_beat) or _search(cycle, to_beat)
    never = cycle.final_rate / unit
    return ControlLimit(None, never, never) if time is None else ControlLimit(time * unit, rate / unit, never)


def cost_of_waiting(package: Package, stops: Stops, limit: ControlLimit, elapsed: ArrayLike) -> Floats:
    """ν·(η − Φ*): what passing over one stop is expected to cost, at each time since the package was done.

    A negative cost is a gain. `limit` is the result of `control_limit` for this package and these stops.
    """
    if limit.interval is None:
        raise SolverError("A package that is best run to failure has no cost of waiting.")
    times = non_negative_array(elapsed, "elapsed") / stops.mean_interval
    waiting = cycle_of(package, stops).waiting_rate(times.ravel()).reshape(times.shape)
    return waiting - stops.mean_interval * limit.cost_rate


def cost_rates(package: Package, stops: Stops, intervals: ArrayLike) -> Floats:
    """Φ: the long-run cost per unit of time under each of these limits, best or not."""
    times = non_negative_array(intervals, "intervals") / stops.mean_interval
    scan = cycle_of(package, stops).scan(float(times.max(initial=1)))
    return scan.rate_at(times.ravel()).reshape(times.shape) / stops.mean_interval


def _search(cycle: Cycle, to_beat: float) -> tuple[float | None, float]:
    horizon = max(4 * cycle.shortest_life, 2)
    while True:
        time, rate = _lowest_minimum(cycle, cycle.scan(horizon), to_beat)
        if cycle.rules_out(horizon, rate):
            return time, rate
        horizon *= 4
        for _ in range(3):  # the bound is far cheaper than a scan
            horizon *= 1 if cycle.rules_out(horizon, rate) else 2
        if horizon > _LONGEST_SEARCH:
            raise SolverError("The components wear so slowly that the limit lies beyond any useful time.")


def _lowest_minimum(cycle: Cycle, scan: Scan, to_beat: float) -> tuple[float | None, float]:
    """The best limit within the scan and its rate, or None and `to_beat` if none is lower."""
    rates = scan.rates
    best: tuple[float | None, float] = (None, to_beat)
    if scan.waiting[0] >= rates[0] * (1 - 1e-14) and rates[0] < to_beat:  # the package costs next to nothing
        best = (0.0, float(rates[0]))
    # Φ falls while η is below it, so it has a minimum wherever η rises through it.
    below = scan.waiting < rates
    for cell in sorted(np.flatnonzero(below[:-1] & ~below[1:]).tolist(), key=lambda cell: rates[cell]):
        rate = float(rates[cell : cell + 2].min())
        if rate > best[1] * 1.01:  # refining gains far less than that
            continue
        tried: dict[float, float] = {}
        while True:  # policy iteration: each round lowers the rate, and doubles its correct digits
            time = _crossing(cycle, scan, rate, cell, tried)
            previous, rate = rate, min(rate, float(scan.rate_at(np.array([time]))[0]))
            if previous - rate <= 1e-10 * abs(rate):
                break
        if rate < best[1]:
            best = (time, rate)
    return best


def _crossing(cycle: Cycle, scan: Scan, level: float, cell: int, tried: dict[float, float]) -> float:
    """The time nearest to the scan's `cell` at which η rises through `level`. `tried` keeps η for the next round."""
    while cell > 0 and scan.waiting[cell] > level:
        cell -= 1
    while cell < scan.times.size - 2 and scan.waiting[cell + 1] < level:
        cell += 1
    low, high = scan.times[cell : cell + 2].tolist()
    tried |= {low: float(scan.waiting[cell]), high: float(scan.waiting[cell + 1])}
    if tried[low] > level or tried[high] < level:  # it crosses at an end of the scan, to rounding
        return float(low if tried[low] > level else high)
    high = min(time for time, rate in tried.items() if low < time <= high and rate >= level)
    low = max(time for time in tried if time < high)

    def excess(time: float) -> float:
        if time not in tried:
            tried[time] = float(cycle.waiting_rate(np.array([time]))[0])
        return tried[time] - level

    return float(scipy.optimize.brentq(excess, low, high, xtol=1e-10 * high))
