"""Renders pages."""

from typing import Any
from urllib.parse import urlencode

from fastapi import Request
from fastapi.responses import HTMLResponse
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from app.core import wording
from app.core.forms import as_text
from app.core.resources import folder
from app.core.settings import settings
from app.core.web.routing import asked, url

_environment = Environment(
    loader=FileSystemLoader(folder("templates")),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_environment.filters |= {
    function.__name__: function
    for function in (
        as_text,
        wording.count,
        wording.day,
        wording.days,
        wording.exact_money,
        wording.figure,
        wording.hours,
        wording.moment,
        wording.money,
    )
}


def _anchor(text: str) -> str:
    """An element id's worth of any text."""
    return text if text.isascii() and text.isidentifier() else f"0{text.encode().hex()}"


def _with_query(request: Request, **changes: object) -> str:
    """A link to the same view with some query values changed, or removed by None."""
    values = asked(request) | changes
    query = urlencode({name: value for name, value in values.items() if value not in (None, "")})
    return f"{request.scope['raw_path'].decode().partition('?')[0]}?{query}".removesuffix("?")


_environment.filters["anchor"] = _anchor
_environment.globals |= {"url": url, "with_query": _with_query, "currency": lambda: settings().currency}


def render(request: Request, template: str, *, status: int = 200, **context: Any) -> HTMLResponse:
    return HTMLResponse(_environment.get_template(template).render(context, request=request), status)
