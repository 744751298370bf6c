"""A register: one kind of record that users add, edit, search and delete.

A feature declares the table and the fields. Its API, pages and import all work through the methods here.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Annotated, Any, Literal

from pydantic import ConfigDict, Field, create_model
from sqlalchemy import ColumnElement, Select, delete, insert, select, update
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from app.core import clock
from app.core.errors import ConflictError, InvalidInputError, NotFoundError
from app.core.fields import Code, Input
from app.core.paging import Page, PageQuery, fetch_page
from app.core.register.links import Link, Resolver
from app.core.tables import Coded, Record

Values = dict[str, Any]
Key = Mapping[str, Any]

_Day = Annotated[date, Field(ge=date(clock.FIRST_YEAR, 1, 1), le=date(clock.LAST_YEAR, 12, 31))]


@dataclass(frozen=True)
class Register:
    noun: str  # also the field that holds a coded record's own code
    model: type[Record]
    schema: type[Input]
    key: tuple[str, ...]  # the fields in a record's URL
    searched: tuple[str, ...]
    order: str
    unique: tuple[str, ...] = ()  # the fields that no two records share
    fixed: tuple[str, ...] = ()  # the fields that cannot change
    links: tuple[Link, ...] = ()
    filters: tuple[str, ...] = ()  # beside the links
    in_use: str = ""  # why the database may refuse a delete, and what to do instead

    @property
    def name(self) -> str:
        return f"{self.noun}s"

    @cached_property
    def read_schema(self) -> type[Input]:
        extra: Values = {"id": (int, ...)} if "id" in self.key else {}
        config = ConfigDict(extra="ignore", json_schema_serialization_defaults_required=True)
        return create_model(self.noun.title(), __base__=self.schema, __config__=config, **extra)

    @cached_property
    def query_schema(self) -> type[PageQuery]:
        orders = tuple(sign + name for name in self._columns if name != "id" for sign in ("", "-"))
        fields: Values = {"sort": (Literal[orders], Field(self.order, description="A minus sorts downwards."))}
        fields |= {link.name: (Code | None, None) for link in self.links}
        fields |= {name: (self.schema.model_fields[name].annotation or Any, None) for name in self.filters}
        if "date" in self._columns:
            fields["first_day"] = (_Day | None, Field(None, alias="from", description="The first day."))
            fields["last_day"] = (_Day | None, Field(None, alias="to", description="The last day, included."))
        return create_model(f"{self.noun.title()}Query", __base__=PageQuery, **fields)

    def page(self, session: Session, query: PageQuery) -> Page[Values]:
        asked = query.model_dump()
        statement = self._view
        for name in (*(link.name for link in self.links), *self.filters):
            if asked[name] is not None:
                statement = statement.where(self._columns[name] == asked[name])
        if first := asked.get("first_day"):
            statement = statement.where(self._columns["date"] >= clock.start_of(first))
        if last := asked.get("last_day"):
            statement = statement.where(self._columns["date"] < clock.start_of(last + clock.DAY))
        column = self._columns[asked["sort"].removeprefix("-")]
        downwards = asked["sort"].startswith("-")
        order = (column.desc(), self.model.id.desc()) if downwards else (column.asc(), self.model.id.asc())
        statement = statement.order_by(order[0].nulls_last(), order[1])
        page = fetch_page(session, statement, query, [self._columns[name] for name in self.searched])
        page.items = [row._asdict() for row in page.items]
        return page

    def all(self, session: Session) -> Iterator[Values]:
        return (row._asdict() for row in session.execute(self._view))

    def get(self, session: Session, key: Key) -> Values:
        if found := self._find(session, key):
            return found
        own, *outer = reversed(list(key))
        place = "".join(f" in {name} {key[name]}" for name in outer)
        raise NotFoundError(f"There is no {self.noun} “{key[own]}”{place}.")

    def create(self, session: Session, fields: Input) -> Values:
        values = dict(fields)
        columns = self.to_columns(Resolver(session, self.links), values)
        with self._keeping_unique(session, values, own_id=None):
            record_id = session.scalar(insert(self.model).values(columns).returning(self.model.id))
        return self.get(session, {"id": record_id})

    def update(self, session: Session, key: Key, changes: Mapping[str, Any]) -> Values:
        """Change the fields that are named. A blank or None clears a field, or restores its default."""
        current = self.get(session, key)
        values = self.changed(current, changes)
        columns = self.to_columns(Resolver(session, self.links), values)
        with self._keeping_unique(session, values, own_id=current["id"]):
            session.execute(update(self.model).where(self.model.id == current["id"]).values(columns))
        return self.get(session, {"id": current["id"]})

    def delete(self, session: Session, key: Key) -> None:
        record = self.get(session, key)
        try:
            with session.begin_nested():
                session.execute(delete(self.model).where(self.model.id == record["id"]))
        except IntegrityError:
            raise ConflictError(f"This {self.noun} cannot be deleted: {self.in_use}") from None

    def changed(self, current: Values, changes: Mapping[str, Any]) -> Values:
        """A record's checked values after the changes."""
        merged = current | dict(changes)
        values = dict(self.schema.parse({name: value for name, value in merged.items() if name != "id"}))
        if moved := [name for name in ("id", *self.fixed) if (merged | values)[name] != current[name]]:
            raise InvalidInputError(dict.fromkeys(moved, "This cannot be changed."))
        return values

    def to_columns(self, resolver: Resolver, values: Values) -> Values:
        linked = {link.name for link in self.links}
        own = {"code" if name == self.noun else name: values[name] for name in values if name not in linked}
        return own | resolver.ids(values)

    def write_many(self, session: Session, *, new: Sequence[Values], changed: Sequence[Values]) -> None:
        """Store results of `to_columns`. The changed ones carry their `id`."""
        if new:
            session.execute(insert(self.model).execution_options(render_nulls=True), new)
        if changed:
            session.execute(update(self.model), changed)

    @cached_property
    def _columns(self) -> dict[str, ColumnElement[Any]]:
        coded = {link.name: link.model for link in self.links}
        if issubclass(self.model, Coded):
            coded[self.noun] = self.model
        return {
            name: coded[name].__table__.c.code if name in coded else self.model.__table__.c[name]
            for name in ("id", *self.schema.model_fields)
        }

    @cached_property
    def _view(self) -> Select[*tuple[Any, ...]]:
        statement = select(*(column.label(name) for name, column in self._columns.items()))
        statement = statement.select_from(self.model)
        for link in self.links:
            statement = statement.outerjoin(link.model, link.model.id == getattr(self.model, link.column))
        return statement

    def _find(self, session: Session, key: Key) -> Values | None:
        matches = (self._columns[name] == value for name, value in key.items())
        row = session.execute(self._view.where(*matches)).first()
        return row._asdict() if row else None

    @contextmanager
    def _keeping_unique(self, session: Session, values: Values, *, own_id: int | None) -> Iterator[None]:
        try:
            with session.begin_nested():
                yield
        except IntegrityError:
            twin = self.unique and self._find(session, {name: values[name] for name in self.unique})
            if twin and twin["id"] != own_id:
                raise DuplicateError(self) from None
            raise ConflictError("A record that this one names has just been deleted.") from None


class DuplicateError(InvalidInputError):
    status = 409

    def __init__(self, register: Register) -> None:
        *outer, own = register.unique
        owner = f"This {outer[0]} already has" if outer else "There is already"
        what = "code" if own == register.noun else own
        super().__init__({own: f"{owner} a {register.noun} with this {what}."})
