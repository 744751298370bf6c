"""How often and how long a unit really stops."""

import statistics
from datetime import datetime, timedelta
from itertools import pairwise

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.core import clock
from app.core.errors import ConflictError
from app.history.models import Stop
from app.history.schemas import ObservedStops
from app.plant.models import Unit
from app.plant.schemas import GREATEST_STOP_CV, GREATEST_STOP_HOURS_CV
from app.plant.service import UNITS

STOPS_FOR_A_RATE = 5
_STOPS_FOR_A_CV = 20  # a spread takes more observations than a mean


def observed_stops(session: Session, unit: Unit) -> ObservedStops:
    stops = _standstills(session, unit)
    if len(stops) < STOPS_FOR_A_RATE:
        return ObservedStops(stops=len(stops))
    gaps = [(later - earlier) / clock.DAY for (earlier, _), (later, _) in pairwise(stops)]
    mean = statistics.fmean(gaps)
    lengths = [(end - began) / timedelta(hours=1) for began, end in stops]
    hours = statistics.fmean(lengths)
    figures = {"mean_days_between_stops": mean, "stop_hours": hours}
    figures = {name: float(f"{value:.3g}") for name, value in figures.items()}
    if len(stops) >= _STOPS_FOR_A_CV:
        figures["stop_interval_cv"] = min(round(statistics.stdev(gaps) / mean, 2), GREATEST_STOP_CV)
        spread = statistics.stdev(lengths) / hours if hours else 0.0  # a tiny length is rounded to none
        figures["stop_hours_cv"] = min(round(spread, 2), GREATEST_STOP_HOURS_CV)
    offered = any(getattr(unit, name) != value for name, value in figures.items())
    return ObservedStops.model_validate({"stops": len(stops), "offered": offered, **figures})


def adopt_observed_stops(session: Session, unit: Unit) -> ObservedStops:
    """Put the observed figures in place of the typed ones."""
    observed = observed_stops(session, unit)
    if observed.stops < STOPS_FOR_A_RATE:
        raise ConflictError(f"A stop rate takes {STOPS_FOR_A_RATE} recorded stops, and there are {observed.stops}.")
    UNITS.update(session, {"id": unit.id}, observed.model_dump(exclude={"stops", "offered"}, exclude_none=True))
    return observed.model_copy(update={"offered": False})


def _standstills(session: Session, unit: Unit) -> list[tuple[datetime, datetime]]:
    """When each stop began and ended. Records that overlap are one stop."""
    spans: list[tuple[datetime, datetime]] = []
    for stop in session.scalars(select(Stop).filter_by(unit_id=unit.id).order_by(Stop.date)):
        if spans and stop.date < spans[-1][1]:
            spans[-1] = (spans[-1][0], max(spans[-1][1], stop.end))
        else:
            spans.append((stop.date, stop.end))
    return spans
