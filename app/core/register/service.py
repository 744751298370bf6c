"""A register: one kind of record that users add, edit, search and delete.

A feature declares the table and the fields. Its API, pages and import all work through the methods here,
which write the change log.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from pydantic import ConfigDict, Field, create_model
from sqlalchemy import ColumnElement, FromClause, Select, delete, insert, select, update
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from app.core import wording
from app.core.access import Role
from app.core.bulk import Columns, rows_among, stream
from app.core.changes.service import Edit, log_changes
from app.core.database import actor_of
from app.core.errors import ConflictError, DuplicateError, InvalidInputError, NotFoundError
from app.core.fields import Code, Input
from app.core.paging import DatedPageQuery, Page, PageQuery, fetch_page
from app.core.register.links import Link, Resolver
from app.core.tables import Coded, Record

Values = dict[str, Any]
Key = Mapping[str, Any]


@dataclass(frozen=True)
class Register:
    noun: str  # also the field that holds a coded record's own code
    model: type[Record]
    schema: type[Input]
    key: tuple[str, ...]  # the fields in a record's URL
    searched: tuple[str, ...]
    order: str
    unique: tuple[str, ...] = ()  # the fields that no two records share
    named_by: tuple[str, ...] = ()  # the fields in its title, if not those of its key
    fixed: tuple[str, ...] = ()  # the fields that cannot change
    links: tuple[Link, ...] = ()
    filters: tuple[str, ...] = ()  # beside the links
    in_use: str = ""  # why the database may refuse a delete, and what to do instead
    read_by: Role = "viewer"
    written_by: Role = "manager"
    planners_fields: tuple[str, ...] = ()  # which a planner may change all the same
    before_change: Callable[[Session, Values, Values | None], None] | None = None  # None stands for a delete
    after_write: Callable[[Session, Values | None, Values], None] | None = None  # None stands for a new record

    @property
    def name(self) -> str:
        return wording.plural(self.noun)

    @property
    def word(self) -> str:
        """Its noun in prose."""
        return wording.spelt(self.noun)

    @property
    def a_noun(self) -> str:
        return f"{'an' if self.noun[0] in 'aeio' else 'a'} {self.word}"

    @property
    def edited_by(self) -> Role:
        """The least role that may change any field."""
        return "planner" if self.planners_fields else self.written_by

    def role_to_change(self, name: str) -> Role:
        return "planner" if name in self.planners_fields else self.written_by

    @cached_property
    def read_schema(self) -> type[Input]:
        extra: Values = {"id": (int, ...)} if "id" in self.key else {}
        config = ConfigDict(extra="ignore", json_schema_serialization_defaults_required=True)
        return create_model(self.word.title().replace("-", ""), __base__=self.schema, __config__=config, **extra)

    @cached_property
    def query_schema(self) -> type[PageQuery]:
        orders = tuple(sign + name for name in self._columns if name != "id" for sign in ("", "-"))
        fields: Values = {"sort": (Literal[orders], Field(self.order, description="A minus sorts downwards."))}
        fields |= {link.name: (Code | None, None) for link in self.links}
        fields |= {name: (self.schema.model_fields[name].rebuild_annotation(), None) for name in self.filters}
        base = DatedPageQuery if "date" in self._columns else PageQuery
        return create_model(f"{self.noun.title()}Query", __base__=base, **fields)

    def page(self, session: Session, query: PageQuery) -> Page[Values]:
        asked = query.model_dump()
        statement = self._view
        for name in (*(link.name for link in self.links), *self.filters):
            if asked[name] is not None:
                statement = statement.where(self._columns[name] == asked[name])
        if isinstance(query, DatedPageQuery):
            statement = statement.where(*query.within_days(self._columns["date"]))
        column = self._columns[asked["sort"].removeprefix("-")]
        downwards = asked["sort"].startswith("-")
        order = (column.desc(), self.model.id.desc()) if downwards else (column.asc(), self.model.id.asc())
        statement = statement.order_by(order[0].nulls_last(), order[1])
        searched = [self._columns[name] for name in self.searched]
        return fetch_page(session, statement, query, searched, lambda row: row._asdict())

    def every(self, session: Session) -> Iterator[Values]:
        """In the order in which they were added."""
        return map(self._as_values, stream(session, self._view.order_by(self.model.id)))

    def having(self, session: Session, name: str, values: Iterable[Any]) -> Iterator[Values]:
        """The records in which a field has one of these values."""
        rows = rows_among(session, self._view, self._columns[name], set(values))
        return map(self._as_values, rows)

    def get(self, session: Session, key: Key) -> Values:
        if found := self._find(session, key):
            return found
        own, *outer = reversed(list(key))
        place = "".join(f" in {name} {key[name]}" for name in outer)
        raise NotFoundError(f"There is no {self.word} “{key[own]}”{place}.")

    def lock(self, session: Session, key: Key) -> Values:
        """The record as it stands once nobody else is changing it. It stays so until the transaction ends."""
        self.lock_ids(session, [self.get(session, key)["id"]])
        return self.get(session, key)

    def title(self, record: Values) -> str:
        """Such as GT-1 / P08."""
        return self.titles({name: [record.get(name)] for name in self.named_by or self.key})[0]

    def titles(self, columns: Columns) -> list[str]:
        names = self.named_by or self.key
        parts = (map(wording.moment, columns[name]) if name == "date" else columns[name] for name in names)
        return [" / ".join(filter(None, row)) for row in zip(*parts, strict=True)] or [self.noun.title()]

    def create(self, session: Session, fields: Input) -> Values:
        actor_of(session).require(self.written_by, f"Adding {self.a_noun}")
        values = dict(fields)
        columns = self.to_columns(Resolver(session, self.links), values)
        with self._keeping_unique(session, values, own_id=None):
            record_id = session.scalar(insert(self.model).values(columns).returning(self.model.id))
        return self._written(session, None, record_id)

    def update(self, session: Session, key: Key, changes: Mapping[str, Any]) -> Values:
        """Change the fields that are named. A blank or None clears a field, or restores its default."""
        current = self.lock(session, key)
        values = self.changed(current, changes)
        for name in values:
            if values[name] != current[name]:
                actor_of(session).require(self.role_to_change(name), f"Changing {name}")
        if self.before_change:
            self.before_change(session, current, values)
        columns = self.to_columns(Resolver(session, self.links), values)
        with self._keeping_unique(session, values, own_id=current["id"]):
            session.execute(update(self.model).where(self.model.id == current["id"]).values(columns))
        return self._written(session, current, current["id"])

    def delete(self, session: Session, key: Key) -> None:
        record = self.lock(session, key)
        try:
            with session.begin_nested():
                if self.before_change:
                    self.before_change(session, record, None)
                session.execute(delete(self.model).where(self.model.id == record["id"]))
        except IntegrityError:
            raise ConflictError(f"This {self.word} cannot be deleted: {self.in_use}") from None
        self.log(session, [(record, None)])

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

    def log(self, session: Session, changes: Iterable[tuple[Values | None, Values | None]]) -> None:
        """Each change is the record before and after it."""
        edits = (
            Edit(record["id"], self.title(record), before, after)
            for before, after in changes
            if (record := after or before)
        )
        log_changes(session, self.noun, edits)

    def log_cascade(self, session: Session, link: str, code: str) -> None:
        """Log as deleted the records that the database will delete with the one that they link to."""
        self.log(session, ((record, None) for record in self.having(session, link, [code])))

    def lock_ids(self, session: Session, ids: Sequence[int], *, against_links: bool = False) -> None:
        """Against any change. With `against_links`, against any new record that names them too."""
        rows = select(self.model.id).where(self.model.id.in_(ids)).order_by(self.model.id)
        session.connection().execute(rows.with_for_update(key_share=not against_links)).all()

    def _written(self, session: Session, before: Values | None, record_id: int | None) -> Values:
        record = self.get(session, {"id": record_id})
        self.log(session, [(before, record)])
        if self.after_write:
            self.after_write(session, before, record)
        return record

    def _as_values(self, row: Sequence[Any]) -> Values:
        return dict(zip(self._columns, row, strict=True))

    @cached_property
    def _linked(self) -> dict[str, FromClause]:
        """Each link's table under the link's name, since two may lead to the same table."""
        return {link.name: link.model.__table__.alias(link.name) for link in self.links}

    @cached_property
    def _columns(self) -> dict[str, ColumnElement[Any]]:
        coded = dict(self._linked)
        if issubclass(self.model, Coded):
            coded[self.noun] = self.model.__table__
        return {
            name: coded[name].c.code if name in coded else self.model.__table__.c[name]
            for name in ("id", *self.schema.model_fields)
        }

    @cached_property
    def _view(self) -> Select[*tuple[Any, ...]]:
        statement = select(*(column.label(name) for name, column in self._columns.items()))
        statement = statement.select_from(self.model)
        for link in self.links:
            table = self._linked[link.name]
            statement = statement.outerjoin(table, table.c.id == getattr(self.model, link.column))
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
                raise DuplicateError(self._taken()) from None
            raise ConflictError("A record that this one names has just been deleted.") from None

    def _taken(self) -> dict[str, str]:
        *outer, own = self.unique
        owner = f"This {outer[-1]} already has" if outer else "There is already"
        what = "code" if own == self.noun else wording.spelt(own)
        return {own: f"{owner} {self.a_noun} with this {what}."}
