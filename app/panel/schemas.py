"""What the panel answers."""

from datetime import date, datetime
from typing import Literal

from pydantic import BaseModel, Field

from app.core.paging import PageQuery
from app.panel.catalogue import Group
from app.panel.scope import PeriodQuery
from app.panel.targets import Status


class PanelQuery(PeriodQuery):
    due_work: bool = Field(default=False, description="Also work out `due_work`, which needs every package's limit.")


class AttentionQuery(PeriodQuery, PageQuery):
    pass


class Days(BaseModel):
    first_day: date
    last_day: date = Field(description="Included.")


class Point(Days):
    value: float | None


class Indicator(BaseModel):
    indicator: str
    trade: str | None
    name: str
    group: Group
    definition: str
    measured_in: str
    better: Literal["lower", "higher"]
    value: float | None = Field(description="Null if the records cannot tell.")
    note: str | None = Field(description="Why there is no value, or what it leaves out.")
    target: float | None = Field(description="Of an amount, the share for the period's days up to today.")
    status: Status | None = Field(description="`near` misses by 5% of the target at most.")
    benchmark: float | None
    benchmark_source: str | None
    previous: float | None = Field(description="Over as long a period before. Null unless the records cover it.")
    change: float | None = Field(description="The value less the previous one.")
    trend: list[Point] = Field(description="Over equal slices, counted back from the end.")


class Indicators(Days):
    """Each built-in indicator's value, null if unknown. `indicators` has them in full, with trades and your own."""

    unit: str | None
    availability_percent: float | None
    mtbf_days: float | None
    mttr_hours: float | None
    failures: int | None
    downtime_hours: float | None
    maintenance_cost: float | None
    production_loss: float | None
    preventive_percent: float | None
    due_work: float | None = Field(description="Null unless it is asked for.")
    stop_hours_used_percent: float | None
    packages_done_percent: float | None
    previous: Days | None
    warnings: list[str]
    indicators: list[Indicator]


class Alert(BaseModel):
    kind: Literal["missed_target", "rising_failures", "overdue_package", "next_stop", "misfit_intervals"]
    unit: str | None
    title: str
    detail: str
    money: float | None = Field(description="What is at stake. Null where it has no price.")
    money_is: Literal["in the period", "at the next stop", "a year"]
    indicator: str | None = None
    trade: str | None = None
    packages: list[str] = []
    is_legal: bool = Field(default=False, description="Work past its legal date goes first, whatever the money.")


class DueState(BaseModel):
    """What planning says about a scope at one moment."""

    at: datetime
    values: list[float | None]  # of due work as each span ends
    note: str | None
    alerts: list[Alert]
