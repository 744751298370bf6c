"""Backing up and restoring a SQLite database, while it is in use."""

import sqlite3
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import inspect

from app.accounts.sign_ins import end_all_sign_ins
from app.core import migrate
from app.core.access import Actor
from app.core.database import Database
from app.core.errors import StopwiseError
from app.core.jobs.service import cancel_job, unfinished_jobs
from app.core.snapshots import DamagedError, copy_beside, new_name, overwrite, snapshot


def back_up(database: Database, target: Path) -> Path:
    """In a folder, the backup is named after the moment. No file is overwritten."""
    file = _file_of(database, "pg_dump")
    if not file.exists():
        raise StopwiseError(f"There is no database at {file}. Is STOPWISE_DATABASE_URL set?")
    if target.is_dir():
        target = new_name(target, file.stem)
    elif target.exists():
        raise StopwiseError(f"{target} is there already. Give a new name, or a folder.")
    elif not target.parent.is_dir():
        raise StopwiseError(f"There is no folder {target.parent}.")
    snapshot(file, target)
    return target


def restore(database: Database, backup: Path, actor: Actor) -> Path | None:
    """Returns where the replaced database is kept. Nothing changes unless the backup is sound."""
    file = _file_of(database, "pg_restore")
    if not backup.is_file():
        raise StopwiseError(f"There is no file {backup}.")
    with TemporaryDirectory(dir=file.parent, prefix=".stopwise-") as folder:
        snapshot(backup, draft := Path(folder) / "restored.db")
        _make_ready(draft, backup, actor)
        kept = _keep(file) if file.exists() else None
        try:
            overwrite(file, draft)
        except sqlite3.Error as error:
            raise StopwiseError(f"Nothing was restored: {error}.") from None
    return kept


def _file_of(database: Database, tool: str) -> Path:
    if database.file is None:
        raise StopwiseError(f"This is for SQLite. With PostgreSQL, use {tool}, as docs/backups.md shows.")
    return database.file


def _make_ready(draft: Path, backup: Path, actor: Actor) -> None:
    """Sign-ins that have been ended since must not come back, nor jobs run again."""
    with closing(Database(f"sqlite:///{draft}")) as database:
        with database.reading() as session:
            if not inspect(session.connection()).has_table("plan_work") or migrate.revision_of(session) is None:
                raise StopwiseError(f"{backup} is not a Stopwise database.")
        migrate.upgrade(database)
        with database.writing(actor) as session:
            end_all_sign_ins(session)
            for job_id in unfinished_jobs(session):
                cancel_job(session, job_id)


def _keep(file: Path) -> Path:
    try:
        return copy_beside(file, "replaced")
    except DamagedError:  # which is when a backup is needed most
        kept = new_name(file.parent, f"{file.stem}-damaged")
        for suffix in ("", "-wal", "-shm"):
            if (part := Path(f"{file}{suffix}")).exists():
                part.rename(f"{kept}{suffix}")
        return kept
