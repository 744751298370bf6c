"""Life data that is pasted from a spreadsheet or typed: a life on each line, with or without headings."""

import re
from typing import Any, NamedTuple, get_args

from app.core.errors import InvalidInputError, StopwiseError
from app.core.fields import MOST_ENTRIES
from app.core.notation import numbers
from app.core.settings import DecimalMark
from app.core.wording import listing
from app.exchange.mapping.vocabulary import YES_OR_NO, heading_key
from app.exchange.reading.text import text_grid
from app.exchange.spelling import words_of
from app.lifetimes.report_schemas import LifeRecord, Measure

_HEADINGS = {
    heading_key(heading): use
    for use, headings in {
        "age": ", ".join(["age, time, life, duration, time to failure, alter, zeit", *get_args(Measure)]),
        "failed": "failed, failure, status, state, event, outcome, ausfall, ausgefallen",
        "survived": "censored, suspended, survived, running",
        "count": "count, n, number, quantity, qty, weight, anzahl",
        "entry_age": "entry age, entry, watched from",
        "last_working_age": "last working age, last working, last seen working",
        "lower": "lower, from",
        "upper": "upper, to",
    }.items()
    for heading in headings.split(",")
}
_WITHOUT_HEADINGS = ("age", "failed", "count")
_FAILED = (
    YES_OR_NO
    | dict.fromkeys(("f", "failed", "failure", "fail", "broken", "ausfall", "ausgefallen"), True)
    | dict.fromkeys(("s", "c", "suspended", "suspension", "censored", "survived", "running", "working", "ok"), False)
)
_MEASURES: dict[str, Measure] = {measure: measure for measure in get_args(Measure)}
_MEASURES |= {"h": "hours", "hr": "hours", "hrs": "hours", "std": "hours", "stunden": "hours", "monate": "months"}
_UNIT = re.compile(r"[(\[].*[)\]]")
_MOST_FAULTS = 5

_Rows = list[tuple[int, dict[str, str]]]


class Pasted(NamedTuple):
    lives: list[LifeRecord]
    unread: list[str]  # headings
    measure: Measure | None  # that the heading of the ages names


def read_lives(text: str, mark: DecimalMark | None) -> Pasted:
    """`mark` decides only what the numbers leave open."""
    rows, headings = _rows(text)
    mark = _decimal_mark(
        [cell for _, row in rows for use, cell in row.items() if use not in ("failed", "survived")], mark
    )
    _check_blank_outcomes(rows)
    lives, faults = [], []
    for number, row in rows:
        try:
            lives.append(LifeRecord.parse(_fields(row, mark)))
        except InvalidInputError as error:
            faults += [f"Line {number}, {name.replace('_', ' ')}: {why}" for name, why in error.faults.items()]
    if faults:
        more = [f"There are {len(faults) - _MOST_FAULTS} more faults."] if len(faults) > _MOST_FAULTS else []
        raise _fault("\n".join(faults[:_MOST_FAULTS] + more))
    words = (word for one in headings if _use(one) in ("age", "lower") for word in words_of(one).split())
    measure = next(filter(None, map(_MEASURES.get, words)), None)
    return Pasted(lives, [heading for heading in headings if heading and not _use(heading)], measure)


def _rows(text: str) -> tuple[_Rows, list[str]]:
    """Each with its line's number, and its cells by their use; and the headings."""
    if not text.strip():
        raise _fault("Paste at least one life.")
    if len(text.strip().splitlines()) > MOST_ENTRIES + 100:
        raise _fault(f"There may be up to {MOST_ENTRIES:,} lines. Give like lives one line, and a count.")
    try:
        grid = text_grid("The text", _divided(text).encode(), None, lambda cell: _use(cell) is not None)
        lines = [(number, list(map(str, cells))) for number, cells in grid.rows()]
    except StopwiseError as error:
        raise _fault(str(error)) from None
    first = next((index for index, (_, cells) in enumerate(lines) if any(map(_is_number, cells))), len(lines))
    if first == len(lines):
        raise _fault("No line has an age. Give one life on each, such as: 410, failed")
    above = [cells for _, cells in lines[:first]]  # a title may come before the headings, and units after them
    headings = max(reversed(above), key=lambda cells: sum(map(bool, map(_use, cells))), default=[*_WITHOUT_HEADINGS])
    uses = list(map(_use, headings))
    if not {"age", "lower"} & {*uses}:
        raise _fault(f"Line {lines[first - 1][0]} is taken for headings, and none of them is “age”.")
    if twice := [use for use in uses if use and uses.count(use) > 1]:
        raise _fault(f"More than one column could be the {twice[0].replace('_', ' ')}. Leave one.")
    for number, cells in lines[first:]:
        if any(cells[len(uses) :]):
            raise _fault(f"Line {number} has more cells than {listing(headings, most=8)}. Give one life on each line.")
    rows = [
        (number, {use: cell for use, cell in zip(uses, [*cells, *[""] * len(uses)], strict=False) if use})
        for number, cells in lines[first:]
    ]
    return rows, headings


def _check_blank_outcomes(rows: _Rows) -> None:
    """A blank is a failure. But where only failures are marked, it may well mean the opposite."""
    marked = {_FAILED.get(words_of(cell)) for _, row in rows if (cell := row.get("failed"))}
    if marked == {True} and (blank := next((number for number, row in rows if not row["failed"]), None)):
        raise _fault(f"Line {blank} does not say whether the part failed. Write “failed” or “running” on every line.")


def _divided(text: str) -> str:
    """Typed lines may be divided by spaces. In a column of bare numbers, or between tabs, commas divide nothing."""
    lines = [line.strip() for line in text.splitlines()]
    figures = [line for line in lines if line[:1].isdigit()]
    if re.search(r"[\t;|]", text):
        if '"' in text or sum(bool(re.search(r"[\t;|]", line)) for line in figures) <= len(figures) / 2:
            return text
        return re.sub(r"[^\t;|\r\n]+", lambda cell: f'"{cell[0]}"' if "," in cell[0] else cell[0], text)
    has_headings = any("," in line and all(map(_use, line.split(",")[:2])) for line in lines[:5])
    is_column = all(map(_is_number, figures)) and not (len(figures) == 1 and " " in figures[0])
    if is_column and not (has_headings or all(re.search(r",\s*[01]$", one) for one in figures)):
        return "\n".join(f'"{line}"' for line in lines)
    return text if "," in text else re.sub(r"(?<=\S) +(?=\S)", "\t", text)


def _use(heading: str) -> str | None:
    return _HEADINGS.get(heading_key(_UNIT.sub("", heading)))


def _is_number(cell: str) -> bool:
    return bool(numbers.readings(cell, "plain"))


def _decimal_mark(cells: list[str], given: DecimalMark | None) -> DecimalMark:
    found = {cell: readings for cell in set(cells) if (readings := numbers.readings(cell, "plain"))}
    marks: tuple[DecimalMark, ...] = ("point", "comma")
    fitting = [mark for mark in marks if all(mark in readings for readings in found.values())]
    doubts = sorted(cell for cell, readings in found.items() if len(set(readings.values())) > 1)
    if len(fitting) == 2 and doubts and not given:
        raise InvalidInputError({"decimal_mark": f"“{doubts[0]}” can be read two ways. Choose its decimal mark."})
    return fitting[0] if len(fitting) == 1 else given or "point"


def _fields(row: dict[str, str], mark: DecimalMark) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for use, cell in row.items():
        if use in ("failed", "survived") and cell:
            if (failed := _FAILED.get(words_of(cell))) is None:
                raise InvalidInputError({"outcome": f"Must be failed or running, not “{cell[:30]}”."})
            fields["failed"] = failed != (use == "survived" and words_of(cell) in YES_OR_NO)
        elif cell:
            try:
                fields[use] = numbers.read_number(cell, mark, "plain")
            except ValueError as error:
                raise InvalidInputError({use: f"{error} Found “{cell[:30]}”."}) from None
    if "lower" in row:  # an open end is a survivor
        lower, upper = fields.pop("lower", 0), fields.pop("upper", None)
        fields |= {"age": upper or lower, "failed": upper is not None, "last_working_age": lower}
    return fields


def _fault(message: str) -> InvalidInputError:
    return InvalidInputError({"lives": message})
