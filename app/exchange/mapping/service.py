"""Mappings that are saved by name."""

import json

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.core import wording
from app.core.changes.service import Edit, log_changes
from app.core.database import hold
from app.core.errors import NotFoundError
from app.core.fields import Code, Input
from app.core.paging import Page, PageQuery, page_of
from app.exchange.mapping.models import StoredMapping
from app.exchange.mapping.schemas import Mapping, SavedMapping


class _Named(Input):
    name: Code


def saved_mappings(session: Session) -> list[SavedMapping]:
    return list(map(_as_saved, session.scalars(select(StoredMapping).order_by(StoredMapping.code))))


def list_mappings(session: Session, query: PageQuery) -> Page[SavedMapping]:
    return page_of(saved_mappings(session), query, searched=("name",))


def get_mapping(session: Session, name: str) -> SavedMapping:
    return _as_saved(_stored(session, name))


def save_mapping(session: Session, name: str, mapping: Mapping) -> SavedMapping:
    """It replaces any of the same name."""
    name = _Named.parse({"name": name}).name
    hold(session, "mappings")
    stored = session.scalar(select(StoredMapping).filter_by(code=name))
    before = _logged(stored) if stored else None
    stored = stored or StoredMapping(code=name)
    stored.content = mapping.model_dump(mode="json")
    session.add(stored)
    session.flush()
    log_changes(session, "mapping", [Edit(stored.id, name, before, _logged(stored))])
    return _as_saved(stored)


def delete_mapping(session: Session, name: str) -> None:
    hold(session, "mappings")
    stored = _stored(session, name)
    log_changes(session, "mapping", [Edit(stored.id, name, _logged(stored), None)])
    session.delete(stored)


def _stored(session: Session, name: str) -> StoredMapping:
    if stored := session.scalar(select(StoredMapping).filter_by(code=name)):
        return stored
    names = [f"“{one.name}”" for one in saved_mappings(session)]
    known = f"Those saved are {wording.listing(names, most=10)}." if names else "None is saved yet."
    raise NotFoundError(f"There is no mapping “{name}”. {known}")


def _as_saved(stored: StoredMapping) -> SavedMapping:
    return SavedMapping(name=stored.code, mapping=Mapping.model_validate(stored.content))


def _logged(stored: StoredMapping) -> dict[str, object]:
    filled = {name: value for name, value in stored.content.items() if value != {}}
    return {name: json.dumps(one, ensure_ascii=False) if isinstance(one, dict) else one for name, one in filled.items()}
