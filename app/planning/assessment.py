"""Gathers what is known of each package at one moment, and has it ranked. The results are in `standing`."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import datetime

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.history.models import Stop
from app.history.timeline import clock_start
from app.lifetimes.records import Records
from app.lifetimes.service import NoLife, lifetimes_of
from app.planning import priced, published
from app.planning.models import StoredPlan, StoredWork
from app.planning.ranges import find_ranges
from app.planning.schemas import Missing, Strategy
from app.planning.selection import price_own_stops
from app.planning.standing import Assessment, Legal, Part, UnitAssessment
from app.plant.models import Component, Package, Tie, Unit
from app.plant.service import components_and_peers, packages_of, ties_of, trades_of
from solvers import SolverError, opportunity


def assess(
    session: Session, units: Sequence[Unit], at: datetime, strategy: Strategy = "priced", *, brief: bool = False
) -> list[UnitAssessment]:
    """If `brief`, there is no range, and a priority only if due."""
    assessed = gather(session, units, at)
    (priced.rank if strategy == "priced" else published.rank)(session, assessed, brief=brief)
    if not brief:
        find_ranges(session, assessed)
    for result in assessed:
        price_own_stops(result)
    return assessed


def gather(session: Session, units: Sequence[Unit], at: datetime) -> list[UnitAssessment]:
    """With their lifetimes, but no limit yet. The same few queries serve any number of units."""
    records = Records(session, components_and_peers(session, units), at)
    results = {unit.id: UnitAssessment(unit, records, {None: unit.teams}) for unit in units}
    components = [component for component in records.components if component.unit_id in results]

    parts: dict[int | None, list[Part]] = defaultdict(list)
    for part in parts_of(session, components, records):
        parts[part.component.package_id].append(part)
        results[part.component.unit_id].parts.append(part)
    for trade in trades_of(session, units):
        results[trade.unit_id].teams[trade.code] = trade.teams
    packages, ties = defaultdict(list), defaultdict(list)
    for package in packages_of(session, units):
        packages[package.unit_id].append(package)
    for tie in ties_of(session, units):
        ties[tie.unit_id].append(tie)
    ticked_off = _ticked_off(session, [one for own in packages.values() for one in own if not parts[one.id]], at)
    for unit_id, result in results.items():
        result.entered += _assessments(result, packages[unit_id], parts, ties[unit_id], ticked_off)
    return list(results.values())


def parts_of(session: Session, components: Sequence[Component], records: Records) -> list[Part]:
    subjects = [records.subjects[one] for one in components]
    return [
        Part(one, subject, life, records.evidence(subject), records.timelines[one.id], records.meter(one))
        for one, subject, life in zip(components, subjects, lifetimes_of(session, components, records), strict=True)
    ]


def _ticked_off(session: Session, packages: Sequence[Package], at: datetime) -> dict[int | None, datetime]:
    """When these were last on a recorded work list. Having no components, they leave no event of their own."""
    if not packages:
        return {}
    latest = select(StoredWork.package_id, func.max(Stop.date)).join_from(StoredWork, StoredPlan).join(Stop)
    mine = StoredPlan.unit_id.in_({package.unit_id for package in packages})
    return dict(session.execute(latest.where(mine, Stop.date <= at).group_by(StoredWork.package_id)).all())


def _assessments(
    assessed: UnitAssessment,
    packages: Sequence[Package],
    parts: Mapping[int | None, list[Part]],
    ties: Sequence[Tie],
    ticked_off: Mapping[int | None, datetime],
) -> Iterator[Assessment]:
    unit, places = assessed.unit, {package.id: place for place, package in enumerate(packages)}
    frame = assessed.model  # with no jobs as yet
    tied, needed_by = defaultdict(list), defaultdict(list)
    for tie in ties:
        tied[tie.package_id, tie.kind].append(places[tie.other_package_id])
        if tie.kind == "needs":
            needed_by[tie.other_package_id].append(packages[places[tie.package_id]].code)
    for package in packages:
        own, users = parts[package.id], needed_by[package.id]
        done_at = _done_at(package, own, ticked_off.get(package.id), assessed.at)
        missing = list(_missing(unit, package, own, done_at, is_needed=bool(users)))
        job = opportunity.Job(
            preventive_cost=float(package.cost),
            hours=package.hours,
            trade=package.trade.code if package.trade else None,
            needs=tied[package.id, "needs"],
            excludes=tied[package.id, "excludes"],
            setup=opportunity.Setup(package.setup.code, float(package.setup.cost)) if package.setup else None,
            spares=[part.component.type.code for part in own if part.component.type],
            legal_interval=package.legal_interval_days,
        )
        one = Assessment(unit, package, own, assessed.at, done_at, missing, job, users)
        one.legal = _legal(frame, one)
        try:
            one.job = job if missing else replace(job, components=[model for part in own if (model := part.model)])
        except SolverError as error:
            one.refuse(str(error))
        yield one


def _done_at(package: Package, parts: list[Part], ticked_off: datetime | None, at: datetime) -> datetime | None:
    if not parts:
        return max((date for date in (package.last_done, ticked_off) if date and date <= at), default=None)
    if package.legal_interval_days and not all(any(entry.planned for entry in part.timeline) for part in parts):
        return None  # the law will not take a first failure for the work
    starts = [clock_start(part.timeline) for part in parts]
    return min(filter(None, starts)) if all(starts) else None


def _legal(frame: opportunity.Unit | None, one: Assessment) -> Legal | None:
    if (interval := one.package.legal_interval_days) is None or one.days_since_done is None:
        return None
    left = interval - one.days_since_done
    if frame is None:
        return Legal(left, must_do=left <= 0)
    chance = opportunity.chance_too_late(left, frame.stops_for(one.job))
    return Legal(left, chance > frame.late_risk, chance, frame.legal_limit(one.job))


def _missing(
    unit: Unit, package: Package, parts: list[Part], done_at: datetime | None, *, is_needed: bool
) -> Iterator[Missing]:
    """A package that renews nothing can still be done for the law's sake, or for another package's."""
    if is_needed and not parts and not package.legal_interval_days:
        return
    if unit.mean_days_between_stops is None:
        yield Missing(field="mean_days_between_stops", message=f"How often {unit.code} stops is not known.")
    if not parts and not package.legal_interval_days:
        yield Missing(field="components", message="It has no components, so what it prevents is not known.")
    if done_at is None:
        yield Missing(field="last_done", message="When it was last done is not known.")
    for part in parts:
        code = part.component.code
        if part.cost_per_failure is None:
            yield Missing(field="failure_cost", component=code, message=f"A failure of {code} has no cost.")
        if isinstance(life := part.life, NoLife):
            unknown = f"How long {code} lasts is not known. {life.reason} An estimate will do."
            message = unknown if life.field.startswith("mean_life") else life.reason
            yield Missing(field=life.field, component=code, message=message)
