"""Reads a folder, a workbook or one file into tables of text cells."""

import codecs
import csv
import fnmatch
import io
import re
import zipfile
import zlib
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache
from pathlib import Path

from python_calamine import CalamineError, CalamineWorkbook

from app.core.errors import StopwiseError

MOST_BYTES = 100 * 2**20
_MOST_UNPACKED_BYTES = 5 * MOST_BYTES
_MOST_CELLS = 25_000_000
_FILLED_CELL = re.compile(rb' r="([A-Z]{1,3})(\d{1,7})"[^<>/]*>')
_WORKBOOK_SUFFIXES = (".xlsx", ".xls", ".ods")
SUFFIXES = (".csv", ".tsv", ".txt", *_WORKBOOK_SUFFIXES)
_ENCODING_ADVICE = "this is not text in UTF-8, UTF-16 or Windows-1252. Save it as CSV in UTF-8."
# Windows-1252 reads almost any bytes. Western text has no run of four accents, and no UTF-8 accent.
_NOT_WESTERN = re.compile(rb"[\x80-\x9f\xa1-\xff]{4}|[\xc2\xc3][\x80-\xbf]")


@dataclass(frozen=True)
class Table:
    name: str
    source: str  # the file or sheet, as error messages name it
    rows: list[list[str]]
    point_is_decimal: bool  # where commas do not divide the cells, 1.250 may mean 1250


def read_tables(path: Path, names: Collection[str]) -> tuple[list[Table], list[str]]:
    """The tables with these names, and the files or sheets that were passed over."""
    if not path.exists():
        raise StopwiseError(f"There is no file or folder {path}.")
    files = sorted(path.iterdir()) if path.is_dir() else [path]
    return read_files([file for file in files if file.suffix.lower() in SUFFIXES], names, path, alone=path.is_file())


def read_files(
    files: Sequence[Path], names: Collection[str], place: object, *, alone: bool
) -> tuple[list[Table], list[str]]:
    """A workbook that comes `alone` may have any name."""
    if alone and files and files[0].suffix.lower() in _WORKBOOK_SUFFIXES:
        tables, others = _workbook(files[0], names)
    else:
        tables = [table for file in files if file.stem.lower() in names for table in _file(file, names)]
        others = [file.name for file in files if file.stem.lower() not in names]
    if not tables:
        raise StopwiseError(f"{place} holds no plant table. Name each file or sheet one of: {', '.join(names)}.")
    return tables, others


def _file(path: Path, names: Collection[str]) -> list[Table]:
    if path.suffix.lower() in _WORKBOOK_SUFFIXES:
        return _workbook(path, names)[0]
    text = _decode(path)
    delimiter = _delimiter(text[:20_000].splitlines()[:20])
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows: list[list[str]] = []
    try:
        rows.extend([cell.strip() for cell in row] for row in reader)
    except csv.Error as error:
        raise StopwiseError(f"{path.name}, row {len(rows) + 1}: this is not valid CSV ({error}).") from None
    return [Table(path.stem.lower(), path.name, rows, point_is_decimal=delimiter == ",")]


def _delimiter(lines: list[str]) -> str:
    """The mark that is on most lines. Not the commonest, since decimal commas can outnumber semicolons."""
    return max(",;\t|", key=lambda mark: sum(mark in line for line in lines))


def _decode(path: Path) -> str:
    _check_size(path)
    content = path.read_bytes()
    utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if utf16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        text = content.decode("cp1252", errors="replace")
        if utf16 or "\ufffd" in text or _NOT_WESTERN.search(content):
            line = content.count(b"\n", 0, error.start) + 1
            raise StopwiseError(f"{path.name}, line {line}: {_ENCODING_ADVICE}") from None
    if "\0" in text:
        raise StopwiseError(f"{path.name}: {_ENCODING_ADVICE}")
    return text


def _check_size(path: Path) -> None:
    if path.stat().st_size > MOST_BYTES:
        raise StopwiseError(f"{path.name} is larger than {MOST_BYTES >> 20} MB. Split it.")


def _workbook(path: Path, names: Collection[str]) -> tuple[list[Table], list[str]]:
    _check_size(path)
    try:
        if zipfile.is_zipfile(path):
            _check_archive(path)
        with CalamineWorkbook.from_path(path) as workbook:
            sheets = {sheet: sheet.strip().lower() for sheet in workbook.sheet_names}
            if path.stem.lower() in names and not set(sheets.values()) & set(names):
                sheets[workbook.sheet_names[0]] = path.stem.lower()
            tables = [
                Table(name, f"{path.name}, sheet {sheet}", list(_sheet(workbook, sheet)), point_is_decimal=True)
                for sheet, name in sheets.items()
                if name in names
            ]
    except (CalamineError, zipfile.BadZipFile, zlib.error, NotImplementedError, EOFError) as error:
        raise StopwiseError(f"{path.name} cannot be read as a workbook ({error}).") from None
    return tables, [f"sheet {sheet}" for sheet, name in sheets.items() if name not in names]


def _check_archive(path: Path) -> None:
    with zipfile.ZipFile(path) as archive:
        if sum(member.file_size for member in archive.infolist()) > _MOST_UNPACKED_BYTES:
            raise StopwiseError(f"{path.name} unpacks to more than {_MOST_UNPACKED_BYTES >> 20} MB.")
        # A sheet is read as one rectangle, so a stray cell far out can take all the memory there is.
        for name in fnmatch.filter(archive.namelist(), "xl/worksheets/*.xml"):
            rows = columns = 0
            for cell in _FILLED_CELL.finditer(archive.read(name)):
                rows, columns = max(rows, int(cell[2])), max(columns, _column_number(cell[1]))
                if rows * columns > _MOST_CELLS:
                    place = f"{cell[1].decode()}{cell[2].decode()}"
                    raise StopwiseError(f"{path.name}: with cell {place}, a sheet spans over {_MOST_CELLS:,} cells.")


@cache
def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))


def _sheet(workbook: CalamineWorkbook, name: str) -> Iterator[list[str]]:
    for row in workbook.get_sheet_by_name(name).to_python(skip_empty_area=False):
        yield [_cell(value) for value in row]


def _cell(value: object) -> str:
    if isinstance(value, datetime):  # a workbook keeps a time as a fraction of a day, a hair off the second
        value = value + timedelta(seconds=round(value.microsecond / 1e6))
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value).strip()
