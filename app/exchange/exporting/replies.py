"""Files as HTTP replies."""

import re
import tempfile
from collections.abc import Iterator, Sequence
from typing import IO, Annotated, Any, Literal
from urllib.parse import quote

from fastapi import Response
from fastapi.responses import StreamingResponse
from pydantic import Field

from app.core.fields import ANY_CASE, Input
from app.exchange.exporting.writing import Listing, write_csv, write_workbook, write_zip

_TYPES = {
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "zip": "application/zip",
}
FILE_REPLY: dict[str, Any] = {
    "response_class": Response,
    "responses": {200: {"description": "The file.", "content": {kind: {} for kind in _TYPES.values()}}},
}


class FormatQuery(Input):
    format: Annotated[Literal["csv", "xlsx"], ANY_CASE] = Field(
        default="csv", description="Several tables as CSV come in a zip file."
    )


def download(name: str, listings: Sequence[Listing], query: FormatQuery) -> Response:
    """It is written in full first, so that the transaction ends before a slow client has read it."""
    suffix = "zip" if query.format == "csv" and len(listings) > 1 else query.format
    file = tempfile.TemporaryFile()  # noqa: SIM115
    try:
        if suffix == "csv":
            write_csv(file, listings[0])
        else:
            (write_zip if suffix == "zip" else write_workbook)(file, listings)
    except BaseException:
        file.close()
        raise
    return StreamingResponse(_chunks(file), media_type=_TYPES[suffix], headers=_attachment(f"{name}.{suffix}"))


def bad_rows_reply(content: bytes) -> Response:
    suffix = "zip" if content.startswith(b"PK") else "csv"
    return Response(content, media_type=_TYPES[suffix], headers=_attachment(f"bad-rows.{suffix}"))


def _chunks(file: IO[bytes]) -> Iterator[bytes]:
    with file:
        file.seek(0)
        yield from iter(lambda: file.read(2**20), b"")


def _attachment(name: str) -> dict[str, str]:
    safe = re.sub(r"[^\w.-]+", "_", name)
    plain = safe.encode("ascii", "replace").decode().replace("?", "_")
    return {"Content-Disposition": f"attachment; filename=\"{plain}\"; filename*=UTF-8''{quote(safe)}"}
