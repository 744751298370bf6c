"""Adds to the API's description what holds for all its routes."""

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
    """Call it once all routes are there."""
    document = app.openapi()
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
