from collections.abc import Iterator
from functools import cached_property, partial
from typing import Any

from app.core.fields import Days
from app.core.progress import report
from app.studies.base.answers import Advice, Amount, Answer, Curve, CurvePoint, Output, Point, PolicyMap
from app.studies.base.groups import matched, unknown_ages
from app.studies.base.inputs import Cost, Fault, Inputs, ask
from app.studies.base.lifetime import LifetimeInputs
from app.studies.base.model import NEAR, YEAR, Choice, Finding, Model
from app.studies.base.replacement import FAILURE_COST
from app.studies.base.scope import Scope, Values
from app.studies.base.words import days, long_period, percent, stretch
from solvers import groups


class PairInputs(Inputs):
    lifetime: LifetimeInputs = ask("Lifetime of each")
    single_cost: Cost = ask("Changing one", section="Costs")
    joint_cost: Cost = ask("Changing both", "From once to twice as much.")
    failure_cost: Cost = ask("Failure of one", FAILURE_COST)
    period_days: Days = ask("Looked at every, days", "Such as the time between stops.", steady=True)
    today_interval_days: Days | None = ask(
        "Today both are changed at, days", "Or when either fails.", default=None, section="Today"
    )

    def faults(self) -> Iterator[Fault]:
        if not self.single_cost <= self.joint_cost <= 2 * self.single_cost:
            yield "joint_cost", "Must be from once to twice the cost of changing one."
        if self.failure_cost < self.single_cost:
            yield "failure_cost", "Must be at least the cost of changing one, which it includes."


class PairFigures(Output):
    preventive_age_days: Amount = ask("Change a part at", "N. Null for only when it fails.")
    opportunistic_age_days: Amount = ask("And its twin with it from", "n. Null for never.")
    optimum_yearly_cost: float = ask("Best possible, a year")
    gap_percent: float = ask("The rule loses")
    alone_age_days: Amount = ask("With no twin, change it at")


class PairModel(Model[PairInputs]):
    name = "pair"
    question = "Change its twin as well?"
    title = "Twin parts"
    about = "Two like parts cost less to change together. When one is changed, how old must the other be to go with it?"
    inputs = PairInputs
    figures = PairFigures
    story = "A roll has a bearing at each end. Changing one costs 2,000, both 3,000, and a failure 12,000."
    example = {
        "lifetime": {"mean_life_days": 500, "shape": 2.5},
        "single_cost": 2000,
        "joint_cost": 3000,
        "failure_cost": 12_000,
        "period_days": 45,
        "today_interval_days": 540,
    }
    method = (
        "The (n, N) rule changes a part that has failed or reached age N, and with it the other if that has reached n. "
        "Each rule's cost is exact, and all are tried.",
        "Policy iteration over every pair of ages gives the best of all policies, which is the map. It need not be of "
        "the rule's form.",
        "Ages end where one part in 10,000 is left. There may be up to 120 of them.",
    )
    assumptions = (
        "The parts wear independently, and are changed only at the end of a period.",
        "If both fail in one period, the breakdown is paid once.",
    )
    source = "Vanneste (1992), chapter 3."
    departures = (
        "All rules are tried, where the source searches locally.",
        "Several of the source's gaps to the best policy are off by 0.01 to 0.02 points, and one (0.48%, truly 0.13%) "
        "belongs to another rule.",
    )

    @cached_property
    def _pair(self) -> groups.Pair:
        given = self.given
        return groups.Pair(
            given.lifetime.survival(given.period_days, most=120),
            breakdown_cost=given.failure_cost - given.single_cost,
            single_cost=given.single_cost,
            joint_cost=given.joint_cost,
        )

    @cached_property
    def _rules(self) -> groups.PairRules:
        return groups.best_pair_rule(self._pair, progress=partial(report, "Trying every rule"))

    @cached_property
    def _rule(self) -> groups.PairRule:
        """Ages end where a part is made to fail, and stopping just short of that only seems to pay."""
        rates = self._rules.cost_rates
        on_failure = min((rule for rule in rates if rule.preventive_age == self._never), key=rates.__getitem__)
        plainest_first = groups.PairRule(self._never, self._never), on_failure, self._rules.rule
        return next(rule for rule in plainest_first if rates[rule] <= self._rules.cost_rate * (1 + 2e-4))

    @property
    def _never(self) -> int:
        return len(self._pair.survival)

    def _days(self, periods: int) -> float | None:
        return periods * self.given.period_days if periods < self._never else None

    def _yearly(self, rate: float) -> float:
        return rate * YEAR / self.given.period_days

    def is_long(self) -> bool:
        return self._never > 60

    @property
    def choice(self) -> Choice:
        limit, twin = self._days(self._rule.preventive_age), self._days(self._rule.opportunistic_age)
        rule = f"At {days(limit)}" if limit else "On failure"
        return Choice(
            f"{rule}, twin from {days(twin)}" if twin else "Run to failure",
            self._yearly(self._rules.cost_rates[self._rule]),
        )

    def varied(self, given: PairInputs) -> Choice:
        dearer = given.single_cost - self.given.single_cost  # a failure includes the change
        other = PairModel(given.model_copy(update={"failure_cost": given.failure_cost + dearer}))
        ages = (other._never if age == self._never else min(age, other._never) for age in vars(self._rule).values())
        return Choice("", self._yearly(other._pair.cost_rate(groups.PairRule(*ages))))

    def finding(self) -> Finding:
        rule, rates, period, cost = self._rule, self._rules.cost_rates, self.given.period_days, self.choice.yearly_cost
        limit, twin, optimum = (
            self._days(rule.preventive_age),
            self._days(rule.opportunistic_age),
            groups.pair_optimum(self._pair),
        )
        by_limit: dict[int, float] = {}
        for one, rate in rates.items():
            by_limit[one.preventive_age] = min(self._yearly(rate), by_limit.get(one.preventive_age, float("inf")))
        today = None
        if interval := self.given.today_interval_days:
            age = min(max(round(interval / period), 1), self._never)
            today = Point(x=age * period, y=self._yearly(rates[groups.PairRule(1, age)]))
        first = f"Change a part at {days(limit)} or when it fails" if limit else "Change a part only when it fails"
        with_it = "always its twin with it" if twin == period else f"its twin with it from {days(twin)}"
        figures = PairFigures(
            preventive_age_days=limit,
            opportunistic_age_days=twin,
            optimum_yearly_cost=self._yearly(optimum.cost_rate),
            gap_percent=max(round(100 * (rates[rule] / optimum.cost_rate - 1), 2), 0),
            alone_age_days=self._days(self._pair.age_limit_alone),
        )
        looked = None if self.given.lifetime.period else period
        far = (
            f"The map's policy costs {percent(figures.gap_percent)} less than the rule, which may be worth its trouble."
        )
        return Finding(
            f"{first}, and {with_it if twin else 'leave its twin'}.",
            figures,
            is_never=twin is None,
            today=today.y if today else None,
            run_to_failure=self._yearly(rates[groups.PairRule(self._never, self._never)]),
            near_best=self._near_best(),
            others={"Best possible, by the map": figures.optimum_yearly_cost},
            curve=Curve(
                x_label="Age at which a part is changed, days",
                is_whole=self._never <= 40,
                points=[CurvePoint(x=age * period, y=y) for age, y in sorted(by_limit.items()) if age < self._never],
                best=Point(x=limit, y=cost) if limit else None,
                today=today,
            ),
            maps=[self._map(optimum)],
            warnings=[far] * (figures.gap_percent > 2) + long_period(looked, self.given.lifetime.lifetime.mean),
        )

    def advise(self, answer: Answer[Any], scope: Scope) -> Advice:
        parts, figures = matched(scope, [None, None], are_alike=True), PairFigures.model_validate(answer.figures)
        if unknown := unknown_ages(parts):
            return unknown
        (young_age, young), (old_age, old) = sorted((part.age_days or 0, part.code) for part in parts)
        limit, twin = (
            float("inf") if age is None else age
            for age in (figures.preventive_age_days, figures.opportunistic_age_days)
        )
        # A part is counted in whole periods, and is one period old at the first look after its change.
        goes_too = [
            code for code, age in ((old, old_age), (young, young_age)) if max(age, self.given.period_days) >= twin
        ]
        ages = f"{old} is {days(old_age)} old, and {young} {days(young_age)}."
        if old_age >= limit:
            return Advice(verdict="act", reason=f"{ages} Change {'both' if young in goes_too else f'{old} alone'}.")
        meanwhile = ("change only the one that failed", f"change {old} too", "change both")[len(goes_too)]
        return Advice(verdict="wait", reason=f"{ages} If {young if len(goes_too) == 1 else 'one'} fails, {meanwhile}.")

    def _near_best(self) -> str:
        best, level = self._rule, NEAR * self._rules.cost_rates[self._rule]
        near = [rule for rule, rate in self._rules.cost_rates.items() if rate <= level]
        twin = best.opportunistic_age
        choices = {
            "a part": [
                rule.preventive_age for rule in near if rule.opportunistic_age == min(twin, rule.preventive_age)
            ],
            "its twin": [rule.opportunistic_age for rule in near if rule.preventive_age == best.preventive_age],
        }
        leeway = [
            f"{stretch(min(ages) * self.given.period_days, self._days(max(ages)))} for {name}"
            for name, ages in choices.items()
            if len(ages) > 1
        ]
        return (
            f"It costs at most 2% more with {', or with '.join(leeway)}."
            if leeway
            else "No other age comes within 2% of its cost."
        )

    def _map(self, optimum: groups.PairOptimum) -> PolicyMap:
        ages = [self._days(age) for age in range(1, self._never + 1)]
        return PolicyMap(
            title="The best possible action at each pair of ages",
            x_label="Second part, age in days",
            y_label="First part, age in days",
            x_values=ages,
            y_values=ages,
            rows=list(optimum.actions),
            legend={"-": "Wait", "1": "Change the first", "2": "Change the second", "B": "Change both"},
        )

    @classmethod
    def fill(cls, scope: Scope) -> Values | None:
        if not (part := scope.alike()) or (len(scope.parts) != 2 and not scope.are_separate):
            return None
        known = {"lifetime": part.lifetime, "failure_cost": part.failure_cost, "period_days": scope.days_between_stops}
        return known | {"single_cost" if scope.are_separate else "joint_cost": scope.preventive_cost}
