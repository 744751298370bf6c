from datetime import datetime
from typing import Any

from sqlalchemy import JSON, ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.core.tables import LASTING_IDS, Record


class StoredJob(Record):
    __tablename__ = "jobs"
    __table_args__ = LASTING_IDS

    task: Mapped[str]
    title: Mapped[str]
    arguments: Mapped[dict[str, Any]] = mapped_column(JSON, server_default="{}")
    started_by: Mapped[str]
    status: Mapped[str] = mapped_column(index=True)
    attempts: Mapped[int]  # only the latest attempt may finish it
    stage: Mapped[str | None]
    progress: Mapped[float | None]
    created_at: Mapped[datetime]
    finished_at: Mapped[datetime | None]
    error: Mapped[str | None]
    messages: Mapped[list[str]] = mapped_column(JSON)
    result: Mapped[dict[str, Any]] = mapped_column(JSON)


class JobFile(Record):
    """An upload. It waits in the database, so that a worker on any machine can read it."""

    __tablename__ = "job_files"

    job_id: Mapped[int] = mapped_column(ForeignKey("jobs.id"), index=True)
    name: Mapped[str]
    content: Mapped[bytes]
