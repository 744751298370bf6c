"""Errors as replies: RFC 9457 problem details under /api, and a page elsewhere."""

from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, Field
from sqlalchemy.exc import OperationalError
from starlette.exceptions import HTTPException

from app.core.errors import InvalidInputError, StopwiseError
from app.core.web.templating import render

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


PROBLEM_RESPONSES: dict[int | str, dict[str, Any]] = {
    statuses: {
        "description": text,
        "content": {_MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Problem"}}},
    }
    for statuses, text in (("4XX", "The request was refused."), ("5XX", "The server could not answer."))
}


def install_problems(app: FastAPI) -> None:
    for kind in (StopwiseError, RequestValidationError, HTTPException, OperationalError, Exception):
        app.add_exception_handler(kind, _reply)

    # FastAPI lists only the schemas of replies in a route's own media type.
    schema = Problem.model_json_schema(ref_template="#/components/schemas/{model}")
    app.openapi()["components"]["schemas"] |= schema.pop("$defs") | {"Problem": schema}


def _reply(request: Request, error: Exception) -> Response:
    problem = _describe(error)
    headers: Mapping[str, str] = (error.headers if isinstance(error, HTTPException) else None) or {}
    if request.url.path.startswith("/api/"):
        return Response(problem.model_dump_json(), problem.status, headers, _MEDIA_TYPE)
    # htmx swaps errors in too. The part that it asked for is not on this page, so send it to the whole.
    whole_page = {"HX-Retarget": "main", "HX-Reselect": "main", "HX-Reswap": "outerHTML"}
    response = render(request, "core/error.html", status=problem.status, problem=problem)
    response.headers.update({**headers, **whole_page})
    return response


def _describe(error: Exception) -> Problem:
    if isinstance(error, RequestValidationError):
        error = InvalidInputError.from_pydantic(fault | {"loc": _field(fault)} for fault in error.errors())
    match error:
        case StopwiseError():
            status, detail = error.status, str(error)
        case HTTPException(status_code=404):
            status, detail = 404, "There is nothing at this address."
        case HTTPException():
            status, detail = error.status_code, error.detail
        case OperationalError():
            status, detail = 503, "The database is busy or out of reach. Nothing was changed; try again."
        case _:
            status, detail = 500, "Stopwise ran into a fault of its own. The server's log has the details."
    faults = error.faults if isinstance(error, InvalidInputError) else {}
    errors = [Fault(field=field, detail=message) for field, message in faults.items()]
    return Problem(title=HTTPStatus(status).phrase, status=status, detail=detail, errors=errors)


def _field(fault: Mapping[str, Any]) -> tuple[Any, ...]:
    """The place of a fault, without the leading "body", "query" or "path" where more follows."""
    return ("body",) if fault["type"] == "json_invalid" else tuple(fault["loc"][1:] or fault["loc"])
