from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import Annotated, Any

from pydantic import Field

from app.core import wording
from app.core.fields import Days, whole_number
from app.core.progress import report
from app.studies.base.answers import Advice, Amount, Answer
from app.studies.base.groups import Member, matched, member_of, unknown_ages
from app.studies.base.inputs import Cost, Fault, Inputs, ask
from app.studies.base.intervals import IntervalFigures, IntervalModel, longest_allowed, today_interval
from app.studies.base.model import YEAR, Finding
from app.studies.base.scope import Scope, Values
from app.studies.base.words import days
from solvers import SolverError, groups
from solvers.opportunity import OnFailure

_MOST_PARTS = 200
_SIMULATED_LIVES = 120_000


class Kind(Member):
    count: Annotated[int, *whole_number(ge=1, le=_MOST_PARTS)] = ask("How many", default=1, steady=True)
    on_failure: OnFailure = ask(
        "When it fails",
        default="replace",
        labels={"replace": "Replaced", "repair": "Patched", "hidden": "Stays hidden (cost a day)"},
    )


class GroupInputs(Inputs):
    parts: Annotated[list[Kind], Field(min_length=1, max_length=50)] = ask("Parts", "A row for each kind.")
    preventive_cost: Cost = ask("Renewing them all", section="Costs")
    today_interval_days: Days | None = today_interval()
    max_interval_days: Days | None = longest_allowed("Further terms")

    def faults(self) -> Iterator[Fault]:
        if (count := sum(part.count for part in self.parts)) > _MOST_PARTS:
            yield "parts", f"There are {count:,} parts, and the limit is {_MOST_PARTS}. Block replacement takes more."
        for place, part in enumerate(self.parts):
            if part.on_failure == "repair" and part.family == "lognormal":
                yield ("parts", place, "family"), "Patched for ever, a lognormal part would heal. Take a Weibull."


class GroupFigures(IntervalFigures):
    limit_daily_cost: Amount = ask("Renew when a day's wait costs", "The criterion's limit. Null if no interval pays.")
    waiting_daily_cost: Amount = ask("At these ages it costs", "Null unless every age is given.", default=None)
    renew_now: bool | None = ask("Renew now", default=None)
    criterion_yearly_cost: Amount = ask("Going by ages costs, a year", default=None)
    criterion_margin_cost: Amount = ask(
        "That is good to within", "With 95% confidence. Null if it is exact.", default=None
    )


class GroupModel(IntervalModel[GroupInputs]):
    name = "group"
    question = "Should this group be renewed now?"
    title = "Group renewal"
    about = "One job renews several different parts. How often, and given their ages today, now or later?"
    inputs = GroupInputs
    figures = GroupFigures
    story = (
        "A pump overhaul for 1,500 renews a seal and two bearings. The seal failed lately, and the bearings are old."
    )
    example = {
        "parts": [
            {"name": "Seal", "mean_life_days": 620, "shape": 2.1, "failure_cost": 6000, "today_age_days": 90},
            {
                "name": "Bearing",
                "count": 2,
                "mean_life_days": 1100,
                "shape": 2.4,
                "failure_cost": 9000,
                "today_age_days": 420,
            },
        ],
        "preventive_cost": 1500,
        "today_interval_days": 730,
    }
    method = (
        "Done every t, the job costs [Cp + Σ c·M(t)] / t a day, where M is each part's renewal function. A patched "
        "part has its cumulative hazard in place of M, and a hidden one the time for which it is dead.",
        "At the parts' present ages, a day's wait costs Σ c·h(age), where h is the failure rate. The marginal-cost "
        "criterion renews once that reaches the best fixed interval's cost per day. Its own cost is simulated.",
        "For one part the criterion is exact, and so is a second one that counts only what a failure costs beyond the "
        "job. The exact rule for two parts sets both criteria against the optimum.",
    )
    assumptions = (
        "A failed part is put right alone, and gives no discount on the job.",
        "The parts fail independently, and the job can be done on any day.",
        "The criterion is for parts that wear out. It is a good rule, but not the best possible.",
    )
    source = "Dekker and Roelvink (1995), Marginal cost criteria for preventive replacement of a group of components."
    departures = (
        "Patched and hidden parts are additions. The source replaces every part that fails.",
        "The source's test for whether any interval pays lacks a factor of one half, so the curve is compared with "
        "never instead.",
    )

    action = "Renew the group every {}."
    never_action = "Run them to failure: no interval pays, however long or however old the parts are."

    @cached_property
    def policy(self) -> groups.GroupBlock:
        parts = [one.component(one.on_failure) for one in self._each]
        return groups.GroupBlock(groups.Package(parts, preventive_cost=self.given.preventive_cost))

    @property
    def _each(self) -> list[Kind]:
        return [part for part in self.given.parts for _ in range(part.count)]

    @cached_property
    def _by_ages(self) -> tuple[dict[str, float], float | None, list[str]]:
        """The yearly costs of the rules that go by age, the first one's margin, and why there may be none."""
        package, first = self.policy.package, self.policy.package.components[0]
        try:
            if len(package.components) == 1 and first.on_failure == "replace":
                rules = groups.one_part_rules(
                    first.lifetime, preventive_cost=package.preventive_cost, failure_cost=first.failure_cost
                )
                named = {
                    "The marginal-cost rule": rules.first_criterion,
                    "Its second form": rules.second_criterion,
                    "Best age": rules.age,
                }
                return (
                    {f"{name}, {days(age) if age else 'never'}": YEAR * rate for name, (age, rate) in named.items()},
                    None,
                    [],
                )
            cycles = max(_SIMULATED_LIVES // len(package.components), 4000)
            found = groups.simulate_criterion(package, cycles=cycles, progress=partial(report, "Simulating"))
        except SolverError as error:
            return {}, None, [f"Going by the parts' ages was not priced. {error}"]
        return {"By the parts' ages, simulated": YEAR * found.mean}, YEAR * found.margin, []

    def is_long(self) -> bool:
        return len(self.given.parts) > 6 or len(self._each) > 24

    def others(self) -> dict[str, float]:
        return self._by_ages[0] if self.best.interval else {}

    def warnings(self) -> list[str]:
        return list(self._by_ages[2]) if self.best.interval else []

    def figures_at(self, interval: float | None) -> GroupFigures:
        if interval is None:
            return GroupFigures(limit_daily_cost=None)
        verdict = self._verdict([part.today_age_days for part in self._each])
        return GroupFigures(
            limit_daily_cost=verdict.block_cost_rate if verdict else self.best.cost_rate,
            waiting_daily_cost=verdict and verdict.marginal_cost,
            renew_now=verdict and verdict.renew,
            criterion_yearly_cost=next(iter(self.others().values()), None),
            criterion_margin_cost=self._by_ages[1],
        )

    def finding(self) -> Finding:
        found, ages = super().finding(), [part.today_age_days for part in self._each]
        if not self.best.interval or not (verdict := self._verdict(ages)):
            return found
        now = "Renew the group now" if verdict.renew else f"Do not renew the group yet{self._when(ages)}"
        return replace(found, action=f"{now}. On a calendar, do it every {days(self.best.interval)}.")

    def advise(self, answer: Answer[Any], scope: Scope) -> Advice:
        parts = matched(
            scope, [part.name for part in self._each], are_alike=len(set(self.policy.package.components)) == 1
        )
        if answer.outcome == "never":
            return Advice(verdict="wait", reason="At no ages does renewing the group pay.")
        if not (verdict := self._verdict([part.age_days for part in parts])):
            return unknown_ages(parts) or Advice(verdict="unknown", reason=_FAILS_EARLY)
        waiting, limit = (wording.exact_money(cost) for cost in (verdict.marginal_cost, verdict.block_cost_rate))
        reason = f"At the parts' ages a day's wait costs {waiting}, and the limit is {limit}"
        if verdict.renew:
            return Advice(verdict="act", reason=f"{reason}.")
        return Advice(verdict="wait", reason=f"{reason}{self._when([part.age_days for part in parts])}.")

    def _when(self, ages: Sequence[float | None]) -> str:
        """The end of a sentence, if the wait is foreseeable."""

        def renews_after(wait: float) -> bool:
            return groups.renew_now(self.policy.package, [(age or 0) + wait for age in ages]).renew

        waits = [self._span() * step / 1024 for step in range(1, 1025)]
        place = bisect_left(waits, True, key=renews_after)
        return f": it is due in about {days(waits[place])}, if nothing fails" if place < len(waits) else ""

    def _span(self) -> float:
        return 2 * max(part.mean_life_days for part in self.given.parts)

    def _verdict(self, ages: Sequence[float | None]) -> groups.Verdict | None:
        """None if an age is not known, or if the criterion would renew new parts."""
        known = [age for age in ages if age is not None]
        if len(known) < len(ages) or groups.renew_now(self.policy.package, [0] * len(ages)).renew:
            return None
        return groups.renew_now(self.policy.package, known)

    @classmethod
    def fill(cls, scope: Scope) -> Values | None:
        if scope.are_separate or len(scope.parts) < 2:
            return None
        return {
            "parts": [member_of(part) | {"on_failure": part.on_failure} for part in scope.parts],
            "preventive_cost": scope.preventive_cost,
            "today_interval_days": scope.today_interval_days,
        } | scope.legal


_FAILS_EARLY = "A part fails most when it is new, so ages say nothing. Keep to the fixed interval."
