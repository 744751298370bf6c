from datetime import datetime, timedelta

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.core.fields import MOST_HOURS
from app.core.links import Link
from app.core.register import Register
from app.history.models import Event, Stop
from app.history.schemas import EventFields, StopFields
from app.plant.models import Component, Unit
from app.plant.service import UNIT_LINK

EVENTS = Register(
    noun="event",
    model=Event,
    schema=EventFields,
    key=("id",),
    links=(UNIT_LINK, Link("component", Component, within=UNIT_LINK)),
    filters=("kind",),
    searched=("unit", "component", "cause", "description", "reference"),
    order="-date",
)
STOPS = Register(
    noun="stop",
    model=Stop,
    schema=StopFields,
    key=("id",),
    unique=("unit", "date"),
    fixed=("unit",),
    links=(UNIT_LINK,),
    searched=("unit", "cause"),
    order="-date",
    in_use="a saved plan's work was done in it. Undo that plan's record first.",
)


def latest_event(session: Session) -> datetime | None:
    return session.scalar(select(func.max(Event.date)))


def overlapping_stop(session: Session, unit: Unit, began: datetime, hours: float) -> Stop | None:
    """The recorded stop, if any, that shares time with this one. A unit cannot stand still twice at once."""
    nearby = select(Stop).where(
        Stop.unit_id == unit.id,
        Stop.date > began - timedelta(hours=MOST_HOURS),
        Stop.date < began + timedelta(hours=hours),
    )
    stops = session.scalars(nearby.order_by(Stop.date))
    return next((stop for stop in stops if stop.date + timedelta(hours=stop.hours) > began), None)
