"""What doubt about the lifetimes means for a package: where its limit may lie, and what knowing them is worth.

The package is solved for each plausible set of lifetimes. On a grid that is a matrix product for them all.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solvers._checks import Floats, SolverError, require_share
from solvers._package import Component, Package
from solvers.lifetimes import PlausibleLifetimes
from solvers.opportunity._grid import Grid, coarse_grid
from solvers.opportunity._lattice import deterioration, final_rates
from solvers.opportunity._stops import Stops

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
    package: Package,
    stops: Stops,
    plausible: Sequence[PlausibleLifetimes | None],
    *,
    level: float = 0.95,
    surcharge: float = 0.0,
    by_age: bool = False,
) -> LimitRange:
    """`plausible` has, for each component, what its lifetime may be, or None if it is certain.

    Give the same object for components that share a lifetime. The others are independent. For the range of a priced
    limit, give its `surcharge` and `by_age`. The chance and the worth are always those without the surcharge.
    """
    require_share(level=level)
    if len(plausible) != len(package.components) or len({one._shapes.size for one in plausible if one}) != 1:
        raise SolverError("plausible must have an entry for each component: not all None, and all of as many draws.")
    if not by_age:
        limits, free, worth = _solve(package, stops, plausible, surcharge)
    elif [one.on_failure for one in package.components] == ["replace"] and plausible[0]:
        limits, free, worth = _solve_by_age(package, stops, plausible[0], surcharge)
    else:
        raise SolverError("Only a package of one component that is replaced on failure can go by age.")
    tail = (1 - level) / 2
    low, high = np.quantile(np.minimum(limits, 1e300), [tail, 1 - tail], method="hazen").tolist()
    return LimitRange(
        low * stops.mean_interval if low < 1e9 else None,
        high * stops.mean_interval if high < 1e9 else None,
        float(np.isfinite(free).mean()),
        tuple(float(rate) / stops.mean_interval for rate in worth),
    )


def _solve(
    package: Package, stops: Stops, plausible: Sequence[PlausibleLifetimes | None], surcharge: float
) -> tuple[Floats, Floats, Floats]:
    """Each draw's limit with the surcharge and without, and each component's worth of knowing."""
    unit, cost = stops.mean_interval, package.preventive_cost
    reach = max(map(_reach, package.components, plausible, [cost + surcharge] * len(plausible))) / unit
    grid = coarse_grid(stops.cv)
    rows, cells = grid.block(max(reach, 10))
    cycles, lengths = grid.cycles[:rows, :cells], grid.lengths[:rows]

    # For each source of doubt, D's slopes and the cost rate of never doing the package, with a row for each draw.
    slopes: dict[int, Floats] = {}
    nevers: dict[int, Floats] = {}
    for component, draws in zip(package.components, plausible, strict=True):
        source = plausible.index(draws)
        costs = deterioration(component, draws, grid.times[: cells + 1] * unit)
        order = np.random.default_rng(source).permutation(len(costs))  # or the sources would all err the same way
        slopes[source] = slopes.get(source, 0) + np.diff(costs[order]) / grid.widths[:cells]
        nevers[source] = nevers.get(source, 0) + final_rates(component, draws)[order] * unit
    # Never is one more choice, beside the limits.
    shares = {source: np.column_stack([slopes[source] @ cycles.T / lengths, nevers[source]]) for source in slopes}
    frequencies = np.append(1 / lengths, 0)
    rates = sum(shares.values(), cost * frequencies)

    worth, expected = np.zeros(len(plausible)), rates.mean(axis=0)
    for source, own in shares.items():
        others = sum((shares[other].mean(axis=0) for other in shares if other != source), np.zeros(rows + 1))
        knowing = own + others + cost * frequencies
        worth[source] = max(expected.min() - knowing.min(axis=1).mean(), 0) if plausible[source] else 0
    waiting = sum(slopes.values(), np.zeros(cells)) @ grid.waiting[:rows, :cells].T
    return _limits(grid, rates + surcharge * frequencies, waiting), _limits(grid, rates, waiting), worth


def _solve_by_age(
    package: Package, stops: Stops, draws: PlausibleLifetimes, surcharge: float
) -> tuple[Floats, Floats, Floats]:
    """The same for one component whose failure ends the cycle."""
    [component], unit, cost = package.components, stops.mean_interval, package.preventive_cost
    grid = coarse_grid(stops.cv)
    rows, cells = grid.block(max(_reach(component, draws, cost) / unit, 10))
    as_patched = Component(component.lifetime, failure_cost=1, on_failure="repair")
    hazards = deterioration(as_patched, draws, grid.times[: cells + 1] * unit).clip(None, 200)
    failing = -np.diff(np.exp(-hazards))
    living = np.where(np.diff(hazards) > 1e-6, failing / np.diff(hazards).clip(1e-6), np.exp(-hazards[:, 1:]))
    slopes = np.array([failing / grid.widths[:cells], living])
    failed, lengths = slopes @ grid.cycles[:rows, :cells].T
    risks = np.divide(*(slopes @ grid.waiting[:rows, :cells].T))
    # The grid's own figure for never errs as its limits do, so it is the one to beat where the part is sure to fail.
    never = np.where(
        failed[:, -1] > 1 - 1e-6, component.failure_cost / lengths[:, -1], final_rates(component, draws) * unit
    )

    def solved(price: float) -> tuple[Floats, Floats]:
        rates = np.column_stack([(price + (component.failure_cost - price) * failed) / lengths, never])
        return rates, _limits(grid, rates, (component.failure_cost - price) * risks)

    rates, limits = solved(cost)
    worth = max(rates.mean(axis=0).min() - rates.min(axis=1).mean(), 0)
    return solved(cost + surcharge)[1] if surcharge else limits, limits, np.array([worth])


def _limits(grid: Grid, rates: Floats, waiting: Floats) -> Floats:
    """Infinite where no limit beats never, which is the last of the rates."""
    pays = rates[:, :-1].min(axis=1) < rates[:, -1] * (1 - _LEAST_SAVING)
    return np.where(pays, grid.limits(rates[:, :-1], waiting), np.inf)


def _reach(component: Component, draws: PlausibleLifetimes | None, package_cost: float) -> float:
    """A time beyond which a limit is as good as never."""
    mean = math.exp(np.sort(draws._log_means)[-draws._shapes.size // 10]) if draws else component.lifetime.mean
    if component.on_failure == "repair" and component.failure_cost:
        return 50 * mean * max(package_cost / component.failure_cost, 1)
    return 8 * mean
