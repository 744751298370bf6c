"""The form in which an estimate is given, on a page of its own or in a plan."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from sqlalchemy.orm import Session

from app.core.errors import InvalidInputError
from app.core.forms import as_text, from_form
from app.history.schemas import MomentQuery
from app.lifetimes.estimates import (
    DAYS_IN,
    SHAPES,
    TWO_GUESSES,
    TYPICAL,
    Appraisal,
    Guesses,
    TimeUnit,
    appraise,
    remove_estimate,
    save_estimate,
)
from app.lifetimes.records import Records, Subject
from app.lifetimes.subjects import address
from solvers.lifetimes import failure_age

_BLANK = {
    "way": "guesses",
    "first_share": "0.2",
    "second_share": "0.5",
    "check_share": "0.9",
    "predictability": "medium",
    "confidence": "medium",
}


@dataclass
class EstimateForm:
    subject: Subject
    values: dict[str, str]
    members: int  # of its type
    failures: int
    lives: int
    faults: Mapping[str, str] = field(default_factory=dict)  # shown beside their fields
    appraisal: Appraisal | None = None
    problem: str = ""  # why there is none

    @property
    def preview(self) -> str:
        return address(self.subject, "estimate")


def estimate_form(
    session: Session, subject: Subject, typed: Mapping[str, str], faults: Mapping[str, str] | None = None
) -> EstimateForm:
    """With nothing typed, it holds the estimate that is in use. `at` is the moment of the history beside it."""
    records = Records.behind(
        session, subject, MomentQuery.parse(from_form(MomentQuery, {"at": typed.get("at", "")})).at
    )
    values = _BLANK | {"scope": "own" if subject.estimated_by is subject.component else "type"} | _stored(subject)
    values |= typed
    lives = records.evidence(subject).lives
    form = EstimateForm(
        subject, values, len(records.members(subject)), int(lives.failures), lives.ages.size, faults or {}
    )
    if all(values.get(name, "").strip() for name in (TYPICAL if values["way"] == "typical" else TWO_GUESSES)):
        try:
            form.appraisal = appraise(subject, records, _guesses(values))
        except InvalidInputError as error:
            form.problem = " ".join(dict.fromkeys(error.faults.values()))
    return form


def submit_estimate(session: Session, subject: Subject, typed: Mapping[str, str]) -> Subject:
    """Returns whose estimate it has become. One for a component's type takes the place of the component's own."""
    guesses = _guesses(typed)
    if subject.component and subject.type and typed.get("scope") == "type":
        remove_estimate(session, subject)
        subject = Subject(subject.type)
    save_estimate(session, subject, guesses)
    return subject


def _guesses(typed: Mapping[str, str]) -> Guesses:
    """The form sends the fields of both ways."""
    unused = TWO_GUESSES if typed.get("way") == "typical" else TYPICAL
    given = {name: typed[name] for name in Guesses.model_fields if name in typed and name not in unused}
    return Guesses.parse(from_form(Guesses, given))


def _stored(subject: Subject) -> dict[str, str]:
    estimate, confidence = subject.estimate
    mean = estimate.mean if estimate else 365
    unit: TimeUnit = "years" if mean > 1500 else "months" if mean > 120 else "days"
    values, per_unit = ({"time_unit": str(unit)}, DAYS_IN[unit]) if subject.ages_by == "days" else ({}, 1)
    if estimate is None:
        return values
    ages = {
        "first_age": failure_age(estimate, 0.2),
        "second_age": failure_age(estimate, 0.5),
        "typical_life": estimate.mean,
    }
    values |= {name: as_text(float(f"{age / per_unit:.4g}")) for name, age in ages.items()}
    for word, shape in SHAPES.items():
        if shape == estimate.shape:
            values |= {"way": "typical", "predictability": word}
    return values | {"confidence": confidence or "certain"}
