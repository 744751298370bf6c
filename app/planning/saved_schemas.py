"""Saved plans and the work that was done, as the API and the pages give them."""

from datetime import datetime
from typing import Literal

from pydantic import BaseModel, Field

from app.core.fields import MOST_ENTRIES, Code, Codes, Hours, Input, Money, Name, PastMoment
from app.core.paging import PageQuery
from app.planning.schemas import Plan, PlanQuery


class PlanRequest(PlanQuery):
    unit: Code


class PackageDone(Input):
    package: Code
    hours: Hours | None = Field(default=None, description="As planned, if left out.")
    cost: Money | None = Field(default=None, description="As planned, if left out.")
    found_failed: Codes = Field(default=[], description="Components whose hidden failure came to light.")


class WorkReport(Input):
    date: PastMoment | None = Field(default=None, title="The stop began", description="The plan's moment, if left out.")
    hours: Hours | None = Field(default=None, title="It lasted, hours", description="As planned, if left out.")
    cause: Name | None = Field(default=None, title="Why the unit stopped")
    packages: list[PackageDone] = Field(
        default=[], max_length=MOST_ENTRIES, description="What was done, selected or not."
    )


class Work(BaseModel):
    package: str
    hours: float
    cost: Money


class RecordedStop(BaseModel):
    id: int
    date: datetime
    hours: float
    work: list[Work] = Field(description="All that was done in this stop, under this plan or another.")


class SavedPlanSummary(BaseModel):
    id: int
    unit: str
    saved_at: datetime
    at: datetime
    hours: float
    saving: float
    selected_count: int = Field(description="How many packages were selected.")
    recorded: bool


class SavedPlan(SavedPlanSummary):
    plan: Plan = Field(description="With the figures that it was made with.")
    stop: RecordedStop | None


class SavedPlanQuery(PageQuery):
    unit: Code | None = None
    recorded: bool | None = None
    sort: Literal["at", "-at", "unit", "-unit", "hours", "-hours", "saving", "-saving"] = "-at"
