"""Takes the columns that are to be read out of a file, without the rows that are no records."""

import re
from collections.abc import Iterator

from app.core import progress
from app.core.database import batches
from app.core.notation.numbers import readings
from app.exchange.importing.cells import Cells, Column
from app.exchange.importing.table import Table
from app.exchange.mapping.guess import required
from app.exchange.mapping.header import Header
from app.exchange.reading.grid import Cell, Grid, Row

_TOTAL = re.compile(
    r"\*+|(.* )?((sub|grand ?)?totals?|sum|(gesamt|zwischen|end)?summe|(ins)?gesamt|(gesamt|teil)?ergebnis)\b.*",
    re.IGNORECASE,
)
_UNIT = re.compile(r"[(\[].*[)\]]|[-€$£%]|h|hrs?|hours|std\.?|min|days|eur|usd", re.IGNORECASE)  # below a heading
_NAMING = ("date", "unit", "component", "package", "type", "reference")


def load(table: Table, grid: Grid, header: Header) -> Cells:
    places = {heading: header.headings.index(heading) for heading in table.mapping.columns}
    loaded = Cells({heading: Column() for heading in places})
    for batch in batches(_records(table, grid, header)):
        progress.report(f"Reading {table.title}", min(batch[-1][0] / grid.height, 1))
        loaded.numbers.extend([number for number, _ in batch])
        loaded.hashes.extend([hash(tuple(cells)) for _, cells in batch])
        for heading, place in places.items():
            loaded.columns[heading].extend([cells[place] for _, cells in batch])
    if len(required(table.mapping.table)) == 1 and _ends_in_sums(loaded):
        table.left_out["total"] += 1
        loaded.keep([number != loaded.numbers[-1] for number in loaded.numbers])
    return loaded


def _records(table: Table, grid: Grid, header: Header) -> Iterator[Row]:
    width, is_first = len(header.headings), True
    needed = [
        header.headings.index(heading) for use in required(table.mapping.table) for heading in table.headings(use)
    ]
    date = next((header.headings.index(heading) for heading in table.headings("date")), None)
    names = header.cells[:width]
    for number, cells in grid.rows():
        if number <= header.number:
            continue
        is_too_wide = len(cells) > width and grid.form != "workbook" and any(cells[width:])
        if len(cells) != width:
            cells = [*cells, *[""] * width][:width]
        is_odd = not is_too_wide and not (
            all(cells[place] for place in needed) if date is None else str(cells[date])[:1].isdigit()
        )
        if width > 2 and cells[1] == names[1] and cells[1:] == names[1:]:  # as at the top of each printed page
            table.left_out["heading"] += 1
        elif is_odd and (reason := _no_record(table, dict(zip(header.samples, cells, strict=True)), is_first=is_first)):
            table.left_out[reason] += 1
        else:
            if is_too_wide:
                table.fault(number, None, "A cell has no column. Put text with commas in quotes.")
            yield number, cells
        is_first = False


def _no_record(table: Table, cells: dict[str, Cell], *, is_first: bool) -> str | None:
    """Why a row that lacks its date or its code is not a record at all."""
    filled = {heading: str(cell)[:100] for heading, cell in cells.items() if cell}
    if is_first and all(map(_UNIT.fullmatch, filled.values())):
        return "heading"
    labels = [heading for heading, text in filled.items() if _TOTAL.fullmatch(text)]
    # A work order's number or an asset's is no sum.
    others = [
        heading
        for heading, text in filled.items()
        if heading not in labels
        and (table.mapping.columns.get(heading) in _NAMING or not (readings(text, "money") or readings(text, "hours")))
    ]
    is_subtotal = labels and [table.mapping.columns.get(heading) for heading in others] == ["unit"]
    return "total" if not others or is_subtotal else None


def _ends_in_sums(loaded: Cells) -> bool:
    """Where a code is all that a row needs, “Total” could be one. It is not if the row's numbers are the sums."""
    filled = [cells for cells in map(list, loaded.columns.values()) if len(cells) > 2 and cells[-1]]
    summed = [cells for cells in filled if not _TOTAL.fullmatch(str(cells[-1])[:100])]
    return len(filled) - len(summed) == 1 and bool(summed) and all(map(_is_sum, summed))


def _is_sum(cells: list[Cell]) -> bool:
    *parts, total = (readings(str(cell or 0), "money") for cell in cells)
    return any(abs(sum(part.get(mark, 0) for part in parts) - total[mark]) < 0.01 for mark in total)
