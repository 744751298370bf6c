"""What a reader should know before trusting a unit's figures."""

from collections.abc import Iterator

from app.core import clock
from app.core.wording import day, days, listing
from app.history.meter import REACH
from app.lifetimes.schemas import Life
from app.lifetimes.verdicts import about_silence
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
    if any(isinstance(part.life, Life) and part.life.lives for part in assessed.parts):
        yield from about_silence(assessed.records)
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
