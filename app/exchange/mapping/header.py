"""Finds the row that names a table's columns."""

from collections import Counter
from dataclasses import dataclass
from itertools import dropwhile, islice

from app.core.errors import StopwiseError
from app.exchange.mapping.schemas import Mapping
from app.exchange.mapping.vocabulary import heading_key, is_heading
from app.exchange.reading.grid import MOST_COLUMNS, Cell, Grid, Row, column_letters, one_line
from app.exchange.spelling import words_of
from app.exchange.tables import TABLES

_SEARCHED_ROWS = 40
_SAMPLED_ROWS = 200


@dataclass(frozen=True)
class Header:
    number: int
    cells: list[Cell]
    samples: dict[str, list[str]]  # some values, by heading. Each column has a heading of its own.

    @property
    def headings(self) -> list[str]:
        return list(self.samples)

    def find(self, heading: str) -> str | None:
        """A mapping's heading, as this file spells it."""
        key = heading_key(heading)
        alike = [one for one in self.samples if one == heading or (key and heading_key(one) == key)]
        return min(alike, key=lambda one: (one != heading, words_of(one) != words_of(heading)), default=None)


def find_header(title: str, grid: Grid, mapping: Mapping) -> Header:
    """The first row with the most known headings, unless the mapping says which."""
    rows = list(islice(dropwhile(lambda row: row[0] < (mapping.header_row or 0), grid.rows()), _SAMPLED_ROWS))
    if not rows:
        raise StopwiseError(f"{title} is empty{f' from row {mapping.header_row} on' if mapping.header_row else ''}.")
    wanted = set(map(heading_key, mapping.columns)) - {""}
    fields = set(map(heading_key, TABLES[mapping.table].schema.model_fields))

    def merit(row: Row) -> tuple[int, int]:
        cells = [str(cell) for cell in row[1][:MOST_COLUMNS] if cell]
        known = sum(is_heading(cell) or heading_key(cell) in wanted for cell in cells)
        own = sum(heading_key(cell) in fields for cell in cells)
        return known, own if known else sum(not cell[0].isdigit() for cell in cells)

    number, cells = rows[0] if mapping.header_row else max(rows[:_SEARCHED_ROWS], key=merit)
    below = [row for row_number, row in rows if row_number > number]
    # In text, a cell beyond the last heading comes of a stray comma. In a workbook, it is someone's side note.
    width = max(map(_width, [cells, *below])) if grid.delimiter is None else _width(cells)
    if width > MOST_COLUMNS:
        raise StopwiseError(f"{title} has more than {MOST_COLUMNS} columns.")
    samples = {
        heading: list(dict.fromkeys(str(row[index]) for row in below if index < len(row) and row[index]))
        for index, heading in enumerate(_headings([*cells, *[""] * width][:width]))
    }
    return Header(number, cells, samples)


def _width(cells: list[Cell]) -> int:
    return max((index + 1 for index, cell in enumerate(cells) if cell), default=0)


def _headings(cells: list[Cell]) -> list[str]:
    """One that is blank or repeated gets its column's letter."""
    seen: Counter[str] = Counter()
    headings = []
    for index, text in enumerate(map(one_line, cells)):
        place = f"column {column_letters(index)}"
        headings.append(text := f"{text} ({place})" if seen[text] else text or place)
        seen[text] += 1
    return headings
