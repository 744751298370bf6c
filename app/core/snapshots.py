"""Consistent copies of a SQLite file that others may be writing to."""

import os
import sqlite3
from contextlib import closing
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from app.core import clock
from app.core.database import WAIT_SECONDS, create_private
from app.core.errors import StopwiseError


class DamagedError(StopwiseError):
    pass


def snapshot(source: Path, target: Path) -> None:
    """The target is one checked file that only its owner can read. It appears whole, or not at all."""
    with TemporaryDirectory(dir=target.parent, prefix=".stopwise-") as folder:
        draft = Path(folder) / "draft.db"
        try:
            overwrite(draft, source)
            with closing(sqlite3.connect(draft)) as copy:
                copy.execute("PRAGMA journal_mode = DELETE")
                verdict = copy.execute("PRAGMA integrity_check(1)").fetchone()[0]
        except sqlite3.OperationalError as error:
            raise StopwiseError(f"{source} cannot be copied to {target}: {error}.") from None
        except sqlite3.DatabaseError as error:
            verdict = str(error)
        if verdict != "ok":
            raise DamagedError(f"{source} is damaged, or is no SQLite database: {verdict.splitlines()[-1]}.")
        with draft.open("rb+") as file:
            os.fsync(file.fileno())
        draft.replace(target)


def copy_beside(file: Path, why: str) -> Path:
    snapshot(file, target := new_name(file.parent, f"{file.stem}-{why}"))
    return target


def new_name(folder: Path, stem: str) -> Path:
    stem = f"{stem}-{clock.now():%Y%m%dT%H%M%SZ}"
    names = (folder / f"{stem}{f'-{number}' if number > 1 else ''}.db" for number in count(1))
    return next(name for name in names if not name.exists())


def overwrite(target: Path, source: Path) -> None:
    """In one transaction, so that whoever has the target open sees the old content or the new."""

    def give_up_if_busy(status: int, _left: int, _total: int) -> None:  # or Python would try for ever
        if status == sqlite3.SQLITE_BUSY:
            raise sqlite3.OperationalError("the database is busy")

    create_private(target)
    with (
        closing(sqlite3.connect(source, timeout=WAIT_SECONDS)) as reader,
        closing(sqlite3.connect(target, timeout=WAIT_SECONDS)) as writer,
    ):
        reader.backup(writer, progress=give_up_if_busy)
