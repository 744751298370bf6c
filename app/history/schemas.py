from datetime import datetime
from typing import Annotated, Literal

from pydantic import BaseModel, Field

from app.core.fields import (
    ANY_CASE,
    MOST_USAGE,
    Code,
    Downtime,
    Hours,
    Input,
    Moment,
    Name,
    PastMoment,
    SignedMoney,
    Text,
    number,
    whole_number,
)
from app.plant.schemas import MeterKind

Kind = Literal["failure", "preventive", "install", "other"]


class MomentQuery(Input):
    at: Moment | None = Field(default=None, description="Now, if left out. Later events are ignored.")


class EventFields(Input):
    date: PastMoment = Field(title="When")
    unit: Code = Field(title="Unit")
    component: Code | None = Field(
        default=None, title="Component", description="Without one, the event resets no clock."
    )
    kind: Annotated[Kind, ANY_CASE] = Field(title="Kind")
    renewed: Annotated[bool, ANY_CASE] = Field(
        default=True,
        title="Renewed",
        description="Was the part as good as new afterwards? Work of the kind “other” never renews.",
    )
    cost: SignedMoney | None = Field(default=None, title="Cost")
    downtime_hours: Downtime | None = Field(default=None, title="Downtime, hours")
    cause: Name | None = Field(default=None, title="Cause")
    description: Text | None = Field(default=None, title="Description")
    reference: Name | None = Field(default=None, title="Reference", description="Such as a work-order number.")


class StopFields(Input):
    date: PastMoment = Field(title="Began")
    unit: Code = Field(title="Unit")
    hours: Hours = Field(title="Hours")
    cause: Name | None = Field(default=None, title="Cause", description="Why the unit stood still.")


class ReadingFields(Input):
    date: PastMoment = Field(title="When")
    unit: Code = Field(title="Unit")
    meter_reading: Annotated[float, *number(ge=0, le=MOST_USAGE)] = Field(
        title="Reading", description="What the meter showed, in all. Read it when the unit is idle too."
    )
    new_meter: Annotated[bool, ANY_CASE] = Field(
        default=False, title="New meter", description="Is this the first reading since the meter was changed or reset?"
    )


class GradeFields(Input):
    date: PastMoment = Field(title="When")
    unit: Code = Field(title="Unit")
    component: Code = Field(title="Component")
    condition_grade: Annotated[int, *whole_number(ge=0, le=1000)] = Field(
        title="Grade", description="0 is as new, and each higher one is worse. Use the scale of the adopted study."
    )
    description: Name | None = Field(default=None, title="What was seen")


class LevelFields(Input):
    date: PastMoment = Field(title="When")
    unit: Code = Field(title="Unit", description="The one that fills the buffer.")
    buffer_level: Annotated[float, *number(ge=-MOST_USAGE, le=MOST_USAGE)] = Field(
        title="Level", description="In the lots or items of the adopted study. Below 0 is a backlog."
    )


class MeterState(BaseModel):
    """What a unit's readings say. The figures are null until there are enough of them."""

    meter: MeterKind | None
    readings: int = 0
    last_read: datetime | None = None
    latest_reading: float | None = None
    usage: float | None = Field(default=None, description="Since the first reading, through any change of meter.")
    usage_per_day: float | None = Field(default=None, description="Over the last 90 days that were not idle.")
    idle: bool = Field(default=False, description="Whether it is in a standstill of three weeks or more.")
    warnings: list[str] = []


class ObservedStops(BaseModel):
    """What a unit's recorded stops say. The figures are null until there are enough stops."""

    stops: int
    mean_days_between_stops: float | None = Field(default=None, description="From 5 stops on.")
    stop_hours: float | None = Field(default=None, description="The mean length, from 5 stops on.")
    stop_interval_cv: float | None = Field(default=None, description="From 20 stops on.")
    stop_hours_cv: float | None = Field(default=None, description="From 20 stops on.")
    offered: bool = Field(default=False, description="Whether there are figures that differ from the unit's own.")
