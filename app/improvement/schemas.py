"""What is worked out about a case."""

from datetime import date, datetime
from typing import Literal

from pydantic import BaseModel, Field

from app.panel.reports.pareto import Bar, By
from app.panel.schemas import Days, Indicator

Phase = Literal["see", "analyse", "weigh", "tune", "plan", "act", "monitor", "adapt"]
Verdict = Literal["not_done", "unknown", "chance", "better", "worse"]


class Evidence(Days):
    """The figures as they stood when the case was opened, or last given another subject. It is stored like this."""

    made_at: datetime
    indicator: Indicator
    failures: float | None
    downtime_hours: float | None
    maintenance_cost: float | None
    production_loss: float | None
    annual_cost: float | None = Field(description="Maintenance cost and production loss together, for a year.")
    of: str
    by: By
    bars: list[Bar] = Field(description="The largest of its Pareto chart.")


class RatedMode(BaseModel):
    id: int
    name: str
    part: str | None
    effect: str | None
    severity: int | None
    occurrence: int | None
    detection: int | None
    risk_priority: int | None = Field(description="The product of the three ratings.")


class RankedRemedy(BaseModel):
    id: int
    name: str
    chosen: bool
    investment: float
    depreciation_years: float
    annual_saving_low: float
    annual_saving_high: float
    annual_cost: float
    net_low: float
    net_high: float


class FollowUp(BaseModel):
    action: int | None = Field(description="Null for the money that the chosen remedies should save.")
    title: str
    indicator: str | None
    is_per_year: bool
    before_days: Days
    after_days: Days | None
    before: float | None
    predicted_low: float | None
    predicted_high: float | None
    actual: float | None
    p_value: float | None = Field(description="How often chance alone would show so large a change.")
    verdict: Verdict = Field(description="`better` and `worse` need a p-value under 0.05.")
    summary: str


class CaseReport(BaseModel):
    case: str
    phase: Phase | None = Field(description="The one after the furthest that is done. Null once it is closed.")
    phases_done: list[Phase]
    evidence: Evidence
    modes: list[RatedMode] = Field(description="The highest risk first.")
    remedies: list[RankedRemedy] = Field(description="By the midpoint of the net yearly gain, the best first.")
    follow_ups: list[FollowUp]


class Progress(BaseModel):
    phase: Phase | None
    phases_done: list[Phase]
    open_actions: int
    next_due: date | None
