"""What planning puts at the top of every page: the form that starts a plan, and the way to the first one."""

from fastapi import Request, Response

from app.core import clock
from app.core.web.guard import caller_of, needs
from app.core.web.routing import Router, see_other
from app.core.web.transaction import database_of
from app.planning.first_steps import next_step
from app.plant.service import codes_in_service

router = Router()

_HIDDEN = "stopwise_steps_hidden"
_COOKIE_SECONDS = 400 * 24 * 3600  # as long as browsers allow


def fill_frame(request: Request) -> None:
    if caller_of(request):
        with database_of(request).reading() as session:
            request.state.units = codes_in_service(session, clock.now())
            request.state.next_step = None if _HIDDEN in request.cookies else next_step(session)


@router.post("/first-steps/hide")
@needs("viewer")
def hide_steps() -> Response:
    """For a site that never saves a plan, and would be guided for ever."""
    response = see_other("/")
    response.set_cookie(_HIDDEN, "yes", max_age=_COOKIE_SECONDS, httponly=True, samesite="lax")
    return response
