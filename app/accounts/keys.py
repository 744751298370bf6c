"""The random keys behind sign-ins, links and tokens. They are too long to guess, so a plain digest hides them."""

import hashlib
import secrets
from datetime import timedelta

from sqlalchemy import update
from sqlalchemy.orm import Session

from app.accounts.models import StoredSignIn, StoredToken
from app.core import clock
from app.core.database import add_chore


def new_key() -> str:
    return secrets.token_hex(24)


def digest(key: str) -> str:
    return hashlib.sha256(key.encode(errors="replace")).hexdigest()


def note_use(session: Session, used: StoredSignIn | StoredToken) -> None:
    """Once a minute at most, so that reading stays reading."""
    now, table = clock.now(), type(used)
    if used.last_used_at is None or now - used.last_used_at >= timedelta(minutes=1):
        statement = update(table).where(table.id == used.id).values(last_used_at=now)
        add_chore(session, lambda writer: writer.execute(statement))
