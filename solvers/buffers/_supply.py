"""A machine that supplies a steady demand through a stock, and whose services may fail to renew it (Qin Tian, 2009).

A period is a run and then an outage. The run ends in a failure, or after T in a service, which renews the machine with
chance p = 1 − q and otherwise leaves its age. Every N-th outage renews it for certain, and closes a cycle. With Y_k
the chance that it is new after period k,

    Y₀ = 1,   Y_k = 1 − Σ_{m<k} q^(k−m)·S((k−m)T)·Y_m
    wₙ = q^(n−1)·S((n−1)T)·Σ_{k≤N−n} Y_k        the periods of a cycle that start at age (n − 1)T

and each rate is a sum over n, weighted by w, divided by the cycle's length. Stock rises at r = U − d to the level h
while the machine runs, and falls at d while it stands. Holding and shortage are charged on the areas above and below 0.
"""

import math
from dataclasses import KW_ONLY, dataclass
from typing import Literal, NamedTuple

import numpy as np

from solvers._checks import Floats, SolverError, require_chance, require_non_negative, require_positive, require_whole
from solvers.lifetimes import Lifetime

Areas = Literal["physical", "published"]

MOST_PERIODS = 30


@dataclass(frozen=True)
class SupplyRule:
    """Serve after `interval` of running, or with None never; thoroughly at every `periods`-th outage; hold `buffer`."""

    periods: int
    interval: float | None
    buffer: float

    def __post_init__(self) -> None:
        require_whole(1, MOST_PERIODS, periods=self.periods)
        require_positive(interval=1 if self.interval is None else self.interval)
        require_non_negative(buffer=self.buffer)


@dataclass(frozen=True)
class SupplyMeasures:
    """`mean_backlog` is what the source calls the shortage rate.

    `joint_reliability` is an index that the source defines. It is not the chance of a cycle without failure.
    """

    cost_rate: float
    maintenance_cost_rate: float
    holding_cost_rate: float
    shortage_cost_rate: float
    mean_backlog: float
    availability: float
    joint_reliability: float


class Cycles(NamedTuple):
    """What does not depend on the buffer, as a column with a row for each interval."""

    intervals: Floats
    services: Floats
    failures: Floats
    running: Floats
    running_to_failure: Floats  # as the source counts it
    length: Floats
    maintenance: Floats
    reliability: Floats


@dataclass(frozen=True)
class SupplyLine:
    """The lifetime is in running time. Holding and shortage cost per item and unit of time.

    The physical `areas` are exact if the buffer always refills between outages. The published ones give the source's
    tables, and understate the cost.
    """

    lifetime: Lifetime
    _: KW_ONLY
    preventive_cost: float
    failure_cost: float
    thorough_extra_cost: float
    holding_cost: float
    shortage_cost: float
    demand_rate: float
    production_rate: float
    preventive_duration: float
    failure_duration: float
    renewal_chance: float
    areas: Areas = "physical"

    def __post_init__(self) -> None:
        costs = "preventive_cost", "failure_cost", "thorough_extra_cost", "holding_cost", "shortage_cost"
        require_non_negative(**{name: getattr(self, name) for name in (*costs, "preventive_duration")})
        require_positive(demand_rate=self.demand_rate, production_rate=self.production_rate)
        require_positive(failure_duration=self.failure_duration, mean_life=self.lifetime.mean)
        require_chance(renewal_chance=self.renewal_chance)
        if self.production_rate <= self.demand_rate:
            raise SolverError("The machine must be able to make more than the demand, or the buffer never fills.")
        if self.failure_duration < self.preventive_duration:
            raise SolverError("A failure must take at least as long as a service.")
        if self.areas not in ("physical", "published"):
            raise SolverError(f"areas must be physical or published, not {self.areas!r}.")

    def measures(self, rule: SupplyRule) -> SupplyMeasures:
        interval = max(self._beyond_life, rule.buffer / self._surplus) if rule.interval is None else rule.interval
        cycles = self._cycles(rule.periods, np.array([interval]))
        stock, backlog = (amount.item() for amount in self._stock(cycles, np.array([rule.buffer])))
        if stock < 0:
            raise SolverError("Runs are too short to refill the buffer, so the formulas do not hold. Simulate it.")
        costs = (cycles.maintenance / cycles.length).item(), self.holding_cost * stock, self.shortage_cost * backlog
        availability = (cycles.running / cycles.length).item()
        return SupplyMeasures(math.fsum(costs), *costs, backlog, availability, cycles.reliability.item())

    @property
    def _surplus(self) -> float:
        return self.production_rate - self.demand_rate

    @property
    def _beyond_life(self) -> float:
        return float(self.lifetime._age_at(np.array(35.0))) * (1 + 1e-9)

    def _cycles(self, periods: int, intervals: Floats) -> Cycles:
        ages = np.arange(periods + 1)[:, None] * intervals
        left, served = self.lifetime.survival(ages), np.diff(self.lifetime.limited_mean(ages), axis=0)
        unrenewed = (1 - self.renewal_chance) ** np.arange(periods)[:, None]
        is_new, ends_in_service = np.ones((2, periods + 1, intervals.size))
        for period in range(1, periods + 1):
            ends_in_service[period] = (is_new[:period][::-1] * (unrenewed * left[1:])[:period]).sum(axis=0)
            is_new[period] = 1 - (1 - self.renewal_chance) * ends_in_service[period]
        weights = unrenewed * np.cumsum(is_new[:-1], axis=0)[::-1]  # w, but for its factor S
        fails = 1 - np.divide(left[1:], left[:-1], out=np.zeros_like(served), where=left[:-1] > 0)
        services, failures, running, to_failure = (
            (weights * amount).sum(axis=0) for amount in (left[1:], left[:-1] - left[1:], served, served * fails)
        )
        length = running + services * self.preventive_duration + failures * self.failure_duration
        cost = (
            services * self.preventive_cost
            + failures * self.failure_cost
            + ends_in_service[-1] * self.thorough_extra_cost
        )
        reliability = (is_new + (1 - is_new) * ends_in_service)[1:-1].prod(axis=0)
        rows = intervals, services, failures, running, to_failure, length, cost, reliability
        return Cycles(*(row[:, None] for row in rows))

    def _stock(self, cycles: Cycles, buffers: Floats) -> tuple[Floats, Floats]:
        """The mean stock and backlog, with a row for each interval and a column for each buffer."""
        demand, surplus = self.demand_rate, self._surplus
        needed = demand * np.array([[self.preventive_duration], [self.failure_duration]])
        taken, short = np.minimum(needed, buffers), np.maximum(needed - buffers, 0)
        outages = np.hstack([cycles.services, cycles.failures])
        falling = (buffers**2 - (buffers - taken) ** 2) / (2 * demand)
        if self.areas == "physical":
            stock = buffers * cycles.running + outages @ (falling - (taken**2 / 2 + buffers * short) / surplus)
            backlog = outages @ (short**2 * (1 / demand + 1 / surplus) / 2)
        else:
            held = cycles.services * cycles.intervals + cycles.running_to_failure
            during = np.array([falling[0] - (buffers - taken[0]) ** 2 / (2 * demand), buffers**2 / (2 * demand)])
            stock = buffers * held + outages @ (during - buffers**2 / (2 * surplus))
            backlog = outages @ (short**2 / (2 * demand))
        return stock / cycles.length, backlog / cycles.length
