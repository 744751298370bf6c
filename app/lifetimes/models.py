from datetime import datetime

from sqlalchemy import ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from app.core.tables import LASTING_IDS, Record


class Omission(Record):
    """It names its life by a moment within it, and so outlasts corrections to the events at either end."""

    __tablename__ = "omissions"
    __table_args__ = (UniqueConstraint("component_id", "date"), LASTING_IDS)

    date: Mapped[datetime]
    unit_id: Mapped[int] = mapped_column(ForeignKey("units.id"))
    component_id: Mapped[int] = mapped_column(ForeignKey("components.id"))
    left_out_because: Mapped[str]
    keep_as_survivor: Mapped[bool]
