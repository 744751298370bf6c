"""A POST that is repeated with the same Idempotency-Key writes once, and gets the first reply again.

The key and the reply are stored in the transaction of the write itself, so no crash can part them.
"""

import hashlib
import json
from collections.abc import Callable, Coroutine
from datetime import datetime
from typing import Any

from fastapi import Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.routing import APIRoute
from sqlalchemy import JSON, delete
from sqlalchemy.orm import Mapped, Session, mapped_column

from app.core import clock
from app.core.database import actor_of, insert_new
from app.core.errors import ConflictError, InvalidInputError
from app.core.tables import Base
from app.core.web.limits import Endpoint
from app.core.web.sent import ONCE_FIELD, sent

KEY_HEADER = "Idempotency-Key"
LONGEST_KEY = 255
_KEPT = 7 * clock.DAY


class StoredReply(Base):
    __tablename__ = "replies"

    key: Mapped[str] = mapped_column(primary_key=True)  # a digest of the caller and their key
    request: Mapped[str]  # a digest too
    made_at: Mapped[datetime] = mapped_column(index=True)
    status: Mapped[int | None]
    headers: Mapped[dict[str, str] | None] = mapped_column(JSON)
    body: Mapped[bytes | None]


class _RepeatedError(Exception):
    def __init__(self, response: Response) -> None:
        self.response = response


def shows_secret(endpoint: Endpoint) -> Endpoint:
    """Marks a route whose reply must not be stored."""
    vars(endpoint)["shows_secret"] = True
    return endpoint


async def claim_key(request: Request, session: Session) -> None:
    """Goes on if the request has no key, or is the first with it."""
    key, once = request.headers.get(KEY_HEADER), (await sent(request)).fields.get(ONCE_FIELD)
    if key is None and once is None:
        return
    if key is not None and not 0 < len(key) <= LONGEST_KEY:
        raise InvalidInputError({KEY_HEADER: f"Must be from 1 to {LONGEST_KEY} characters long."})
    content = await _content(request)
    digest = await run_in_threadpool(_digest, request.scope["path"], request.scope["query_string"], *content)
    # A form's key stops a double click, but the same form may well be sent again with other values.
    own_key = _digest(actor_of(session).name, key or f"{once} {digest}")
    request.state.reply = session, await run_in_threadpool(_claim, session, own_key, digest)


class RememberingRoute(APIRoute):
    """Only a route sees its reply while the transaction is still open."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def remembering(request: Request) -> Response:
            try:
                response = await handle(request)
            except _RepeatedError as repeated:
                return repeated.response
            if claimed := getattr(request.state, "reply", None):
                session, stored = claimed
                if response.status_code >= 400:  # a form that came back with its faults wrote nothing
                    await run_in_threadpool(session.delete, stored)
                elif not hasattr(self.endpoint, "shows_secret"):
                    stored.status, stored.body = response.status_code, bytes(response.body)
                    stored.headers = dict(response.headers)
            return response

        return remembering


async def _content(request: Request) -> list[str | bytes]:
    """A form is taken by its parts, since the boundary between them is new each time."""
    form = await sent(request)
    if form.fields or form.files:
        return [str(form.fields), *(part for file in form.files for part in file)]
    if "json" not in request.headers.get("Content-Type", "").partition(";")[0].lower():
        return []
    try:
        return [json.dumps(await request.json(), sort_keys=True)]
    except ValueError:  # a route that takes no body has not checked it
        return [await request.body()]


def _digest(*parts: str | bytes) -> str:
    digests = (hashlib.sha256(part.encode() if isinstance(part, str) else part).digest() for part in parts)
    return hashlib.sha256(b"".join(digests)).hexdigest()


def _claim(session: Session, key: str, request: str) -> StoredReply:
    now = clock.now()
    session.execute(delete(StoredReply).where(StoredReply.made_at < now - _KEPT))
    # On PostgreSQL this waits for a twin that is under way.
    claiming = insert_new(session, StoredReply).values(key=key, request=request, made_at=now)
    is_first = session.scalar(claiming.returning(StoredReply.key))
    stored = session.get_one(StoredReply, key)
    if is_first:
        return stored
    if stored.request != request:
        raise InvalidInputError({KEY_HEADER: "This key was already used for another request."})
    if stored.status is None:
        raise ConflictError(
            "This was already done. Its token or link is shown only once; if you missed it, make another."
        )
    raise _RepeatedError(Response(stored.body, stored.status, (stored.headers or {}) | {"Idempotent-Replayed": "true"}))
