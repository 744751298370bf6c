from collections import Counter

from fastapi import Request, Response

from app.core.web.routing import Router, asked
from app.core.web.templating import render
from app.core.web.transaction import Transaction
from app.core.web.turns import WHOLE_PLANT
from app.exchange.quality.schemas import FindingQuery
from app.exchange.quality.service import find_all, page_of_findings
from app.history.totals import history_totals

router = Router()


@router.get("/quality", dependencies=[WHOLE_PLANT])
def quality_page(request: Request, session: Transaction) -> Response:
    query = FindingQuery.parse(asked(request))
    found = find_all(session, query.unit)
    query.check = query.check or (found[0].check if found else None)
    return render(
        request,
        "exchange/quality.html",
        query=query,
        page=page_of_findings(found, query),
        counts=Counter(one.check for one in found),
        totals=history_totals(session),
    )
