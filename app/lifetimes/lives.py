"""From timelines to lives."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime

import numpy as np

from app.core import clock
from app.history.timeline import Timeline
from app.plant.models import Component, Unit
from solvers.lifetimes import Lives


def records_end(unit: Unit, latest_event: datetime | None) -> datetime | None:
    return unit.observed_to or latest_event


def pooled_lives(
    components: Iterable[Component],
    timelines: Mapping[int, Timeline],
    at: datetime,
    latest_event: datetime | None,
) -> Lives:
    """The lives of these components, in days, as far as their units' records go."""
    rows: list[tuple[float, float, bool]] = []
    for component in components:
        end = records_end(component.unit, latest_event)
        # When a hidden failure happened is not on record, only when it was found.
        if end and component.on_failure != "hidden":
            # Silence after the records end is not survival.
            timeline = timelines[component.id]
            end = end if component.unit.observed_to else _steadied(end, timeline)
            rows.extend(_lives(component, timeline, min(end, at, component.unit.retired_on or at)))
    entry_ages, ages, failed = np.array(rows, dtype=np.float64).reshape(-1, 3).T
    return Lives(ages, failed, entry_ages=entry_ages)


def _steadied(latest_event: datetime, timeline: Timeline) -> datetime:
    """The quarter hour before, or the component's own last entry. Otherwise each new event would change every fit."""
    quarter = latest_event.replace(minute=latest_event.minute // 15 * 15, second=0)
    own = next((entry.date for entry in reversed(timeline) if entry.date <= latest_event), quarter)
    return max(quarter, own)


def _lives(component: Component, timeline: Timeline, end: datetime) -> Iterator[tuple[float, float, bool]]:
    """The entry age, last age and outcome of each life.

    A patched part's life is cut at each failure, and the rest enters late at that age. That gives the
    likelihood of a power-law process.
    """
    patched = component.on_failure == "repair"
    marks = [
        (entry.date, entry.failed, entry.renewed)
        for entry in timeline
        if entry.date <= end and (entry.renewed or (patched and entry.failed))
    ]
    observed_from = component.unit.observed_from
    born = watched = None
    for date, failed, renewed in [*marks, (end, False, False)]:
        if born and watched and date > watched:
            yield (watched - born) / clock.DAY, (date - born) / clock.DAY, failed
        if renewed:
            born = date
        watched = max(date, observed_from or date)
