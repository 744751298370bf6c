from collections.abc import Iterator
from functools import cached_property
from typing import Annotated, Any

from pydantic import Field

from app.core.fields import whole_number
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
from app.studies.base.inputs import AnyCost, Cost, Duration, Fault, Inputs, ask
from app.studies.base.model import YEAR, Choice, Finding, Model
from app.studies.base.scope import Scope, Values
from solvers import single

_Phases = Annotated[int, *whole_number(ge=1, le=100)]

_STEADINESS = "Empty if it always takes that long. 1 is wholly random, and 4 varies by half."


class StandbyInputs(Inputs):
    grades: Annotated[list[Grade], Field(min_length=2, max_length=MOST_GRADES)] = ask(
        "Grades of the one that runs", GRADES
    )
    preventive_hours: Duration = ask("Planned work takes, hours", section="Repairs")
    preventive_phases: _Phases | None = ask("Its steadiness", _STEADINESS, default=None, steady=True)
    failure_hours: Duration = ask("A repair takes, hours")
    failure_phases: _Phases | None = ask("The repair's steadiness", default=None, steady=True)
    loss_per_hour: Cost = ask("An hour with both down", section="Costs")
    preventive_cost: AnyCost | None = ask("Planned work", default=None)
    failure_cost: AnyCost | None = ask("Repair", "Without lost production.", default=None)
    today_grade: GradeNumber | None = today_grade()

    def faults(self) -> Iterator[Fault]:
        return grade_faults(self.grades, self.today_grade)


class StandbyFigures(Output):
    limit: int | None = ask("Switch over from grade", "Null for never.")
    availability_percent: float = ask("Availability of the pair")
    yearly_downtime_hours: float = ask("Both down, a year")


class StandbyModel(Model[StandbyInputs]):
    name = "standby"
    question = "At what condition should we act?"
    title = "Standby pair"
    about = (
        "One of two like machines runs while the other stands by. Production stops only if it fails during a repair."
    )
    inputs = StandbyInputs
    figures = StandbyFigures
    story = "Two feedwater pumps share one repair crew. An overhaul takes two days, and a repair about ten."
    example = {
        "grades": [
            {"mean_days": 120, "failing_percent": 3},
            {"mean_days": 80, "failing_percent": 10},
            {"mean_days": 50, "failing_percent": 30},
            {"mean_days": 20, "failing_percent": 100},
        ],
        "preventive_hours": 48,
        "failure_hours": 240,
        "failure_phases": 2,
        "loss_per_hour": 7000,
        "preventive_cost": 2500,
        "failure_cost": 9000,
        "today_grade": 3,
    }
    method = (
        "While one machine is in repair, the other starts as new and worsens. Its grade when the repair ends, and the "
        "time for which it has been failed, follow exactly from the grades' rates. That makes the pair one part with "
        "imperfect repairs, and the condition limit does the rest.",
        "A repair's steadiness is its number of Erlang phases.",
    )
    assumptions = (
        "The machine that stands by does not age, and always starts.",
        "There is one crew, so planned work waits for the repair in hand. Repairs leave a machine as good as new.",
    )
    source = "Vanneste (1992), chapter 2."
    departures = (
        "The two repair costs are additions. Leave them empty to minimise downtime alone, as the source does.",
    )

    def _pair(self, **costs: float) -> single.ConditionPolicy:
        given = self.given
        return single.standby_pair(
            degradation(given.grades),
            preventive_time=single.RepairTime(given.preventive_hours / 24, given.preventive_phases),
            corrective_time=single.RepairTime(given.failure_hours / 24, given.failure_phases),
            **costs,
        )

    @cached_property
    def _best(self) -> single.ConditionOptimum:
        work, repair = self.given.preventive_cost or 0, self.given.failure_cost or 0
        return single.best_limit(
            self._pair(downtime_cost=24 * self.given.loss_per_hour, preventive_cost=work, failure_cost=repair)
        )

    @property
    def choice(self) -> Choice:
        return Choice(
            f"From grade {self._best.limit}" if self._best.limit else "Run to failure", YEAR * self._best.cost_rate
        )

    def finding(self) -> Finding:
        best, grade, down = self._best, self.given.today_grade, self._pair().cost_rate(self._best.limit)
        today = YEAR * best.cost_rates[grade, None] if grade else None
        return Finding(
            f"From grade {best.limit} on, switch over and overhaul it."
            if best.limit
            else "Switch over only when it fails: at no grade does planned work pay.",
            StandbyFigures(
                limit=best.limit, availability_percent=100 * (1 - down), yearly_downtime_hours=24 * YEAR * down
            ),
            is_never=best.limit is None,
            today=today,
            run_to_failure=YEAR * best.run_to_failure_cost_rate,
            near_best=near_grades(best),
            curve=grade_curve(best, grade, today),
        )

    def advise(self, answer: Answer[Any], scope: Scope) -> Advice:
        limit = StandbyFigures.model_validate(answer.figures).limit
        return advise_on_grade(
            scope, self.given.grades, now=limit, now_means="switch over and overhaul it, unless its twin is in repair"
        )

    @classmethod
    def fill(cls, scope: Scope) -> Values | None:
        if not (part := scope.single()):
            return None
        times = {"preventive_hours": scope.preventive_hours, "failure_hours": part.downtime_hours or None}
        return times | {"loss_per_hour": scope.loss_per_hour, "preventive_cost": scope.preventive_cost}
