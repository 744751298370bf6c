from datetime import datetime
from typing import Any

from sqlalchemy import JSON, ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.core.tables import LASTING_IDS, Record


class Draft(Record):
    __tablename__ = "drafts"
    __table_args__ = LASTING_IDS

    title: Mapped[str]
    at: Mapped[datetime]
    actor: Mapped[str]
    is_large: Mapped[bool]  # and so reviewed by a job, not in each request
    choices: Mapped[dict[str, Any]] = mapped_column(JSON)
    review: Mapped[dict[str, Any] | None] = mapped_column(JSON(none_as_null=True), deferred=True)  # of a large one
    bad_rows: Mapped[bytes | None] = mapped_column(deferred=True)  # likewise
    job_id: Mapped[int | None] = mapped_column(ForeignKey("jobs.id"))
    import_id: Mapped[int | None] = mapped_column(ForeignKey("imports.id"))


class DraftFile(Record):
    __tablename__ = "draft_files"

    draft_id: Mapped[int] = mapped_column(ForeignKey("drafts.id", ondelete="CASCADE"), index=True)
    name: Mapped[str]
    content: Mapped[bytes]
