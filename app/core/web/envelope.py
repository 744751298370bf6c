"""What every request gets, however it ends: an id, a line in the log, and the browser's safety rules."""

import logging
import re
import secrets
import time
from urllib.parse import quote

from fastapi import Request
from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.core.web.guard import caller_of

_log = logging.getLogger("stopwise.requests")

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_HEADERS = {"Content-Security-Policy": _POLICY, "Referrer-Policy": "same-origin", "X-Content-Type-Options": "nosniff"}
_PROXYS_ID = re.compile(r"[A-Za-z0-9_-]{8,64}")  # with no colon, it cannot pass for a job's id


class Envelope:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        request, began, status = Request(scope), time.perf_counter(), 0
        given = request.headers.get("X-Request-ID", "")
        request.state.id = request_id = given if _PROXYS_ID.fullmatch(given) else secrets.token_hex(8)
        path = scope["path"]  # never the query, which may hold a sign-in link's key
        is_static = path.startswith("/static/")

        async def stamped(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                caching = "max-age=600" if is_static and status < 400 else "no-store"
                MutableHeaders(scope=message).update(_HEADERS | {"X-Request-ID": request_id, "Cache-Control": caching})
            await send(message)

        await self._app(scope, receive, stamped)
        if status >= 400 or not (is_static or path == "/healthz"):
            caller = caller_of(request)
            _log.info(
                "request=%s %s %s status=%d ms=%d client=%s user=%r",
                request_id,
                scope["method"],
                quote(path[:500]),
                status,
                1000 * (time.perf_counter() - began),
                quote(client_address(request), safe=":"),
                caller.actor.name if caller else "",
            )
        return None


def client_address(request: Request) -> str:
    """Behind a trusted proxy, the address that it passes on."""
    return request.client.host[:64] if request.client else "unknown"
