"""The page of results. The box at the top of every other page shows its first few."""

from fastapi import Request, Response

from app.core.errors import InvalidInputError
from app.core.web.routing import Router, asked
from app.core.web.templating import render
from app.core.web.transaction import Transaction
from app.search.schemas import SearchQuery
from app.search.service import search

router = Router()


@router.get("/search")
def search_page(request: Request, session: Transaction) -> Response:
    try:
        query = SearchQuery.parse(asked(request))
    except InvalidInputError as error:
        if error.faults.keys() != {"q"}:
            raise
        return render(request, "search/results.html", status=error.status, fault=error.faults["q"])
    return render(request, "search/results.html", query=query, found=search(session, query), fault="")
