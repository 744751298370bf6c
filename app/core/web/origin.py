"""Where a request comes from."""

from ipaddress import ip_address
from urllib.parse import urlsplit

from fastapi import Request

from app.core.errors import ForbiddenError
from app.core.settings import public_url
from app.core.web.envelope import client_address
from app.core.web.guard import READING


def refuse_other_sites(request: Request) -> None:
    """A browser says which site's page made it send a request. A program says nothing, and is let through."""
    site, origin = request.headers.get("Sec-Fetch-Site"), request.headers.get("Origin")
    if request.method in READING or site in ("same-origin", "none") or (site is None and origin is None):
        return
    # Over plain HTTP, browsers send only the origin.
    if site or not (origin == public_url("") or (origin or "").partition("://")[2] == request.headers.get("Host")):
        raise ForbiddenError("This was sent from another site's page, so nothing was done.")


def require_loopback(request: Request) -> None:
    """The host's name is checked too: any site can point a name of its own at 127.0.0.1."""
    try:
        name = urlsplit(f"//{request.headers.get('Host', '')}").hostname or ""
        is_local = ip_address(client_address(request)).is_loopback and (
            name == "localhost" or ip_address(name).is_loopback
        )
    except ValueError:
        is_local = False
    if not is_local:
        raise ForbiddenError("The demo has no sign-in, so it answers only on its own machine, at localhost.")


def site_of(request: Request) -> str:
    """The address at which this caller reaches Stopwise. A proxy may change the host, but not a browser's origin."""
    origin = request.headers.get("Origin", "")
    return public_url(origin if origin.startswith("http") else str(request.base_url))
