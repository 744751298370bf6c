"""Putting a study into force: as a package's fixed interval, as a rule that says when to act, or as both."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_FLOOR, Context
from typing import Any

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from app.core import clock
from app.core.changes.service import Edit, log_changes
from app.core.database import actor_of, hold
from app.core.errors import ConflictError
from app.plant.models import Component, Package
from app.plant.service import PACKAGES, get_unit
from app.studies.base.answers import Advice, Answer
from app.studies.base.model import MisfitError, Model
from app.studies.base.scope import Scope, Values
from app.studies.base.words import days
from app.studies.models import StoredStudy
from app.studies.questions import get_model
from app.studies.schemas import RuleAdvice, Subject
from app.studies.scopes import Scopes, scope_of
from app.studies.service import STUDIES, changed_since

_URGENCY = ("act", "soon", "unknown", "wait")


@dataclass(frozen=True)
class Effect:
    """What adopting a study does. Its `packages` get the interval, or with None, lose theirs."""

    packages: Sequence[Package]
    interval_days: float | None
    advice: Advice | None
    displaced: Sequence[StoredStudy]


def effect_of(session: Session, study_id: int) -> Effect:
    """Raises `ConflictError`, with the reason, if it cannot be adopted."""
    subject, stored = Subject.of(STUDIES.get(session, {"id": study_id})), session.get_one(StoredStudy, study_id)
    kind, answer = get_model(stored.model), Answer[Values].model_validate(stored.answer)
    if answer.outcome == "infeasible":
        raise ConflictError("It found nothing that meets its requirements, so there is nothing to adopt.")
    if not (kind.sets_interval or _advises(kind)):
        raise ConflictError("Its answer is neither an interval nor a rule, so there is nothing to adopt.")
    if not (subject.package or subject.component or (subject.type and not _advises(kind))):
        raise ConflictError("To adopt it, first edit it to name a package or a component.")
    advice = _advice(stored, scope_of(session, subject)) if _advises(kind) else None
    packages = session.scalars(_packages(stored).order_by(Package.id)).all() if kind.sets_interval else []
    if not (packages or advice):
        raise ConflictError("No package renews just this type." if subject.type else "Its component is in no package.")
    # Rounded down, since the best may lie just before a jump in cost, or at the edge of a requirement.
    interval = answer.interval_days and float(Context(4, ROUND_FLOOR).create_decimal(f"{answer.interval_days:.14g}"))
    if packages and interval and not 0.01 <= interval <= 1_000_000:
        raise ConflictError(f"A package cannot have an interval of {days(interval)}.")
    for package in packages:
        if package.legal_interval_days and (interval or math.inf) > package.legal_interval_days:
            raise ConflictError(f"The law allows {package.code} at most {days(package.legal_interval_days)}.")
    return Effect(packages, interval, advice, _displaced(session, stored))


def adopt_study(session: Session, study_id: int) -> None:
    hold(session, "adoption")
    STUDIES.lock(session, {"id": study_id})
    effect, stored = effect_of(session, study_id), session.get_one(StoredStudy, study_id)
    for other in effect.displaced:
        _stamp(session, other, is_adopted=False)
    for package in effect.packages:
        PACKAGES.update(session, {"id": package.id}, {"fixed_interval_days": effect.interval_days})
    _stamp(session, stored, is_adopted=True)


def withdraw_study(session: Session, study_id: int) -> None:
    """A fixed interval that it has set stays."""
    STUDIES.lock(session, {"id": study_id})
    _stamp(session, session.get_one(StoredStudy, study_id), is_adopted=False)


def unit_advice(session: Session, code: str) -> list[RuleAdvice]:
    """What each adopted rule says now, the most urgent first."""
    unit = get_unit(session, code)
    adopted = select(StoredStudy).where(StoredStudy.unit_id == unit.id, StoredStudy.adopted_at.is_not(None))
    rules = [one for one in session.scalars(adopted.order_by(StoredStudy.id)) if _advises(get_model(one.model))]
    if not rules or unit.is_retired(clock.now()):
        return []
    subjects = {record["id"]: Subject.of(record) for record in STUDIES.having(session, "id", [one.id for one in rules])}
    scopes, found = Scopes(session, subjects.values()), []
    for stored in rules:
        scope = scopes.of(subject := subjects[stored.id])
        try:
            advice = _advice(stored, scope)
        except MisfitError as error:
            advice = Advice(verdict="unknown", reason=str(error))
        about = {"name": stored.name, "model": stored.model, "package": subject.package, "component": subject.component}
        own = {"study": stored.id, "is_outdated": bool(changed_since(stored, scope))}
        found.append(RuleAdvice.model_validate(dict(advice or {}) | about | own))
    return sorted(found, key=lambda one: _URGENCY.index(one.verdict))


def _displaced(session: Session, stored: StoredStudy) -> list[StoredStudy]:
    """The adopted ones that set one of the same intervals, or are the rule for the same thing."""
    adopted = select(StoredStudy).where(StoredStudy.adopted_at.is_not(None), StoredStudy.id != stored.id)
    if stored.unit_id:
        adopted = adopted.where((StoredStudy.unit_id == stored.unit_id) | StoredStudy.unit_id.is_(None))
    subjects = _setting_the_same(session, stored) if get_model(stored.model).sets_interval else set()

    def clashes(other: StoredStudy) -> bool:
        kind = get_model(other.model)
        if (
            (other.package_id, other.component_id) == (stored.package_id, stored.component_id)
            and _advises(kind)
            and _advises(get_model(stored.model))
        ):
            return True
        own = {("type", other.type_id), ("package", other.package_id), ("component", other.component_id)}
        return kind.sets_interval and not own.isdisjoint(subjects)

    return list(filter(clashes, session.scalars(adopted.order_by(StoredStudy.id)).all()))


def _setting_the_same(session: Session, stored: StoredStudy) -> set[tuple[str, int]]:
    """The types, packages and components whose studies would set the interval of one of its packages."""
    ids = _packages(stored).with_only_columns(Package.id)
    found = {("package", package) for package in session.scalars(ids)}
    types: defaultdict[int | None, set[int | None]] = defaultdict(set)
    parts = select(Component.id, Component.package_id, Component.type_id).where(Component.package_id.in_(ids))
    for component, package, kind in session.execute(parts):
        found.add(("component", component))
        types[package].add(kind)
    return found | {("type", kind) for kinds in types.values() if len(kinds) == 1 for kind in kinds if kind}


def _advises(kind: type[Model[Any]]) -> bool:
    return kind.advise is not Model.advise


def _advice(stored: StoredStudy, scope: Scope) -> Advice | None:
    kind = get_model(stored.model)
    return kind(kind.inputs.parse(stored.inputs)).advise(Answer[Values].model_validate(stored.answer), scope)


def _packages(stored: StoredStudy) -> Select[Any]:
    """A type's are those that renew nothing else."""
    holders = select(Component.package_id).where(Component.package_id.is_not(None))
    if stored.type_id:
        mixed = holders.where(Component.type_id.is_distinct_from(stored.type_id))
        own = Package.id.in_(holders.filter_by(type_id=stored.type_id)) & Package.id.not_in(mixed)
    else:
        own = (Package.id == stored.package_id) | Package.id.in_(holders.filter_by(id=stored.component_id))
    return select(Package).where(own)


def _stamp(session: Session, stored: StoredStudy, *, is_adopted: bool) -> None:
    actor_of(session).require("manager", "Adopting or withdrawing a study")
    before = {"adopted_at": stored.adopted_at}
    stored.adopted_at, stored.adopted_by = (clock.now(), actor_of(session).name) if is_adopted else (None, None)
    session.flush()
    log_changes(session, STUDIES.noun, [Edit(stored.id, stored.name, before, {"adopted_at": stored.adopted_at})])
