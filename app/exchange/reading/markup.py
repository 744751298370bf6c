"""Tables in HTML, which is what some work-order systems put in a file named .xls."""

import re
from html.parser import HTMLParser

from app.core.errors import StopwiseError
from app.exchange.reading.grid import MOST_COLUMNS, Cell, Row

_MOST_CHARACTERS = 20_000_000
_MARKUP = re.compile(r'\s*(<(!doctype|\?xml|html|head|meta|body|style|table|div)|(\[\s*)?\{\s*")', re.IGNORECASE)


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[list[str]]] = []  # each cell in pieces
        self._cell: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr":
            self.rows.append([])
        elif tag in ("td", "th") and self.rows and len(self.rows[-1]) <= MOST_COLUMNS:
            span = dict(attrs).get("colspan") or ""
            self._cell = []
            self.rows[-1] += [self._cell, *[[]] * (int(span) - 1 if re.fullmatch(r"[0-9]{1,2}", span) else 0)]
        elif tag in ("br", "p", "div"):
            self._cell.append(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table"):
            self._cell = []

    def handle_data(self, data: str) -> None:
        self._cell.append(data)


def html_rows(name: str, text: str) -> list[Row] | None:
    """None if the text is not markup at all."""
    if not _MARKUP.match(text):
        return None
    if not re.search(r"<tr[\s>]", text, re.IGNORECASE):
        raise StopwiseError(f"{name} is JSON, XML or a web page, and not a table. Save it as CSV or xlsx.")
    if len(text) > _MOST_CHARACTERS:
        raise StopwiseError(f"{name} is a web page of over {_MOST_CHARACTERS // 10**6} MB. Save it as CSV or xlsx.")
    tables = _Tables()
    tables.feed(text)
    tables.close()
    rows: list[list[Cell]] = [[" ".join("".join(pieces).split()) for pieces in row] for row in tables.rows]
    return [(number, cells) for number, cells in enumerate(rows, 1) if any(cells)]
