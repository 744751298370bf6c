"""What a model answers. Saved studies hold these as JSON, so a field may be added, with a default, but not changed."""

import math
from typing import Annotated, Generic, Literal, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

Outcome = Literal["act", "never", "infeasible"]
Amount = Annotated[float | None, BeforeValidator(lambda value: None if value == math.inf else value)]


class Output(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False, json_schema_serialization_defaults_required=True)


class Point(Output):
    x: float
    y: float


class CurvePoint(Point):
    is_allowed: bool = Field(default=True, description="Whether it meets the requirements.")


class Curve(Output):
    """The yearly cost against what there is to choose."""

    x_label: str
    is_whole: bool = Field(default=False, description="Whether only the points themselves can be chosen.")
    points: list[CurvePoint]
    best: Point | None = None
    today: Point | None = None


class PolicyMap(Output):
    """What to do in each state. `rows` run from the lowest y up, with a letter for each x."""

    title: str
    x_label: str
    y_label: str
    x_values: list[float | None] = Field(description="Null stands for failed.")
    y_values: list[float | None]
    rows: list[str]
    legend: dict[str, str] = Field(description="What each letter means.")
    today: Point | None = None


class Policy(Output):
    name: str
    yearly_cost: Amount = Field(description="Null if it grows without end.")


class Variant(Output):
    """The answer with one input changed."""

    value: float | None = Field(description="Null for a column of a table.")
    yearly_cost: Amount = Field(description="Null if the model has no answer there.")
    rule: str = Field(description="The best rule there. Empty where the recommended one was kept.")
    obstacle: str = Field(default="", description="Why there is no answer.")


class Sensitivity(Output):
    input: str
    label: str
    lower: Variant
    higher: Variant


Figures = TypeVar("Figures")


class Answer(Output, Generic[Figures]):
    """Money is per year, in the plant's currency. A cost is null if it is unknown or grows without end."""

    model: str
    outcome: Outcome = Field(description="never: no such work pays. infeasible: nothing meets the requirements.")
    recommendation: str
    rule: str = Field(description="The same in a few words.")
    interval_days: Amount = Field(default=None, description="What adopting it makes the package's fixed interval.")
    yearly_cost: Amount = None
    yearly_cost_today: Amount = None
    yearly_cost_run_to_failure: Amount = None
    saving_against_today: Amount = None
    saving_against_run_to_failure: Amount = None
    near_best: str = Field(default="", description="What costs at most 2% more than the best.")
    warnings: list[str] = []
    figures: Figures | None = None
    policies: list[Policy] = Field(default=[], description="The recommended one first.")
    curve: Curve | None = None
    maps: list[PolicyMap] = []
    sensitivity: list[Sensitivity] = Field(default=[], description="Each input a fifth lower and higher.")
    assumptions: list[str] = []


class Advice(Output):
    verdict: Literal["act", "soon", "wait", "unknown"] = Field(description="soon: at the next opportunity.")
    reason: str
