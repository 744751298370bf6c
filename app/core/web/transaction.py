"""A request's transaction."""

from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from typing import Annotated, TypeVar

from fastapi import Depends, Request
from fastapi.concurrency import contextmanager_in_threadpool, run_in_threadpool
from sqlalchemy.orm import Session

from app.core.database import Database
from app.core.web.guard import READING, signed_in
from app.core.web.idempotency import claim_key
from app.core.web.turns import Turns

Result = TypeVar("Result")


def database_of(request: Request) -> Database:
    database: Database = request.app.state.database
    return database


@asynccontextmanager
async def _session(request: Request, *, writing: bool) -> AsyncIterator[Session]:
    database, actor = database_of(request), signed_in(request).actor
    turns: Turns = request.app.state.turns
    turn, begin = (turns.to_write, database.writing) if writing else (turns.to_read, database.reading)
    async with turn(), contextmanager_in_threadpool(begin(actor)) as session:
        yield session


async def read_first(request: Request, work: Callable[[Session], Result]) -> Result:
    """For a dependency that does long work for a write, before the request's own transaction begins."""
    async with _session(request, writing=False) as session:
        return await run_in_threadpool(work, session)


async def write_last(request: Request, work: Callable[[Session], Result]) -> Result:
    """For a route that only sometimes writes. Its reply is not remembered, so the work must bear repeating."""
    async with _session(request, writing=True) as session:
        return await run_in_threadpool(work, session)


async def _transaction(request: Request) -> AsyncIterator[Session]:
    async with _session(request, writing=request.method not in READING) as session:
        if request.method == "POST":
            await claim_key(request, session)
        yield session


# The function scope commits before the reply is sent, so a failed commit is never reported as a success.
Transaction = Annotated[Session, Depends(_transaction, scope="function")]
