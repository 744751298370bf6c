from datetime import date
from decimal import Decimal
from typing import Any

from sqlalchemy import JSON, ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from app.core.tables import LASTING_IDS, Coded, Record


class Case(Coded):
    __tablename__ = "cases"
    __table_args__ = (UniqueConstraint("code"), LASTING_IDS)

    title: Mapped[str]
    problem: Mapped[str | None]
    indicator: Mapped[str]
    unit_id: Mapped[int | None] = mapped_column(ForeignKey("units.id"), index=True)
    component_id: Mapped[int | None] = mapped_column(ForeignKey("components.id"), index=True)
    cause: Mapped[str | None]
    first_day: Mapped[date]
    last_day: Mapped[date]
    package_id: Mapped[int | None] = mapped_column(ForeignKey("packages.id"), index=True)
    procedure: Mapped[str | None]
    lessons: Mapped[str | None]
    closed_on: Mapped[date | None]
    evidence: Mapped[dict[str, Any] | None] = mapped_column(JSON)  # set in the transaction that adds the case


class _OfCase(Record):
    __abstract__ = True
    __table_args__ = LASTING_IDS

    case_id: Mapped[int] = mapped_column(ForeignKey("cases.id", ondelete="CASCADE"), index=True)
    name: Mapped[str]


class Factor(_OfCase):
    __tablename__ = "factors"

    branch: Mapped[str]
    confirmed: Mapped[bool]


class Mode(_OfCase):
    __tablename__ = "modes"

    part: Mapped[str | None]
    effect: Mapped[str | None]
    severity: Mapped[int | None]
    occurrence: Mapped[int | None]
    detection: Mapped[int | None]


class Remedy(_OfCase):
    __tablename__ = "remedies"

    annual_saving_low: Mapped[Decimal]
    annual_saving_high: Mapped[Decimal]
    investment: Mapped[Decimal]
    depreciation_years: Mapped[float]
    extra_annual_cost: Mapped[Decimal]
    chosen: Mapped[bool]


class Action(_OfCase):
    __tablename__ = "actions"

    owner: Mapped[str]
    due_on: Mapped[date]
    indicator: Mapped[str | None]
    target: Mapped[float | None]
    done_on: Mapped[date | None]
