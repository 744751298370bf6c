"""Lifetimes as the API and the pages give them. Saved plans hold a `Life`, so a field added to it needs a default."""

from datetime import datetime
from typing import Annotated, Literal

from pydantic import BaseModel, Field

from app.core.fields import ANY_CASE, Code, Input, Name, PastMoment
from app.core.paging import PageQuery
from app.history.schemas import MomentQuery
from app.plant.schemas import AgesBy
from solvers.lifetimes import Family, Gamma, Lifetime, Lognormal, Weibull

Source = Literal["estimate", "blend", "fit"]
Ageing = Literal["wears_out", "random", "fails_early", "unclear"]
Conflict = Literal["longer", "shorter", "more_predictable", "less_predictable"]
Drift = Literal["longer", "shorter"]
Outcome = Literal["failed", "patched", "found_failed", "renewed", "running"]

SHAPE = "For a lognormal, sigma."
SCALE = "For a lognormal, the median."
CONFLICT = "How the history differs from the estimate, if by more than chance."


def parameters_of(lifetime: Lifetime) -> tuple[float, float]:
    """Its shape and scale, as SciPy has them."""
    match lifetime:
        case Weibull(shape, scale) | Gamma(shape, scale) | Lognormal(scale, shape):
            return shape, scale
    raise TypeError(lifetime)


class Life(BaseModel):
    """The lifetime that plans use for a component, and where it comes from."""

    source: Source
    family: Family = "weibull"
    shape: float = Field(description=SHAPE)
    scale: float = Field(description=f"In days. {SCALE}")
    mean_life_days: float
    failures: int = Field(description="The failures that it rests on.")
    lives: int = Field(description="The lives that it rests on, ended by failure or not. A patch starts another.")
    shape_low: float | None = Field(default=None, description="With `shape_high`, a Weibull's 95% limits.")
    shape_high: float | None = None
    ageing: Ageing | None = None
    oldest_age_days: float | None = Field(default=None, description="Among the lives that it rests on.")
    trend: Drift | None = Field(default=None, description="How later lives differ from earlier ones, if clearly.")
    conflict: Conflict | None = Field(default=None, description=CONFLICT)
    ages_by: AgesBy = "days"
    usage_per_day: float | None = Field(default=None, description="The pace at which use is turned into days.")

    @property
    def lifetime(self) -> Lifetime:
        if self.family == "lognormal":
            return Lognormal(self.scale, self.shape)
        return (Gamma if self.family == "gamma" else Weibull)(self.shape, self.scale)


class LifetimeSummary(BaseModel):
    """A type's lifetime, or a component's if `component` is set."""

    title: str
    name: str | None
    type: str | None
    unit: str | None
    component: str | None
    components: int
    failures: int
    lives: int
    source: Source | None = Field(description="Null if too little is known.")
    ageing: Ageing
    ages_by: AgesBy
    mean_life: float | None = Field(description="In what it ages by.")
    conflict: Conflict | None = Field(description=CONFLICT)
    trend: Drift | None


class LifetimeQuery(MomentQuery, PageQuery):
    sort: Literal[
        "title", "-title", "ageing", "-ageing", "mean_life", "-mean_life", "failures", "-failures", "source", "-source"
    ] = "-failures"


class RecordedLife(BaseModel):
    """One life, or for a patched part the stretch up to one failure."""

    unit: str
    component: str
    began: datetime
    ended: datetime = Field(description="Or until when it is known to have run.")
    outcome: Outcome
    ages_by: AgesBy
    age: float | None = Field(description="At its end, in what it ages by. Null if the meter cannot tell.")
    entry_age: float | None = Field(description="From which its failure would be on record.")
    last_working_age: float | None = Field(description="Below `age` if the failure was only found.")
    used: bool = Field(description="Whether fits take it.")
    left_out_because: str | None
    omission: int | None = Field(description="The id of the omission that leaves it out.")
    midway: datetime = Field(description="A `date` with which an omission names it.")


class LivesQuery(MomentQuery, PageQuery):
    type: Code | None = None
    unit: Code | None = None
    component: Code | None = None
    sort: Literal["ended", "-ended", "age", "-age", "outcome", "-outcome", "unit", "-unit"] = Field(
        default="outcome", description="By outcome, failures come first."
    )


class OmissionFields(Input):
    date: PastMoment = Field(title="A moment in the life", description="Or that of the failure that ended it.")
    unit: Code = Field(title="Unit")
    component: Code = Field(title="Component")
    left_out_because: Name = Field(title="Reason", description="Such as: the wrong part was fitted.")
    keep_as_survivor: Annotated[bool, ANY_CASE] = Field(
        default=False,
        title="Count the time that it lasted",
        description="Yes if only the failure is no fault of the part's, as when a truck has hit it.",
    )
