from typing import Annotated, Literal

from pydantic import BaseModel, Field

from app.core.fields import ANY_CASE, Code, Downtime, Hours, Input, Name, PastMoment, SignedMoney, Text


class EventFields(Input):
    date: PastMoment = Field(title="When")
    unit: Code = Field(title="Unit")
    component: Code | None = Field(
        default=None, title="Component", description="Without one, the event resets no clock."
    )
    kind: Annotated[Literal["failure", "preventive", "install", "other"], ANY_CASE] = Field(title="Kind")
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


class ObservedStops(BaseModel):
    """What a unit's recorded stops say. The figures are null until there are enough stops."""

    stops: int
    mean_days_between_stops: float | None = Field(default=None, description="From 5 stops on.")
    stop_hours: float | None = Field(default=None, description="The mean length, from 5 stops on.")
    stop_interval_cv: float | None = Field(default=None, description="From 20 stops on.")
    offered: bool = Field(default=False, description="Whether there are figures that differ from the unit's own.")
