from datetime import timedelta

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.core.fields import MOST_HOURS
from app.core.register.links import Link
from app.core.register.service import Register
from app.history.models import Event, Grade, Level, Reading, Stop
from app.history.schemas import EventFields, GradeFields, LevelFields, ReadingFields, StopFields
from app.plant.models import Component, Unit
from app.plant.service import UNIT_LINK

EVENTS = Register(
    noun="event",
    model=Event,
    schema=EventFields,
    key=("id",),
    named_by=("unit", "component", "date"),
    links=(UNIT_LINK, Link("component", Component, within=UNIT_LINK)),
    filters=("kind",),
    searched=("unit", "component", "cause", "description", "reference"),
    order="-date",
    written_by="planner",
)
STOPS = Register(
    noun="stop",
    model=Stop,
    schema=StopFields,
    key=("id",),
    unique=("unit", "date"),
    named_by=("unit", "date"),
    fixed=("unit",),
    links=(UNIT_LINK,),
    searched=("unit", "cause"),
    order="-date",
    in_use="a saved plan's work was done in it. Undo that plan's record first.",
    written_by="planner",
)
READINGS = Register(
    noun="reading",
    model=Reading,
    schema=ReadingFields,
    key=("id",),
    unique=("unit", "date"),
    named_by=("unit", "date"),
    links=(UNIT_LINK,),
    searched=("unit",),
    order="-date",
    written_by="planner",
)
GRADES = Register(
    noun="grade",
    model=Grade,
    schema=GradeFields,
    key=("id",),
    unique=("unit", "component", "date"),
    named_by=("unit", "component", "date"),
    links=(UNIT_LINK, Link("component", Component, within=UNIT_LINK)),
    searched=("unit", "component", "description"),
    order="-date",
    written_by="planner",
)
LEVELS = Register(
    noun="level",
    model=Level,
    schema=LevelFields,
    key=("id",),
    unique=("unit", "date"),
    named_by=("unit", "date"),
    links=(UNIT_LINK,),
    searched=("unit",),
    order="-date",
    written_by="planner",
)

# Events with their unit and any component, for queries that choose their own columns.
PLACED_EVENTS = (
    select(Event).join(Unit, Unit.id == Event.unit_id).outerjoin(Component, Component.id == Event.component_id)
)
UNUSED_COMPONENTS = (
    select(Unit.code, Component.code)
    .join_from(Component, Unit)
    .where(~select(Event.id).where(Event.component_id == Component.id).exists())
)


def record_stop(session: Session, unit: Unit, fields: StopFields) -> tuple[int, bool]:
    """The stop's id, and whether it is new. A unit cannot stand still twice at once, so an overlap extends a stop."""
    end = fields.date + timedelta(hours=fields.hours)
    nearby = select(Stop).where(
        Stop.unit_id == unit.id, Stop.date > fields.date - timedelta(hours=MOST_HOURS), Stop.date < end
    )
    stops = session.scalars(nearby.order_by(Stop.date))
    if (known := next((stop for stop in stops if stop.end > fields.date), None)) is None:
        return STOPS.create(session, fields)["id"], True
    began = min(known.date, fields.date)
    hours = round((max(known.end, end) - began) / timedelta(hours=1), 4)
    STOPS.update(session, {"id": known.id}, {"date": began, "hours": hours, "cause": known.cause or fields.cause})
    return known.id, False
