"""The fields of a case and of what it holds. Titles and descriptions are the forms' labels and help."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import AfterValidator, Field, ValidationInfo, field_validator

from app.core import clock
from app.core.fields import ANY_CASE, Code, Day, Input, Money, Name, Text, number, whole_number
from app.panel.registers import Figure

Branch = Literal["machine", "method", "material", "people", "measurement", "environment"]


def _not_to_come(day: date) -> date:
    if day > clock.today():
        raise ValueError("This day is yet to come.")
    return day


_PastDay = Annotated[Day, AfterValidator(_not_to_come)]
_Rating = Annotated[int, *whole_number(ge=1, le=10)]


class CaseFields(Input):
    case: Code = Field(title="Code", description="A short name to refer to it by.")
    title: Name = Field(title="Title")
    problem: Text | None = Field(default=None, title="What is wrong")
    indicator: Code = Field(default="failures", title="Indicator", description="The one that shows the problem.")
    unit: Code | None = Field(default=None, title="Unit", description="Leave blank for the plant as a whole.")
    component: Code | None = Field(default=None, title="Component", description="Only its events count.")
    cause: Name | None = Field(default=None, title="Cause", description="Only events with this cause count.")
    first_day: _PastDay = Field(title="From", description="A follow-up's “before” begins here too.")
    last_day: Day = Field(title="To")
    package: Code | None = Field(default=None, title="Package", description="The one whose interval or work changes.")
    procedure: Text | None = Field(default=None, title="What is done differently")
    lessons: Text | None = Field(default=None, title="What was learnt", description="And what becomes the standard.")
    closed_on: _PastDay | None = Field(default=None, title="Closed on", description="The follow-up ends here.")

    @field_validator("component", "package")
    @classmethod
    def _of_a_unit(cls, code: str | None, info: ValidationInfo) -> str | None:
        if code and info.data.get("unit", "") is None:
            raise ValueError("Name its unit too.")
        return code

    @field_validator("last_day", "closed_on")
    @classmethod
    def _not_before_the_first(cls, day: date | None, info: ValidationInfo) -> date | None:
        if day and day < info.data.get("first_day", day):
            raise ValueError("This is before the evidence begins.")
        return day


class FactorFields(Input):
    case: Code = Field(title="Case")
    name: Name = Field(title="Possible cause")
    branch: Annotated[Branch, ANY_CASE] = Field(default="machine", title="Branch")
    confirmed: Annotated[bool, ANY_CASE] = Field(
        default=False, title="Confirmed", description="Has it been shown to be a cause?"
    )


class ModeFields(Input):
    case: Code = Field(title="Case")
    name: Name = Field(title="Failure mode", description="How it fails.")
    part: Name | None = Field(default=None, title="Part")
    effect: Text | None = Field(default=None, title="Effect")
    severity: _Rating | None = Field(default=None, title="Severity", description="1 is harmless, 10 is a danger.")
    occurrence: _Rating | None = Field(default=None, title="Occurrence", description="1 is hardly ever, 10 is weekly.")
    detection: _Rating | None = Field(
        default=None, title="Detection", description="1 is always noticed in time, 10 is never."
    )


class RemedyFields(Input):
    case: Code = Field(title="Case")
    name: Name = Field(title="Remedy")
    annual_saving_low: Money = Field(title="Least saving a year", description="In repairs and production loss.")
    annual_saving_high: Money = Field(title="Greatest saving a year")
    investment: Money = Field(default=Decimal(0), title="Investment")
    depreciation_years: Annotated[float, *number(ge=0.1, le=100)] = Field(
        default=1.0, title="Depreciation, years", description="The investment is spread evenly over them."
    )
    extra_annual_cost: Money = Field(default=Decimal(0), title="Extra cost a year")
    chosen: Annotated[bool, ANY_CASE] = Field(
        default=False, title="Chosen", description="The follow-up holds the chosen ones to their saving."
    )

    @field_validator("annual_saving_high")
    @classmethod
    def _not_below_the_low(cls, high: Decimal, info: ValidationInfo) -> Decimal:
        if high < info.data.get("annual_saving_low", high):
            raise ValueError("Must not be below the least saving.")
        return high


class ActionFields(Input):
    case: Code = Field(title="Case")
    name: Name = Field(title="Action")
    owner: Name = Field(title="Owner", description="The person or team that sees to it.")
    due_on: Day = Field(title="Due on")
    indicator: Code | None = Field(default=None, title="Indicator", description="Leave blank for the case's.")
    target: Figure | None = Field(
        default=None,
        title="Target",
        description="What the indicator should be afterwards. For a year, if it is a count, hours or money.",
    )
    done_on: _PastDay | None = Field(default=None, title="Done on", description="The follow-up begins the day after.")
