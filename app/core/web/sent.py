"""A request's form, read once and in full before any transaction begins."""

from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Request
from starlette.datastructures import QueryParams

from app.core.web.limits import MOST_FILES, takes_files

CSRF_FIELD = "_csrf"
ONCE_FIELD = "_once"


@dataclass(frozen=True)
class Sent:
    fields: QueryParams
    files: list[tuple[str, bytes]]  # by their own names


async def sent(request: Request) -> Sent:
    if not hasattr(request.state, "sent"):
        fields, files = [], []
        async with request.form(max_files=MOST_FILES if takes_files(request.scope) else 0, max_fields=20_000) as form:
            for name, value in form.multi_items():
                if isinstance(value, str):
                    fields.append((name, value))
                elif value.filename:
                    files.append((value.filename, await value.read()))
        request.state.sent = Sent(QueryParams(fields), files)
    result: Sent = request.state.sent
    return result


async def _values(request: Request) -> QueryParams:
    fields = (await sent(request)).fields.multi_items()
    return QueryParams([(name, value) for name, value in fields if name not in (CSRF_FIELD, ONCE_FIELD)])


async def _files(request: Request) -> list[tuple[str, bytes]]:
    return (await sent(request)).files


FormValues = Annotated[QueryParams, Depends(_values)]
FormFiles = Annotated[list[tuple[str, bytes]], Depends(_files)]
