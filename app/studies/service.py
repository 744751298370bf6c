"""Saved studies: a model's inputs and its answer, kept as they were."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any

from sqlalchemy import select, update
from sqlalchemy.orm import Session, load_only

from app.core import clock
from app.core.database import actor_of
from app.core.errors import ConflictError, InvalidInputError, NotFoundError
from app.core.paging import Page, PageQuery
from app.core.register.links import Link, Resolver
from app.core.register.service import Register, Values
from app.improvement.models import Case
from app.plant.models import Component, ComponentType, Package
from app.plant.service import UNIT_LINK
from app.studies.base.answers import Answer
from app.studies.base.model import Model
from app.studies.base.scope import Scope
from app.studies.filling import drifts, filled, leaves, overlaid, refreshed
from app.studies.models import StoredStudy
from app.studies.questions import get_model
from app.studies.schemas import (
    SUBJECT,
    Comparison,
    CopyRequest,
    Difference,
    Drift,
    NewStudy,
    Study,
    StudyFields,
    StudySummary,
    Subject,
)
from app.studies.scopes import Scopes, scope_of

_STAMPS = ("saved_at", "saved_by", "adopted_at", "adopted_by")
_TEXTS, _AMOUNTS = ("outcome", "rule"), ("yearly_cost", "saving_against_today", "saving_against_run_to_failure")


def _keep_in_place(session: Session, record: Values, after: Values | None) -> None:
    is_moved = after is None or Subject.of(after) != Subject.of(record)
    if is_moved and session.scalar(select(StoredStudy.adopted_at).filter_by(id=record["id"])):
        raise ConflictError("An adopted study cannot be moved or deleted. A manager can withdraw it first.")


def _follow_the_subject(session: Session, before: Values | None, record: Values) -> None:
    if before and (subject := Subject.of(record)) != Subject.of(before):
        basis = _basis(session, get_model(record["model"]), subject)
        session.execute(update(StoredStudy).filter_by(id=record["id"]).values(basis=basis))


STUDIES = Register(
    noun="study",
    model=StoredStudy,
    schema=StudyFields,
    key=("id",),
    named_by=("name",),
    fixed=("model",),
    links=(
        UNIT_LINK,
        Link("package", Package, within=UNIT_LINK),
        Link("component", Component, within=UNIT_LINK),
        Link("type", ComponentType),
        Link("case", Case),
    ),
    filters=("model",),
    searched=("name", "model", "notes", *SUBJECT, "case"),
    order="name",
    written_by="planner",
    before_change=_keep_in_place,
    after_write=_follow_the_subject,
)


@dataclass(frozen=True)
class Draft:
    """A study before it is stored. It has no answer until it has been worked out."""

    fields: StudyFields
    model: Model[Any]
    basis: Values
    answer: Answer[Values] | None = None


def draft_study(session: Session, new: NewStudy, *, is_whole: bool = False) -> Draft:
    """Unless the inputs are whole, the plant's records give those that are left out."""
    try:
        kind = get_model(new.model)
    except NotFoundError as error:
        raise InvalidInputError({"model": str(error)}) from None
    Resolver(session, STUDIES.links).ids(dict(new))
    basis = _basis(session, kind, new)
    try:
        given = kind.inputs.parse(new.inputs if is_whole else overlaid(kind.inputs, basis, new.inputs))
    except InvalidInputError as error:
        raise InvalidInputError({f"inputs.{name}": fault for name, fault in error.faults.items()}) from None
    return Draft(StudyFields.parse(new.model_dump(exclude={"inputs"})), kind(given), basis)


def draft_copy(session: Session, study_id: int, request: CopyRequest) -> Draft:
    study = get_study(session, study_id)
    fields = study.model_dump(include=set(StudyFields.model_fields)) | {
        "name": request.name or f"Copy of {study.name}"[:200]
    }
    inputs = on_todays_data(session, study) if request.refresh else study.inputs
    draft = draft_study(session, NewStudy.parse(fields | {"inputs": inputs}), is_whole=True)
    return (
        draft
        if request.refresh
        else replace(draft, basis=session.get_one(StoredStudy, study_id).basis, answer=study.answer)
    )


def on_todays_data(session: Session, study: Study) -> Values:
    """Its inputs, with what has changed in the plant's records."""
    kind, then = get_model(study.model), session.get_one(StoredStudy, study.id).basis
    return refreshed(kind.inputs, study.inputs, then, _basis(session, kind, study.subject))


def save_study(session: Session, draft: Draft, answer: Answer[Values]) -> int:
    actor_of(session).require(STUDIES.written_by, "Saving a study")
    stored = StoredStudy(
        **STUDIES.to_columns(Resolver(session, STUDIES.links), dict(draft.fields)),
        inputs=draft.model.given.values(),
        answer=answer.model_dump(mode="json"),
        basis=draft.basis,
        saved_at=clock.now(),
        saved_by=actor_of(session).name,
    )
    session.add(stored)
    session.flush()
    STUDIES.log(session, [(None, STUDIES.get(session, {"id": stored.id}))])
    return stored.id


def get_study(session: Session, study_id: int) -> Study:
    [summary] = _summaries(session, [STUDIES.get(session, {"id": study_id})])
    stored, subject = session.get_one(StoredStudy, study_id, populate_existing=True), summary.subject
    changes = changed_since(stored, scope_of(session, subject)) if subject.key else []
    return Study.model_validate(
        dict(summary) | {"inputs": stored.inputs, "answer": stored.answer, "changed_since": changes}
    )


def changed_since(stored: StoredStudy, scope: Scope) -> list[Drift]:
    model = get_model(stored.model)
    return list(drifts(model.inputs, stored.basis, filled(model, scope) or {}))


def outdated(session: Session, study_ids: Collection[int]) -> set[int]:
    """Those whose data have changed since they were saved."""
    records = STUDIES.having(session, "id", study_ids)
    subjects = {record["id"]: subject for record in records if (subject := Subject.of(record)).key}
    scopes = Scopes(session, subjects.values())
    studies = select(StoredStudy).options(load_only(StoredStudy.model, StoredStudy.basis))
    found = session.scalars(studies.where(StoredStudy.id.in_(subjects))).all()
    return {stored.id for stored in found if changed_since(stored, scopes.of(subjects[stored.id]))}


def list_studies(session: Session, query: PageQuery) -> Page[StudySummary]:
    page = STUDIES.page(session, query)
    return Page(items=_summaries(session, page.items), total=page.total, page=page.page, page_size=page.page_size)


def compare_studies(session: Session, ids: Sequence[int]) -> Comparison:
    studies = [get_study(session, study_id) for study_id in ids]
    inputs = [
        {(path, label): value for path, (label, value) in leaves(get_model(study.model).inputs, study.inputs).items()}
        for study in studies
    ]
    rows = [
        Difference(input=path, label=label, values=[own.get((path, label)) for own in inputs])
        for path, label in dict.fromkeys(key for own in inputs for key in own)
    ]
    return Comparison(studies=studies, differences=[row for row in rows if len(set(row.values)) > 1])


def _basis(session: Session, model: type[Model[Any]], subject: Subject) -> Values:
    return (filled(model, scope_of(session, subject)) if subject.key else None) or {}


def _summaries(session: Session, records: Sequence[Values]) -> list[StudySummary]:
    columns = [
        *(getattr(StoredStudy, name) for name in ("id", *_STAMPS)),
        *(StoredStudy.answer[name].as_string().label(name) for name in _TEXTS),
        *(StoredStudy.answer[name].as_float().label(name) for name in _AMOUNTS),
    ]
    rows = session.execute(select(*columns).where(StoredStudy.id.in_([record["id"] for record in records])))
    more = {row.id: row._asdict() for row in rows}
    return [StudySummary.model_validate(record | more[record["id"]]) for record in records if record["id"] in more]
