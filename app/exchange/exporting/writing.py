"""Writes rows so that a spreadsheet runs none of their text, and an import reads them back as they were."""

import csv
import io
import json
import zipfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import IO, Any

from pydantic import BaseModel
from xlsxwriter import Workbook

from app.core import clock
from app.core.errors import ConflictError
from app.exchange.reading.text import FORMULA_LIKE

_SHEET_ROWS = 2**20
_LONGEST_CELL = 32_767


@dataclass(frozen=True)
class Listing:
    name: str
    columns: Sequence[str]
    rows: Iterable[Sequence[Any]]
    delimiter: str = ","
    # Moments say their zone and numbers keep every digit, even where a spreadsheet must then show them as text.
    exact: bool = False


def write_csv(stream: IO[bytes], listing: Listing) -> None:
    """With a byte-order mark, without which Excel takes UTF-8 for a code page."""
    text = io.TextIOWrapper(stream, "utf-8-sig", newline="")
    writer = csv.writer(text, delimiter=listing.delimiter)
    writer.writerow(map(_guarded, listing.columns))
    writer.writerows([_as_csv(value, listing.exact) for value in row] for row in listing.rows)
    text.detach()


def write_zip(stream: IO[bytes], listings: Iterable[Listing]) -> None:
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for listing in listings:
            with archive.open(f"{listing.name}.csv", "w") as member:
                write_csv(member, listing)


def write_workbook(stream: IO[bytes], listings: Iterable[Listing]) -> None:
    with Workbook(stream, {"constant_memory": True, "default_date_format": "yyyy-mm-dd hh:mm:ss"}) as workbook:
        bold, day_format = workbook.add_format({"bold": True}), workbook.add_format({"num_format": "yyyy-mm-dd"})
        for listing in listings:
            sheet = workbook.add_worksheet(listing.name)
            sheet.freeze_panes(1, 0)
            for column, name in enumerate(listing.columns):
                sheet.set_column(column, column, 45 if name in ("description", "summary") else max(len(name) + 2, 20))
                sheet.write_string(0, column, name, bold)
            for number, row in enumerate(listing.rows, 1):
                if number >= _SHEET_ROWS:
                    raise ConflictError(f"There are more {listing.name} than a sheet has rows. Export them as CSV.")
                for column, value in enumerate(row):
                    _write_cell(sheet, number, column, value, listing.exact, day_format)


def _write_cell(sheet: Any, row: int, column: int, value: object, exact: bool, day_format: Any) -> None:
    match value:
        case None:
            pass
        case datetime() if not (exact or _needs_zone(value) or clock.local(value).year <= 1900):
            sheet.write_datetime(row, column, clock.local(value).replace(tzinfo=None))
        case date() if not isinstance(value, datetime) and value.year > 1900:
            sheet.write_datetime(row, column, value, day_format)
        case int() | float() | Decimal() if not isinstance(value, bool) and (not exact or _fits_a_cell(value)):
            sheet.write_number(row, column, float(value))
        case _:
            sheet.write_string(row, column, _as_text(value, exact)[:_LONGEST_CELL])  # which is never a formula


def _fits_a_cell(number: float | Decimal) -> bool:
    return Decimal(f"{float(number):.15g}") == Decimal(str(number))


def _as_csv(value: object, exact: bool) -> str:
    text = _as_text(value, exact)
    return text if isinstance(value, int | float | Decimal) else _guarded(text)


def _guarded(text: str) -> str:
    return f"'{text}" if FORMULA_LIKE.match(text) else text


def _as_text(value: object, exact: bool) -> str:
    match value:
        case str():
            return value
        case None:
            return ""
        case bool():
            return "yes" if value else "no"
        case datetime():
            local = clock.local(value)
            return str(local if exact or _needs_zone(value) else local.replace(tzinfo=None))
        case Decimal():
            return f"{value.normalize():f}"
        case list():
            return "; ".join(_as_text(item, exact) for item in value)
        case BaseModel():
            return value.model_dump_json()
        case dict():
            return json.dumps(value, ensure_ascii=False) if value else ""
        case _:
            return str(value).removesuffix(".0")


def _needs_zone(moment: datetime) -> bool:
    """In the hour that comes twice when the clocks go back."""
    return bool(clock.local(moment).fold)
