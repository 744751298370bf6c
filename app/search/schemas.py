from typing import Literal

from pydantic import BaseModel, Field, field_validator

from app.core.fields import Name
from app.core.paging import Page, PageQuery

_MOST_WORDS = 10

Kind = Literal["unit", "package", "component"]


class SearchQuery(PageQuery):
    q: Name | None = Field(
        default=None,
        description=f"Up to {_MOST_WORDS} words that must all occur, in any letter case. With none, nothing is found.",
    )
    kind: Kind | None = Field(default=None, description="All three, if left out.")
    page_size: int = Field(default=20, ge=1, le=100)

    @field_validator("q")
    @classmethod
    def _few_words(cls, text: str | None) -> str | None:
        if text and len(text.split()) > _MOST_WORDS:
            raise ValueError(f"Must be at most {_MOST_WORDS} words.")
        return text


class Match(BaseModel):
    kind: Kind
    unit: str = Field(description="The code of its unit, or of a unit itself.")
    code: str
    name: str | None = Field(description="A component goes by its type's name, or else its type's code.")


class Matches(Page[Match]):
    counts: dict[Kind, int] = Field(description="How many of each kind match, whichever kind was asked for.")
