from datetime import datetime
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from app.core.paging import PageQuery

Status = Literal["queued", "running", "done", "failed", "cancelled"]


class Job(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    id: int
    task: str = Field(description="Such as import or recompute.")
    title: str
    started_by: str
    status: Status
    stage: str | None = Field(description="What a running job is doing, in words.")
    progress: float | None = Field(description="The share of that stage that is done, from 0 to 1, if known.")
    created_at: datetime
    finished_at: datetime | None
    error: str | None = Field(description="Why it failed.")
    messages: list[str] = Field(description="What it did, in words.")
    result: dict[str, Any] = Field(description="What it did, in figures. The fields depend on the task.")


class JobQuery(PageQuery):
    status: Status | None = None
