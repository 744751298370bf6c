from typing import Annotated

from fastapi import Query

from app.core.paging import Page, PageQuery
from app.core.web.guard import needs
from app.core.web.routing import Router
from app.core.web.transaction import Transaction
from app.exchange.mapping import service
from app.exchange.mapping.schemas import Mapping, SavedMapping

router = Router(tags=["Imports"])


@router.get("/mappings")
def list_mappings(query: Annotated[PageQuery, Query()], session: Transaction) -> Page[SavedMapping]:
    return service.list_mappings(session, query)


@router.get("/mappings/{name:code}")
def get_mapping(name: str, session: Transaction) -> SavedMapping:
    return service.get_mapping(session, name)


@router.put("/mappings/{name:code}")
@needs("manager")
def save_mapping(name: str, mapping: Mapping, session: Transaction) -> SavedMapping:
    """Adds a mapping, or replaces the one of this name."""
    return service.save_mapping(session, name, mapping)


@router.delete("/mappings/{name:code}", status_code=204)
@needs("manager")
def delete_mapping(name: str, session: Transaction) -> None:
    service.delete_mapping(session, name)
