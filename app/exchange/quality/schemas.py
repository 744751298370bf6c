from datetime import datetime
from typing import Literal

from pydantic import BaseModel, Field

from app.core.fields import Code
from app.core.paging import PageQuery

Check = Literal["duplicates", "short-lives", "outlying-costs", "no-clock"]


class Finding(BaseModel):
    check: Check
    unit: str
    component: str | None
    date: datetime | None = None
    description: str | None = Field(default=None, description="The event's own.")
    reason: str = Field(description="For people; the wording may change.")
    event_id: int | None = Field(default=None, description="The event to correct or delete.")
    other_event_id: int | None = Field(default=None, description="The one that it is compared with.")


class FindingQuery(PageQuery):
    check: Check | None = None
    unit: Code | None = None
