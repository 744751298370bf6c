"""The two ways of judging a part doubtful, behind one face: by its grade, exactly, and by its age, by simulation."""

from dataclasses import dataclass, field
from functools import cached_property, partial

from app.core.progress import report
from app.studies.base.words import days, percent
from solvers import SolverError, groups, single


@dataclass(frozen=True)
class Counted:
    """A rule and its cost per day. Without a threshold, the group is never renewed."""

    cost_rate: float
    threshold: int | None = None
    doubtful_age: float | None = None
    preventive_age: float | None = None
    cycle_length: float | None = None
    margin: float | None = None
    approximation: float | None = None
    warnings: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class ByGrade:
    group: groups.GradedGroup
    policy: groups.Trigger

    run_to_failure = None  # how long a bad part would last is not known

    @cached_property
    def by_threshold(self) -> dict[int, float]:
        return groups.best_threshold(self.group, self.policy)[1]

    @property
    def best(self) -> Counted:
        threshold = min(self.by_threshold, key=self.by_threshold.__getitem__)
        if self.by_threshold[threshold] >= self.one_by_one.cost_rate:
            return self.one_by_one
        cycle = self.group.cycle(self.policy, threshold)
        return Counted(cycle.cost_rate, threshold, cycle_length=cycle.length)

    @property
    def one_by_one(self) -> Counted:
        return Counted(self.group.one_by_one_cost_rate)

    def others(self) -> dict[str, float]:
        other: groups.Trigger = "A" if self.policy == "B" else "B"
        threshold, rates = groups.best_threshold(self.group, other)
        return {f"Policy {other}, at {threshold} doubtful": rates[threshold]}

    def price(self, threshold: int | None, *_ages: float | None) -> Counted | None:
        return Counted(self.by_threshold[threshold], threshold) if threshold else None

    def roughly(self, rule: Counted) -> float:
        return (self.price(rule.threshold) or self.one_by_one).cost_rate


@dataclass(frozen=True)
class ByAge:
    group: groups.DoubtfulGroup
    policy: groups.Trigger

    @cached_property
    def _search(self) -> groups.DoubtfulSearch:
        cycles = 1200 if self.group.components <= 16 else 2500
        return groups.search_doubtful(self.group, self.policy, cycles=cycles, progress=partial(report, "Trying rules"))

    @cached_property
    def by_threshold(self) -> dict[int, float]:
        """Scaled so that the best is what it cost when it was simulated afresh."""
        scale = self.best.cost_rate / self._search.cost_rates[self._search.rule]
        return {rule.threshold: scale * rate for rule, rate in self._search.cost_rates.items()}

    @cached_property
    def best(self) -> Counted:
        return self._simulated(self._search.rule)

    @cached_property
    def one_by_one(self) -> Counted:
        best = single.best_interval(self._alone)
        return Counted(best.cost_rate, preventive_age=best.interval)

    @property
    def run_to_failure(self) -> float:
        return self._alone.run_to_failure_cost_rate

    def others(self) -> dict[str, float]:
        best = single.best_interval(self._block)
        return {f"All every {days(best.interval)}": best.cost_rate} if best.interval else {}

    def price(self, threshold: int | None, doubtful_age: float | None, interval: float | None) -> Counted | None:
        if threshold and doubtful_age and interval:
            return self._simulated(
                groups.DoubtfulRule(self.policy, threshold, doubtful_age=doubtful_age, preventive_age=interval)
            )
        return Counted(float(self._block.cost_rate(interval))) if interval else None

    def roughly(self, rule: Counted) -> float:
        if rule.threshold and rule.doubtful_age and rule.preventive_age:
            own = groups.DoubtfulRule(
                self.policy, rule.threshold, doubtful_age=rule.doubtful_age, preventive_age=rule.preventive_age
            )
            return groups.simulate_doubtful(self.group, own, cycles=3000, most_events=100_000).cost_rate.mean
        return float(self._alone.cost_rate(rule.preventive_age)) if rule.preventive_age else self.run_to_failure

    @property
    def _alone(self) -> single.AgeReplacement:
        group = self.group
        return single.AgeReplacement(
            group.lifetime,
            preventive_cost=group.preventive_cost,
            failure_cost=group.failure_cost,
            units=group.components,
        )

    @property
    def _block(self) -> single.BlockReplacement:
        group = self.group
        return single.BlockReplacement(
            group.lifetime, preventive_cost=group.group_cost, failure_cost=group.failure_cost, units=group.components
        )

    def _simulated(self, rule: groups.DoubtfulRule) -> Counted:
        found = groups.simulate_doubtful(
            self.group, rule, cycles=12_000, most_events=500_000, seed=1, progress=partial(report, "Simulating")
        )
        is_covered = rule.policy == "B" and not self.group.damage_cost
        approximation, warnings = self._approximated(rule, found.cost_rate) if is_covered else (None, [])
        if not found.cycle:
            warnings.append("So many parts are hardly ever doubtful together, so it comes to changing them one by one.")
        ages, length = (rule.doubtful_age, rule.preventive_age), found.cycle.length if found.cycle else None
        return Counted(
            found.cost_rate.mean, rule.threshold, *ages, length, found.cost_rate.margin, approximation, warnings
        )

    def _approximated(self, rule: groups.DoubtfulRule, simulated: groups.Estimate) -> tuple[float | None, list[str]]:
        try:
            found = groups.approximate_doubtful(self.group, rule)
        except SolverError as error:
            return None, [f"The approximation does not apply. {error}"]
        miss = abs(found.cycle.cost_rate - simulated.mean)
        if not found.is_near_a_jump and miss <= 0.05 * simulated.mean + simulated.margin:
            return found.cycle.cost_rate, []
        why = " A cycle ends near a multiple of the age at which parts are changed." if found.is_near_a_jump else ""
        off = percent(100 * miss / simulated.mean)
        return found.cycle.cost_rate, [
            f"The approximation is outside its range, and off by {off}.{why} The simulated cost is used."
        ]
