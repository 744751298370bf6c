"""Finds records by their own code and name, and by those of their unit. It takes two queries, however many match."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, get_args

from sqlalchemy import (
    ColumnElement,
    CompoundSelect,
    Integer,
    Select,
    SQLColumnExpression,
    Text,
    case,
    func,
    literal,
    null,
    or_,
    select,
    union_all,
)
from sqlalchemy.orm import Session

from app.core.database import is_sqlite
from app.plant.models import Component, ComponentType, Package, Unit
from app.search.patterns import Pattern
from app.search.schemas import Kind, Match, Matches, SearchQuery

_KINDS: tuple[Kind, ...] = get_args(Kind)
_ORDER = ("distance", "place", "unit_id", "code")
_RANKED_WORDS = 5  # PostgreSQL keeps 32 regular expressions compiled, and each of these words takes four

_Text = SQLColumnExpression[Any]
_Test = Callable[[_Text], ColumnElement[bool]]


@dataclass(frozen=True)
class _Table:
    """The records of one kind. Units and types are tested in subqueries, and so once for all their records."""

    code: _Text
    unit_id: SQLColumnExpression[int]
    name: _Text | None  # without one, a record goes by its type

    def named(self, test: _Test) -> ColumnElement[bool]:
        if self.name is not None:
            return test(self.name)
        return Component.type_id.in_(
            select(ComponentType.id).where(test(ComponentType.code) | test(ComponentType.name))
        )

    def in_unit(self, condition: ColumnElement[bool]) -> ColumnElement[bool]:
        return self.unit_id.in_(select(Unit.id).where(condition).correlate(None))

    def has(self, word: Pattern) -> ColumnElement[bool]:
        in_unit = self.in_unit(word.occurs_in(Unit.code) | word.occurs_in(Unit.name))
        return or_(in_unit, word.occurs_in(self.code), self.named(word.occurs_in))

    def distance(self, word: Pattern) -> ColumnElement[int]:
        """How far a word is from naming a record. A unit's whole code counts, so "pm-1 seal" puts PM-1 before PM-10."""
        return case(
            (word.begins(self.code), case((word.equals(self.code), 0), else_=1)),
            (
                word.occurs_in(self.code) | self.named(word.occurs_in),
                case((self._has_word_from(word), 2), (self.in_unit(word.equals(Unit.code)), 3), else_=4),
            ),
            (self.in_unit(word.equals(Unit.code)), 3),
            else_=5,
        )

    def _has_word_from(self, word: Pattern) -> ColumnElement[bool]:
        in_name = self.named(lambda name: word.begins(name) | word.begins_a_later_word(name))
        return word.begins_a_later_word(self.code) | in_name


_TABLES: dict[Kind, _Table] = {
    "unit": _Table(Unit.code, Unit.id, Unit.name),
    "package": _Table(Package.code, Package.unit_id, Package.name),
    "component": _Table(Component.code, Component.unit_id, None),
}


def search(session: Session, query: SearchQuery) -> Matches:
    """The best matches first. Among equals, units come before packages, and those before components."""
    texts = (query.q or "").split()
    phrase, *words = (Pattern(text, is_sqlite=is_sqlite(session)) for text in (" ".join(texts), *texts))
    counts, items = dict.fromkeys(_KINDS, 0), []
    if words:
        totals = (select(func.count()).where(*map(_TABLES[kind].has, words)).scalar_subquery() for kind in _KINDS)
        counts = dict(zip(_KINDS, session.execute(select(*totals)).one(), strict=True))
    if kinds := [kind for kind in _KINDS if counts[kind] and query.kind in (None, kind)]:
        items = _best(session, union_all(*(_ranked(kind, words, phrase) for kind in kinds)), query)
    total = sum(counts[kind] for kind in kinds)
    return Matches(items=items, total=total, page=query.page, page_size=query.page_size, counts=counts)


def _ranked(kind: Kind, words: Sequence[Pattern], phrase: Pattern) -> Select[*tuple[Any, ...]]:
    table = _TABLES[kind]
    by_words = sum(map(table.distance, words[:_RANKED_WORDS]), start=literal(2))
    columns = {
        "distance": case((phrase.equals(table.code), 0), (table.named(phrase.equals), 1), else_=by_words),
        "place": literal(_KINDS.index(kind)),
        "unit_id": table.unit_id,
        "code": table.code,
        "name": null().cast(Text) if table.name is None else table.name,
        "type_id": Component.type_id if table.name is None else null().cast(Integer),
    }
    return select(*(column.label(label) for label, column in columns.items())).where(*map(table.has, words))


def _best(session: Session, found: CompoundSelect[*tuple[Any, ...]], query: SearchQuery) -> list[Match]:
    """Only the rows of the page are joined to their units and types."""
    page = found.order_by(*_ORDER).limit(query.page_size).offset(query.offset).subquery()
    rows = session.execute(
        select(page.c.place, Unit.code, page.c.code, func.coalesce(page.c.name, ComponentType.name, ComponentType.code))
        .join_from(page, Unit, Unit.id == page.c.unit_id)
        .outerjoin(ComponentType, ComponentType.id == page.c.type_id)
        .order_by(*(page.c[name] for name in _ORDER))
    )
    return [Match(kind=_KINDS[place], unit=unit, code=code, name=name) for place, unit, code, name in rows]
