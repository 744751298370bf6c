from typing import Annotated

from fastapi import Query

from app.core.web.routing import Router
from app.core.web.transaction import Transaction
from app.search import service
from app.search.schemas import Matches, SearchQuery

router = Router(tags=["Search"])


@router.get("/search")
def search(query: Annotated[SearchQuery, Query()], session: Transaction) -> Matches:
    """Units, packages and components, the best match first.

    Each word must occur in a record's code or name, or in those of its unit. No character is a wildcard.
    """
    return service.search(session, query)
