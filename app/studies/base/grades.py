"""Condition grades, as the models ask for them and as they are seen in the plant."""

import math
from collections.abc import Iterator, Sequence
from typing import Annotated, Any

from app.core import wording
from app.core.fields import Days, whole_number
from app.studies.base.answers import Advice, Curve, CurvePoint, Point
from app.studies.base.inputs import Fault, Inputs, Percent, ask
from app.studies.base.model import NEAR, YEAR, MisfitError
from app.studies.base.scope import Scope
from app.studies.base.words import between
from solvers import single

MOST_GRADES = 50
GRADES = "From 0, as new, to the worst in which it still works. From the last it can only fail."

GradeNumber = Annotated[int, *whole_number(ge=1, le=MOST_GRADES)]


class Grade(Inputs):
    mean_days: Days = ask("Lasts, days", "On average.")
    failing_percent: Percent = ask("Then fails, %", "The rest go on to the next grade.")


def today_grade() -> Any:
    return ask("Today you act from grade", "To show what a change would save.", default=None, section="Today")


def grade_faults(grades: Sequence[Grade], today: int | None) -> Iterator[Fault]:
    if grades[-1].failing_percent != 100:
        yield ("grades", len(grades) - 1, "failing_percent"), "Must be 100 in the last grade."
    if today and today >= len(grades):
        yield "today_grade", f"The last grade is {len(grades) - 1}."


def degradation(grades: Sequence[Grade]) -> single.Degradation:
    return single.Degradation([1 / one.mean_days for one in grades], [1 - one.failing_percent / 100 for one in grades])


def _by_limit(best: single.ConditionOptimum) -> dict[int, float]:
    """The least yearly cost with each grade as the first at which to act."""
    costs: dict[int, float] = {}
    for (limit, _), rate in best.cost_rates.items():
        if limit and YEAR * rate < costs.get(limit, math.inf):
            costs[limit] = YEAR * rate
    return dict(sorted(costs.items()))


def grade_curve(best: single.ConditionOptimum, today_grade: int | None, today: float | None) -> Curve:
    return Curve(
        x_label="Grade from which to act",
        is_whole=True,
        points=[CurvePoint(x=limit, y=cost) for limit, cost in _by_limit(best).items()],
        best=Point(x=best.limit, y=YEAR * best.cost_rate) if best.limit else None,
        today=Point(x=today_grade, y=today) if today_grade and today and today < math.inf else None,
    )


def near_grades(best: single.ConditionOptimum) -> str:
    near = [rule for rule, rate in best.cost_rates.items() if rate <= NEAR * best.cost_rate]
    limits = sorted({limit for limit, _ in near if limit})
    forced = [str(grade) for limit, grade in near if limit == best.limit and grade and grade != best.forced_limit]
    leeway = [] if limits in ([], [best.limit]) else [f"acting from {between(limits, 'grade')}"]
    leeway += [f"not waiting from grade {' or '.join(reversed(forced))}"] * bool(forced)
    leeway += ["always waiting for a stop"] * bool(best.forced_limit and (best.limit, None) in near)
    return f"Within 2% of its cost: {'; '.join(leeway)}." if leeway else "No other grade comes within 2% of its cost."


def advise_on_grade(
    scope: Scope, grades: Sequence[Grade], *, now: int | None, now_means: str, soon: int | None = None
) -> Advice:
    """By the worst of the parts."""
    if not scope.parts:
        raise MisfitError("A rule by grade is for a component, or a package that has some.")
    if not (limit := soon or now):
        return Advice(verdict="wait", reason="At no grade does preventive work pay.")
    unseen = [part.code for part in scope.parts if not part.grade]
    missing = f"{wording.listing(unseen)} {'has' if len(unseen) == 1 else 'have'} no grade since the last renewal."
    if not (seen := [(part.grade.value, part.code, part.grade.date) for part in scope.parts if part.grade]):
        return Advice(verdict="unknown", reason=missing)
    grade, code, date = max(seen)
    found = f"{code} was at grade {grade:g} on {wording.day(date)}."
    if grade >= len(grades):
        return Advice(verdict="unknown", reason=f"{found} The study's grades end at {len(grades) - 1}.")
    if now and grade >= now:
        return Advice(verdict="act", reason=f"{found} From grade {now}, {now_means}.")
    if soon and grade >= soon:
        return Advice(verdict="soon", reason=f"{found} From grade {soon}, do it at the next stop.")
    if unseen:
        return Advice(verdict="unknown", reason=f"{found} {missing}")
    return Advice(verdict="wait", reason=f"{found} The limit is grade {limit}.")
