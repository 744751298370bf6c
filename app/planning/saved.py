"""Saved plans. Each keeps the figures that it was made with."""

import hashlib
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel
from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from app.core import clock
from app.core.changes.service import Edit, log_changes
from app.core.errors import ConflictError, NotFoundError
from app.core.paging import Page, fetch_page
from app.history.models import Stop
from app.planning.models import StoredPlan, StoredWork
from app.planning.saved_schemas import RecordedStop, SavedPlan, SavedPlanQuery, SavedPlanSummary, Work
from app.planning.schemas import Plan, PlanQuery
from app.planning.service import make_plan
from app.plant.models import Unit
from app.plant.service import get_unit, lock_unit, packages_of

_SUMMARIES: Select[*tuple[Any, ...]] = select(
    StoredPlan.id,
    Unit.code.label("unit"),
    StoredPlan.saved_at,
    StoredPlan.at,
    StoredPlan.hours,
    StoredPlan.saving,
    StoredPlan.selected_count,
    StoredPlan.stop_id.is_not(None).label("recorded"),
).join_from(StoredPlan, Unit)


def digest(content: BaseModel) -> str:
    return hashlib.sha256(content.model_dump_json().encode()).hexdigest()


@dataclass(frozen=True)
class Draft:
    """A plan that is ready to be saved. Making it only reads, and so holds up no writer."""

    plan: Plan
    unit_id: int
    package_ids: dict[str, int]


def draft_plan(session: Session, unit: str, query: PlanQuery) -> Draft:
    owner = get_unit(session, unit)
    ids = {package.code: package.id for package in packages_of(session, [owner])}
    return Draft(make_plan(session, unit, query), owner.id, ids)


def save_plan(session: Session, draft: Draft) -> SavedPlan:
    """Saving the very same plan again gives the one that is already saved."""
    plan, figures_digest = draft.plan, digest(draft.plan)
    lock_unit(session, draft.unit_id)
    stored = session.scalar(select(StoredPlan).filter_by(unit_id=draft.unit_id, figures_digest=figures_digest))
    if stored is None:
        stored = StoredPlan(
            unit_id=draft.unit_id,
            saved_at=clock.now(),
            at=plan.at,
            hours=plan.hours,
            saving=plan.saving,
            selected_count=len(plan.selected),
            figures=plan.model_dump(mode="json"),
            figures_digest=figures_digest,
            package_ids=draft.package_ids,
        )
        session.add(stored)
        session.flush()
        log_plan(session, stored, None, _essentials(stored))
    return get_saved_plan(session, stored.id)


def log_plan(session: Session, stored: StoredPlan, before: dict[str, Any] | None, after: dict[str, Any] | None) -> None:
    log_changes(session, "plan", [Edit(stored.id, f"{stored.figures['unit']} / work list {stored.id}", before, after)])


def get_saved_plan(session: Session, plan_id: int) -> SavedPlan:
    stored = _stored(session, plan_id)
    summary = session.execute(_SUMMARIES.where(StoredPlan.id == plan_id)).one()
    recorded = None
    if stored.stop_id:
        stop = session.get_one(Stop, stored.stop_id, populate_existing=True)
        work = [Work(package=one.package, hours=one.hours, cost=one.cost) for one in work_in(session, stop.id)]
        recorded = RecordedStop(id=stop.id, date=stop.date, hours=stop.hours, work=work)
    return SavedPlan(**summary._asdict(), plan=Plan.model_validate(stored.figures), stop=recorded)


def list_saved_plans(session: Session, query: SavedPlanQuery) -> Page[SavedPlanSummary]:
    columns = _SUMMARIES.selected_columns
    order = columns[query.sort.removeprefix("-")]
    statement = _SUMMARIES.order_by(order.desc() if query.sort.startswith("-") else order, StoredPlan.id.desc())
    for name, value in query.model_dump(include={"unit", "recorded"}, exclude_none=True).items():
        statement = statement.where(columns[name] == value)
    return fetch_page(session, statement, query, [Unit.code, Unit.name], lambda row: SavedPlanSummary(**row._asdict()))


def delete_saved_plan(session: Session, plan_id: int) -> None:
    stored = locked_plan(session, plan_id)
    if stored.stop_id:
        raise ConflictError("This plan cannot be deleted: its work is recorded. Undo the record first.")
    log_plan(session, stored, _essentials(stored), None)
    session.delete(stored)


def locked_plan(session: Session, plan_id: int) -> StoredPlan:
    """The plan as it stands once nobody else is recording work on its unit."""
    lock_unit(session, _stored(session, plan_id).unit_id)
    return _stored(session, plan_id)


def work_in(session: Session, stop_id: int) -> list[StoredWork]:
    statement = select(StoredWork).join(StoredPlan).where(StoredPlan.stop_id == stop_id)
    return list(session.scalars(statement.order_by(StoredWork.id)))


def _stored(session: Session, plan_id: int) -> StoredPlan:
    if stored := session.get(StoredPlan, plan_id, populate_existing=True):
        return stored
    raise NotFoundError(f"There is no saved plan {plan_id}.")


def _essentials(stored: StoredPlan) -> dict[str, Any]:
    return {"at": stored.at, "hours": stored.hours, "selected": stored.figures["selected"]}
