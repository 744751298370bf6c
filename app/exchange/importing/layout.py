"""Settles which of a file's columns is read as what."""

from collections import Counter

from app.core import wording
from app.exchange.importing.table import Table
from app.exchange.mapping import guess
from app.exchange.mapping.header import Header
from app.exchange.mapping.schemas import COMBINED, uses
from app.exchange.mapping.vocabulary import REASON_COLUMNS, heading_key

# A column of the first kind is of no use without one of the second.
_COMPANIONS = {"other_date": ("date",), "start_time": ("start",), "start": ("finish", "finish_time")}


def settle_columns(table: Table, header: Header, *, suggest: bool) -> None:
    """With `suggest`, someone will look the result over, and so more is guessed."""
    name, mapping = table.mapping.table, table.mapping
    if mapping.columns:
        columns = _find_given(table, header)
    elif suggest:
        columns = guess.guess_columns(name, header)
        close = guess.misspellings(name, header).items()
        columns = {heading: use for heading, use in close if use not in columns.values()} | columns
    elif guess.is_own_format(name, header):
        columns = guess.own_columns(name, header)
        _check_own(table, header, columns)
    elif columns := guess.guess_columns(name, header):
        table.note(f"read {wording.listing([f'{heading} as {use}' for heading, use in columns.items()], most=30)}.")
    constants = {field: text for field, text in mapping.constants.items() if text and field not in columns.values()}
    if suggest and not mapping.columns and name == "events" and "kind" not in [*columns.values(), *constants]:
        constants |= {"kind": kind} if (kind := guess.kind_by_name(table.title)) else {}
    table.mapping = mapping.model_copy(update={"columns": columns, "constants": constants})
    table.is_own_format = all(heading_key(heading) == heading_key(use) for heading, use in columns.items())
    if not (mapping.columns or suggest):
        _note_unread(table, header)
    if not table.problems:
        _check_complete(table, for_page=suggest)


def _find_given(table: Table, header: Header) -> dict[str, str]:
    columns = {}
    for heading, use in table.mapping.columns.items():
        if found := header.find(heading):
            columns[found] = use
        else:
            table.problem(heading, "The mapping reads this column, but the file has none of that name.")
    return columns


def _check_own(table: Table, header: Header, columns: dict[str, str]) -> None:
    for field, count in Counter(columns.values()).items():
        if count > 1:
            table.problem(field, "This column occurs twice.")
    for heading, field in guess.misspellings(table.mapping.table, header).items():
        table.problem(heading, f"There is no such column. Is it {field}?")


def _note_unread(table: Table, header: Header) -> None:
    close = guess.misspellings(table.mapping.table, header, of_newer=True)
    for heading, samples in header.samples.items():
        if heading not in (*table.mapping.columns, *REASON_COLUMNS) and (samples or heading in header.cells):
            hint = f" Is it {close[heading]}?" if heading in close else ""
            table.note(f"the column {heading} is not one of Stopwise's, and was not read.{hint}")


def _check_complete(table: Table, *, for_page: bool) -> None:
    mapping, labels = table.mapping, uses(table.mapping.table)
    used = Counter(mapping.columns.values())
    for use, count in used.items():
        if count > 1 and use not in COMBINED:
            table.problem(table.heading(use), f"Only one column can be read as “{labels[use]}”.")
        if not used.keys() & _COMPANIONS.get(use, (use,)):
            table.problem(table.heading(use), f"This needs a column for “{labels[_COMPANIONS[use][0]]}” too.")
    for field in guess.required(mapping.table):
        if field in mapping.given:
            continue
        if for_page:
            table.problems.append(
                f"{table.title}: nothing gives “{labels[field]}” yet. Choose its column, or one value for every row."
            )
        else:
            table.problem(field, "This column is required. A mapping can name another, or give every row one value.")
