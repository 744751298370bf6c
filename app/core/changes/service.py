from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from pydantic_core import to_json, to_jsonable_python
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.core import clock
from app.core.bulk import Columns, insert_rows
from app.core.changes.models import StoredChange
from app.core.changes.schemas import Change, ChangeQuery
from app.core.database import actor_of
from app.core.paging import Page, fetch_page

ADMINS_KINDS = ("person", "token", "settings")  # whose changes others do not see

_CONCURRENT_CHANGES = 500


class Edit(NamedTuple):
    """A record that is added has no `before`, and one that is deleted has no `after`."""

    record_id: int
    record: str
    before: Mapping[str, Any] | None
    after: Mapping[str, Any] | None


def log_changes(session: Session, kind: str, edits: Iterable[Edit]) -> None:
    """In the transaction that makes the changes, so that neither is stored without the other."""
    if entries := [_entry(edit) for edit in edits if edit.before != edit.after]:
        _store(session, kind, {name: [entry[name] for entry in entries] for name in entries[0]})


def log_additions(session: Session, kind: str, ids: Sequence[int], titles: Sequence[str], columns: Columns) -> None:
    """The same as `log_changes` for new records, in a fraction of its time."""
    plain = {name: _column_as_json(values) for name, values in columns.items()}
    after = [
        to_json({name: value for name, value in zip(plain, row, strict=True) if value is not None}).decode()
        for row in zip(*plain.values(), strict=True)
    ]
    same = {"action": ["added"] * len(ids), "before": ["{}"] * len(ids)}
    _store(session, kind, same | {"record_id": ids, "record": titles, "after": after})


def as_logged(record: Mapping[str, Any]) -> dict[str, Any]:
    """As its fields stand in a stored change."""
    return {name: to_jsonable_python(_as_json(value)) for name, value in record.items()}


def latest_change_id(session: Session, kinds: Sequence[str] = ()) -> int:
    """Of any record, or of one of these kinds."""
    latest = select(StoredChange.id).order_by(StoredChange.id.desc()).limit(1)
    return session.scalar(latest.where(StoredChange.kind.in_(kinds)) if kinds else latest) or 0


def state_of_records(session: Session) -> str:
    """Text that differs after any change. The latest id would miss a change that began earlier and commits later."""
    latest = select(StoredChange.id, StoredChange.request).order_by(StoredChange.id.desc()).limit(_CONCURRENT_CHANGES)
    return repr(list(map(tuple, session.connection().execute(latest))))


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
        "before": to_json({name: _as_json(before[name]) for name in names if name in before}).decode(),
        "after": to_json({name: _as_json(after[name]) for name in names if name in after}).decode(),
    }


def _store(session: Session, kind: str, columns: Columns) -> None:
    actor, count = actor_of(session), len(columns["record_id"])
    common = {"at": clock.now(), "actor": actor.name, "request": actor.request, "kind": kind}
    insert_rows(session, StoredChange, {name: [value] * count for name, value in common.items()} | dict(columns))


def _as_json(value: object) -> object:
    """Money is a number, as the API gives it."""
    return float(value) if isinstance(value, Decimal) else value


def _column_as_json(values: Sequence[object]) -> Sequence[object]:
    return list(map(_as_json, values)) if Decimal in set(map(type, values)) else values
