from collections.abc import Iterator
from functools import cached_property
from typing import Annotated, Any, Literal

from pydantic import Field

from app.core.fields import Days, Downtime
from app.studies.base.answers import Advice, Answer, Output
from app.studies.base.grades import (
    GRADES,
    MOST_GRADES,
    Grade,
    GradeNumber,
    advise_on_grade,
    degradation,
    grade_curve,
    grade_faults,
    near_grades,
    today_grade,
)
from app.studies.base.inputs import AnyCost, Cost, Fault, Inputs, Percent, ask
from app.studies.base.model import YEAR, Choice, Finding, Model
from app.studies.base.replacement import FAILURE_COST
from app.studies.base.scope import Scope, Values
from solvers import single

_TIMINGS = {
    "any_time": "At any time",
    "at_stops": "Only at a stop",
    "spare": "When its spare arrives",
    "both": "At a stop, or at once at a higher cost",
}
_FIRST_STEPS = {"any_time": "do it at once", "spare": "order the spare"}


class ConditionGrade(Grade):
    after_work_percent: Percent | None = ask("After planned work, %", default=None, steady=True)
    after_failure_percent: Percent | None = ask("After a failure, %", default=None, steady=True)


class ConditionInputs(Inputs):
    grades: Annotated[list[ConditionGrade], Field(min_length=2, max_length=MOST_GRADES)] = ask(
        "Grades",
        f"{GRADES} The last two columns are for repairs that do not always give grade 0. What they leave of "
        "100% fails at once.",
    )
    timing: Literal["any_time", "at_stops", "spare", "both"] = ask(
        "Planned work is done", default="any_time", labels=_TIMINGS, section="Timing"
    )
    wait_days: Days = ask("Mean wait, days", "For a stop, or for the spare.", when={"timing": "at_stops spare both"})
    preventive_cost: Cost = ask("Planned work", section="Costs")
    at_once_cost: Cost = ask("Planned work at once", "With the production that it stops.", when={"timing": "both"})
    failure_cost: AnyCost = ask("Failure", FAILURE_COST)
    preventive_hours: Downtime | None = ask("Planned work takes, hours", default=None)
    failure_hours: Downtime | None = ask("A failure takes, hours", default=None)
    today_grade: GradeNumber | None = today_grade()

    def faults(self) -> Iterator[Fault]:
        yield from grade_faults(self.grades, self.today_grade)
        for name in ("after_work_percent", "after_failure_percent"):
            if (total := sum(getattr(grade, name) or 0 for grade in self.grades)) > 100 + 1e-9:
                yield ("grades", 0, name), f"This column adds up to {total:g}, which is more than 100."


class ConditionFigures(Output):
    limit: int | None = ask("Act from grade", "Null for never.")
    forced_limit: int | None = ask("Do not wait from grade", "Null for never, or if there is only one limit.")


class ConditionModel(Model[ConditionInputs]):
    name = "condition"
    question = "At what condition should we act?"
    title = "Condition limit"
    about = "A part worsens through grades. The work may have to wait for a stop or a spare, and may not fully succeed."
    inputs = ConditionInputs
    figures = ConditionFigures
    story = "A gearbox is graded by vibration. An overhaul costs 10,000 at a stop or 30,000 at once, a failure 120,000."
    example = {
        "grades": [
            {"mean_days": 400, "failing_percent": 2, "after_work_percent": 85},
            {"mean_days": 250, "failing_percent": 5, "after_work_percent": 15},
            {"mean_days": 150, "failing_percent": 15},
            {"mean_days": 80, "failing_percent": 45},
            {"mean_days": 30, "failing_percent": 100},
        ],
        "timing": "both",
        "wait_days": 45,
        "preventive_cost": 10_000,
        "at_once_cost": 30_000,
        "failure_cost": 120_000,
        "preventive_hours": 14,
        "failure_hours": 72,
        "today_grade": 4,
    }
    method = (
        "Working down from the worst grade gives the chance that a run ends in planned work, its mean length and its "
        "mean cost. Weighing runs by how each kind of repair leaves the part gives the exact cost of a limit. Every "
        "limit, or pair of limits, is tried.",
        "The wait for a spare is treated like the wait for a stop. A failure never waits, and voids an open order.",
    )
    assumptions = (
        "The grade is always known, and how long it has lasted says nothing of how long it will.",
        "Stops and spares come at random, and nothing worsens during a repair.",
    )
    source = "Vanneste (1992), chapter 2."
    departures = (
        "Grades need not worsen steadily. Where they do not, the answer is the best limit, which need not be the best "
        "of all policies.",
        "The source's counterexample is labelled Weibull shape 2, but its figures fit 1.4.",
    )

    @cached_property
    def _policy(self) -> single.ConditionPolicy:
        given = self.given

        def repair(cost: float, hours: float | None, column: str) -> single.Repair:
            typed = [getattr(grade, column) for grade in given.grades]
            chances = [(percent or 0) / 100 for percent in typed]
            outcomes = None if set(typed) == {None} else [*chances, max(1 - sum(chances), 0)]
            return single.Repair(cost=cost, duration=(hours or 0) / 24, outcomes=outcomes)

        dearest = given.at_once_cost if given.timing == "both" else given.preventive_cost
        return single.ConditionPolicy(
            degradation(given.grades),
            preventive=repair(dearest, given.preventive_hours, "after_work_percent"),
            corrective=repair(given.failure_cost, given.failure_hours, "after_failure_percent"),
            opportunity_rate=None if given.timing == "any_time" else 1 / given.wait_days,
            opportunity_cost=given.preventive_cost,
        )

    @cached_property
    def _best(self) -> single.ConditionOptimum:
        return (single.best_two_limits if self.given.timing == "both" else single.best_limit)(self._policy)

    @property
    def choice(self) -> Choice:
        best = self._best
        rule = f"From grade {best.limit}" + (f", at once from {best.forced_limit}" if best.forced_limit else "")
        return Choice(rule if best.limit else "Run to failure", YEAR * best.cost_rate)

    def finding(self) -> Finding:
        best, grade = self._best, self.given.today_grade
        today = YEAR * self._policy.cost_rate(grade) if grade else None
        action = f"From grade {best.limit} on, {_FIRST_STEPS.get(self.given.timing, 'do it at the next stop')}."
        if best.forced_limit:
            at_once = f"From grade {best.forced_limit} on, do it at once."
            action = at_once if best.forced_limit == best.limit else f"{action} {at_once}"
        uneven = (
            "A later grade lasts longer or fails less than one before it, so a rule that is not a limit may do better."
        )
        return Finding(
            action if best.limit else "Run it to failure: at no grade does planned work pay.",
            ConditionFigures(limit=best.limit, forced_limit=best.forced_limit),
            is_never=best.limit is None,
            today=today,
            run_to_failure=YEAR * best.run_to_failure_cost_rate,
            near_best=near_grades(best),
            curve=grade_curve(best, grade, today),
            warnings=[] if self._policy.degradation.worsens_steadily else [uneven],
        )

    def advise(self, answer: Answer[Any], scope: Scope) -> Advice:
        figures, timing = ConditionFigures.model_validate(answer.figures), self.given.timing
        soon, now = (None, figures.limit) if timing in _FIRST_STEPS else (figures.limit, figures.forced_limit)
        return advise_on_grade(
            scope, self.given.grades, soon=soon, now=now, now_means=_FIRST_STEPS.get(timing, "do it at once")
        )

    @classmethod
    def fill(cls, scope: Scope) -> Values | None:
        if not (part := scope.single()):
            return None
        known: Values = (
            {"timing": "at_stops", "wait_days": scope.days_between_stops} if scope.days_between_stops else {}
        )
        times = {"preventive_hours": scope.preventive_hours, "failure_hours": part.downtime_hours}
        return known | times | {"preventive_cost": scope.preventive_cost, "failure_cost": part.failure_cost}
