"""How urgent a job is at a stop, under the priced strategy: by its components' real ages."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solvers._checks import Floats, SolverError, non_negative_array
from solvers.opportunity._pricing import PricedLimit
from solvers.opportunity._prospects import prospects_of
from solvers.opportunity._unit import Job


@dataclass(frozen=True)
class PricedPriority:
    """A job is due once waiting costs its surcharge. Before that, it is worth spare hours if waiting costs anything.

    `due_in` is the time until it is due, below 0 if it has been for some time, and None if that is not foreseen.
    """

    due: bool
    cost_of_waiting: float
    due_in: float | None


def priced_priority(job: Job, limit: PricedLimit, ages: ArrayLike, *, elapsed: float = 0.0) -> PricedPriority:
    """At one age for each component. `elapsed`, the time since the job was done, matters to a legal limit."""
    own = non_negative_array(ages, "ages")
    [cost], [delay] = (found.tolist() for found in _waiting(job, limit, own[None], elapsed))
    price = job.preventive_cost + limit.surcharge
    if abs(cost) < 1e-9 * (price + sum(one.failure_cost for one in job.components)):
        cost = 0.0

    due = cost >= limit.surcharge and cost > min(limit.surcharge, 0)
    has_one_clock = limit.by_age or [one.on_failure for one in job.components] in (["repair"], ["hidden"])
    if limit.interval is None or limit.latest is not None or not has_one_clock:
        return PricedPriority(due, cost, 0.0 if due else delay if delay < math.inf else None)
    # With one age the limit decides, so that the grid's error cannot set the two at odds. But a hazard may fall again.
    if own[0] < limit.interval:
        return PricedPriority(False, min(cost, limit.surcharge), limit.interval - float(own[0]))
    if cost < limit.surcharge - 0.002 * price:
        return PricedPriority(False, cost, None)
    return PricedPriority(True, max(cost, limit.surcharge), limit.interval - float(own[0]))


def priced_cost_of_waiting(job: Job, limit: PricedLimit, ages: ArrayLike, *, elapsed: ArrayLike = 0.0) -> Floats:
    """v − p for each row of `ages`, which has a column for each component."""
    return _waiting(job, limit, non_negative_array(ages, "ages"), elapsed)[0]


def priced_cost_rates(job: Job, limit: PricedLimit, intervals: ArrayLike) -> Floats:
    """The long-run cost per unit of time under each of these limits, without the surcharge. A legal limit caps them."""
    prospects, unit = prospects_of(job, limit.stops, limit.latest), limit.stops.mean_interval
    rates = prospects.failures + job.preventive_cost * prospects.frequencies
    return np.asarray(
        np.interp(non_negative_array(intervals, "intervals") / unit, prospects.grid.times[: rates.size], rates) / unit
    )


def choice_values(
    job: Job, limit: PricedLimit, ages: Sequence[Floats], *, most: int | None = None
) -> tuple[list[Floats], Floats]:
    """The terms of v for each choice of a limit from now, and those limits. There are no more than `most` of them."""
    prospects, unit = prospects_of(job, limit.stops, limit.latest), limit.stops.mean_interval
    times = prospects.grid.times
    count = prospects.choices(None if limit.interval is None else limit.interval / unit)
    wanted = None if most is None else np.linspace(0, 1, most - 1) ** 2 * times[count - 1] / 2
    rows = slice(count) if wanted is None else np.unique(np.searchsorted(times, wanted))
    price, rate = job.preventive_cost + limit.surcharge, limit.charged_rate * unit
    delays = np.append(times[rows] * unit, math.inf)
    if not job.components:
        never = 0 if limit.latest is None else math.inf
        return [np.append(price - rate * prospects.grid.lengths[rows], never)[None]], delays
    return prospects.values(ages, price, prospects.never if limit.interval is None else rate, rows), delays


def _waiting(job: Job, limit: PricedLimit, ages: Floats, elapsed: ArrayLike) -> tuple[Floats, Floats]:
    """For each row of ages, v − p, and the best limit from now."""
    if ages.shape[1:] != (len(job.components),):
        raise SolverError("ages must have one age for each component.")
    terms, delays = choice_values(job, limit, list(ages.T))
    values = sum(terms, np.zeros((len(ages), 1)))
    if limit.latest is not None:
        left = (limit.latest - non_negative_array(elapsed, "elapsed")).clip(0)
        values = np.where(delays <= left[..., None], values, math.inf)
    if not values.min(axis=1).max(initial=0) < 1e100:
        raise SolverError("The cost of failures grows too fast at this age to compute.")
    return values.min(axis=1) - job.preventive_cost, delays[values.argmin(axis=1)]
