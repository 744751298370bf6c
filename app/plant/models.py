from datetime import datetime
from decimal import Decimal

from sqlalchemy import ForeignKey, Text, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.core.tables import LASTING_IDS, Coded
from app.plant.schemas import AgesBy, MeterKind
from solvers.lifetimes import Confidence, Family
from solvers.opportunity import OnFailure


class Unit(Coded):
    __tablename__ = "units"
    __table_args__ = (UniqueConstraint("code"), LASTING_IDS)

    name: Mapped[str | None]
    production_loss_per_hour: Mapped[Decimal | None]
    mean_days_between_stops: Mapped[float | None]
    stop_interval_cv: Mapped[float]
    stop_hours: Mapped[float | None]
    observed_from: Mapped[datetime | None]
    observed_to: Mapped[datetime | None]
    retired_on: Mapped[datetime | None]
    meter: Mapped[MeterKind | None] = mapped_column(Text)

    def is_retired(self, at: datetime) -> bool:
        return self.retired_on is not None and self.retired_on <= at


class Estimated(Coded):
    """A record that can hold an estimate of life."""

    __abstract__ = True

    mean_life_days: Mapped[float | None]
    mean_life_usage: Mapped[float | None]
    shape: Mapped[float | None]
    confidence: Mapped[Confidence | None] = mapped_column(Text)


class ComponentType(Estimated):
    __tablename__ = "types"
    __table_args__ = (UniqueConstraint("code"), LASTING_IDS)

    name: Mapped[str | None]
    ages_by: Mapped[AgesBy] = mapped_column(Text, server_default="days")
    lifetime_family: Mapped[Family] = mapped_column(Text, server_default="weibull")


class Package(Coded):
    __tablename__ = "packages"
    __table_args__ = (UniqueConstraint("unit_id", "code"), LASTING_IDS)

    unit_id: Mapped[int] = mapped_column(ForeignKey("units.id", ondelete="CASCADE"))
    name: Mapped[str | None]
    cost: Mapped[Decimal]
    hours: Mapped[float]
    last_done: Mapped[datetime | None]


class Component(Estimated):
    __tablename__ = "components"
    __table_args__ = (UniqueConstraint("unit_id", "code"), LASTING_IDS)

    unit_id: Mapped[int] = mapped_column(ForeignKey("units.id", ondelete="CASCADE"))
    package_id: Mapped[int | None] = mapped_column(ForeignKey("packages.id"), index=True)
    type_id: Mapped[int | None] = mapped_column(ForeignKey("types.id"), index=True)
    on_failure: Mapped[OnFailure] = mapped_column(Text)
    failure_cost: Mapped[Decimal | None]
    failure_downtime_hours: Mapped[float | None]

    unit: Mapped[Unit] = relationship(lazy="joined", viewonly=True)
    package: Mapped[Package | None] = relationship(lazy="joined", viewonly=True)
    type: Mapped[ComponentType | None] = relationship(lazy="joined", viewonly=True)
