"""Checks every route's caller. Unless a route says otherwise, reading takes a viewer and all else an admin."""

import hmac
from collections.abc import Callable
from dataclasses import dataclass

from fastapi import Request

from app.core.access import Actor, Role
from app.core.errors import ForbiddenError, UnknownCallerError
from app.core.web.limits import Endpoint
from app.core.web.sent import CSRF_FIELD, sent

READING = ("GET", "HEAD")


@dataclass(frozen=True)
class Caller:
    """Whoever sent a request. The last three are set for a person who has signed in."""

    actor: Actor
    person_id: int | None = None
    sign_in_id: int | None = None
    csrf_token: str | None = None


def needs(role: Role | None) -> Callable[[Endpoint], Endpoint]:
    """Marks a route with the least role that may call it. None is for the few that need no sign-in."""

    def mark(endpoint: Endpoint) -> Endpoint:
        vars(endpoint)["role"] = role
        return endpoint

    return mark


def role_for(endpoint: object, method: str) -> Role | None:
    default: Role = "viewer" if method in READING else "admin"
    return getattr(endpoint, "role", default)


def caller_of(request: Request) -> Caller | None:
    return getattr(request.state, "caller", None)


def signed_in(request: Request) -> Caller:
    if caller := caller_of(request):
        return caller
    raise UnknownCallerError("Sign in, or send an API token in the header “Authorization: Bearer TOKEN”.")


async def guard(request: Request) -> None:
    if (role := role_for(request.scope["endpoint"], request.method)) is None:
        return
    caller = signed_in(request)
    caller.actor.require(role)
    if request.method in READING:
        return
    form = await sent(request)  # now, so that a slow sender holds up no transaction
    token = request.headers.get("X-CSRF-Token") or form.fields.get(CSRF_FIELD, "")
    if caller.csrf_token and not hmac.compare_digest(token.encode(), caller.csrf_token.encode()):
        raise ForbiddenError("This form is not from your present sign-in. Go back, reload the page and try again.")
