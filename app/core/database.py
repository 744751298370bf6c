"""Connections and transactions. Services take a session and never commit."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Literal

from sqlalchemy import Connection, Engine, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError
from sqlalchemy.orm import Session

from app.core.errors import StopwiseError

CONNECTIONS = 16

_Mode = Literal["read", "write", "write if free"]


class Database:
    def __init__(self, url: str) -> None:
        self.engine = _engine(url)

    @contextmanager
    def reading(self) -> Iterator[Session]:
        """One consistent view, which waits for no writer."""
        with self._session("read") as session:
            yield session
        if chores := session.info.get("chores"):
            with suppress(DBAPIError), self._session("write if free") as writer:
                _do(chores, writer)

    @contextmanager
    def writing(self) -> Iterator[Session]:
        """All is committed at the end, or nothing."""
        with self._session("write") as session:
            yield session
            _do(session.info.get("chores", []), session)

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def _session(self, mode: _Mode) -> Iterator[Session]:
        with self.engine.connect() as connection:
            connection.execution_options(stopwise_mode=mode)
            if mode == "read" and self.engine.name == "postgresql":
                connection.execution_options(isolation_level="REPEATABLE READ")
            with Session(connection, expire_on_commit=False) as session, session.begin():
                yield session


def add_chore(session: Session, chore: Callable[[Session], None]) -> None:
    """Leave a write for the end of the transaction. After a read it is dropped if the database is busy."""
    session.info.setdefault("chores", []).append(chore)


def _do(chores: list[Callable[[Session], None]], session: Session) -> None:
    for chore in chores:
        chore(session)


def _engine(text: str) -> Engine:
    advice = "STOPWISE_DATABASE_URL must be sqlite:///FILE or postgresql://USER@HOST/DATABASE."
    try:
        url = make_url(text)
        backend = url.get_backend_name()
        if backend == "postgresql":
            return create_engine(url, pool_size=CONNECTIONS, pool_pre_ping=True)
        if backend != "sqlite" or url.database in (None, "", ":memory:"):
            raise StopwiseError(advice)
        Path(url.database).parent.mkdir(parents=True, exist_ok=True)
        engine = create_engine(url, pool_size=CONNECTIONS)
    except (ArgumentError, ValueError):
        raise StopwiseError(advice) from None
    except ImportError:
        raise StopwiseError("PostgreSQL needs psycopg: install Stopwise with its [postgres] extra.") from None
    event.listen(engine, "connect", _prepare_sqlite)
    event.listen(engine, "begin", _begin_sqlite)
    return engine


def _prepare_sqlite(connection: Any, _record: object) -> None:
    connection.isolation_level = None  # the driver's own BEGIN comes too late, and not at all for DDL
    connection.execute("PRAGMA journal_mode = WAL")
    connection.execute("PRAGMA foreign_keys = ON")
    # SQLite's own lower() knows only ASCII, so a search for "öl" would miss "Öl".
    connection.create_function("lower", 1, lambda text: text and text.lower(), deterministic=True)


def _begin_sqlite(connection: Connection) -> None:
    mode = connection.get_execution_options().get("stopwise_mode", "read")
    connection.exec_driver_sql(f"PRAGMA busy_timeout = {20 if mode == 'write if free' else 30_000}")
    # A writer takes the lock at once: upgrading a read lock fails without waiting.
    connection.exec_driver_sql("BEGIN" if mode == "read" else "BEGIN IMMEDIATE")
