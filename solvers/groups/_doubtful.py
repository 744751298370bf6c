"""Renewing a group once enough of its parts look doubtful (Vanneste, 1992, ch. 4).

Each of M like parts is good or doubtful. An event is a part failing, or turning bad, and it is renewed alone. But an
event becomes a renewal of the whole group, which ends a cycle,

    A   if at least K other parts are doubtful
    B   if the count of doubtful parts has reached K

The source pays the group's cost in place of that event's own, so a failure that sets it off is free, and the best rules
wait for one. `damage_cost` is an addition: what such a failure costs all the same.

Where both grades last an exponential time, the count is a birth and death process, and all is exact.
"""

import math
from dataclasses import KW_ONLY, dataclass
from typing import Literal

from solvers._checks import SolverError, require_chance, require_non_negative, require_positive, require_whole
from solvers.lifetimes import Lifetime

Trigger = Literal["A", "B"]

_MOST_PARTS = 500


@dataclass(frozen=True)
class Cycle:
    """The means from one group renewal to the next. The counts are of parts that were renewed alone."""

    length: float
    preventive_jobs: float
    failures: float
    cost_rate: float


@dataclass(frozen=True, kw_only=True)
class _Group:
    components: int
    preventive_cost: float
    failure_cost: float
    group_cost: float
    damage_cost: float = 0.0

    def __post_init__(self) -> None:
        require_whole(1, _MOST_PARTS, components=self.components)
        require_non_negative(damage_cost=self.damage_cost)
        require_non_negative(
            preventive_cost=self.preventive_cost, failure_cost=self.failure_cost, group_cost=self.group_cost
        )

    def _thresholds(self, policy: Trigger) -> range:
        if policy not in ("A", "B"):
            raise SolverError(f"policy must be A or B, not {policy!r}.")
        if policy == "A" and self.components == 1:
            raise SolverError("Policy A counts the other parts, so it needs at least two.")
        return range(1, self.components + (policy == "B"))

    def _check(self, policy: Trigger, threshold: int) -> None:
        require_whole(1, self._thresholds(policy)[-1], threshold=threshold)

    def _cycle(self, length: float, preventive_jobs: float, failures: float, damaged: float = 0.0) -> Cycle:
        cost = self.group_cost + self.preventive_cost * preventive_jobs + self.failure_cost * failures
        cost += self.damage_cost * damaged
        if not (math.isfinite(length) and math.isfinite(cost)):
            raise SolverError("So many parts are as good as never doubtful together.")
        return Cycle(length, preventive_jobs, failures, cost / length)


@dataclass(frozen=True)
class DoubtfulGroup(_Group):
    """Parts that are judged by their age. Renewing all costs `group_cost`, plus `damage_cost` after a failure."""

    lifetime: Lifetime


@dataclass(frozen=True)
class DoubtfulRule:
    """A part is doubtful from one age, and bad at a later one."""

    policy: Trigger
    threshold: int
    _: KW_ONLY
    doubtful_age: float
    preventive_age: float

    def __post_init__(self) -> None:
        require_positive(doubtful_age=self.doubtful_age, preventive_age=self.preventive_age)
        if self.preventive_age <= self.doubtful_age:
            raise SolverError("preventive_age must be above doubtful_age.")


@dataclass(frozen=True, kw_only=True)
class GradedGroup(_Group):
    """Parts that are judged by inspection. Each leaves its grade at a steady rate, for the next grade or by failing."""

    good_leave_rate: float
    doubtful_leave_rate: float
    doubtful_chance: float
    bad_chance: float

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive(good_leave_rate=self.good_leave_rate, doubtful_leave_rate=self.doubtful_leave_rate)
        require_positive(doubtful_chance=self.doubtful_chance)
        require_chance(doubtful_chance=self.doubtful_chance, bad_chance=self.bad_chance)

    @property
    def one_by_one_cost_rate(self) -> float:
        """With no group renewals."""
        bad = self.doubtful_chance * self.bad_chance
        life = 1 / self.good_leave_rate + self.doubtful_chance / self.doubtful_leave_rate
        return self.components * (bad * self.preventive_cost + (1 - bad) * self.failure_cost) / life

    def cycle(self, policy: Trigger, threshold: int) -> Cycle:
        self._check(policy, threshold)
        times, worn, sudden = (sum(amounts) for amounts in self._climb(policy, threshold))
        wait, damaged = self._next_event(threshold + (policy == "A"))
        if policy == "A":  # the climb ends with a good part failing, which closes the cycle, or turning doubtful
            wait, damaged = self.doubtful_chance * wait, 1 - self.doubtful_chance * (1 - damaged)
        return self._cycle(times + wait, self.bad_chance * worn, sudden + (1 - self.bad_chance) * worn, damaged)

    def _climb(self, policy: Trigger, threshold: int) -> list[tuple[float, ...]]:
        """For each step up in the count: its mean time, and the doubtful and the good parts renewed on the way."""
        steps = [(0.0, 0.0, 0.0)]
        for count in range(threshold + (policy == "A")):
            leaving, down = (self.components - count) * self.good_leave_rate, count * self.doubtful_leave_rate
            up = leaving * (1 if count == threshold else self.doubtful_chance)
            time, worn, sudden = steps[-1]
            steps.append(((1 + down * time) / up, down * (1 + worn) / up, (leaving - up + down * sudden) / up))
        return list(zip(*steps[1:], strict=True))

    def _next_event(self, doubtful: int) -> tuple[float, float]:
        """The mean time to it, and the chance that it is a failure."""
        wait = planned = 0.0
        for count in range(self.components, doubtful - 1, -1):
            leaving, down = (self.components - count) * self.good_leave_rate, count * self.doubtful_leave_rate
            wait = (1 + leaving * self.doubtful_chance * wait) / (leaving + down)
            planned = (down * self.bad_chance + leaving * self.doubtful_chance * planned) / (leaving + down)
        return wait, 1 - planned


def best_threshold(group: GradedGroup, policy: Trigger) -> tuple[int, dict[int, float]]:
    """The best K, and each one's cost rate. All may lose to `one_by_one_cost_rate`."""
    rates = {}
    for threshold in group._thresholds(policy):
        try:
            rates[threshold] = group.cycle(policy, threshold).cost_rate
        except SolverError:  # its cycles are too long for a number to hold
            rates[threshold] = group.one_by_one_cost_rate
    return min(rates, key=rates.__getitem__), rates
