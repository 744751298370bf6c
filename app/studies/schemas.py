from collections.abc import Mapping
from datetime import datetime
from typing import Annotated, Any, Self

from pydantic import BaseModel, Field, model_validator

from app.core.errors import InvalidInputError
from app.core.fields import MOST_ID, Code, Input, Name, Text
from app.studies.base.answers import Advice, Answer, Outcome

SUBJECT = ("unit", "package", "component", "type")
MOST_COMPARED = 6


class Subject(Input):
    """What is studied: a unit, one of its packages or components, or a type."""

    unit: Code | None = Field(default=None, title="Unit")
    package: Code | None = Field(default=None, title="Package")
    component: Code | None = Field(default=None, title="Component", description="In place of a package.")
    type: Code | None = Field(default=None, title="Type", description="In place of a unit.")

    @classmethod
    def of(cls, values: Mapping[str, Any]) -> Self:
        """That of a study, or of a query."""
        return cls.parse({name: values.get(name) for name in SUBJECT})

    @property
    def key(self) -> dict[str, str]:
        return {name: code for name in SUBJECT if (code := getattr(self, name))}

    @model_validator(mode="after")
    def _is_one_thing(self) -> Self:
        if self.type and (self.unit or self.package or self.component):
            raise InvalidInputError({"type": "Give a type or a unit, not both."})
        if self.package and self.component:
            raise InvalidInputError({"component": "Give a package or a component, not both."})
        if (self.package or self.component) and not self.unit:
            raise InvalidInputError({"unit": "A package or a component needs its unit."})
        return self


class _Named(Input):
    name: Name = Field(title="Name")
    model: Code = Field(title="Model")
    case: Code | None = Field(default=None, title="Case", description="The improvement case that it belongs to.")
    notes: Text | None = Field(default=None, title="Notes")


class StudyFields(Subject, _Named):
    pass


class NewStudy(StudyFields):
    inputs: dict[str, Any] = Field(
        default={}, description="As for the model's own route. What is left out comes from the plant's records."
    )


class CopyRequest(Input):
    name: Name | None = None
    refresh: bool = Field(default=False, description="Whether to take over what has changed in the plant's records.")


class StudySummary(BaseModel):
    id: int
    name: str
    model: str
    unit: str | None
    package: str | None
    component: str | None
    type: str | None
    case: str | None
    notes: str | None
    outcome: Outcome
    rule: str
    yearly_cost: float | None
    saving_against_today: float | None
    saving_against_run_to_failure: float | None
    saved_at: datetime
    saved_by: str
    adopted_at: datetime | None
    adopted_by: str | None

    @property
    def subject(self) -> Subject:
        return Subject.of(vars(self))


class Drift(BaseModel):
    """An input that the plant's records no longer give as they did."""

    input: str
    label: str
    then: float | str | None
    now: float | str | None


class Study(StudySummary):
    inputs: dict[str, Any]
    answer: Answer[dict[str, Any]]
    changed_since: list[Drift] = Field(description="Empty while the data behind it are the same, to three figures.")


class ComparisonQuery(Input):
    id: list[Annotated[int, Field(ge=1, le=MOST_ID)]] = Field(min_length=2, max_length=MOST_COMPARED)


class Difference(BaseModel):
    input: str
    label: str
    values: list[float | str | None]


class Comparison(BaseModel):
    studies: list[Study]
    differences: list[Difference] = Field(description="The inputs in which they differ, with a value for each study.")


class ModelSummary(BaseModel):
    model: str
    question: str
    title: str
    about: str
    example: dict[str, Any] = Field(description="A body for its route.")


class Option(BaseModel):
    """A model that applies. Its figures are null unless the records give all its inputs, and it is quick."""

    model: str
    title: str
    inputs: dict[str, Any] = Field(description="What the records give.")
    needs: list[str] = Field(default=[], description="The inputs that they do not give.")
    obstacle: str | None = Field(default=None, description="Any other reason why there are no figures.")
    rule: str | None = None
    yearly_cost: float | None = None


class Options(BaseModel):
    """Costs are for a year, and for the whole subject."""

    title: str
    package: str | None = None
    today_interval_days: float | None
    yearly_cost_today: float | None = Field(description="At that interval, whatever fails in between.")
    yearly_cost_run_to_failure: float | None = Field(description="Null if unknown, or if it grows without end.")
    yearly_cost_at_stops: float | None = Field(description="A package's, at the control limit that plans use.")
    options: list[Option] = Field(description="The cheapest first.")


class Policies(Options):
    notes: list[str]
    packages: list[Options] = Field(description="A unit's, with the most to gain first.")


class RuleAdvice(Advice):
    study: int
    name: str
    model: str
    package: str | None
    component: str | None
    is_outdated: bool = Field(description="Whether the data behind the study have changed.")
