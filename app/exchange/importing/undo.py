"""Undoes an import, from what the change log says that it did."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from sqlalchemy import ColumnClause, column, inspect, select, table
from sqlalchemy.orm import Session

from app.core import clock, progress, wording
from app.core.bulk import stream
from app.core.changes.models import StoredChange
from app.core.changes.service import as_logged
from app.core.database import actor_of, hold
from app.core.errors import ConflictError, InvalidInputError
from app.core.register.links import Resolver
from app.core.register.many import BulkWriter
from app.core.register.service import Register
from app.exchange.importing.models import StoredImport
from app.exchange.importing.origins import put_back, take_origins
from app.exchange.importing.service import stored_import
from app.exchange.tables import TABLES
from app.plant.models import Estimated
from app.plant.schemas import ESTIMATE_FIELDS


def expect_undoable(session: Session, import_id: int) -> StoredImport:
    stored = stored_import(session, import_id)
    if stored.undone_at:
        raise ConflictError(f"Import {import_id} was undone on {wording.moment(stored.undone_at)}.")
    return stored


def undo_import(session: Session, import_id: int) -> list[str]:
    """Deletes what it added and restores what it changed, as far as later work allows. Returns that in words."""
    hold(session, "import")
    stored = expect_undoable(session, import_id)
    lines, references = [], _references(session)
    for register in reversed(TABLES.values()):  # what names a record goes before the record
        logged = select(StoredChange.record_id).where(
            StoredChange.id.between(stored.first_change_id, stored.last_change_id),
            StoredChange.request == stored.request,
            StoredChange.kind == register.noun,
        )
        changed = logged.add_columns(StoredChange.before, StoredChange.after).where(StoredChange.action == "changed")
        counts = _restore(session, stored, register, list(stream(session, changed.order_by(StoredChange.id.desc()))))
        added = session.scalars(logged.where(StoredChange.action == "added")).all()
        estimated = _estimated_since(session, stored, register).intersection(added)
        naming = references[register.model.__tablename__]
        counts.update(_delete(session, register, [one for one in added if one not in estimated], naming))
        counts["kept, for the estimates given since"] = len(estimated)
        if counts := +counts:
            lines.append(f"{register.name}: {', '.join(f'{count:,} {what}' for what, count in counts.items())}")
    stored.undone_at = clock.now()
    stored.undo_notes = [*reversed(lines or ["Nothing was left to undo."]), f"Undone by {actor_of(session).name}."]
    return stored.undo_notes[:-1]


def _restore(session: Session, stored: StoredImport, register: Register, changes: Sequence[Any]) -> Counter[str]:
    """A field that someone has changed again keeps its later value."""
    counts: Counter[str] = Counter()
    records = {one["id"]: one for one in register.having(session, "id", [change.record_id for change in changes])}
    resolver, restored = Resolver(session, register.links, load_all=bool(changes)), {}
    for record_id, before, after in changes:
        if (record := records.get(record_id)) is None:
            continue
        now = as_logged(record)
        fields = {name: value for name, value in before.items() if now[name] == after[name]}
        try:
            values = register.changed(record, fields)
            resolver.ids(values)
        except InvalidInputError:  # such as a package that has gone since
            fields, values = {}, record
        counts["restored" if len(fields) == len(before) else "changed again since, and not fully restored"] += 1
        restored[record_id] = records[record_id] = record | values
    BulkWriter(session, register).change(restored.items())
    if register.noun == "event":
        take_origins(session, restored)
        first = {origin[0]: origin for origin in reversed(stored.origins_before)}
        put_back(session, [origin for event_id, origin in first.items() if event_id in restored])
    return counts


def _estimated_since(session: Session, stored: StoredImport, register: Register) -> set[int]:
    """Someone's judgement is in no file, so importing again would not bring it back."""
    if not issubclass(register.model, Estimated):
        return set()
    later = select(StoredChange.record_id, StoredChange.after).where(
        StoredChange.id > stored.last_change_id,
        StoredChange.kind == register.noun,
        StoredChange.action == "changed",
        StoredChange.record_id.in_(select(register.model.id).where(register.model.shape.is_not(None))),
    )
    return {record_id for record_id, after in session.execute(later) if after.keys() & ESTIMATE_FIELDS}


def _delete(
    session: Session, register: Register, ids: Sequence[int], naming: Sequence[ColumnClause[int]]
) -> Counter[str]:
    counts: Counter[str] = Counter()
    writer = BulkWriter(session, register)
    for batch in progress.batched(ids, "Saving"):
        register.lock_ids(session, batch, against_links=True)
        in_use = {one for key in naming for one in session.scalars(select(key).where(key.in_(batch)).distinct())}
        counts["deleted"] += writer.delete(record_id for record_id in batch if record_id not in in_use)
        counts["kept, since later records need them"] += len(in_use)
    return counts


def _references(session: Session) -> dict[str, list[ColumnClause[int]]]:
    """For each table, the columns that name its records. The database is asked: a job has not loaded every table."""
    found: dict[str, list[ColumnClause[int]]] = defaultdict(list)
    inspector = inspect(session.connection())
    primary_keys = inspector.get_multi_pk_constraint()
    for (schema, name), keys in inspector.get_multi_foreign_keys().items():
        # A table that is keyed by an event only says more about it, and goes with it.
        for key in keys if "event_id" not in primary_keys[schema, name]["constrained_columns"] else ():
            found[key["referred_table"]].extend(table(name, column(key["constrained_columns"][0])).c)
    return found
