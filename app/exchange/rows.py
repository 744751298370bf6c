"""Finds a table's header, and gives its rows by field name."""

import difflib
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from app.core.forms import is_number
from app.core.register.service import Register
from app.exchange.files import Table

_THOUSANDS_OR_DECIMAL = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


@dataclass
class Findings:
    """What was found in one table. Faults stop an import. Notes do not."""

    faults: list[tuple[int, str]] = field(default_factory=list)  # each with its row
    notes: list[str] = field(default_factory=list)

    def fault(self, table: Table, row: int, column: str | None, message: str) -> None:
        self.faults.append((row, f"{table.source}, row {row}{f', column {column}' if column else ''}: {message}"))


def named_rows(table: Table, register: Register, findings: Findings) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row that is not empty, with its number as a spreadsheet shows it."""
    fields = register.schema.model_fields
    candidates = [[re.sub(r"[\s-]+", "_", cell.lower()) for cell in row] for row in table.rows[:20]] or [[]]
    header = max(candidates, key=lambda names: len(fields.keys() & names))
    first = candidates.index(header) + 1
    if not _check_header(table, register, header, first, findings):
        return
    rows = [(number, row) for number, row in enumerate(table.rows[first:], first + 1) if any(row)]
    if not table.point_is_decimal:
        _check_points(table, register, header, rows, findings)
    for number, row in rows:
        if any(cell for index, cell in enumerate(row) if index >= len(header) or not header[index]):
            findings.fault(table, number, None, "A cell has no column. Put text with commas in quotes.")
        else:
            cells = row + [""] * (len(header) - len(row))
            yield number, {name: cell for name, cell in zip(header, cells, strict=False) if name in fields}


def _check_header(table: Table, register: Register, header: list[str], row: int, findings: Findings) -> bool:
    fields = register.schema.model_fields
    absent = [name for name in fields if name not in header]
    before = len(findings.faults)
    for name in absent:
        if fields[name].is_required():
            findings.fault(table, row, name, "This column is required.")
    for name in filter(None, dict.fromkeys(header)):
        if name in fields:
            if header.count(name) > 1:
                findings.fault(table, row, name, "This column occurs twice.")
        elif close := difflib.get_close_matches(name, absent, n=1, cutoff=0.8):
            findings.fault(table, row, name, f"There is no such column. Is it {close[0]}?")
        else:
            findings.notes.append(f"{table.source}: the column {name} is not one of Stopwise's, and was not read.")
    return len(findings.faults) == before


def _check_points(
    table: Table, register: Register, header: list[str], rows: list[tuple[int, list[str]]], findings: Findings
) -> None:
    """Refuse a column whose every point could be a thousands mark."""
    for index, name in enumerate(header):
        if name in register.schema.model_fields and is_number(register.schema, name):
            pointed = [(number, row[index]) for number, row in rows if index < len(row) and "." in row[index]]
            if pointed and all(_THOUSANDS_OR_DECIMAL.fullmatch(cell) for _, cell in pointed):
                number, cell = pointed[0]
                advice = f"Write {cell.replace('.', '')} or {cell}0."
                findings.fault(table, number, name, f"The point in {cell} may be a thousands mark. {advice}")
