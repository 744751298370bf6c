"""Refuses requests that are too large or too deep. Starlette's own limit answers in plain text, not as a problem."""

import re
from collections.abc import Callable
from itertools import accumulate
from typing import Any, TypeVar

from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MOST_FILES = 20
_MOST_MEGABYTES = 1
_MOST_MEGABYTES_OF_FILES = 100
_DEEPEST = 32
_LONGEST_ADDRESS = 32_000

_JSON_TEXT = re.compile(rb'"(?:[^"\\]|\\.)*+"?', re.DOTALL)
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))

Endpoint = TypeVar("Endpoint", bound=Callable[..., Any])


def with_files(endpoint: Endpoint) -> Endpoint:
    """Marks a route that takes uploads."""
    vars(endpoint)["takes_files"] = True
    return endpoint


def takes_files(scope: Scope) -> bool:
    return hasattr(scope.get("endpoint"), "takes_files")


class RequestLimits:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        if len(scope["path"]) + len(scope["query_string"]) > _LONGEST_ADDRESS:
            raise HTTPException(414, f"An address may be up to {_LONGEST_ADDRESS:,} characters long.")
        headers = Headers(scope=scope)
        announced = headers.get("Content-Length", "")
        is_json = "json" in headers.get("Content-Type", "").partition(";")[0].lower()
        received, json = 0, bytearray()

        async def checked() -> Message:  # by now the route is known
            nonlocal received
            _check_size(scope, int(announced) if announced.isdecimal() else 0)
            message = await receive()
            chunk = message.get("body", b"")
            _check_size(scope, received := received + len(chunk))
            if is_json and not takes_files(scope):
                json.extend(chunk)
                if not message.get("more_body"):
                    _check_depth(json)
            return message

        return await self._app(scope, checked, send)


def _check_size(scope: Scope, size: int) -> None:
    megabytes = _MOST_MEGABYTES_OF_FILES if takes_files(scope) else _MOST_MEGABYTES
    if size > megabytes * 2**20:
        raise HTTPException(413, f"This request's body may be up to {megabytes} MB.")


def _check_depth(json: bytearray) -> None:
    brackets = _JSON_TEXT.sub(b"", json).translate(None, _NOT_BRACKETS)
    if any(depth > _DEEPEST for depth in accumulate(1 if bracket in b"[{" else -1 for bracket in brackets)):
        raise HTTPException(400, f"JSON may be nested up to {_DEEPEST} deep.")
