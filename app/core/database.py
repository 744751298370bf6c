"""Connections and transactions. Services take a session and never commit."""

import sqlite3
import time
import zlib
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from itertools import islice
from pathlib import Path
from typing import Any, Literal, TypeVar

from sqlalchemy import Connection, Engine, create_engine, event, func, make_url, select, text
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.exc import ArgumentError, DBAPIError
from sqlalchemy.orm import Session

from app.core.access import STOPWISE, Actor
from app.core.errors import StopwiseError

CONNECTIONS = 16  # and half as many again, for a moment
WAIT_SECONDS = 30  # for SQLite's one write lock
BATCH = 5000  # as many values as a statement can safely name

Item = TypeVar("Item")
Chore = Callable[[Session], object]
_Mode = Literal["read", "write", "write if free"]


class Database:
    def __init__(self, url: str) -> None:
        self.url = url
        self.engine = _engine(url)
        self.file = Path(self.engine.url.database or "") if self.engine.name == "sqlite" else None

    @contextmanager
    def reading(self, actor: Actor = STOPWISE) -> Iterator[Session]:
        """One consistent view, which waits for no writer."""
        with self._session("read", actor) as session:
            yield session
        if chores := take_chores(session):
            with suppress(DBAPIError), self._session("write if free", actor) as writer:
                for chore in chores:
                    chore(writer)

    @contextmanager
    def writing(self, actor: Actor = STOPWISE) -> Iterator[Session]:
        """All is committed at the end, or nothing."""
        with self._session("write", actor) as session:
            yield session
            for chore in take_chores(session):
                chore(session)

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def _session(self, mode: _Mode, actor: Actor) -> Iterator[Session]:
        with self.engine.connect() as connection:
            connection.execution_options(stopwise_mode=mode)
            if mode == "read" and self.file is None:
                connection.execution_options(isolation_level="REPEATABLE READ")
            info = {"actor": actor, "mode": mode}
            with Session(connection, expire_on_commit=False, info=info) as session, session.begin():
                if mode == "write if free" and self.file is None:
                    session.execute(text("SET LOCAL lock_timeout = 100"))
                yield session


def actor_of(session: Session) -> Actor:
    actor: Actor = session.info["actor"]
    return actor


def add_chore(session: Session, chore: Chore) -> None:
    """Leave a write for the end of the transaction. After a read it is dropped if the database is busy."""
    session.info.setdefault("chores", []).append(chore)


def take_chores(session: Session) -> list[Chore]:
    chores: list[Chore] = session.info.pop("chores", [])
    return chores


def remembered(session: Session, key: Hashable, work: Callable[[], Item]) -> Item:
    """Nothing changes for a session that only reads, so it does the work once."""
    if session.info["mode"] != "read":
        return work()
    known: dict[Hashable, Item] = session.info.setdefault("remembered", {})
    if key not in known:
        known[key] = work()
    return known[key]


def hold(session: Session, name: str) -> None:
    """Wait for any other writer that holds this name, and hold it until the transaction ends."""
    if not is_sqlite(session):  # where a writer holds everything already
        session.execute(select(func.pg_advisory_xact_lock(zlib.crc32(name.encode()))))


def insert_new(session: Session, table: type[Any]) -> sqlite.Insert | postgresql.Insert:
    """An insert that passes over rows whose key is taken."""
    return (sqlite.insert(table) if is_sqlite(session) else postgresql.insert(table)).on_conflict_do_nothing()


def batches(items: Iterable[Item]) -> Iterator[list[Item]]:
    rest = iter(items)
    while batch := list(islice(rest, BATCH)):
        yield batch


def create_private(file: Path) -> None:
    """Make the file, if it is new, for its owner alone. SQLite gives its -wal and -shm files the same rights."""
    with suppress(OSError):  # any fault is SQLite's to report
        file.touch(mode=0o600, exist_ok=False)


def is_sqlite(session: Session) -> bool:
    return session.get_bind().dialect.name == "sqlite"


def _engine(given: str) -> Engine:
    advice = "STOPWISE_DATABASE_URL must be sqlite:///FILE or postgresql://USER@HOST/DATABASE."
    # Parameters are hidden so that no error brings a password's hash, or users' text, into a log.
    options = {"pool_size": CONNECTIONS, "max_overflow": CONNECTIONS // 2, "hide_parameters": True}
    try:
        url = make_url(given)
        backend = url.get_backend_name()
        if backend == "postgresql":
            if find_spec("procrastinate") is None:
                raise ImportError
            patience = {"connect_timeout": "5", "tcp_user_timeout": "20000"}  # for a server that falls silent
            return create_engine(url.set(query=patience | dict(url.query)), pool_pre_ping=True, **options)
        if backend != "sqlite" or url.database in (None, "", ":memory:"):
            raise StopwiseError(advice)
        Path(url.database).parent.mkdir(parents=True, exist_ok=True)
        engine = create_engine(url, **options)
    except (ArgumentError, ValueError):
        raise StopwiseError(advice) from None
    except ImportError:
        raise StopwiseError(
            "PostgreSQL needs psycopg and Procrastinate: install Stopwise with its [postgres] extra."
        ) from None
    event.listen(engine, "do_connect", lambda *_: create_private(Path(url.database or "")))
    event.listen(engine, "connect", _prepare_sqlite)
    event.listen(engine, "begin", _begin_sqlite)
    return engine


def _prepare_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    connection.isolation_level = None  # the driver's own BEGIN comes too late, and not at all for DDL
    deadline = time.monotonic() + WAIT_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            break
        except sqlite3.OperationalError as error:  # if two processes switch a new file, one fails without waiting
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.05)
    connection.execute("PRAGMA synchronous = FULL")  # some builds would let a power cut undo a commit
    connection.execute("PRAGMA foreign_keys = ON")
    # SQLite's own lower() knows only ASCII, so a search for "öl" would miss "Öl".
    connection.create_function("lower", 1, lambda text: text and text.lower(), deterministic=True)


def _begin_sqlite(connection: Connection) -> None:
    mode = connection.get_execution_options().get("stopwise_mode", "read")
    connection.exec_driver_sql(f"PRAGMA busy_timeout = {20 if mode == 'write if free' else 1000 * WAIT_SECONDS}")
    # A writer takes the lock at once: upgrading a read lock fails without waiting.
    connection.exec_driver_sql("BEGIN" if mode == "read" else "BEGIN IMMEDIATE")
