"""A group whose parts are judged by age, by simulation: one rule's cost, and the search for the best rule.

Until the group is renewed, events depend on the preventive age R alone. The rule (K, r) ends a cycle at the first event
at which the K-th oldest part has reached r. So one set of histories prices every K and r at once, and the search need
only step through R.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solvers._checks import Floats, Progress, SolverError, require_whole
from solvers._sampling import Estimate, rate_of
from solvers.groups._doubtful import Cycle, DoubtfulGroup, DoubtfulRule, Trigger

_MOST_SEARCHED_PARTS = 100

_PILOT = 40  # cycles, which show how long they are
_CELLS = 30_000  # lives in one round, so that it stays in the cache
_MOST_LIVES = 256  # of one part in one round
_SHARES_FAILED = np.array([0.003, 0.01, 0.03, 0.07, 0.13, 0.22, 0.35, 0.5, 0.7, 0.9, 0.999])  # at each R tried first
_DOUBTFUL_AGES = 50
_ZOOMS = 5


@dataclass(frozen=True)
class SimulatedCycle:
    """`cycles` is how many were run. If they were too long to finish, there is no `cycle`, but still a cost rate.

    `trigger_time` is when the count reached the threshold, under policy B.
    """

    cost_rate: Estimate
    cycles: int
    cycle: Cycle | None
    trigger_time: float | None


def simulate_doubtful(
    group: DoubtfulGroup,
    rule: DoubtfulRule,
    *,
    cycles: int = 20_000,
    most_events: int = 20_000_000,
    seed: int = 0,
    progress: Progress | None = None,
) -> SimulatedCycle:
    """Fewer cycles are run if they would take more than about `most_events`."""
    group._check(rule.policy, rule.threshold)
    require_whole(10, 10**7, cycles=cycles)
    require_whole(1, 10**10, most_events=most_events)
    random, pilot = np.random.default_rng(seed), min(cycles, _PILOT)
    found = [_cycles(group, rule, pilot, 1, most_events // pilot, random)]
    if found[0][-1].all():
        events = 1 + found[0][1:3].sum() / pilot
        cycles, lives = min(cycles, int(most_events / events)), min(1 + int(events / group.components / 3), _MOST_LIVES)
        batch = max(_CELLS // (group.components * (lives + 1)), 1)
        for done in range(pilot, cycles, batch):
            if progress:
                progress(done / cycles)
            found.append(_cycles(group, rule, min(batch, cycles - done), lives, most_events, random))
    lengths, jobs, failures, damaged, triggers, ended = np.hstack(found)
    costs = group.group_cost * ended + group.preventive_cost * jobs + group.failure_cost * failures
    rate = rate_of(costs + group.damage_cost * damaged, lengths)
    if not ended.all():
        return SimulatedCycle(rate, lengths.size, None, None)
    cycle = group._cycle(float(lengths.mean()), float(jobs.mean()), float(failures.mean()), float(damaged.mean()))
    return SimulatedCycle(rate, lengths.size, cycle, float(triggers.mean()) if rule.policy == "B" else None)


def _cycles(
    group: DoubtfulGroup, rule: DoubtfulRule, count: int, lives: int, most: int, random: np.random.Generator
) -> Floats:
    """By row: length, age renewals, failures, whether one more closed it, trigger time, and whether it ended.

    The parts are independent until a cycle ends. So each round draws several more `lives` for each, puts all the
    moments at which the count rises or falls in order, and looks for the first event that ends the cycle. It gives
    up after `most` events.
    """
    totals, open_, limit = np.zeros((6, count)), np.arange(count), rule.preventive_age
    born = np.zeros((count, group.components, 1))
    spans = np.minimum(group.lifetime._draw(random, born.shape), limit)
    while open_.size:
        spans = np.dstack([spans, np.minimum(group.lifetime._draw(random, (*born.shape[:2], lives)), limit)])
        moments = np.cumsum(np.dstack([born, spans]), axis=2)
        each, known = np.arange(open_.size), moments[..., -1].min(axis=1)[:, None]
        births, deaths, all_spans = (one.reshape(each.size, -1) for one in (moments[..., :-1], moments[..., 1:], spans))
        worn = (all_spans >= rule.doubtful_age).view(np.int8)
        marks = np.hstack([np.minimum(births + rule.doubtful_age, deaths), deaths])
        order = marks.argsort(axis=1, kind="stable")  # so that a rise comes before the fall that it goes with
        times, steps = np.take_along_axis(marks, order, 1), np.take_along_axis(np.hstack([worn, -worn]), order, 1)
        counts = np.cumsum(steps, axis=1, dtype=np.int16)  # after each mark
        counted = counts if rule.policy == "A" else counts - steps
        closes = (counted >= rule.threshold) & (order >= deaths.shape[1]) & (times < known)
        ends, last = closes.any(axis=1), closes.argmax(axis=1)
        until = np.where(ends, times[each, last], known[:, 0])
        # Parts that are born together turn bad together. The first of them sees the most, so none comes before it.
        is_past, is_planned = deaths < until[:, None], all_spans == limit
        totals[1:3, open_] += (is_past & is_planned).sum(axis=1), (is_past & ~is_planned).sum(axis=1)
        totals[0, open_], totals[5, open_] = until, ends
        totals[3, open_] = ends & ~is_planned[each, order[each, last] % deaths.shape[1]]
        totals[4, open_] = times[each, (counts >= rule.threshold).argmax(axis=1)]
        goes_on = ~ends & (totals[1:3, open_].sum(axis=0) < most)
        current = is_past.reshape(spans.shape)[goes_on].sum(axis=2, keepdims=True)
        born, spans = (np.take_along_axis(one[goes_on], current, 2) for one in (moments, spans))
        open_ = open_[goes_on]
        # A round gets only as far as its unluckiest part, so long cycles need several lives in each.
        lives = min(max(_CELLS // (group.components * open_.size + 1), 16), 2 * lives, _MOST_LIVES)
    return totals


@dataclass(frozen=True)
class DoubtfulSearch:
    """The best `rule` found, and for each threshold the best rule with its cost rate.

    These rates are the lowest of many noisy ones, and so a little low. Simulate the rule afresh for its cost.
    """

    rule: DoubtfulRule
    cost_rates: dict[DoubtfulRule, float]


def search_doubtful(
    group: DoubtfulGroup, policy: Trigger, *, cycles: int = 2000, seed: int = 0, progress: Progress | None = None
) -> DoubtfulSearch:
    """Among rules that renew the group within about two lives of each part. Later ones come to never renewing it.

    All may lose to that, so compare with the best `AgeReplacement` of as many units.
    """
    require_whole(1, _MOST_SEARCHED_PARTS, components=group.components)
    require_whole(100, 10**5, cycles=cycles)
    group._thresholds(policy)
    limits = np.unique(_rounded(group.lifetime._age_at(-np.log1p(-_SHARES_FAILED))))
    best: dict[int, tuple[float, DoubtfulRule]] = {}

    def try_each(limits: Floats, cycles: int, done: float) -> DoubtfulRule:
        for place, limit in enumerate(limits.tolist()):
            if progress:
                progress(done + place / limits.size / 2)
            for rate, rule in _best_at(group, policy, limit, cycles, seed):
                if rate < best.get(rule.threshold, (np.inf,))[0]:
                    best[rule.threshold] = rate, rule
        if not best:
            raise SolverError("No rule renews this group within two lives of its parts.")
        return min(best.values(), key=lambda pair: pair[0])[1]

    place = int(np.searchsorted(limits, try_each(limits, cycles, 0).preventive_age))
    low, high = np.concatenate([limits[:1] / 8, limits, limits[-1:]])[[place, place + 2]]
    rule = try_each(np.unique(_rounded(np.geomspace(low, high, _ZOOMS + 2)[1:-1])), cycles, 0.5)
    return DoubtfulSearch(rule, {rule: rate for _, (rate, rule) in sorted(best.items())})


def _best_at(
    group: DoubtfulGroup, policy: Trigger, limit: float, cycles: int, seed: int
) -> Iterator[tuple[float, DoubtfulRule]]:
    """Each threshold's best rule with this preventive age. Every age gets the same lives, so noise mostly cancels."""
    random, size, thresholds = np.random.default_rng(seed), group.components, len(group._thresholds(policy))
    births, each, now = np.zeros((cycles, size)), np.arange(cycles), np.zeros(cycles)
    deaths = np.minimum(group.lifetime._draw(random, births.shape), limit)
    # For each cycle and K, the first of the ages r that the K-th oldest part has not reached at any event so far.
    ahead, rows = np.zeros((cycles, thresholds), dtype=np.intp), (_DOUBTFUL_AGES + 1) * np.arange(thresholds)

    def tally(amounts: Floats) -> Floats:
        cells = np.bincount((ahead + rows).ravel(), amounts.repeat(thresholds), thresholds * (_DOUBTFUL_AGES + 1))
        return np.cumsum(cells.reshape(thresholds, -1), axis=1, dtype=np.float64)[:, 1:-1]

    times, costs = np.zeros((2, thresholds, _DOUBTFUL_AGES - 1))
    for _ in range(2 * size + 6):
        part = deaths.argmin(axis=1)
        before, now = now, deaths[each, part]
        times += tally(now - before)
        is_planned, seen = now >= births[each, part] + limit, births.copy()
        if policy == "A":
            seen[each, part] = now
        ages = now[:, None] - np.sort(seen, axis=1)[:, :thresholds]
        damage = group.damage_cost * ~is_planned  # for the rules that are open before this event, and not after it
        costs += tally(damage) if group.damage_cost else 0
        ahead = np.maximum(ahead, np.minimum((ages * (_DOUBTFUL_AGES / limit)).astype(np.intp) + 1, _DOUBTFUL_AGES))
        costs += tally(np.where(is_planned, group.preventive_cost, group.failure_cost) - damage)
        births[each, part], deaths[each, part] = now, now + np.minimum(group.lifetime._draw(random, cycles), limit)
    rates = np.where(tally(np.ones(cycles)) > 0.02 * cycles, np.inf, (cycles * group.group_cost + costs) / times)
    for threshold, row in enumerate(rates, 1):
        if (rate := float(row.min())) < np.inf:
            age = float(_rounded(limit * (row.argmin(keepdims=True) + 1) / _DOUBTFUL_AGES)[0])
            yield rate, DoubtfulRule(policy, threshold, doubtful_age=age, preventive_age=limit)


def _rounded(ages: Floats) -> Floats:
    return np.array([float(f"{age:.3g}") for age in ages.tolist()])
