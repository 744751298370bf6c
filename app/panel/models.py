from datetime import datetime
from typing import Literal

from sqlalchemy import ForeignKey, Index, Text, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from app.core.tables import LASTING_IDS, Coded, Record


class Target(Record):
    __tablename__ = "targets"
    __table_args__ = LASTING_IDS

    indicator: Mapped[str]
    unit_id: Mapped[int | None] = mapped_column(ForeignKey("units.id"), index=True)
    trade: Mapped[str | None]
    year: Mapped[int | None]
    value: Mapped[float | None]
    benchmark: Mapped[float | None]
    benchmark_source: Mapped[str | None]


class Measure(Coded):
    __tablename__ = "measures"
    __table_args__ = (UniqueConstraint("code"), LASTING_IDS)

    name: Mapped[str]
    measured_in: Mapped[str | None]
    combined_by: Mapped[Literal["mean", "sum"]] = mapped_column(Text)
    better: Mapped[Literal["lower", "higher"]] = mapped_column(Text)
    definition: Mapped[str | None]


class Measurement(Record):
    __tablename__ = "measurements"
    __table_args__ = (Index(None, "measure_id", "date"), LASTING_IDS)

    date: Mapped[datetime]
    measure_id: Mapped[int] = mapped_column(ForeignKey("measures.id"))
    unit_id: Mapped[int | None] = mapped_column(ForeignKey("units.id"), index=True)
    value: Mapped[float]
