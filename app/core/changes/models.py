from datetime import datetime
from typing import Any

from sqlalchemy import JSON, Index
from sqlalchemy.orm import Mapped, mapped_column

from app.core.tables import Record


class StoredChange(Record):
    """It has no foreign keys, because it outlives both the record and the account."""

    __tablename__ = "changes"
    __table_args__ = (Index(None, "kind", "record_id"),)

    at: Mapped[datetime] = mapped_column(index=True)
    actor: Mapped[str]
    request: Mapped[str | None]
    action: Mapped[str]
    kind: Mapped[str]
    record_id: Mapped[int]
    record: Mapped[str]
    before: Mapped[dict[str, Any]] = mapped_column(JSON)
    after: Mapped[dict[str, Any]] = mapped_column(JSON)
