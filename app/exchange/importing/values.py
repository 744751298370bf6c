"""From cells to checked values, a column at a time. Each different cell in a batch is read once."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from functools import cache, partial
from itertools import count, islice
from operator import itemgetter
from typing import Annotated, Any

from pydantic import TypeAdapter, ValidationError

from app.core import clock, forms, progress, wording
from app.core.database import BATCH, batches
from app.core.errors import InvalidInputError
from app.core.fields import Input
from app.core.notation import dates, numbers
from app.core.settings import DecimalMark
from app.exchange.importing import notation
from app.exchange.importing.cells import Cells, Column
from app.exchange.importing.table import Table
from app.exchange.mapping.vocabulary import YES_OR_NO
from app.exchange.reading.grid import Cell
from app.exchange.spelling import loosely, words_of

# What people and programs write for "not known", where a number or a date belongs.
_UNKNOWN = frozenset(
    ("", "-", "–", "—", "--", "?", "n/a", "na", "#n/a", "#nv", "null", "k.a.", "00.00.0000", "00000000")
)
_HOUR = timedelta(hours=1)


class ValueReader:
    def __init__(self, table: Table, cells: Cells) -> None:
        self._table, self._cells, self._schema = table, cells, table.register.schema

    def read(self) -> None:
        """Fills in the table's values, for the fields that a column or a constant gives."""
        table = self._table
        for name in progress.tracked(self._schema.model_fields, f"Checking {table.title}"):
            if name in table.mapping.constants:
                table.values[name] = [self._constant(name)] * len(self._cells.numbers)
            elif (values := self._field(name)) is not None:
                table.values[name] = self._checked(name, values)
        if table.mapping.table == "events" and "cost" in table.values and not table.problems:
            self._set_credits_aside()

    def _constant(self, name: str) -> Any:
        text = self._table.mapping.constants[name]
        try:
            return _validator(self._schema, name)(forms.from_form(self._schema, {name: text})[name])
        except (InvalidInputError, ValidationError) as error:
            self._table.problems.append(f"{self._table.title}: “{text}” for every {name}: {_reason(error)}")
            return None

    def _field(self, name: str) -> Iterable[Any] | None:
        table, schema = self._table, self._schema
        if name in ("downtime_hours", "hours") and "date" in schema.model_fields:
            return self._duration(name)
        if not (headings := table.headings(name)):
            return None
        if forms.is_moment(schema, name):
            if name != "date":
                return self._moments(name, None)
            spare = [self._moments("other_date", None)] if table.headings("other_date") else []
            return _combined(itemgetter(0), [self._moments(name, "time"), *spare])
        if forms.is_number(schema, name):
            return _combined(sum, [self._numbers(heading, forms.measure_of(schema, name)) for heading in headings])
        read: Callable[[Cell], Any] = _code if name == "component" and not table.is_own_format else _text
        if forms.is_yes_or_no(schema, name):
            read = _yes_or_no
        elif forms.choices(schema, name):
            read = _keyword
        return _combined(" – ".join, [self._each(heading, read) for heading in headings])

    def _checked(self, name: str, values: Iterable[Any]) -> list[Any]:
        validate, field = _validator(self._schema, name), self._schema.model_fields[name]
        is_asked = any(question.option == name for question in self._table.questions)

        def check(value: Any) -> Any:
            if value is not None:
                return validate(value)
            if field.is_required() and not is_asked:
                raise ValueError("This is required.")
            return None if field.is_required() else field.default

        return list(self._each(self._table.heading(name), check, values))

    def _numbers(self, heading: str, measure: numbers.Measure) -> Iterable[Decimal | None]:
        mark = notation.decimal_mark(self._table, heading, self._cells.columns[heading], measure)
        return self._each(heading, partial(_number, mark, measure))

    def _moments(self, use: str, of_day: str | None) -> Iterable[datetime | None]:
        [heading] = self._table.headings(use)
        order = notation.date_order(self._table, heading, self._cells.columns[heading])
        days = self._each(heading, partial(_moment, order))
        return self._at_times(days, of_day)

    def _at_times(self, days: Iterable[datetime | None], use: str | None) -> Iterable[datetime | None]:
        for heading in self._table.headings(use) if use else ():
            days = self._each(heading, _at_time, zip(days, self._cells.columns[heading], strict=True))
        return days

    def _duration(self, name: str) -> Iterable[Any] | None:
        """As given in hours or minutes; failing that, none if the unit was not down, or else from start to finish."""
        table = self._table
        ways: list[Iterable[Any]] = [self._numbers(heading, "hours") for heading in table.headings(name)]
        for heading in table.headings("minutes"):
            ways.append(minutes and minutes / 60 for minutes in self._numbers(heading, "minutes"))
        for heading in table.headings("stood_still"):
            ways.append(0 if was_down is False else None for was_down in self._each(heading, _yes_or_no))
        if table.headings("finish") or table.headings("finish_time"):
            ways.append(self._spans())
            if name == "downtime_hours":
                table.note(
                    "the time from start to finish counts as downtime. If the unit ran meanwhile, read no finish."
                )
        return _combined(itemgetter(0), ways) if ways else None

    def _spans(self) -> Iterable[float | None]:
        """Unknown where a time of day is."""
        table, has_start = self._table, bool(self._table.headings("start"))
        starts = self._moments("start", "start_time") if has_start else self._where_timed(table.values["date"], "date")
        starts = list(self._where_timed(starts, "start_time" if has_start else "time"))
        if has_days := bool(table.headings("finish")):
            ends = self._moments("finish", "finish_time")
        else:
            days = (clock.local(start) if start and start.tzinfo else start for start in starts)
            ends = self._at_times(days, "finish_time")
        pairs = zip(starts, self._where_timed(ends, "finish_time"), strict=True)
        return self._each(table.heading("finish" if has_days else "finish_time"), partial(_span, has_days), pairs)

    def _where_timed(self, moments: Iterable[datetime | None], use: str) -> Iterable[datetime | None]:
        for heading in self._table.headings(use):
            pairs = zip(moments, self._cells.columns[heading], strict=True)
            return (None if str(time).lower() in _UNKNOWN else moment for moment, time in pairs)
        return moments

    def _set_credits_aside(self) -> None:
        """In Stopwise's own format, a kind is what it says: an export must come back as it was."""
        table = self._table
        kinds, costs = table.values["kind"], table.values["cost"]
        credits = [
            index for index, cost in enumerate(costs) if cost and cost < 0 and kinds[index] not in ("other", None)
        ]
        is_literal = (
            table.is_own_format
            and table.kind_codes
            and all(loosely(one.code) == one.meaning for one in table.kind_codes if one.meaning)
        )
        if credits and table.mapping.credits_are_other and not is_literal:
            for index in credits:
                kinds[index] = "other"
            table.note(
                f"{wording.count(len(credits), 'order')} with a negative cost taken as credit, of the kind “other”."
            )

    def _each(self, heading: str, read: Callable[[Any], Any], items: Iterable[Any] | None = None) -> Iterator[Any]:
        """The reading of each of a column's cells, or of these items in their place. A fault gives None."""
        cells = self._cells.columns.get(heading, Column())
        shown, place = iter(cells), 0  # it is read only as far as the last fault
        for start, batch in zip(count(0, BATCH), batches(cells if items is None else items)):
            known, faults = {}, {}
            for item in set(batch):
                try:
                    known[item] = read(item)
                except (ValueError, OverflowError) as error:
                    faults[item] = _reason(error)
            for index, item in enumerate(batch, start) if faults else ():
                if item in faults:
                    cell, place = next(islice(shown, index - place, None), ""), index + 1
                    found = f" Found “{str(cell)[:60]}”." if cell else ""
                    self._table.fault(self._cells.numbers[index], heading, faults[item] + found)
            yield from map(known.get, batch)


@cache
def _validator(schema: type[Input], name: str) -> Callable[[Any], Any]:
    field: Any = schema.model_fields[name]
    kind: Any = Annotated[field.annotation, *field.metadata] if field.metadata else field.annotation
    return TypeAdapter(kind, config={"str_strip_whitespace": True}).validator.validate_python


def _reason(error: Exception) -> str:
    if isinstance(error, ValidationError):
        error = InvalidInputError.from_pydantic(error.errors())
    if isinstance(error, InvalidInputError):
        return next(iter(error.faults.values()))
    return clock.NO_SUCH_DATE if isinstance(error, OverflowError) else str(error)


def _combined(combine: Callable[[list[Any]], Any], columns: Sequence[Iterable[Any]]) -> Iterable[Any]:
    """Row for row, of the values that are known. Unknown if none is."""
    if len(columns) == 1:
        return columns[0]
    known = ([value for value in row if value is not None] for row in zip(*columns, strict=True))
    return (combine(values) if values else None for values in known)


def _text(cell: Cell) -> str | None:
    return str(cell) or None


def _code(cell: Cell) -> str | None:
    return None if str(cell).lower() in _UNKNOWN - {"na", "null"} else str(cell)


def _keyword(cell: Cell) -> str | None:
    return loosely(str(cell)).removesuffix(".") or None


def _yes_or_no(cell: Cell) -> bool | None:
    if (word := words_of(str(cell))) not in YES_OR_NO and cell:
        raise ValueError("Must be yes or no.")
    return YES_OR_NO.get(word)


def _number(mark: DecimalMark, measure: numbers.Measure, cell: Cell) -> Decimal | None:
    if isinstance(cell, float):
        return Decimal(str(cell))
    return None if cell.lower().strip("$€£ ") in _UNKNOWN else numbers.read_number(cell, mark, measure)


def _moment(order: dates.Order | None, cell: Cell) -> datetime | None:
    return None if str(cell).lower() in _UNKNOWN else dates.read_moment(str(cell), order)


def _at_time(pair: tuple[datetime | None, Cell]) -> datetime | None:
    day, cell = pair
    text = (
        f"{cell:.9f}" if isinstance(cell, float) and cell < 1 else str(cell)
    )  # a share of the day, and not 0.25 o'clock
    return day if day is None or text.lower() in _UNKNOWN else dates.with_time(day, text)


def _span(has_days: bool, pair: tuple[datetime | None, datetime | None]) -> float | None:
    """Where the finish has only a time of day, an earlier one is on the next day."""
    if pair[0] is None or pair[1] is None:
        return None
    start, end = map(clock.to_moment, pair)
    if end < start and has_days:
        raise ValueError("The finish is before the start.")
    return round(((end if end >= start else clock.to_moment(pair[1] + clock.DAY)) - start) / _HOUR, 6)
