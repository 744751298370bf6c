"""What happened to each component, in time order."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.core.database import batches
from app.history.models import Event
from app.plant.models import Component


@dataclass(slots=True)
class Entry:
    """All that happened to a component at one moment."""

    date: datetime
    failed: bool = False
    renewed: bool = False
    planned: bool = False  # renewed by its package, which restarts the package's clock
    checked: bool = False  # by preventive work, which would have found a hidden failure


Timeline = list[Entry]


def timelines(session: Session, components: Sequence[Component], at: datetime) -> dict[int, Timeline]:
    """Each component's timeline up to `at`, by its id."""
    entries: dict[int, dict[datetime, Entry]] = {component.id: {} for component in components}
    patched = {component.id for component in components if component.on_failure == "repair"}
    columns = select(Component.id, Event.date, Event.kind, Event.renewed).join(Event).where(Event.date <= at)
    for ids in batches(entries):
        rows = session.connection().execute(columns.where(Component.id.in_(ids)))
        for component_id, date, kind, renewed in rows.all():
            entry = entries[component_id].setdefault(date, Entry(date))
            entry.checked |= kind == "preventive"
            if kind == "failure":
                entry.failed = True
                entry.renewed |= renewed and component_id not in patched
            elif renewed and kind != "other":
                entry.renewed = entry.planned = True
    return {component.id: _finish(component, entries[component.id], at) for component in components}


def clock_start(timeline: Timeline) -> datetime | None:
    """The latest planned renewal; failing that, the first event."""
    planned = (entry.date for entry in reversed(timeline) if entry.planned)
    return next(planned, timeline[0].date if timeline else None)


def _finish(component: Component, entries: dict[datetime, Entry], at: datetime) -> Timeline:
    # A renewal that comes with a failure was forced by it. But a hidden failure is found by the package.
    if component.on_failure != "hidden":
        for entry in entries.values():
            entry.planned &= not entry.failed
    if component.package and (done := component.package.last_done) and done <= at:
        entry = entries.setdefault(done, Entry(done))
        entry.renewed = entry.planned = entry.checked = True
    return [entries[date] for date in sorted(entries)]
