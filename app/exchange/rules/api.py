from typing import Annotated

from fastapi import Query, Response

from app.core.jobs.api import JobQueue, accepted
from app.core.jobs.schemas import Job
from app.core.paging import Page
from app.core.register.api import register_api
from app.core.web.guard import needs
from app.core.web.routing import Router
from app.core.web.transaction import Transaction
from app.core.web.turns import WHOLE_PLANT
from app.exchange.rules import service
from app.exchange.rules.schemas import Coverage, MatchQuery, Order
from app.exchange.rules.tasks import start_applying

router = Router()


@router.get("/rule-coverage", tags=["Rules"], dependencies=[WHOLE_PLANT])
def get_rule_coverage(session: Transaction) -> Coverage:
    """How many orders the rules match, and the commonest phrases in the rest."""
    return service.coverage(session)


@router.get("/rule-matches", tags=["Rules"], dependencies=[WHOLE_PLANT])
def list_rule_matches(query: Annotated[MatchQuery, Query()], session: Transaction) -> Page[Order]:
    """The orders that a rule with these words would match, the latest first."""
    return service.matching_orders(session, query)


@router.post("/apply-rules", status_code=202, tags=["Rules"])
@needs("manager")
def apply_rules(session: Transaction, queue: JobQueue, response: Response) -> Job:
    """Starts a job that brings past orders into line with the rules. New imports follow them by themselves."""
    return accepted(start_applying(session, queue), response)


router.include_router(register_api(service.RULES))
