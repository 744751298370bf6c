"""Work that was ticked off on a plan comes back as a work order. This finds the pairs."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import timedelta
from typing import Any

from sqlalchemy.orm import Session

from app.core import wording
from app.exchange.importing.changes import Change, Changes
from app.exchange.importing.table import Table
from app.exchange.spelling import words_of
from app.history.models import Event
from app.history.records import PLAN_REFERENCE, TICKED_OFF, is_ticked_off
from app.history.service import PLACED_EVENTS
from app.plant.models import Component, Package, Unit

NEAR = timedelta(days=7)

_TAKEN_OVER = ("cost", "downtime_hours", "cause", "description")  # the date on the plan is the more exact

_WORK = (
    PLACED_EVENTS.with_only_columns(
        *(Event.id, Event.date, Event.kind, Event.cost, Event.reference, Event.description),
        Unit.code.label("unit"),
        Component.code.label("component"),
        Package.code.label("package"),
    )
    .outerjoin(Package, Package.id == Component.package_id)
    .where(TICKED_OFF)
    .order_by(Event.id)
)


def match_recorded_work(
    session: Session, table: Table, rows: Sequence[int], changes: Changes, matched: set[int]
) -> Sequence[int]:
    """Returns the rows that are still new. Unless the mapping says to match, the pairs are only pointed out."""
    dates = [table.values["date"][row] for row in rows]
    nearby = _WORK.where(Event.date.between(min(dates) - NEAR, max(dates) + NEAR)) if rows else None
    work = [] if nearby is None else [one for one in session.connection().execute(nearby) if one.id not in matched]
    pairs: dict[int, Any] = {}
    taken, whole = set(), set()  # events, and the jobs that one order covers in full
    for _, row, event in sorted(_candidates(table, rows, work), key=lambda candidate: candidate[:2]):
        if row not in pairs and event.id not in taken and _job(event) not in whole:
            pairs[row] = event
            whole |= set() if table.values["component"][row] else {_job(event)}
            taken.add(event.id)
    changes.recorded_work = [_in_words(table, row, event) for row, event in sorted(pairs.items())]
    if not pairs:
        return rows
    count = wording.count(len(pairs), "order")
    if not table.mapping.match_work:
        table.warn(
            f"{count} not matched with the same work ticked off on a plan. The option “match work” counts each once."
        )
        return rows
    table.note(f"{count} matched with the same work ticked off on a plan, and counted once.")
    billed = set()
    for row, event in pairs.items():
        fields = {name: value for name in _TAKEN_OVER if (value := table.values[name][row]) is not None}
        changes.changed.append(Change(row, event.id, fields | {"reference": table.values["reference"][row]}))
        if "cost" in fields:
            billed.add(_job(event))
    matched |= taken
    # A package's cost was shared among its components. The orders now say what it was.
    changes.changed += [
        Change(None, event.id, {"cost": 0 * event.cost})
        for event in work
        if event.id not in taken and event.cost and _job(event) in billed
    ]
    return [row for row in rows if row not in pairs]


def _job(event: Any) -> tuple[Any, ...]:
    """The same for the events of one package on one work list."""
    return event.reference, event.package or event.id, event.kind


def _candidates(table: Table, rows: Sequence[int], work: list[Any]) -> Iterator[tuple[timedelta, int, Any]]:
    """Of the same unit and kind, near in time, and for the same component or naming the package."""
    by_week = defaultdict(list)
    for event in work:
        for shift in (-1, 0, 1):
            by_week[event.unit, event.kind, event.date.toordinal() // NEAR.days + shift].append(event)
    values = table.values
    for row in rows if work else ():
        date, component = values["date"][row], values["component"][row]
        for event in by_week.get((values["unit"][row], values["kind"][row], date.toordinal() // NEAR.days), ()):
            is_same = event.component == component if component else _names(values["description"][row], event)
            if is_same and not is_ticked_off(values["reference"][row]) and abs(event.date - date) <= NEAR:
                yield abs(event.date - date), row, event


def _names(text: str | None, event: Any) -> bool:
    """A ticked-off event's description is its package's name. A code of a letter or two could be any word."""
    names = (words_of(name or "") for name in (event.package, event.description))
    return any(len(name) > 2 and f" {name} " in f" {words_of(text or '')} " for name in names)


def _in_words(table: Table, row: int, event: Any) -> str:
    order = table.values["reference"][row] or table.values["description"][row] or table.values["component"][row]
    work = " / ".join(filter(None, (event.unit, event.component)))
    return (
        f"Row {table.numbers[row]}, {order[:60]} of {wording.day(table.values['date'][row])}, is {work} "
        f"of {wording.day(event.date)} on work list {event.reference.removeprefix(PLAN_REFERENCE)}."
    )
