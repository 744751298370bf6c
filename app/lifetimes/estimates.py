"""Estimates in a fitter's terms: what they come to, how they sit with the history, and storing them."""

from dataclasses import replace
from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from app.core import clock, wording
from app.core.errors import InvalidInputError
from app.core.fields import ANY_CASE, MOST_USAGE, Input, number
from app.lifetimes.records import Records, Subject
from app.lifetimes.report import describe
from app.lifetimes.report_schemas import LifeReport
from app.plant.schemas import ESTIMATE_FIELDS, GREATEST_SHAPE, LEAST_SHAPE
from app.plant.service import COMPONENTS, TYPES
from solvers import SolverError
from solvers.lifetimes import Confidence, Lives, Weibull, failure_age, weibull_through

TimeUnit = Literal["days", "weeks", "months", "years"]
Predictability = Literal["random", "low", "medium", "high"]

DAYS_IN: dict[TimeUnit, float] = {
    "days": 1,
    "weeks": 7,
    "months": clock.DAYS_PER_YEAR / 12,
    "years": clock.DAYS_PER_YEAR,
}
SHAPES: dict[Predictability, float] = {"random": 1, "low": 1.5, "medium": 2.5, "high": 4}
TWO_GUESSES = ("first_share", "first_age", "second_share", "second_age")
TYPICAL = ("typical_life", "predictability")

_CLOSE = 1.25  # a third guess agrees if its age is within this factor of the curve's
_Share = Annotated[float, *number(ge=0.001, le=0.999)]
_Age = Annotated[float, *number(ge=0.001, le=MOST_USAGE)]


class Guesses(Input):
    """Either two shares that have failed by two ages, or a typical life and how predictable it is."""

    first_share: _Share | None = Field(default=None, description="Such as 0.2, for 1 in 5.")
    first_age: _Age | None = None
    second_share: _Share | None = None
    second_age: _Age | None = None
    typical_life: _Age | None = Field(default=None, description="The mean.")
    predictability: Annotated[Predictability, ANY_CASE] | None = Field(
        default=None, description="A Weibull shape of 1, 1.5, 2.5 or 4."
    )
    check_share: _Share | None = Field(default=None, description="A third guess, which is checked and not stored.")
    check_age: _Age | None = None
    time_unit: Annotated[TimeUnit, ANY_CASE] | None = Field(
        default=None, description="Of the ages. If left out, they are in what the type ages by."
    )
    confidence: Annotated[Literal[Confidence, "certain"], ANY_CASE] = Field(
        default="medium", description="The higher, the less the history moves it. `certain` is used as given."
    )


class Check(BaseModel):
    agrees: bool
    expected_age: float = Field(description="By which the estimate has that share failed, in the guesses' unit.")
    expected_share: float = Field(description="That the estimate has failed by that age.")
    message: str


class Estimate(BaseModel):
    """What guesses come to."""

    mean_life: float = Field(description="In what it ages by.")
    shape: float
    summary: str
    check: Check | None


class Appraisal(Estimate):
    lifetime: LifeReport = Field(description="As it would be, in the guesses' unit. It compares no families.")


def appraise(subject: Subject, records: Records, guesses: Guesses) -> Appraisal:
    """Stores nothing."""
    estimate = _estimate(subject, guesses)
    history, per_unit = records.evidence(subject), _per_unit(subject, guesses)
    lives = history.lives
    ages = {name: getattr(lives, name) / per_unit for name in ("ages", "entry_ages", "last_working_ages")}
    evidence = replace(
        history,
        lives=Lives(failed=lives.failed, **ages),
        estimate=Weibull(estimate.shape, estimate.scale / per_unit),
        confidence=_confidence(guesses),
    )
    report = describe(evidence, guesses.time_unit or subject.ages_by, "")
    return Appraisal(**dict(_told(subject, guesses, estimate)), lifetime=report)


def save_estimate(session: Session, subject: Subject, guesses: Guesses) -> Estimate:
    told = _told(subject, guesses, _estimate(subject, guesses))
    mean_life = "mean_life_days" if subject.ages_by == "days" else "mean_life_usage"
    _store(session, subject, {mean_life: told.mean_life, "shape": told.shape, "confidence": _confidence(guesses)})
    return told


def remove_estimate(session: Session, subject: Subject) -> None:
    _store(session, subject, {})


def _store(session: Session, subject: Subject, changes: dict[str, Any]) -> None:
    (COMPONENTS if subject.component else TYPES).update(session, subject.key, dict.fromkeys(ESTIMATE_FIELDS) | changes)
    session.refresh(subject.record)


def _told(subject: Subject, guesses: Guesses, estimate: Weibull) -> Estimate:
    per_unit, unit = _per_unit(subject, guesses), guesses.time_unit or subject.ages_by
    early, late = (wording.rounded(failure_age(estimate, share) / per_unit) for share in (0.1, 0.9))
    mean = wording.rounded(estimate.mean / per_unit)
    return Estimate(
        mean_life=float(f"{estimate.mean:.6g}"),
        shape=float(f"{estimate.shape:.6g}"),
        summary=f"So you expect {mean} {unit} on average, and 8 in 10 to last between {early} and {late} {unit}.",
        check=_check(estimate, guesses, per_unit, unit),
    )


def _confidence(guesses: Guesses) -> Confidence | None:
    return None if guesses.confidence == "certain" else guesses.confidence


def _per_unit(subject: Subject, guesses: Guesses) -> float:
    if guesses.time_unit and subject.ages_by != "days":
        raise InvalidInputError({"time_unit": f"It ages by {subject.ages_by}, so give the ages in those."})
    return DAYS_IN[guesses.time_unit or "days"]


def _estimate(subject: Subject, guesses: Guesses) -> Weibull:
    given, per_unit = guesses.model_dump(exclude_none=True), _per_unit(subject, guesses)
    is_typical = bool(given.keys() & TYPICAL)
    if is_typical and given.keys() & TWO_GUESSES:
        raise InvalidInputError({"typical_life": "Give either two guesses or a typical life, not both."})
    if absent := [name for name in (TYPICAL if is_typical else TWO_GUESSES) if name not in given]:
        raise InvalidInputError(dict.fromkeys(absent, "This is required."))
    if is_typical:
        field, estimate = (
            "typical_life",
            Weibull.from_mean(shape=SHAPES[given["predictability"]], mean=given["typical_life"] * per_unit),
        )
    else:
        points = ((given[f"{which}_age"] * per_unit, given[f"{which}_share"]) for which in ("first", "second"))
        try:
            field, estimate = "second_age", weibull_through(*points)
        except SolverError as error:
            raise InvalidInputError({"second_age": str(error)}) from None
    if not LEAST_SHAPE <= estimate.shape <= GREATEST_SHAPE:
        how = "close together" if estimate.shape > 1 else "far apart"
        raise InvalidInputError({field: f"The two ages are too {how} for these shares."})
    most = 1_000_000 if subject.ages_by == "days" else MOST_USAGE
    if not 0.01 <= estimate.mean <= most:
        mean = wording.age(estimate.mean, subject.ages_by)
        raise InvalidInputError({field: f"This makes the mean life {mean}, which is beyond belief."})
    return estimate


def _check(estimate: Weibull, guesses: Guesses, per_unit: float, unit: str) -> Check | None:
    if guesses.check_age is None:
        return None
    if guesses.check_share is None:
        raise InvalidInputError({"check_share": "This is required."})
    expected = failure_age(estimate, guesses.check_share) / per_unit
    share = float(estimate.failure_probability(guesses.check_age * per_unit))
    curve = f"your estimate has that share failed by {wording.rounded(expected)} {unit}"
    if agrees := 1 / _CLOSE <= guesses.check_age / expected <= _CLOSE:
        message = f"Your check agrees: {curve}."
    else:
        by_then = f"{wording.chance(share)} by {wording.rounded(guesses.check_age)}"
        message = f"Your check disagrees: {curve}, and {by_then}. Think again about each guess, or be less sure."
    return Check(agrees=agrees, expected_age=expected, expected_share=share, message=message)
