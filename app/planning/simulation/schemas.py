"""Results are stored with their jobs in this form, so a field that is added to one needs a default."""

from datetime import datetime
from typing import Annotated

from pydantic import BaseModel, Field

from app.core.fields import Code, Days, Hours, Input, Money, number
from app.core.jobs.schemas import Job
from solvers.opportunity import Strategy

NO_TRADE = "-"


class WhatIf(Input):
    """What is left out stays as it is."""

    mean_days_between_stops: Days | None = Field(default=None, title="Days between stops")
    stop_hours: Hours | None = Field(default=None, title="Hours of a stop")
    extra_team: Code | None = Field(
        default=None, title="One more team", description=f"Its trade, or {NO_TRADE} for packages of no trade."
    )
    production_loss_per_hour: Money | None = Field(default=None, title="Production loss per hour")


class Result(BaseModel):
    made_at: datetime
    outdated: bool = Field(default=False, description="Whether the plant's records have changed since.")


class Run(BaseModel):
    """The latest simulation of its kind."""

    job: Job | None = Field(description="Null if none was started. Its `result` is left empty here.")


class StrategyCost(BaseModel):
    """In the long run, for a year. A margin is that of the 95% confidence interval."""

    strategy: Strategy
    name: str
    cost: float = Field(description="Packages, set-ups and failures, with lost production.")
    cost_margin: float
    above_priced: float = Field(description="Known better than the costs, since every strategy meets the same luck.")
    above_priced_margin: float
    failures: float
    downtime_hours: float | None = Field(description="Of the failures whose downtime is known. Null if none is.")
    packages: float


class PackageFate(BaseModel):
    package: str
    name: str | None
    hours: float
    done_per_year: float = Field(description="Under the priced strategy, as are the next two.")
    failures_per_year: float
    legally_late: float | None = Field(description="The share of times that it is done after its legal interval.")
    passed_over: dict[Strategy, float] = Field(description="The share of the stops at which it is due that leave it.")


class StrategyComparison(Result):
    headline: str
    stops: int = Field(description="How many were simulated for each strategy.")
    lower_bound: float
    bound_is_proven: bool
    one_more_hour: float = Field(description="What one more hour at every stop saves a year, in simulation.")
    one_more_hour_margin: float
    strategies: list[StrategyCost] = Field(description="Costliest first.")
    packages: list[PackageFate] = Field(description="Most often passed over first.")
    notes: list[str]


class ComparisonRun(Run):
    result: StrategyComparison | None


class WhatIfResult(Result):
    headline: str
    changes: list[str]
    saving: float = Field(description="A year, under the priced strategy. Below 0, it costs more.")
    saving_margin: float
    today: StrategyCost
    changed: StrategyCost
    hour_price: float | None
    crowded_out: list[str]
    notes: list[str]


class WhatIfRun(Run):
    result: WhatIfResult | None


class TradeLoad(BaseModel):
    trade: str | None
    teams: int
    hours_offered: float = Field(description="By all its teams, in a year's stops.")
    hours_planned: float = Field(description="A year, at the priced limits.")
    hour_price: float | None = Field(description="Of one team. Null if legal work alone asks for all its hours.")


class CrowdedOut(BaseModel):
    package: str
    name: str | None
    hours: float
    yearly_cost: float = Field(description="Of running to failure.")
    yearly_cost_with_room: float


class UnitStrategy(BaseModel):
    unit: str
    obstacle: str | None = Field(description="Why the unit cannot be simulated yet.")
    hour_price: float | None = Field(description="What one more hour at every stop is worth, if hours could be pooled.")
    stops_a_year: float | None
    hour_price_per_year: float | None
    trades: list[TradeLoad]
    crowded_out: list[CrowdedOut]
    too_long: list[str] = Field(
        description="Packages that would pay, but that under one stop in ten is long enough for."
    )
    never_allowed: list[str] = Field(description="Packages whose ties contradict each other.")
    comparison: ComparisonRun
    what_if: WhatIfRun | None = Field(description="Set if the query changes something.")


class OutlookScope(Input):
    unit: Code | None = Field(default=None, description="The whole plant, if left out.")


class OutlookQuery(OutlookScope):
    service_level: Annotated[float, *number(ge=50, le=99.9)] = Field(
        default=95, title="Service level, %", description="The chance, in percent, that a type's spares last the year."
    )


class Totals(BaseModel):
    """For twelve months. Nine years in ten lie between a low and a high."""

    unit: str | None
    cost: float
    cost_low: float
    cost_high: float
    package_cost: float = Field(description="The part of the cost that is for packages, without their set-ups.")
    lost_production: float = Field(description="The part that is for the downtime of failures.")
    failures: float
    failures_low: float
    failures_high: float
    packages: float
    hours: float
    not_counted: int = Field(description="Packages that are short of data.")


class TradeHours(BaseModel):
    trade: str | None
    hours: float
    hours_low: float
    hours_high: float


class Spare(BaseModel):
    type: str = Field(description="A component with no type is named UNIT/COMPONENT.")
    for_packages: float
    for_failures: float
    needed: int = Field(description="To last the year at the service level.")
    in_stock: int | None
    to_order: int | None


class Outlook(Result):
    headline: str
    service_level: float
    futures: int = Field(description="How many were simulated.")
    total: Totals
    units: list[Totals] = Field(description="Costliest first.")
    trades: list[TradeHours]
    spares: list[Spare] = Field(description="Most needed first.")
    notes: list[str]


class OutlookRun(Run):
    result: Outlook | None
