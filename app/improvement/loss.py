"""What an hour of standstill costs, and what less of it would be worth."""

from typing import Annotated

from pydantic import BaseModel, Field, ValidationInfo, field_validator

from app.core.fields import MOST_HOURS, Input, Money, number
from solvers import improvement

_Percent = Annotated[float, *number(ge=0, le=100)]


class LossQuery(Input):
    annual_turnover: Money = Field(title="Turnover a year", description="Of all that passes through the unit.")
    annual_variable_cost: Money = Field(
        title="Variable cost a year", description="Raw materials, energy and whatever else stops when it does."
    )
    effective_hours_per_year: Annotated[float, *number(ge=1, le=MOST_HOURS + 24)] = Field(
        title="Effective hours a year", description="Those in which it really produces."
    )
    downtime_hours_per_year: Annotated[float, *number(ge=0, le=MOST_HOURS + 24)] | None = Field(
        default=None, title="Downtime a year, hours", description="Only what really stops the line."
    )
    reduction_low_percent: _Percent | None = Field(default=None, title="Least reduction, %")
    reduction_high_percent: _Percent | None = Field(default=None, validate_default=True, title="Greatest reduction, %")

    @field_validator("annual_variable_cost")
    @classmethod
    def _within_the_turnover(cls, cost: Money, info: ValidationInfo) -> Money:
        if cost > info.data.get("annual_turnover", cost):
            raise ValueError("This is above the turnover, so standing still would lose nothing.")
        return cost

    @field_validator("reduction_high_percent")
    @classmethod
    def _not_below_the_low(cls, high: float | None, info: ValidationInfo) -> float | None:
        if (high is None) != ((low := info.data.get("reduction_low_percent", high)) is None):
            raise ValueError("Give both reductions, or neither.")
        if (high or 0) < (low or 0):
            raise ValueError("Must not be below the least reduction.")
        return high


class Loss(BaseModel):
    """The loss of a year needs a downtime, and the savings need reductions too."""

    production_loss_per_hour: float
    annual_loss: float | None = None
    annual_saving_low: float | None = None
    annual_saving_high: float | None = None


def work_out_loss(query: LossQuery) -> Loss:
    per_hour = improvement.production_loss_per_hour(
        annual_turnover=float(query.annual_turnover),
        annual_variable_cost=float(query.annual_variable_cost),
        effective_hours_per_year=query.effective_hours_per_year,
    )
    if query.downtime_hours_per_year is None:
        return Loss(production_loss_per_hour=per_hour)
    saving = improvement.downtime_saving(
        downtime_hours_per_year=query.downtime_hours_per_year,
        loss_per_hour=per_hour,
        reduction_low=(query.reduction_low_percent or 0) / 100,
        reduction_high=(query.reduction_high_percent or 0) / 100,
    )
    if query.reduction_high_percent is None:
        return Loss(production_loss_per_hour=per_hour, annual_loss=saving.annual_loss)
    return Loss(production_loss_per_hour=per_hour, **vars(saving))
