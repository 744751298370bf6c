from typing import Annotated

from fastapi import Query

from app.core.register.api import register_api
from app.core.web.guard import needs
from app.core.web.routing import Router
from app.core.web.transaction import Transaction
from app.history import rhythm
from app.history.meter import meter_state
from app.history.schemas import MeterState, MomentQuery, ObservedStops
from app.history.service import EVENTS, GRADES, LEVELS, READINGS, STOPS
from app.plant.service import get_unit

router = Router()
for register in (EVENTS, STOPS, READINGS, GRADES, LEVELS):
    router.include_router(register_api(register))


@router.get("/units/{unit:code}/meter", tags=["Readings"])
def get_meter(unit: str, query: Annotated[MomentQuery, Query()], session: Transaction) -> MeterState:
    """How much and how fast the unit is used, by its readings."""
    return meter_state(session, get_unit(session, unit), query.at)


@router.get("/units/{unit:code}/observed-stops", tags=["Stops"])
def get_observed_stops(unit: str, session: Transaction) -> ObservedStops:
    """How often and how long the unit stops, by its recorded stops."""
    return rhythm.observed_stops(session, get_unit(session, unit))


@router.post("/units/{unit:code}/observed-stops/adopt", tags=["Stops"])
@needs("manager")
def adopt_observed_stops(unit: str, session: Transaction) -> ObservedStops:
    """Puts the observed figures in place of the unit's typed ones."""
    return rhythm.adopt_observed_stops(session, get_unit(session, unit))
