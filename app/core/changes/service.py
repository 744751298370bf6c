from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any, NamedTuple

from pydantic_core import to_jsonable_python
from sqlalchemy import insert, select
from sqlalchemy.orm import Session

from app.core import clock
from app.core.changes.models import StoredChange
from app.core.changes.schemas import Change, ChangeQuery
from app.core.database import actor_of
from app.core.paging import Page, fetch_page

ADMINS_KINDS = ("person", "token", "settings")  # whose changes others do not see


class Edit(NamedTuple):
    """A record that is added has no `before`, and one that is deleted has no `after`."""

    record_id: int
    record: str
    before: Mapping[str, Any] | None
    after: Mapping[str, Any] | None


def log_changes(session: Session, kind: str, edits: Iterable[Edit]) -> None:
    """In the transaction that makes the changes, so that neither is stored without the other."""
    actor = actor_of(session)
    common = {"at": clock.now(), "actor": actor.name, "request": actor.request, "kind": kind}
    if rows := [common | _entry(edit) for edit in edits if edit.before != edit.after]:
        session.connection().execute(insert(StoredChange), rows)


def list_changes(session: Session, query: ChangeQuery) -> Page[Change]:
    """The latest first."""
    filters = query.model_dump(include={"kind", "record_id", "actor", "request", "action"}, exclude_none=True)
    statement = select(StoredChange).filter_by(**filters).where(*query.within_days(StoredChange.at))
    if not actor_of(session).may("admin"):
        statement = statement.where(StoredChange.kind.not_in(ADMINS_KINDS))
    statement, searched = statement.order_by(StoredChange.id.desc()), (StoredChange.record, StoredChange.actor)
    return fetch_page(
        session, statement, query, searched, lambda row: Change.model_validate(row[0], from_attributes=True)
    )


def last_editor(session: Session, kind: str, record_id: int, field: str | None = None) -> str:
    """Who last changed the record, or this field of it."""
    statement = select(StoredChange).filter_by(kind=kind, record_id=record_id).order_by(StoredChange.id.desc())
    changes = session.scalars(statement.limit(100))
    return next((change.actor for change in changes if field is None or field in change.after), "someone")


def _entry(edit: Edit) -> dict[str, Any]:
    before, after = edit.before or {}, edit.after or {}
    names = [name for name in {**before, **after} if name != "id" and before.get(name) != after.get(name)]
    return {
        "action": "added" if edit.before is None else "deleted" if edit.after is None else "changed",
        "record_id": edit.record_id,
        "record": edit.record,
        "before": {name: _as_json(before[name]) for name in names if name in before},
        "after": {name: _as_json(after[name]) for name in names if name in after},
    }


def _as_json(value: object) -> Any:
    """As the API gives it."""
    if value is None or isinstance(value, str | int | float):
        return value
    return float(value) if isinstance(value, Decimal) else to_jsonable_python(value)
