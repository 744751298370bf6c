"""Reads a folder, a workbook or one file into tables of text cells."""

import codecs
import csv
import fnmatch
import io
import re
import zipfile
import zlib
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache, partial
from pathlib import Path, PurePath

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


@dataclass(frozen=True)
class File:
    name: str
    read: Callable[[], bytes]

    @property
    def table(self) -> str:
        return PurePath(self.name).stem.lower()

    @property
    def is_workbook(self) -> bool:
        return PurePath(self.name).suffix.lower() in _WORKBOOK_SUFFIXES


def read_tables(path: Path, names: Collection[str]) -> tuple[list[Table], list[str]]:
    """The tables with these names, and the files or sheets that were passed over."""
    if not path.exists():
        raise StopwiseError(f"There is no file or folder {path}.")
    paths = sorted(path.iterdir()) if path.is_dir() else [path]
    files = [File(one.name, partial(_content, one)) for one in paths if one.suffix.lower() in SUFFIXES]
    return read_files(files, names, str(path), alone=path.is_file())


def read_files(
    files: Sequence[File], names: Collection[str], place: str, *, alone: bool
) -> tuple[list[Table], list[str]]:
    """A workbook that comes `alone` may have any name."""
    if alone and files and files[0].is_workbook:
        tables, others = _workbook(files[0], names)
    else:
        tables = [table for file in files if file.table in names for table in _file(file, names)]
        others = [file.name for file in files if file.table not in names]
    if not tables:
        raise StopwiseError(f"{place} holds no plant table. Name each file or sheet one of: {', '.join(names)}.")
    return tables, others


def _content(path: Path) -> bytes:
    if path.stat().st_size > MOST_BYTES:
        raise StopwiseError(f"{path.name} is larger than {MOST_BYTES >> 20} MB. Split it.")
    return path.read_bytes()


def _file(file: File, names: Collection[str]) -> list[Table]:
    if file.is_workbook:
        return _workbook(file, names)[0]
    text = _decode(file)
    if not text.strip():
        raise StopwiseError(f"{file.name} is empty.")
    delimiter = _delimiter(text[:20_000].splitlines()[:20])
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows: list[list[str]] = []
    try:
        rows.extend([cell.strip() for cell in row] for row in reader)
    except csv.Error as error:
        raise StopwiseError(f"{file.name}, row {len(rows) + 1}: this is not valid CSV ({error}).") from None
    return [Table(file.table, file.name, rows, point_is_decimal=delimiter == ",")]


def _delimiter(lines: list[str]) -> str:
    """The mark that is on most lines. Not the commonest, since decimal commas can outnumber semicolons."""
    return max(",;\t|", key=lambda mark: sum(mark in line for line in lines))


def _decode(file: File) -> str:
    content = file.read()
    utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if utf16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        text = content.decode("cp1252", errors="replace")
        if utf16 or "\ufffd" in text or _NOT_WESTERN.search(content):
            line = content.count(b"\n", 0, error.start) + 1
            raise StopwiseError(f"{file.name}, line {line}: {_ENCODING_ADVICE}") from None
    if "\0" in text:
        raise StopwiseError(f"{file.name}: {_ENCODING_ADVICE}")
    return text


def _workbook(file: File, names: Collection[str]) -> tuple[list[Table], list[str]]:
    content = file.read()
    try:
        if zipfile.is_zipfile(io.BytesIO(content)):
            _check_archive(file, content)
        with CalamineWorkbook.from_filelike(io.BytesIO(content)) as workbook:
            sheets = {sheet: sheet.strip().lower() for sheet in workbook.sheet_names}
            if file.table in names and not set(sheets.values()) & set(names):
                sheets[workbook.sheet_names[0]] = file.table
            tables = [
                Table(name, f"{file.name}, sheet {sheet}", list(_sheet(workbook, sheet)), point_is_decimal=True)
                for sheet, name in sheets.items()
                if name in names
            ]
    except (CalamineError, zipfile.BadZipFile, zlib.error, NotImplementedError, EOFError):
        raise StopwiseError(
            f"{file.name} cannot be read as a workbook. Is it damaged, or locked by a password?"
        ) from None
    return tables, [f"sheet {sheet}" for sheet, name in sheets.items() if name not in names]


def _check_archive(file: File, content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > _MOST_UNPACKED_BYTES:
            raise StopwiseError(f"{file.name} unpacks to more than {_MOST_UNPACKED_BYTES >> 20} MB.")
        # A sheet is read as one rectangle, so a stray cell far out can take all the memory there is.
        for name in fnmatch.filter(archive.namelist(), "xl/worksheets/*.xml"):
            rows = columns = 0
            for cell in _FILLED_CELL.finditer(archive.read(name)):
                rows, columns = max(rows, int(cell[2])), max(columns, _column_number(cell[1]))
                if rows * columns > _MOST_CELLS:
                    place = f"{cell[1].decode()}{cell[2].decode()}"
                    raise StopwiseError(f"{file.name}: with cell {place}, a sheet spans over {_MOST_CELLS:,} cells.")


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
