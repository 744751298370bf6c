from datetime import datetime
from typing import Any

from sqlalchemy import JSON, ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.core.tables import LASTING_IDS, Record
from app.improvement.models import Case


class StoredStudy(Record):
    __tablename__ = "studies"
    __table_args__ = LASTING_IDS

    name: Mapped[str]
    model: Mapped[str]
    notes: Mapped[str | None]
    unit_id: Mapped[int | None] = mapped_column(ForeignKey("units.id"), index=True)
    package_id: Mapped[int | None] = mapped_column(ForeignKey("packages.id"), index=True)
    component_id: Mapped[int | None] = mapped_column(ForeignKey("components.id"), index=True)
    type_id: Mapped[int | None] = mapped_column(ForeignKey("types.id"), index=True)
    case_id: Mapped[int | None] = mapped_column(ForeignKey(Case.id, ondelete="SET NULL"), index=True)
    inputs: Mapped[dict[str, Any]] = mapped_column(JSON)
    answer: Mapped[dict[str, Any]] = mapped_column(JSON)
    basis: Mapped[dict[str, Any]] = mapped_column(JSON)  # the inputs that the plant's records gave at the time
    saved_at: Mapped[datetime]
    saved_by: Mapped[str]
    adopted_at: Mapped[datetime | None]
    adopted_by: Mapped[str | None]
