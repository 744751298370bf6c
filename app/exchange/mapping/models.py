from typing import Any

from sqlalchemy import JSON, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from app.core.tables import LASTING_IDS, Coded


class StoredMapping(Coded):
    __tablename__ = "mappings"
    __table_args__ = (UniqueConstraint("code"), LASTING_IDS)

    content: Mapped[dict[str, Any]] = mapped_column(JSON)
