from datetime import datetime
from decimal import Decimal
from typing import Any

from sqlalchemy import JSON, ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.core.tables import LASTING_IDS, Base, Record


class StoredPlan(Record):
    __tablename__ = "plans"
    __table_args__ = LASTING_IDS

    unit_id: Mapped[int] = mapped_column(ForeignKey("units.id"), index=True)
    saved_at: Mapped[datetime]
    at: Mapped[datetime]
    hours: Mapped[float]
    saving: Mapped[float]
    selected_count: Mapped[int]
    figures: Mapped[dict[str, Any]] = mapped_column(JSON)  # the whole plan, as the API gave it
    figures_digest: Mapped[str]
    package_ids: Mapped[dict[str, int]] = mapped_column(JSON)  # by code, since codes can change later

    stop_id: Mapped[int | None] = mapped_column(ForeignKey("stops.id"), index=True)  # set once work is recorded
    made_stop: Mapped[bool] = mapped_column(default=False)
    report_digest: Mapped[str | None]
    done_count: Mapped[int] = mapped_column(server_default="0")  # of the selected packages


class StoredWork(Record):
    """A package that was ticked off."""

    __tablename__ = "plan_work"

    plan_id: Mapped[int] = mapped_column(ForeignKey("plans.id"), index=True)
    package_id: Mapped[int | None] = mapped_column(ForeignKey("packages.id", ondelete="SET NULL"), index=True)
    package: Mapped[str]
    hours: Mapped[float]
    cost: Mapped[Decimal]


class PlanEvent(Base):
    """An event that recording a plan's work wrote."""

    __tablename__ = "plan_events"

    event_id: Mapped[int] = mapped_column(ForeignKey("events.id", ondelete="CASCADE"), primary_key=True)
    plan_id: Mapped[int] = mapped_column(ForeignKey("plans.id"), index=True)
