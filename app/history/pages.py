from fastapi import APIRouter, Response

from app.core.register.pages import Screen, register_pages
from app.core.web.routing import Transaction, see_other, url
from app.history.rhythm import adopt_observed_stops
from app.history.service import EVENTS, STOPS
from app.plant.service import get_unit

_TABS = ("events", "stops")

_EVENTS = Screen(
    EVENTS,
    _TABS,
    about="An event is a failure, a preventive job, an installation or other work. Lifetimes are learnt from them.",
    columns={
        "date": "When",
        "unit": "Unit",
        "component": "Component",
        "kind": "Kind",
        "cause": "Cause",
        "cost": "Cost",
        "downtime_hours": "Downtime hours",
    },
    sections={"cost": "Details"},
)
_STOPS = Screen(
    STOPS,
    _TABS,
    about="A stop is a unit standing still for reasons of its own. Record those in which nothing was done too.",
    columns={"date": "Began", "unit": "Unit", "hours": "Hours", "cause": "Cause"},
)

router = APIRouter()
router.include_router(register_pages(_EVENTS))
router.include_router(register_pages(_STOPS))


@router.post("/units/{unit:code}/observed-stops/adopt")
def adopt(unit: str, session: Transaction) -> Response:
    adopt_observed_stops(session, get_unit(session, unit))
    return see_other(url("units", unit, notice="adopted"))
