"""From the plant's records to what the models are filled with."""

import statistics
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial

from sqlalchemy import or_, select
from sqlalchemy.orm import Session

from app.core import clock, wording
from app.history.condition import latest_grades, latest_level
from app.history.models import Event, Grade
from app.history.records import latest_record
from app.lifetimes.records import Records
from app.lifetimes.schemas import Life
from app.lifetimes.service import NoLife
from app.planning.assessment import parts_of
from app.planning.simulation.model import habit_of
from app.planning.standing import Part
from app.plant.models import Component, Package, Unit
from app.plant.service import PACKAGES, get_component, get_type, get_unit
from app.studies.base.model import days
from app.studies.base.scope import Piece, Scope, Seen, Values
from app.studies.schemas import Subject

_MOST_YEARS = 100


def scope_of(session: Session, subject: Subject) -> Scope:
    if subject.type:
        return _type_scope(session, subject.type)
    return UnitScopes(session, get_unit(session, subject.unit or ""), [subject]).of(subject)


class UnitScopes:
    """The same few queries serve any number of subjects in one unit."""

    def __init__(self, session: Session, unit: Unit, subjects: Sequence[Subject], parts: Sequence[Part] = ()) -> None:
        """Their `parts` are read unless they are given."""
        self._session, self._unit = session, unit
        self._packages = {one.code: one for one in session.scalars(select(Package).filter_by(unit_id=unit.id))}
        components = session.scalars(select(Component).filter_by(unit_id=unit.id).order_by(Component.id)).all()
        self._sizes = Counter(one.package_id for one in components)
        packages, codes = ({getattr(one, name) for one in subjects} for name in ("package", "component"))
        wanted = [one for one in components if one.code in codes or (one.package and one.package.code in packages)]
        self._parts = parts or _parts(session, wanted)
        self._grades, self._level = latest_grades(session, unit), latest_level(session, unit)

    def of(self, subject: Subject) -> Scope:
        unit, loss = self._unit, self._unit.production_loss_per_hour
        scope = Scope(
            " / ".join(subject.key.values()),
            loss_per_hour=None if loss is None else float(loss),
            days_between_stops=unit.mean_days_between_stops,
            level=Seen(self._level.buffer_level, self._level.date) if self._level else None,
        )
        if subject.component:
            parts = [part for part in self._parts if part.component.code == subject.component]
            package = (
                parts[0].component if parts else get_component(self._session, unit.code, subject.component)
            ).package
        elif subject.package:
            if subject.package not in self._packages:
                PACKAGES.get(self._session, subject.key)  # which says that there is none
            package = self._packages[subject.package]
            parts = [part for part in self._parts if part.component.package_id == package.id]
        else:
            note = "Its years are those on record, and the first may not have been the first of its life."
            return replace(scope, is_unit=True, years=cache(partial(_years, self._session, unit)), notes=[note])
        pieces = [_piece(part, self._grades.get(part.component.id)) for part in parts]
        scope = replace(scope, parts=pieces, are_separate=bool(subject.component), notes=_notes(parts))
        if package is None:
            return scope
        share = 1 / self._sizes[package.id] if subject.component else 1
        if share < 1:
            scope.notes.append(
                f"{package.code} renews {self._sizes[package.id]} components, which share its cost equally."
            )
        if legal := package.legal_interval_days:
            scope.notes.append(f"The law allows at most {days(legal)}. Only a model that asks for this keeps to it.")
        if not package.fixed_interval_days and _interval(package, parts):
            scope.notes.append("Today's interval is the one that its planned renewals suggest.")
        return replace(
            scope,
            preventive_cost=round(share * float(package.cost), 2) or None,
            preventive_hours=package.hours,
            today_interval_days=_interval(package, parts),
            legal_interval_days=package.legal_interval_days,
        )


def _type_scope(session: Session, code: str) -> Scope:
    """As so many copies of a typical component."""
    members = select(Component).filter_by(type_id=get_type(session, code).id).order_by(Component.id)
    parts = _parts(session, [one for one in session.scalars(members) if not one.unit.is_retired(clock.now())])
    if not parts:
        return Scope(code, notes=["No component in service has this type."])
    [(mode, _)] = Counter(part.component.on_failure for part in parts).most_common(1)
    parts, others = [part for part in parts if part.component.on_failure == mode], len(parts)
    packaged = [(part, package) for part in parts if (package := part.component.package)]
    neighbours = select(Component.package_id).where(Component.package_id.in_({package.id for _, package in packaged}))
    sizes = Counter(session.scalars(neighbours))
    lives = sorted((part.life for part in parts if isinstance(part.life, Life)), key=lambda life: life.mean_life_days)
    typical = Piece(
        code,
        mode,
        _lifetime(lives[len(lives) // 2]) if lives else None,
        _median([part.cost_per_failure for part in parts]),
        _median([part.downtime_hours for part in parts]),
    )
    notes = [f"These are the medians of {wording.count(len(parts), 'component')}. A package's cost is shared equally."]
    if others > len(parts):
        notes.append(
            f"Left out: {wording.count(others - len(parts), 'component')} whose failures are dealt with in another way."
        )
    return Scope(
        code,
        [typical] * len(parts),
        are_separate=True,
        preventive_cost=_median([float(package.cost) / sizes[package.id] for _, package in packaged]),
        preventive_hours=_median([package.hours for _, package in packaged]),
        today_interval_days=_median([_interval(package, [part]) for part, package in packaged]),
        legal_interval_days=min(filter(None, (package.legal_interval_days for _, package in packaged)), default=None),
        days_between_stops=_median([part.component.unit.mean_days_between_stops for part in parts]),
        notes=notes + _notes(parts[:1]),
    )


def _parts(session: Session, components: Sequence[Component]) -> list[Part]:
    if not components:
        return []
    types, loose = {one.type_id for one in components if one.type_id}, [one.id for one in components if not one.type_id]
    peers = select(Component).where(or_(Component.type_id.in_(types), Component.id.in_(loose))).order_by(Component.id)
    return parts_of(session, components, Records(session, session.scalars(peers).all()))


def _piece(part: Part, grade: Grade | None) -> Piece:
    renewal = part.renewal
    is_current = grade and not (renewal and renewal.renewed and renewal.date >= grade.date)
    return Piece(
        part.component.code,
        part.component.on_failure,
        _lifetime(part.life) if isinstance(part.life, Life) else None,
        part.cost_per_failure and round(part.cost_per_failure, 2),
        part.downtime_hours,
        round(max(part.age(clock.now()), 0), 1) if renewal else None,
        Seen(grade.condition_grade, grade.date) if grade and is_current else None,
        part.subject.type.code if part.subject.type else None,
    )


def _lifetime(life: Life) -> Values:
    """To three figures: no fit bears more, and a day more of service should not outdate a study."""
    mean, shape = (float(f"{value:.3g}") for value in (life.mean_life_days, life.shape))
    family = "weibull" if life.family == "exponential" else life.family
    return {"family": family, "mean_life_days": mean, "sigma" if family == "lognormal" else "shape": shape}


def _interval(package: Package, parts: Sequence[Part]) -> float | None:
    habit = habit_of(parts[0].timeline, parts[0].component.unit) if parts else None
    return package.fixed_interval_days or round(habit or 0) or None


def _notes(parts: Sequence[Part]) -> list[str]:
    notes = []
    for part in parts:
        if isinstance(life := part.life, NoLife):
            notes.append(f"How long {part.component.code} lasts is not known. {life.reason}")
        elif life.usage_per_day:
            notes.append(f"{part.label} ages by {life.ages_by}, which are turned into days at its unit's recent pace.")
        elif life.ageing == "unclear":
            notes.append(f"The records do not show for sure that {part.label} wears out, and the answer rests on that.")
    return list(dict.fromkeys(notes))


def _years(session: Session, unit: Unit) -> list[Values]:
    """The whole years from its first event to the end of the records, if they give costs."""
    events = select(Event.date, Event.cost, Event.downtime_hours).filter_by(unit_id=unit.id)
    rows, year = session.execute(events.order_by(Event.date)).all(), clock.DAYS_PER_YEAR * clock.DAY
    if not any(row.cost for row in rows):
        return []
    end = min(unit.observed_to or latest_record(session) or clock.now(), unit.retired_on or clock.now())
    costs: dict[int, float] = defaultdict(float)
    hours: dict[int, float] = defaultdict(float)
    for date, cost, downtime in rows:
        costs[(date - rows[0].date) // year] += float(cost or 0)
        hours[(date - rows[0].date) // year] += downtime or 0
    return [
        {"maintenance_cost": round(max(costs[age], 0), 2), "downtime_hours": round(hours[age], 2)}
        for age in range(min((end - rows[0].date) // year, _MOST_YEARS))
    ]


def _median(values: Sequence[float | None]) -> float | None:
    known = [value for value in values if value]
    return round(statistics.median(known), 2) if known else None
