"""Each reads one cell, or a pair. It gives None for a blank, and raises ValueError with the reason for a fault."""

from datetime import datetime, timedelta
from decimal import Decimal

from app.core import clock
from app.core.notation import dates, numbers
from app.core.settings import DecimalMark
from app.exchange.mapping.vocabulary import YES_OR_NO
from app.exchange.reading.grid import Cell
from app.exchange.spelling import loosely, words_of

# What people and programs write for "not known", where a number or a date belongs.
_UNKNOWN = frozenset(
    ("", "-", "–", "—", "--", "?", "n/a", "na", "#n/a", "#nv", "null", "k.a.", "00.00.0000", "00000000")
)
_NO_CODE = _UNKNOWN - {"na", "null"}
_HOUR = timedelta(hours=1)


def is_unknown(cell: Cell) -> bool:
    return str(cell).lower() in _UNKNOWN


def text(cell: Cell) -> str | None:
    return str(cell) or None


def code(cell: Cell) -> str | None:
    return None if str(cell).lower() in _NO_CODE else str(cell)


def keyword(cell: Cell) -> str | None:
    return loosely(str(cell)).removesuffix(".") or None


def yes_or_no(cell: Cell) -> bool | None:
    if (word := words_of(str(cell))) not in YES_OR_NO and cell:
        raise ValueError("Must be yes or no.")
    return YES_OR_NO.get(word)


def number(mark: DecimalMark, measure: numbers.Measure, cell: Cell) -> Decimal | None:
    if isinstance(cell, float):
        return Decimal(str(cell))
    return None if cell.lower().strip("$€£ ") in _UNKNOWN else numbers.read_number(cell, mark, measure)


def moment(order: dates.Order | None, cell: Cell) -> datetime | None:
    return None if is_unknown(cell) else dates.read_moment(str(cell), order)


def at_time(pair: tuple[datetime | None, Cell]) -> datetime | None:
    day, cell = pair
    is_share_of_day = isinstance(cell, float) and cell < 1  # and so not 0.25 o'clock
    written = f"{cell:.9f}" if is_share_of_day else str(cell)
    return day if day is None or is_unknown(cell) else dates.with_time(day, written)


def span(has_days: bool, pair: tuple[datetime | None, datetime | None]) -> float | None:
    """Where the finish has only a time of day, an earlier one is on the next day."""
    if pair[0] is None or pair[1] is None:
        return None
    start, end = map(clock.to_moment, pair)
    if end < start and has_days:
        raise ValueError("The finish is before the start.")
    return round(((end if end >= start else clock.to_moment(pair[1] + clock.DAY)) - start) / _HOUR, 6)
