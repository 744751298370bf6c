"""The priced strategy: charge each job for the hours that it takes.

Let gᵢ(λ) be job i's best cost rate if it cost λ more for each of its hours, and let a trade's teams have h hours in the
average stop. Σ gᵢ(λ) − λ·h/ν is concave in λ. Its maximum is what the jobs would cost if those hours could be saved up
from one stop for another, and so is a lower bound. The λ that reaches it is the price of an hour.
"""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from solvers._checks import Floats, SolverError, require_non_negative
from solvers.lifetimes import Lognormal
from solvers.opportunity._prospects import Prospects, prospects_of
from solvers.opportunity._stops import Stops, gap_between_stops
from solvers.opportunity._unit import RARE_FIT, Job, Unit, with_needs

_SLICES = 20  # in which a shared cost is handed out


@dataclass(frozen=True)
class PricedLimit:
    """A job's best policy if it cost `surcharge` more. `interval` is None for never.

    The interval is an age if `by_age`, so that a failure restarts it. `cost_rate` is what the policy costs, and
    `charged_rate` that with the surcharge. `stops` are those that are long enough. `latest` is what the law allows.
    `hour_charge` is the part of the surcharge that is for hours; the rest is its share of costs that come with it.
    """

    interval: float | None
    cost_rate: float
    run_to_failure_cost_rate: float
    charged_rate: float
    frequency: float
    surcharge: float
    hour_charge: float
    by_age: bool
    crowded_out: bool
    stops: Stops
    latest: float | None = None


@dataclass(frozen=True)
class Pricing:
    """`trade_prices` are for an hour of one team, and `hour_price` for an hour of the stop, with all its teams.

    A price is None if legal work alone asks for all the hours on offer. Limits then take those hours to be free.
    No strategy can beat `lower_bound` if `bound_is_proven`; otherwise it is an estimate.
    """

    hour_price: float | None
    trade_prices: Mapping[Any, float | None]
    lower_bound: float
    bound_is_proven: bool
    limits: tuple[PricedLimit, ...]


def priced_limit(job: Job, stops: Stops, *, surcharge: float = 0.0) -> PricedLimit:
    """The best policy of one job on its own, without its legal interval."""
    require_non_negative(surcharge=surcharge)
    return _limit(job, prospects_of(job, stops, None), stops, surcharge, surcharge)


def price_stops(unit: Unit) -> Pricing:
    """The price of an hour, and each job's policy at that price."""
    jobs, (rhythms, prospects) = unit.jobs, _unit_prospects(unit)
    chances = [unit.chance_to_fit(job) for job in jobs]
    scales = np.array([1 / stops.mean_interval for stops in rhythms])
    shares = shared_costs(unit)
    costs = np.array([job.preventive_cost for job in jobs]) + shares
    hours = np.array([job.hours * (chance >= RARE_FIT) for job, chance in zip(jobs, chances, strict=True)])

    prices: dict[Hashable, float | None] = {job.trade: 0.0 for job in jobs}
    offers = {trade: unit.teams.get(trade, 1) * (unit.stop_hours or 0) / unit.stops.mean_interval for trade in prices}
    for trade in prices if unit.stop_hours else ():
        own = [index for index, job in enumerate(jobs) if job.trade == trade and hours[index]]
        market = _Market([prospects[index] for index in own], costs[own], hours[own], scales[own])
        prices[trade] = market.price(offers[trade])

    limits = []
    for index, job in enumerate(jobs):
        charge = (prices[job.trade] or 0) * hours[index]
        limit = _limit(job, prospects[index], rhythms[index], shares[index], shares[index] + charge)
        limits.append(replace(limit, interval=limit.interval and min(limit.interval, unit.legal_limit(job))))
    pairs = zip(limits, chances, strict=True)
    charged = sum(one.charged_rate if chance else one.run_to_failure_cost_rate for one, chance in pairs)
    known = {trade: price for trade, price in prices.items() if price is not None}
    return Pricing(
        hour_price=sum(known[trade] * unit.teams.get(trade, 1) for trade in known) if known == prices else None,
        trade_prices=prices,
        lower_bound=charged - sum(price * offers[trade] for trade, price in known.items()),
        bound_is_proven=known == prices and all(map(_is_optimal, jobs, limits, [unit.stops] * len(jobs))),
        limits=tuple(limits),
    )


def shared_costs(unit: Unit) -> Floats:
    """What each job bears of set-ups and of the jobs that it needs, less what others bear of its own cost.

    A shared cost is paid as often as the most frequent of its jobs is done, so that job gets the next slice.
    """
    costs, shares = [job.preventive_cost for job in unit.jobs], np.zeros(len(unit.jobs))
    if not (groups := list(_sharing(unit.jobs))):
        return shares
    rhythms, prospects = _unit_prospects(unit)
    for cost, members, owner in groups:
        if owner is not None:
            shares[owner] -= cost
        for _ in range(_SLICES):
            rates = [prospects[one].best(costs[one] + shares[one])[1] / rhythms[one].mean_interval for one in members]
            shares[members[int(np.argmax(rates))]] += cost / _SLICES
    return shares


class _Market:
    """The jobs of one trade, and the hours that they would take at each price."""

    def __init__(self, prospects: Sequence[Prospects], costs: Floats, hours: Floats, scales: Floats) -> None:
        self._jobs = list(zip(prospects, costs.tolist(), hours.tolist(), scales.tolist(), strict=True))

    def demand(self, price: float) -> float:
        return sum(one.best(cost + price * hours)[1] * scale * hours for one, cost, hours, scale in self._jobs)

    def price(self, offer: float) -> float | None:
        """Demand falls in steps as the price rises, so the least price at which it fits is found by halving."""
        if self.demand(0) <= offer:
            return 0.0
        legal = (one.frequencies[-1] * scale * hours for one, _, hours, scale in self._jobs if one.latest < math.inf)
        if sum(legal) >= offer * (1 - 1e-9):
            return None
        low, high = 0.0, max(one.best(cost)[0] / hours for one, cost, hours, _ in self._jobs) or 1.0
        while self.demand(high) > offer:
            low, high = high, 4 * high
            if high > 1e100:
                raise SolverError("No price brings the work down to the hours that the stops offer.")
        for _ in range(60):
            middle = (low + high) / 2
            low, high = (middle, high) if self.demand(middle) > offer else (low, middle)
            if high - low < 1e-4 * high:
                break
        return high


def _limit(job: Job, prospects: Prospects, stops: Stops, share: float, surcharge: float) -> PricedLimit:
    """`share` is the part of the surcharge that is not for hours."""
    unit, price = stops.mean_interval, job.preventive_cost + surcharge
    interval = prospects.limit(price)
    rate, frequency = (prospects.never, 0.0) if interval is None else prospects.best(price)
    if not rate < 1e100:
        raise SolverError("The cost of failures grows too fast between two stops to compute.")
    return PricedLimit(
        interval=None if interval is None else interval * unit,
        cost_rate=float(rate - surcharge * frequency) / unit,
        run_to_failure_cost_rate=prospects.never / unit,
        charged_rate=rate / unit,
        frequency=frequency / unit,
        surcharge=float(surcharge),
        hour_charge=float(surcharge - share),
        by_age=prospects.by_age,
        crowded_out=interval is None and prospects.limit(job.preventive_cost + share) is not None,
        stops=stops,
        latest=prospects.latest * unit if prospects.latest < math.inf else None,
    )


def _unit_prospects(unit: Unit) -> tuple[list[Stops], list[Prospects]]:
    rhythms, prospects = [unit.stops_for(job) for job in unit.jobs], []
    for job, stops in zip(unit.jobs, rhythms, strict=True):
        latest = unit.legal_limit(job)
        if latest < math.inf and gap_between_stops(stops.cv) is None:  # then it is done just one stop later
            latest = (math.floor(latest / stops.mean_interval + 1e-9) + 1 - 1e-9) * stops.mean_interval
        prospects.append(prospects_of(job, stops, latest))
    return rhythms, prospects


def _sharing(jobs: Sequence[Job]) -> Iterator[tuple[float, list[int], int | None]]:
    needed, setups = defaultdict(list), defaultdict(list)
    for index in range(len(jobs)):
        bundle = with_needs(jobs, [index])
        for other in bundle[1:]:
            needed[other].append(index)
        for setup in dict.fromkeys(filter(None, (jobs[other].setup for other in bundle))):
            setups[setup].append(index)
    yield from ((jobs[owner].preventive_cost, [owner, *members], owner) for owner, members in needed.items())
    yield from ((setup.cost, members, None) for setup, members in setups.items())


def _is_optimal(job: Job, limit: PricedLimit, stops: Stops) -> bool:
    """Whether no policy at all can beat the job's best limit."""
    parts = job.components
    if stops.cv != 1 and (limit.by_age or limit.stops != stops):
        return False
    if any(isinstance(one.lifetime, Lognormal) and one.on_failure != "hidden" for one in parts):
        return False  # its hazard falls again, so an old part may be better left in place
    return limit.by_age or all(one.on_failure != "replace" for one in parts)
