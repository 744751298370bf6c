"""Text whose cells are divided by commas, semicolons, tabs or bars."""

import csv
import io
import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice
from typing import Literal

from app.core.errors import StopwiseError
from app.exchange.reading.encodings import decode
from app.exchange.reading.grid import MOST_ROWS, Grid, Row
from app.exchange.reading.markup import html_rows

# Text that a spreadsheet would take for a formula. Export puts an apostrophe before it, and import takes one away.
FORMULA_LIKE = re.compile(r"'*[=+\-@]")

_LONGEST_LINE = 500_000
_HINT = re.compile(r'"?sep=(.)"?[;,\t]*[\r\n]', re.IGNORECASE)  # Excel's
_RULE = re.compile(r"[-=+|: ]{5,}\s*")  # between the rows of a printed list
_LONE_BACKSLASH = re.compile(r'\\([\\"])|\\')

IsHeading = Callable[[str], bool]


@dataclass(frozen=True)
class _Dialect:
    delimiter: str
    quotes: Literal["doubled", "backslashed", "plain"] = "doubled"
    is_fenced: bool = False  # as when it is copied from a chat

    def records(self, lines: Iterable[str], *, strict: bool = True) -> Iterator[list[str]]:
        if self.is_fenced:
            lines = ("" if line.startswith("```") else line for line in lines)
        if self.delimiter == "|":
            lines = ("" if _RULE.fullmatch(line) else line for line in lines)
        if self.quotes == "backslashed":  # any other backslash is text
            lines = (_LONE_BACKSLASH.sub(lambda found: found[0] if found[1] else "\\\\", line) for line in lines)
        return csv.reader(
            lines,
            delimiter=self.delimiter,
            escapechar="\\" if self.quotes == "backslashed" else None,
            quoting=csv.QUOTE_NONE if self.quotes == "plain" else csv.QUOTE_MINIMAL,
            skipinitialspace=True,
            strict=strict,
        )


def text_grid(name: str, content: bytes, code_page: str | None, is_heading: IsHeading) -> Grid:
    text, encoding = decode(name, content, code_page)
    code_page = None if encoding.startswith("utf") else encoding
    height = _check_size(name, text)
    if (rows := html_rows(name, text)) is not None:
        return Grid(lambda: iter(rows), len(rows), "\t", code_page)
    has_padding, has_apostrophes = "\0" in text or "\x1a" in text, "'" in text

    def lines() -> Iterable[str]:  # the text itself can take four times the memory
        stream = io.TextIOWrapper(io.BytesIO(content), encoding, newline="")
        return (re.sub("[\0\x1a]", "", line) for line in stream) if has_padding else stream

    hint = _HINT.match(text)
    delimiter = hint[1] if hint and hint[1] in ",;\t|" else _delimiter(text[:100_000], is_heading)
    dialect = _Dialect(delimiter, is_fenced=text.startswith("```"))
    if '"' in text:
        dialect = _with_quotes(dialect, lines, has_backslashes='\\"' in text)
    return Grid(lambda: _rows(name, dialect.records(lines()), unguard=has_apostrophes), height, delimiter, code_page)


def _check_size(name: str, text: str) -> int:
    """Returns the number of lines."""
    if not text or text.isspace():
        raise StopwiseError(f"{name} is empty.")
    if (height := max(text.count("\n"), text.count("\r")) + 1) > MOST_ROWS + 100:
        raise StopwiseError(f"{name} has more than {MOST_ROWS:,} rows. Split it.")
    for end in range(_LONGEST_LINE, len(text), _LONGEST_LINE):
        if all(text.find(mark, end - _LONGEST_LINE, end) < 0 for mark in "\n\r"):
            raise StopwiseError(f"{name} is not a table: it has a line of over {_LONGEST_LINE:,} characters.")
    return height


def _delimiter(head: str, is_heading: IsHeading) -> str:
    """The one that brings out the most known headings; failing that, the most cells in rows of one width."""

    def merit(delimiter: str) -> tuple[int, float]:
        records = _Dialect(delimiter).records(io.StringIO(head, newline=""), strict=False)
        rows = [row for row in islice(records, 60) if row] or [[]]
        width, count = Counter(map(len, rows)).most_common(1)[0]
        return max(sum(map(is_heading, row[:200])) for row in rows), (width - 1) * (count / len(rows)) ** 4

    return max(",;\t|", key=merit)


def _with_quotes(usual: _Dialect, lines: Callable[[], Iterable[str]], *, has_backslashes: bool) -> _Dialect:
    """The way of quoting that gives the most even rows. The usual way wins a tie."""

    @cache
    def rows(dialect: _Dialect) -> tuple[float, int]:
        """How many have an odd width, and how many the usual one."""
        try:
            widths = Counter(map(len, filter(None, dialect.records(lines()))))
        except csv.Error:
            return math.inf, 0
        even = max(widths.values(), default=0)
        return widths.total() - even, even

    best = min(usual, replace(usual, quotes="backslashed"), key=lambda one: rows(one)[0]) if has_backslashes else usual
    if usual.delimiter in "\t|":  # whose writers often quote nothing, not even text that begins with a quote
        plain = replace(usual, quotes="plain")
        if rows(best)[0] == math.inf or (rows(plain)[0] <= rows(best)[0] and rows(plain)[1] > rows(best)[1]):
            return plain
    return best


def _rows(name: str, records: Iterator[list[str]], *, unguard: bool) -> Iterator[Row]:
    number = 0
    try:
        for number, record in enumerate(records, 1):
            cells = list(map(str.strip, record))
            if unguard:
                cells = [cell[1:] if cell[:1] == "'" and FORMULA_LIKE.match(cell) else cell for cell in cells]
            if any(cells):
                yield number, cells  # type: ignore[misc]
    except csv.Error as error:
        raise StopwiseError(
            f"{name}, row {number + 1}: this is not valid CSV ({error}). Is a quote left open?"
        ) from None
