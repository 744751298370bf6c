"""Where the plant's records end, for units that do not say."""

from datetime import datetime

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.core import clock
from app.history.models import Event

OLD_RECORDS = 90 * clock.DAY  # with nothing newer, they are taken to have ended
LONG_SILENCE = 365 * clock.DAY

# Ticked-off work is known by its reference, which an export keeps, and which a matching work order replaces.
PLAN_REFERENCE = "Stopwise plan "
TICKED_OFF = func.substr(func.coalesce(Event.reference, ""), 1, len(PLAN_REFERENCE)) == PLAN_REFERENCE


def is_ticked_off(reference: str | None) -> bool:
    return (reference or "").startswith(PLAN_REFERENCE)


def latest_record(session: Session) -> datetime | None:
    """The latest event anywhere in the plant, unless it is work ticked off after a long silence.

    Ticking off a plan says nothing of the failures since an old export. If it moved the end of the
    records, all the years between would count as service without failure, and wreck every fit.
    """
    end = session.scalar(select(Event.date).where(~TICKED_OFF).order_by(Event.date.desc()).limit(1))
    later = select(Event.date).distinct().order_by(Event.date)
    for date in session.scalars(later.where(Event.date > end) if end else later).all():
        if end and date - end > LONG_SILENCE:
            break
        end = date
    return end
