from typing import Annotated

from fastapi import Query

from app.core.paging import Page
from app.core.web.routing import Router
from app.core.web.transaction import Transaction
from app.core.web.turns import WHOLE_PLANT
from app.exchange.quality import service
from app.exchange.quality.schemas import Finding, FindingQuery

router = Router(tags=["Data quality"])


@router.get("/findings", dependencies=[WHOLE_PLANT])
def list_findings(query: Annotated[FindingQuery, Query()], session: Transaction) -> Page[Finding]:
    """Likely duplicates, lives of a day or less, outlying costs, and components with no clock."""
    return service.list_findings(session, query)
