"""What a reader should know before trusting a unit's figures."""

from collections.abc import Iterator
from datetime import datetime
from itertools import pairwise

from app.core import clock
from app.core.wording import day, days, listing
from app.history.meter import REACH
from app.history.records import LONG_SILENCE
from app.lifetimes.schemas import Life
from app.planning.assessment import UnitAssessment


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
    yield from _about_the_meter(assessed)
    components = [part.component for part in assessed.parts]
    if loose := [component.code for component in components if component.package_id is None]:
        yield f"No package renews {listing(loose)}, so no plan can include {'it' if len(loose) == 1 else 'them'}."
    if unit.production_loss_per_hour is None and any(component.failure_downtime_hours for component in components):
        yield f"{unit.code} has no production loss per hour, so the downtime of its failures is not priced."


def _about_the_meter(assessed: UnitAssessment) -> Iterator[str]:
    if strays := [part.component.code for part in assessed.parts if part.subject.has_stray_estimate]:
        yield f"The estimate of {listing(strays)} is not used: it is in another measure than the type ages by."
    metered = [one for one in assessed.packages if one.metered]
    if metered and (part := metered[0].metered) and (meter := part.meter):
        yield from meter.warnings(assessed.at)
        if early := [one.package.code for one in metered if one.done_at and one.done_at < meter.first - REACH]:
            yield (
                f"The meter's readings begin on {day(meter.first)}, long after the last work on {listing(early)}. "
                "Earlier use is guessed from their pace."
            )


def _long_silence(assessed: UnitAssessment) -> tuple[datetime, datetime] | None:
    """One new event after an old export turns all the years between into service without failure."""
    records = assessed.records
    learnt = any(isinstance(part.life, Life) and part.life.lives for part in assessed.parts)
    open_ended = [(one.unit, records.timelines[one.id]) for one in records.components if not one.unit.observed_to]
    if not (learnt and open_ended and records.latest_event):
        return None
    end = min(records.latest_event, assessed.at, max(unit.retired_on or assessed.at for unit, _ in open_ended))
    dates = sorted({entry.date for _, timeline in open_ended for entry in timeline if entry.date < end} | {end})
    if len(dates) < 8:  # too few to say what a usual gap is
        return None
    before, after = max(pairwise(dates), key=lambda pair: pair[1] - pair[0])
    return (before, after) if after - before > max(LONG_SILENCE, (end - dates[0]) / 2) else None
