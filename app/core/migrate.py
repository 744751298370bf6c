"""Brings a database's schema up to date."""

from functools import cache
from pathlib import Path

from sqlalchemy import func, inspect, select, text
from sqlalchemy.orm import Session

from app.core.database import Database
from app.core.errors import StopwiseError
from app.core.resources import folder
from app.core.snapshots import copy_beside

_LOCK = 0x53544F50  # every version must use the same PostgreSQL advisory lock


def upgrade(database: Database) -> Path | None:
    """Returns the copy that is kept of a SQLite database as it was before."""
    with database.reading() as session:
        if revision_of(session) == _revisions()[0]:
            return None
    with database.writing() as session:
        if database.file is None:
            session.execute(select(func.pg_advisory_xact_lock(_LOCK)))
        if (current := revision_of(session)) == _revisions()[0]:  # another process was first
            return None
        copy = copy_beside(database.file, f"schema-{current}") if database.file and current else None
        _run_migrations(session)
    return copy


def revision_of(session: Session) -> str | None:
    """None for a database that Stopwise has not set up."""
    if not inspect(session.connection()).has_table("alembic_version"):
        return None
    current: str | None = session.scalar(text("SELECT version_num FROM alembic_version"))
    if current is not None and current not in _revisions():
        raise StopwiseError("This database was written by a newer Stopwise. Upgrade Stopwise to open it.")
    return current


def is_own_table(name: str | None, kind: str, _parents: object) -> bool:
    """Tells Alembic to pass over Procrastinate's tables."""
    return not (kind == "table" and name and name.startswith("procrastinate_"))


def _run_migrations(session: Session) -> None:
    from alembic import command, config  # which takes a quarter of a second, and is seldom needed

    options = config.Config(attributes={"connection": session.connection()})
    options.set_main_option("script_location", str(folder("migrations")).replace("%", "%%"))
    command.upgrade(options, "head")


@cache
def _revisions() -> list[str]:
    """The newest first. A migration's file begins with its revision."""
    return sorted((script.name[:4] for script in (folder("migrations") / "versions").glob("[0-9]*.py")), reverse=True)
