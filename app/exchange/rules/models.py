from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.core.tables import LASTING_IDS, Base, Record


class StoredRule(Record):
    __tablename__ = "rules"
    __table_args__ = LASTING_IDS

    words: Mapped[str]
    without: Mapped[str | None]
    component: Mapped[str]  # a code, since it stands for one component in each unit
    renewed: Mapped[bool]
    unit_id: Mapped[int | None] = mapped_column(ForeignKey("units.id"), index=True)


class RuledEvent(Base):
    """What the rules gave an event. Once the event differs, someone has corrected it, and the rules leave it alone."""

    __tablename__ = "ruled_events"

    event_id: Mapped[int] = mapped_column(ForeignKey("events.id", ondelete="CASCADE"), primary_key=True)
    component_id: Mapped[int] = mapped_column(ForeignKey("components.id", ondelete="CASCADE"), index=True)
    renewed: Mapped[bool]
    was_renewed: Mapped[bool]  # as the order itself had it
