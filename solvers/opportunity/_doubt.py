"""What doubt about the lifetimes means for a package: where its limit may lie, and what knowing them is worth.

The package is solved for each plausible set of lifetimes. D is taken as straight between the times of one grid, which
makes Φ and η linear in its slopes. So two matrices, which depend on the rhythm of stops alone, serve every draw.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import scipy

from solvers._checks import Floats, SolverError, require_share
from solvers.lifetimes import PlausibleLifetimes
from solvers.lifetimes._renewal import renewal_table
from solvers.opportunity._lattice import deterioration, final_rates
from solvers.opportunity._package import Component, Package
from solvers.opportunity._stops import Gap, Stops, gap_between_stops

_TIMES = 0.1 * np.expm1(np.arange(240) / 12)  # in stops, up to 45 million
_MIDDLES = (_TIMES[1:] + _TIMES[:-1]) / 2
_WIDTHS = np.diff(_TIMES)
_LEAST_SAVING = 1e-3  # as a share of the cost of running to failure; less is within the grid's error


@dataclass(frozen=True)
class LimitRange:
    """`low` and `high` bound the control limit; None is never. `chance_it_pays` is that of there being one at all.

    `worth_of_knowing` has, for each component, the cost rate that knowing its lifetime exactly is expected to save.
    Components that share a lifetime have it under the first of them.
    """

    low: float | None
    high: float | None
    chance_it_pays: float
    worth_of_knowing: tuple[float, ...]


def limit_range(
    package: Package, stops: Stops, plausible: Sequence[PlausibleLifetimes | None], *, level: float = 0.95
) -> LimitRange:
    """`plausible` has, for each component, what its lifetime may be, or None if it is certain.

    Give the same object for components that share a lifetime. The others are independent.
    """
    require_share(level=level)
    if len(plausible) != len(package.components) or len({one._shapes.size for one in plausible if one}) != 1:
        raise SolverError("plausible must have an entry for each component: not all None, and all of as many draws.")
    limits, worth = _solve(package, stops, plausible)
    tail = (1 - level) / 2
    low, high = np.quantile(np.minimum(limits, 1e300), [tail, 1 - tail], method="hazen").tolist()
    return LimitRange(
        low * stops.mean_interval if low <= _TIMES[-1] else None,
        high * stops.mean_interval if high <= _TIMES[-1] else None,
        float(np.isfinite(limits).mean()),
        tuple(float(rate) / stops.mean_interval for rate in worth),
    )


def _solve(package: Package, stops: Stops, plausible: Sequence[PlausibleLifetimes | None]) -> tuple[Floats, Floats]:
    """Each draw's limit, and each component's worth of knowing, with the mean time between stops as the unit."""
    unit = stops.mean_interval
    reach = max(map(_reach, package.components, plausible, [package.preventive_cost] * len(plausible))) / unit
    rows = min(int(np.searchsorted(_TIMES, max(reach, 10))), _MIDDLES.size - 1)
    cells = min(int(np.searchsorted(_TIMES, _TIMES[rows] + 60 * (1 + stops.cv**2))), _MIDDLES.size)
    waiting, cycles = (matrix[:rows, :cells] for matrix in _operators(stops.cv))
    lengths = cycles.sum(axis=1)

    # For each source of doubt, D's slopes and the cost rate of never doing the package, with a row for each draw.
    slopes: dict[int, Floats] = {}
    nevers: dict[int, Floats] = {}
    for component, draws in zip(package.components, plausible, strict=True):
        source = plausible.index(draws)
        costs = deterioration(component, draws, _TIMES[: cells + 1] * unit)
        order = np.random.default_rng(source).permutation(len(costs))  # or the sources would all err the same way
        slopes[source] = slopes.get(source, 0) + np.diff(costs[order]) / _WIDTHS[:cells]
        nevers[source] = nevers.get(source, 0) + final_rates(component, draws)[order] * unit
    # Never is one more choice, beside the limits.
    shares = {source: np.column_stack([slopes[source] @ cycles.T / lengths, nevers[source]]) for source in slopes}
    rates = sum(shares.values(), np.append(package.preventive_cost / lengths, 0))

    worth, expected = np.zeros(len(plausible)), rates.mean(axis=0)
    for source, own in shares.items():
        others = sum((shares[other].mean(axis=0) for other in shares if other != source), np.zeros(rows + 1))
        knowing = own + others + np.append(package.preventive_cost / lengths, 0)
        worth[source] = max(expected.min() - knowing.min(axis=1).mean(), 0) if plausible[source] else 0
    return _limits(rates, sum(slopes.values(), np.zeros(cells)) @ waiting.T), worth


def _limits(rates: Floats, waiting: Floats) -> Floats:
    """Where η rises through the lowest Φ. Infinite where no limit beats never."""
    best = rates[:, :-1].min(axis=1)
    excess = waiting - best[:, None]
    rises = (excess[:, :-1] < 0) & (excess[:, 1:] >= 0)
    draws, cell = np.arange(best.size), np.where(rises, rates[:, :-2], np.inf).argmin(axis=1)
    before, after = excess[draws, cell], excess[draws, cell + 1]
    with np.errstate(divide="ignore", invalid="ignore"):
        crossings = _MIDDLES[cell] + (_MIDDLES[cell + 1] - _MIDDLES[cell]) * before / (before - after)
    limits = np.where(excess[:, 0] >= 0, 0, np.where(rises[draws, cell], crossings, np.inf))
    return np.where(best < rates[:, -1] * (1 - _LEAST_SAVING), limits, np.inf)


def _reach(component: Component, draws: PlausibleLifetimes | None, package_cost: float) -> float:
    """A time beyond which a limit is as good as never."""
    mean = math.exp(np.sort(draws._log_means)[-draws._shapes.size // 10]) if draws else component.lifetime.mean
    if component.on_failure == "repair" and component.failure_cost:
        return 50 * mean * max(package_cost / component.failure_cost, 1)
    return 8 * mean


@lru_cache(maxsize=64)
def _operators(cv: float) -> tuple[Floats, Floats]:
    """The time that is expected to be spent in each cell, in a column for each.

    In the first, by the wait for one more stop from a moment in the row's cell. In the second, by a whole cycle with
    the end of the row's cell as its limit.
    """
    gap = gap_between_stops(cv)
    overshoots = np.zeros((_TIMES.size, _TIMES.size))
    ahead = _TIMES - _TIMES[:, None]
    near = ahead < 100 * (1 + cv**2)
    overshoots[near] = _overshoot(gap, ahead[near].clip(0)) - ahead[near].clip(None, 0)
    waiting = np.triu(-np.diff(np.diff(overshoots, axis=0), axis=1)).clip(0) / _WIDTHS[:, None]

    # Regular stops bunch within a cell, so each is split to count them.
    splits = 8
    fine = np.interp(np.arange(_MIDDLES.size * splits + 1) / splits, np.arange(_TIMES.size), _TIMES)
    stops = np.diff(np.floor(fine) if gap is None else fine if gap.cv == 1 else renewal_table(gap).count(fine))
    places = np.interp((fine[1:] + fine[:-1]) / 2, _MIDDLES, np.arange(_MIDDLES.size))
    left = np.minimum(places.astype(np.intp), _MIDDLES.size - 2)
    counts = np.zeros_like(waiting)
    counts[0, 0] = 1  # the stop with which the cycle begins
    for column, share in ((left, left + 1 - places), (left + 1, places - left)):
        np.add.at(counts, (np.arange(stops.size) // splits, column), stops * share)
    return waiting, np.cumsum(counts, axis=0) @ waiting


def _overshoot(gap: Gap | None, times: Floats) -> Floats:
    """E[((Y − t)⁺)²]/2, whose second derivative is the chance that Y exceeds t."""
    if gap is None:
        return np.asarray(np.maximum(1 - times, 0) ** 2 / 2)
    total = np.zeros_like(times)
    for weight, term in gap.terms:
        k, x = term.shape, times / term.scale
        zeroth, first, second = (scipy.special.gammaincc(k + power, x) for power in range(3))
        total += weight * term.scale**2 * (k * (k + 1) * second - 2 * x * k * first + x**2 * zeroth) / 2
    return total
