"""What the buffer models need to know of the plant today."""

from app.core import wording
from app.studies.base.model import MisfitError
from app.studies.base.scope import Scope
from app.studies.base.words import days


def machine_age(scope: Scope) -> float | None:
    """It is as old as its newest part."""
    if not scope.parts:
        raise MisfitError("A buffer rule needs a component or a package, whose renewals give the machine's age.")
    ages = [part.age_days for part in scope.parts if part.age_days is not None]
    return min(ages) if len(ages) == len(scope.parts) else None


def state_of(scope: Scope) -> str:
    """In a sentence."""
    age, level = machine_age(scope), scope.level
    old = "When it was renewed is not on record" if age is None else f"It is {days(age)} old"
    if not level:
        return f"{old}, and the buffer's level has not been recorded."
    return f"{old}, and the buffer held {wording.figure(level.value)} on {wording.moment(level.date)}."
