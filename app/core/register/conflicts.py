"""Keeps a writer from overwriting what they have not seen."""

import hashlib
import re
from collections.abc import Collection, Mapping
from datetime import datetime

from sqlalchemy.orm import Session

from app.core import wording
from app.core.changes.service import last_editor
from app.core.errors import InvalidInputError, NotFoundError, StaleError
from app.core.forms import form_field, from_form
from app.core.register.service import Key, Register, Values


class OverwriteError(InvalidInputError):
    status = 409


def version_of(record: Values) -> str:
    """It changes whenever a field does."""
    return hashlib.blake2b(repr(sorted(record.items())).encode(), digest_size=10).hexdigest()


def expect_version(session: Session, register: Register, key: Key, versions: Collection[str] | None) -> None:
    """Refuse unless the record has one of these versions, and keep it so until the transaction ends."""
    if versions is not None and version_of(record := register.lock(session, key)) not in versions:
        editor = last_editor(session, register.noun, record["id"])
        raise StaleError(f"This has changed since you read it. It was last changed by {editor}.")


def form_texts(register: Register, record: Values) -> dict[str, str]:
    """A record as its form shows it."""
    names = register.schema.model_fields
    return {name: form_field(register.schema, name, record[name], whole_day=name != "date").value for name in names}


def edited(typed: Mapping[str, str], seen: Mapping[str, str]) -> dict[str, str]:
    """An untouched field is left out, and so keeps whatever is stored by now."""
    return {name: text for name, text in typed.items() if text.replace("\r\n", "\n") != seen.get(name)}


def lock_as_seen(session: Session, register: Register, key: Key, seen: Mapping[str, str]) -> Values:
    """The record that a form was opened on, even if it has another code by now."""
    if not re.fullmatch(r"[0-9]{1,9}", seen.get("id", "")):
        return register.lock(session, key)
    try:
        return register.lock(session, {"id": int(seen["id"])})
    except NotFoundError:
        editor = last_editor(session, register.noun, int(seen["id"]))
        raise NotFoundError(f"Nothing was saved: this {register.word} has been deleted by {editor}.") from None


def update_as_seen(
    session: Session, register: Register, key: Key, changes: Mapping[str, str], seen: Mapping[str, str]
) -> Values:
    """Store a form's changes, unless another writer has changed one of the same fields since it was `seen`."""
    record = register.lock(session, key)
    faults = {}
    for name, stored in form_texts(register, record).items():
        if name in changes and stored not in (seen.get(name, stored), changes[name]):
            editor = last_editor(session, register.noun, record["id"], name)
            shown = wording.moment(record[name]) if isinstance(record[name], datetime) else stored
            label = register.schema.model_fields[name].title
            faults[name] = f"“{label}” has been {f'set to {shown}' if stored else 'cleared'} by {editor}."
    if faults:
        raise OverwriteError(faults)
    return register.update(session, key, from_form(register.schema, changes))
