from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import attrgetter
from typing import get_args

from sqlalchemy.orm import Session

from app.core.bulk import stream
from app.core.paging import Page, page_of
from app.exchange.quality import checks
from app.exchange.quality.schemas import Check, Finding, FindingQuery
from app.history.models import Event
from app.history.service import PLACED_EVENTS, UNUSED_COMPONENTS
from app.plant.models import Component, Package, Unit

_CHECKS: tuple[Check, ...] = get_args(Check)

_COSTS = PLACED_EVENTS.with_only_columns(Event.cost, Event.kind, Unit.code, Component.code, Component.type_id).where(
    Event.cost > 0
)
_EVENTS = PLACED_EVENTS.with_only_columns(
    *(Event.id, Event.date, Unit.code, Component.code, Component.type_id, Component.on_failure),
    *(Event.kind, Event.renewed, Event.cost, Event.description, Event.reference),
).order_by(Event.unit_id, Event.date, Event.id)


def find_all(session: Session, unit: str | None = None) -> list[Finding]:
    """By check, and the latest first."""
    usual = checks.usual_costs(stream(session, _COSTS))
    found: list[Finding] = []
    rows = stream(session, _EVENTS.where(Unit.code == unit) if unit else _EVENTS)
    for _, of_unit in groupby(map(checks.Event._make, rows), attrgetter("unit")):
        events = list(of_unit)
        found += [*checks.duplicates(events), *checks.short_lives(events), *checks.outlying_costs(events, usual)]
    found.sort(key=lambda one: (_CHECKS.index(one.check), -one.date.timestamp() if one.date else 0))
    return [*found, *_without_a_clock(session, unit)]


def list_findings(session: Session, query: FindingQuery) -> Page[Finding]:
    return page_of_findings(find_all(session, query.unit), query)


def page_of_findings(found: Sequence[Finding], query: FindingQuery) -> Page[Finding]:
    wanted = [one for one in found if query.check in (None, one.check)]
    return page_of(wanted, query, searched=("unit", "component", "description"))


def _without_a_clock(session: Session, unit: str | None) -> Iterator[Finding]:
    """A clock starts at a component's first event, or at its package's “last done”."""
    statement = (
        UNUSED_COMPONENTS.outerjoin(Package, Package.id == Component.package_id)
        .where(Package.last_done.is_(None), Unit.retired_on.is_(None))
        .order_by(Unit.code, Component.code)
    )
    for code, component in session.execute(statement.where(Unit.code == unit) if unit else statement):
        yield Finding(check="no-clock", unit=code, component=component, reason="Nothing says when it was last renewed.")
