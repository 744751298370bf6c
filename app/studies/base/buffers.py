"""What the buffer models need to know of the plant today."""

from app.core import wording
from app.studies.base.answers import Advice
from app.studies.base.groups import unknown_ages
from app.studies.base.model import MisfitError, days
from app.studies.base.scope import Scope


def level_and_age(scope: Scope) -> tuple[float, float, str] | Advice:
    """With a sentence that gives both, or else why one is not known. The machine is as old as its newest part."""
    if not scope.parts:
        raise MisfitError("A buffer rule needs a component or a package, whose renewals give the machine's age.")
    if unknown := unknown_ages(scope.parts):
        return unknown
    if not scope.level:
        return Advice(verdict="unknown", reason="The buffer's level has not been recorded.")
    age, level = min(part.age_days or 0 for part in scope.parts), scope.level
    return (
        level.value,
        age,
        f"It is {days(age)} old, and the buffer held {wording.figure(level.value)} on {wording.moment(level.date)}.",
    )
