"""A supply rule followed to the letter: stock and backlog carry over, whether or not the buffer has refilled."""

import math
from dataclasses import dataclass

import numpy as np

from solvers._checks import Floats, Progress, SolverError, require_whole
from solvers._sampling import Estimate, rate_of
from solvers.buffers._supply import SupplyLine, SupplyRule

_LINES = 1000  # that run side by side


@dataclass(frozen=True)
class SimulatedSupply:
    cost_rate: Estimate
    availability: Estimate
    mean_backlog: Estimate


def simulate_supply(
    line: SupplyLine, rule: SupplyRule, *, periods: int = 1_000_000, seed: int = 0, progress: Progress | None = None
) -> SimulatedSupply:
    """`periods` is how many runs are counted, after a warm-up."""
    require_whole(_LINES, 10**9, periods=periods)
    interval, surplus, demand = rule.interval or math.inf, line._surplus, line.demand_rate
    cycles = line._cycles(rule.periods, np.array([rule.interval or line._beyond_life]))
    if (cycles.running / cycles.length).item() * line.production_rate <= demand:
        raise SolverError("The machine stands still too much to keep up with demand, so the backlog grows without end.")
    random, counted = np.random.default_rng(seed), rule.periods * math.ceil(periods / _LINES / rule.periods)
    level, left = np.full(_LINES, float(rule.buffer)), line.lifetime._draw(random, _LINES)
    totals = np.zeros((5, _LINES))
    for period in range(-max(counted // 5, 50), counted):
        if progress and period % 100 == 0:
            progress(max(period, 0) / counted)
        fails, is_thorough = left <= interval, (period + 1) % rule.periods == 0
        run, outage = np.minimum(left, interval), np.where(fails, line.failure_duration, line.preventive_duration)
        top = np.minimum(level + surplus * run, rule.buffer)
        bottom = top - demand * outage
        if period >= 0:
            stock = _swept(level, top) / surplus + top * (run - (top - level) / surplus) + _swept(bottom, top) / demand
            backlog = _swept(-top, -level) / surplus + _swept(-top, -bottom) / demand
            work = np.where(fails, line.failure_cost, line.preventive_cost + is_thorough * line.thorough_extra_cost)
            totals += work, stock, backlog, run, run + outage
        is_new = fails | is_thorough | (random.random(_LINES) < line.renewal_chance)
        level, left = bottom, np.where(is_new, line.lifetime._draw(random, _LINES), left - run)
    work, stock, backlog, running, time = totals
    cost = work + line.holding_cost * stock + line.shortage_cost * backlog
    return SimulatedSupply(rate_of(cost, time), rate_of(running, time), rate_of(backlog, time))


def _swept(low: Floats, high: Floats) -> Floats:
    """The area above 0 under a level that moves from one to the other at unit speed."""
    return np.asarray((np.maximum(high, 0) ** 2 - np.maximum(low, 0) ** 2) / 2)
