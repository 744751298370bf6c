from typing import Annotated

from fastapi import Query

from app.core.changes import service
from app.core.changes.schemas import Change, ChangeQuery
from app.core.paging import Page
from app.core.web.routing import Router
from app.core.web.transaction import Transaction

router = Router(tags=["Changes"])


@router.get("/changes")
def list_changes(query: Annotated[ChangeQuery, Query()], session: Transaction) -> Page[Change]:
    """The latest first. Only an admin sees changes to people, tokens and settings."""
    return service.list_changes(session, query)
