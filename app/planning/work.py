"""Recording what was done under a saved plan: the stop, and the events that restart the clocks."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from decimal import ROUND_DOWN, Decimal

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.core import clock
from app.core.errors import ConflictError, InvalidInputError
from app.history.models import Event
from app.history.records import PLAN_REFERENCE, TICKED_OFF
from app.history.schemas import EventFields, StopFields
from app.history.service import EVENTS, STOPS, record_stop
from app.planning.models import PlanEvent, StoredPlan, StoredWork
from app.planning.saved import digest, get_saved_plan, locked_plan, log_plan, work_in
from app.planning.saved_schemas import PackageDone, SavedPlan, WorkReport
from app.planning.schemas import Plan
from app.plant.models import Component, Package, Unit
from app.plant.service import components_in


def record_work(session: Session, plan_id: int, report: WorkReport) -> SavedPlan:
    """The same report again changes nothing. The caller rolls back if this raises."""
    stored = locked_plan(session, plan_id)
    if stored.stop_id is None:
        _record(session, stored, report)
        done = [one.package for one in report.packages]
        log_plan(session, stored, {"recorded": False}, {"recorded": True, "done": done})
    elif stored.report_digest != _digest(report):
        raise ConflictError("This plan's work is already recorded. To change it, undo the record first.")
    return get_saved_plan(session, plan_id)


def undo_work(session: Session, plan_id: int) -> None:
    """Remove the events that no work order has confirmed since, and the stop too if it is this plan's alone."""
    stored = locked_plan(session, plan_id)
    stop_id, made_stop = stored.stop_id, stored.made_stop
    if stop_id is None:
        return
    for event_id in session.scalars(
        select(Event.id).join(PlanEvent).where(PlanEvent.plan_id == plan_id, TICKED_OFF)
    ).all():
        EVENTS.delete(session, {"id": event_id})
    session.execute(delete(PlanEvent).filter_by(plan_id=plan_id))
    done = session.scalars(delete(StoredWork).filter_by(plan_id=plan_id).returning(StoredWork.package)).all()
    log_plan(session, stored, {"recorded": True, "done": sorted(done)}, {"recorded": False})
    stored.stop_id, stored.made_stop, stored.report_digest = None, False, None
    stored.done_count = 0
    if made_stop:
        if heir := session.scalars(select(StoredPlan).filter_by(stop_id=stop_id)).first():
            heir.made_stop = True
        else:
            STOPS.delete(session, {"id": stop_id})


def _digest(report: WorkReport) -> str:
    return digest(report.model_copy(update={"packages": sorted(report.packages, key=lambda done: done.package)}))


def _record(session: Session, stored: StoredPlan, report: WorkReport) -> None:
    unit = session.get_one(Unit, stored.unit_id)
    jobs = _checked_jobs(session, stored, report)
    now = clock.now()
    began, hours = report.date or min(stored.at, now), report.hours or stored.hours
    stop_id, is_new = record_stop(
        session, unit, StopFields(date=began, unit=unit.code, hours=hours, cause=report.cause)
    )
    earlier = {work.package_id: work.plan_id for work in work_in(session, stop_id)}
    for index, (done, package, _) in enumerate(jobs):
        if package.id in earlier:
            message = f"{done.package} is already recorded in this stop, on work list {earlier[package.id]}."
            raise InvalidInputError({f"packages.{index}.package": message})
    stored.stop_id, stored.made_stop, stored.report_digest = stop_id, is_new, _digest(report)

    # Dated at the stop's end, so that a failure that began the stop is not taken to have forced the work.
    finished = min(began + timedelta(hours=hours), now)
    planned = {package.package: package for package in Plan.model_validate(stored.figures).packages}
    stored.done_count = sum(planned[done.package].selected for done in report.packages)
    for done, package, components in jobs:
        work = StoredWork(
            plan_id=stored.id,
            package_id=package.id,
            package=done.package,
            hours=done.hours or planned[done.package].hours,
            cost=planned[done.package].cost if done.cost is None else done.cost,
        )
        session.add(work)
        for event in _events(unit, package, components, work, done.found_failed, finished):
            session.add(PlanEvent(plan_id=stored.id, event_id=EVENTS.create(session, event)["id"]))


def _checked_jobs(
    session: Session, stored: StoredPlan, report: WorkReport
) -> list[tuple[PackageDone, Package, Sequence[Component]]]:
    jobs: list[tuple[PackageDone, Package, Sequence[Component]]] = []
    for index, done in enumerate(report.packages):
        place = f"packages.{index}"
        if done.package not in stored.package_ids:
            raise InvalidInputError({f"{place}.package": f"There is no package “{done.package}” in this plan."})
        if (package := session.get(Package, stored.package_ids[done.package])) is None:
            raise InvalidInputError({f"{place}.package": f"{done.package} was deleted after the plan was saved."})
        if any(package is earlier for _, earlier, _ in jobs):
            raise InvalidInputError({f"{place}.package": f"{done.package} is listed twice."})
        components = components_in(session, package)
        if strays := set(done.found_failed) - {one.code for one in components if one.on_failure == "hidden"}:
            message = f"{min(strays)} is not a component of {done.package} whose failures are hidden."
            raise InvalidInputError({f"{place}.found_failed": message})
        jobs.append((done, package, components))
    return jobs


def _events(
    unit: Unit,
    package: Package,
    components: Sequence[Component],
    work: StoredWork,
    found_failed: Sequence[str],
    finished: datetime,
) -> Iterator[EventFields]:
    """One renewal for each component. They share the cost equally, and the first takes the odd cents."""
    codes: list[str | None] = [component.code for component in components] or [None]
    share = (work.cost / len(codes)).quantize(Decimal("0.01"), ROUND_DOWN)
    costs = [work.cost - share * (len(codes) - 1), *[share] * (len(codes) - 1)]
    common = {"date": finished, "unit": unit.code, "reference": f"{PLAN_REFERENCE}{work.plan_id}"}
    for code, cost in zip(codes, costs, strict=True):
        if code in found_failed:
            yield EventFields.parse(common | {"component": code, "kind": "failure", "description": "Found failed"})
        renewal = {
            "component": code,
            "kind": "preventive",
            "cost": cost,
            "description": package.name or package.code,
        }
        yield EventFields.parse(common | renewal)
