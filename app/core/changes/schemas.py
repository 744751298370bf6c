from datetime import datetime
from typing import Any, Literal

from pydantic import BaseModel, Field

from app.core.fields import MOST_ID, Code, Name
from app.core.paging import DatedPageQuery

Action = Literal["added", "changed", "deleted"]


class Change(BaseModel):
    id: int
    at: datetime
    actor: str = Field(description="A username, a token, or the account that ran a command.")
    request: str | None = Field(description="The id of the request or job, as the server's log shows it.")
    action: Action
    kind: str = Field(description="Such as unit, event or plan.")
    record_id: int = Field(description="It stays the same when a code changes.")
    record: str = Field(description="What the record was called at the time.")
    before: dict[str, Any] = Field(description="The fields that changed, as they were.")
    after: dict[str, Any] = Field(description="The fields that changed, as they became.")


class ChangeQuery(DatedPageQuery):
    kind: Code | None = None
    record_id: int | None = Field(default=None, ge=1, le=MOST_ID)
    actor: Name | None = None
    request: Code | None = None
    action: Action | None = None
