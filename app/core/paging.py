"""Lists that are searched and paged on the server."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from typing import Any, Generic, TypeVar

from pydantic import BaseModel, Field
from sqlalchemy import ColumnElement, Row, Select, SQLColumnExpression, func, or_, select
from sqlalchemy.orm import Session

from app.core import clock
from app.core.fields import Day, Input, Name

Item = TypeVar("Item")


class PageQuery(Input):
    q: Name | None = Field(default=None, description="Words that must all occur, in any letter case.")
    page: int = Field(default=1, ge=1, le=10**6)
    page_size: int = Field(default=50, ge=1, le=1000)

    @property
    def offset(self) -> int:
        return (self.page - 1) * self.page_size

    @property
    def terms(self) -> list[str]:
        return list(dict.fromkeys((self.q or "").lower().split()))


class DaysQuery(Input):
    first_day: Day | None = Field(default=None, alias="from", description="The first day.")
    last_day: Day | None = Field(default=None, alias="to", description="The last day, included.")


class DatedPageQuery(DaysQuery, PageQuery):
    def within_days(self, moment: SQLColumnExpression[datetime]) -> Iterator[ColumnElement[bool]]:
        if self.first_day:
            yield moment >= clock.start_of(self.first_day)
        if self.last_day:
            yield moment < clock.start_of(self.last_day + clock.DAY)


class Page(BaseModel, Generic[Item]):
    items: list[Item]
    total: int = Field(description="How many match, on all pages.")
    page: int
    page_size: int


def fetch_page(
    session: Session,
    statement: Select[*tuple[Any, ...]],
    query: PageQuery,
    searched: Sequence[SQLColumnExpression[Any]],
    as_item: Callable[[Row[*tuple[Any, ...]]], Item],
) -> Page[Item]:
    """One page of the statement's rows."""
    for word in query.terms:
        statement = statement.where(or_(*(column.icontains(word, autoescape=True) for column in searched)))
    total = session.scalar(select(func.count()).select_from(statement.order_by(None).subquery())) or 0
    rows: Sequence[Row[*tuple[Any, ...]]] = session.execute(statement.limit(query.page_size).offset(query.offset)).all()
    return Page(items=[as_item(row) for row in rows], total=total, page=query.page, page_size=query.page_size)


def page_of(items: Sequence[Item], query: PageQuery, *, searched: Sequence[str]) -> Page[Item]:
    """One page of results that are worked out, not stored. The query may have a `sort`."""

    def matches(item: Item) -> bool:
        text = " ".join(getattr(item, name) or "" for name in searched).lower()
        return all(word in text for word in query.terms)

    found = list(filter(matches, items))
    if order := getattr(query, "sort", None):
        name = order.removeprefix("-")
        known = [item for item in found if getattr(item, name) is not None]
        known.sort(key=lambda item: _caseless(getattr(item, name)), reverse=order != name)
        found = known + [item for item in found if getattr(item, name) is None]
    shown = found[query.offset : query.offset + query.page_size]
    return Page(items=shown, total=len(found), page=query.page, page_size=query.page_size)


def _caseless(value: Any) -> Any:
    return value.casefold() if isinstance(value, str) else value
