"""Adds to the API's description what holds for all its routes."""

from functools import cache, partial
from typing import Any

from fastapi import FastAPI
from fastapi.routing import iter_route_contexts

from app.core.web.guard import role_for
from app.core.web.idempotency import KEY_HEADER, LONGEST_KEY
from app.core.web.problems import Problem

_KEY = {
    "name": KEY_HEADER,
    "in": "header",
    "description": "Any text that is new for each write. Sent again within 7 days, it gets the first reply.",
    "schema": {"type": "string", "minLength": 1, "maxLength": LONGEST_KEY},
}


def complete_openapi(app: FastAPI) -> None:
    """The description is written when it is first asked for. That takes most of a second, and few servers need it."""
    app.openapi = cache(partial(_document, app))  # type: ignore[method-assign]


def _document(app: FastAPI) -> dict[str, Any]:
    document = FastAPI.openapi(app)
    # FastAPI lists only the schemas of replies in a route's own media type.
    problem = Problem.model_json_schema(ref_template="#/components/schemas/{model}")
    document["components"]["schemas"] |= problem.pop("$defs") | {"Problem": problem}
    document["components"]["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
    document["security"] = [{"token": []}]
    for route in iter_route_contexts(app.routes):
        for method in route.methods or ():
            if operation := document["paths"].get(route.path_format, {}).get(method.lower()):
                role = f"Takes the role **{role_for(route.endpoint, method)}**."
                operation["description"] = f"{operation.get('description', '')}\n\n{role}".strip()
                if method == "POST":
                    operation.setdefault("parameters", []).append(_KEY)
    return document
