"""What users keep for the panel: targets, indicators of their own, and the measurements of those."""

from typing import Annotated, Literal

from pydantic import Field, ValidationInfo, field_validator
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.core import clock
from app.core.database import hold
from app.core.errors import ConflictError, DuplicateError, InvalidInputError
from app.core.fields import ANY_CASE, Code, Input, Name, PastMoment, Text, number, whole_number
from app.core.register.links import Link
from app.core.register.service import Register, Values
from app.core.tables import Base, Record
from app.panel.catalogue import BUILT_IN, Definition, all_definitions
from app.panel.models import Measure, Measurement, Target
from app.plant.service import UNIT_LINK

Figure = Annotated[float, *number(ge=-1e15, le=1e15)]


class TargetFields(Input):
    indicator: Code = Field(title="Indicator", description="The target for maintenance cost is the budget.")
    unit: Code | None = Field(default=None, title="Unit", description="Leave blank for the plant as a whole.")
    trade: Code | None = Field(default=None, title="Trade", description="Only for hours by trade.")
    year: Annotated[int, *whole_number(ge=clock.FIRST_YEAR, le=clock.LAST_YEAR)] | None = Field(
        default=None, title="Year", description="Leave blank for every year that has none of its own."
    )
    value: Figure | None = Field(
        default=None, title="Target", description="For a whole year, if it is a count, hours or money that add up."
    )
    benchmark: Figure | None = Field(
        default=None,
        validate_default=True,
        title="Benchmark",
        description="What others reach, in the same terms. It is shown, and sets no status.",
    )
    benchmark_source: Name | None = Field(default=None, title="Source of the benchmark")

    @field_validator("benchmark")
    @classmethod
    def _one_of_the_two(cls, benchmark: float | None, info: ValidationInfo) -> float | None:
        if benchmark is None and info.data.get("value", 0) is None:
            raise ValueError("Give a target, a benchmark, or both.")
        return benchmark


class MeasureFields(Input):
    measure: Code = Field(title="Code", description="Such as absence. Targets and other systems name it by this.")
    name: Name = Field(title="Name")
    measured_in: Annotated[Name, Field(max_length=20)] | None = Field(
        default=None, title="Measured in", description="Such as % or tonnes."
    )
    combined_by: Annotated[Literal["mean", "sum"], ANY_CASE] = Field(
        default="mean", title="Over a period, take the", description="The mean for a share, the sum for an amount."
    )
    better: Annotated[Literal["lower", "higher"], ANY_CASE] = Field(default="lower", title="Better is")
    definition: Text | None = Field(default=None, title="Definition", description="The panel shows it.")

    @field_validator("measure")
    @classmethod
    def _not_built_in(cls, code: str) -> str:
        if code in BUILT_IN:
            raise ValueError("A built-in indicator has this code.")
        return code


class MeasurementFields(Input):
    measure: Code = Field(title="Measure")
    date: PastMoment = Field(title="When", description="For a week or a month, any moment in it.")
    unit: Code | None = Field(default=None, title="Unit", description="Leave blank for the plant as a whole.")
    value: Figure = Field(title="Value")


def checked_definition(session: Session, code: str, **figures: float | None) -> Definition:
    """Raises unless there is such an indicator, and it can take each of these values."""
    known = all_definitions(session)
    if code not in known:
        raise InvalidInputError({"indicator": f"There is no indicator “{code}”. There are: {', '.join(known)}."})
    found = known[code]
    for name, figure in figures.items():
        if figure is not None and found.group != "own" and (figure < 0 or (found.is_percent and figure > 100)):
            raise InvalidInputError({name: "Must be from 0 to 100." if found.is_percent else "Must be 0 or more."})
    return found


def _check_target(session: Session, _before: Values | None, target: Values) -> None:
    hold(session, "targets")
    checked_definition(session, target["indicator"], value=target["value"], benchmark=target["benchmark"])
    if target["trade"] and target["indicator"] != "trade_hours":
        raise InvalidInputError({"trade": "Only hours by trade can have a trade."})
    if _has_twin(session, Target, target, "indicator", "unit_id", "trade", "year"):
        raise DuplicateError({"indicator": "It already has a target for the same unit, trade and year. Edit that one."})


def _check_measurement(session: Session, _before: Values | None, measurement: Values) -> None:
    hold(session, "measurements")
    if _has_twin(session, Measurement, measurement, "measure_id", "date", "unit_id"):
        raise DuplicateError({"date": "This measure already has a value for the same unit and moment. Edit that one."})


def _has_twin(session: Session, model: type[Record], record: Values, *names: str) -> bool:
    """A unique constraint cannot tell, since to the database no blank equals another."""
    own = session.execute(select(*(getattr(model, name) for name in names)).filter_by(id=record["id"])).one()
    return session.execute(select(func.count()).select_from(model).filter_by(**own._asdict())).scalar_one() > 1


def _keep_if_named(session: Session, measure: Values, after: Values | None) -> None:
    """Targets, cases and actions name an indicator by its code, and so no foreign key protects it."""
    if after is None:
        hold(session, "targets")
        for table in (table for table in Base.metadata.sorted_tables if "indicator" in table.c):
            if session.scalar(select(table.c.id).where(table.c.indicator == measure["measure"]).limit(1)):
                raise ConflictError(f"This measure cannot be deleted: {table.name} still name it.")


TARGETS = Register(
    noun="target",
    model=Target,
    schema=TargetFields,
    key=("id",),
    named_by=("indicator", "unit", "trade"),
    links=(UNIT_LINK,),
    searched=("indicator", "unit", "trade", "benchmark_source"),
    order="indicator",
    after_write=_check_target,
)
MEASURES = Register(
    noun="measure",
    model=Measure,
    schema=MeasureFields,
    key=("measure",),
    unique=("measure",),
    fixed=("measure",),
    searched=("measure", "name"),
    order="measure",
    in_use="it has measurements.",
    before_change=_keep_if_named,
)
MEASUREMENTS = Register(
    noun="measurement",
    model=Measurement,
    schema=MeasurementFields,
    key=("id",),
    named_by=("measure", "unit", "date"),
    links=(Link("measure", Measure), UNIT_LINK),
    searched=("measure", "unit"),
    order="-date",
    written_by="planner",
    after_write=_check_measurement,
)
