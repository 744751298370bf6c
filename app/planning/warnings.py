"""What a reader should know before trusting a unit's figures."""

from collections.abc import Iterator
from datetime import datetime
from itertools import pairwise

from app.core import clock
from app.core.wording import day, days, listing
from app.lifetimes.schemas import Life
from app.planning.assessment import UnitAssessment
from app.planning.records import LONG_SILENCE


def warnings_for(assessed: UnitAssessment) -> Iterator[str]:
    unit, end = assessed.unit, assessed.records_end
    if unit.is_retired(assessed.at):
        yield f"{unit.code} was retired on {day(unit.retired_on)}."
    if end and assessed.records_are_old:
        yield (
            f"The records are old: they end on {day(end)}, {days((assessed.at - end) / clock.DAY)} before this. "
            "Nothing later counts towards lifetimes, but the clocks run on from the last work on record."
        )
    if silence := _long_silence(assessed):
        yield (
            f"Nothing is on record from {day(silence[0])} to {day(silence[1])}, which counts as time without failure. "
            "If records are missing, import them, or set the day on which each unit's records end."
        )
    components = [part.component for part in assessed.parts]
    if loose := [component.code for component in components if component.package_id is None]:
        yield f"No package renews {listing(loose)}, so no plan can include {'it' if len(loose) == 1 else 'them'}."
    if unit.production_loss_per_hour is None and any(component.failure_downtime_hours for component in components):
        yield f"{unit.code} has no production loss per hour, so the downtime of its failures is not priced."


def _long_silence(assessed: UnitAssessment) -> tuple[datetime, datetime] | None:
    """One new event after an old export turns all the years between into service without failure."""
    learnt = any(isinstance(part.life, Life) and part.life.lives for part in assessed.parts)
    open_ended = [
        (component.unit, timeline) for component, timeline in assessed.history if not component.unit.observed_to
    ]
    if not (learnt and open_ended and assessed.latest_record):
        return None
    end = min(assessed.latest_record, assessed.at, max(unit.retired_on or assessed.at for unit, _ in open_ended))
    dates = sorted({entry.date for _, timeline in open_ended for entry in timeline if entry.date < end} | {end})
    if len(dates) < 8:  # too few to say what a usual gap is
        return None
    before, after = max(pairwise(dates), key=lambda pair: pair[1] - pair[0])
    return (before, after) if after - before > max(LONG_SILENCE, (end - dates[0]) / 2) else None
