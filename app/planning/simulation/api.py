from typing import Annotated

from fastapi import Query, Response

from app.core.jobs.api import JobQueue, accepted
from app.core.jobs.schemas import Job
from app.core.web.guard import needs
from app.core.web.routing import Router
from app.core.web.transaction import Transaction
from app.planning.simulation import outlook, strategy
from app.planning.simulation.schemas import OutlookQuery, OutlookRun, OutlookScope, UnitStrategy, WhatIf

router = Router(tags=["Simulation"])


@router.get("/units/{unit:code}/strategy")
def get_strategy(unit: str, query: Annotated[WhatIf, Query()], session: Transaction) -> UnitStrategy:
    """The price of a stop hour, what is crowded out, and the latest simulations. The query names a what-if."""
    return strategy.get_strategy(session, unit, query)


@router.post("/units/{unit:code}/strategy", status_code=202)
@needs("planner")
def simulate_unit(
    unit: str, session: Transaction, queue: JobQueue, response: Response, what_if: WhatIf | None = None
) -> Job:
    """Starts a job that compares the strategies, or with any field given, one that simulates that what-if."""
    return accepted(strategy.start_simulation(session, queue, unit, what_if or WhatIf()), response)


@router.get("/outlook")
def get_outlook(query: Annotated[OutlookQuery, Query()], session: Transaction) -> OutlookRun:
    """The latest outlook for twelve months, with spares for the service level."""
    return outlook.get_outlook(session, query)


@router.post("/outlook", status_code=202)
@needs("planner")
def start_outlook(session: Transaction, queue: JobQueue, response: Response, scope: OutlookScope | None = None) -> Job:
    """Starts a job that simulates the next twelve months."""
    return accepted(outlook.start_outlook(session, queue, scope.unit if scope else None), response)
