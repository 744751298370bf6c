"""Errors as replies: RFC 9457 problem details under /api, and a page elsewhere."""

import json
import logging
from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

from fastapi import Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, Field
from sqlalchemy.exc import InterfaceError, OperationalError
from sqlalchemy.exc import TimeoutError as PoolTimeoutError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.core.errors import InvalidInputError, StopwiseError
from app.core.web.routing import is_api, see_other
from app.core.web.templating import render

_log = logging.getLogger("stopwise.requests")

_MEDIA_TYPE = "application/problem+json"


class Fault(BaseModel):
    field: str
    detail: str


class Problem(BaseModel):
    """Why a request was refused, in the form of RFC 9457."""

    type: str = "about:blank"
    title: str
    status: int
    detail: str
    errors: list[Fault] = Field(default=[], description="Each wrong field, and what is wrong with it.")


_CONTENT = {_MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Problem"}}}
PROBLEM_RESPONSES: dict[int | str, dict[str, Any]] = {
    400: {
        "description": "The request could not be read. If it is not valid HTTP, the answer is plain text.",
        "content": _CONTENT | {"text/plain": {"schema": {"type": "string"}}},
    },
    "4XX": {"description": "The request was refused.", "content": _CONTENT},
    "5XX": {"description": "The server could not answer.", "content": _CONTENT},
}


class Problems:
    """Answers for whatever the layers inside it raise. Starlette's own last resort lies outside all middleware."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        begun = False

        async def noting(message: Message) -> None:
            nonlocal begun
            begun = True
            await send(message)

        try:
            await self._app(scope, receive, noting)
        except Exception as error:
            if begun:
                raise
            await problem_reply(Request(scope), error)(scope, receive, send)


def problem_reply(request: Request, error: Exception) -> Response:
    problem = _describe(request, error)
    headers: Mapping[str, str] = (error.headers if isinstance(error, HTTPException | StopwiseError) else None) or {}
    if is_api(request):
        body = json.dumps(problem.model_dump(), separators=(",", ":"), ensure_ascii=False)
        # An unknown field's name may hold half a surrogate pair.
        return Response(body.encode(errors="replace"), problem.status, headers, _MEDIA_TYPE)
    if problem.status == 405 and request.method == "GET":  # a form's reply was reloaded, so go to the form's page
        return see_other("/" + request.scope["raw_path"].decode("latin-1").rpartition("/")[0].lstrip("/\\"))
    # htmx swaps errors in too. The part that it asked for is not on this page, so send it to the whole.
    whole_page = {"HX-Retarget": "main", "HX-Reselect": "main", "HX-Reswap": "outerHTML"}
    response = render(request, "core/error.html", status=problem.status, problem=problem)
    response.headers.update({**headers, **whole_page})
    return response


def _describe(request: Request, error: Exception) -> Problem:
    if isinstance(error, RequestValidationError):
        error = InvalidInputError.from_pydantic(fault | {"loc": _field(fault)} for fault in error.errors())
    match error:
        case StopwiseError():
            status, detail = error.status, str(error)
        case HTTPException(status_code=404):
            status, detail = 404, "There is nothing at this address."
        case HTTPException():
            status, detail = error.status_code, error.detail
        case ClientDisconnect():
            status, detail = 400, "The request broke off."
        case OperationalError() | InterfaceError() | PoolTimeoutError():
            _log.warning("request=%s database: %s", request.state.id, str(error).partition("\n")[0])
            status, detail = 503, "The database is busy or out of reach. Try again in a moment."
        case _:
            _log.error("request=%s failed", request.state.id, exc_info=error)
            status, detail = 500, f"Stopwise ran into a fault of its own. Its log has it as request {request.state.id}."
    faults = error.faults if isinstance(error, InvalidInputError) else {}
    errors = [Fault(field=field, detail=message) for field, message in faults.items()]
    return Problem(title=HTTPStatus(status).phrase, status=status, detail=detail, errors=errors)


def _field(fault: Mapping[str, Any]) -> tuple[Any, ...]:
    """The place of a fault, without the leading "body", "query" or "path" where more follows."""
    return ("body",) if fault["type"] == "json_invalid" else tuple(fault["loc"][1:] or fault["loc"])
