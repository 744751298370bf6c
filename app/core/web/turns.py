"""The order in which requests get to the database. They wait here, where it costs no thread and no connection."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import AbstractAsyncContextManager, asynccontextmanager

from fastapi import Depends
from starlette.exceptions import HTTPException

from app.core.database import CONNECTIONS, WAIT_SECONDS

_WRITERS = 6
_HEAD_START_SECONDS = 0.5


class Turns:
    """Readers and writers have separate queues, so no page waits behind a write that is waiting for a lock."""

    def __init__(self, *, one_writer: bool) -> None:
        self._readers = asyncio.Semaphore(CONNECTIONS - _WRITERS)
        self._writers = asyncio.Semaphore(1 if one_writer else _WRITERS)
        self._lead = asyncio.Semaphore(1)

    def to_write(self) -> AbstractAsyncContextManager[None]:
        return _holding(self._writers)

    @asynccontextmanager
    async def to_read(self) -> AsyncIterator[None]:
        """Each reader runs alone until it ends, or has had its head start.

        Threads that compute at the same time fight over Python's one lock at every row and array. Together they
        take many times longer than one after another.
        """
        async with _holding(self._readers):
            await self._lead.acquire()
            ahead = True

            def let_the_next_in() -> None:
                nonlocal ahead
                if ahead:
                    ahead = False
                    self._lead.release()

            timer = asyncio.get_running_loop().call_later(_HEAD_START_SECONDS, let_the_next_in)
            try:
                yield
            finally:
                timer.cancel()
                let_the_next_in()


@asynccontextmanager
async def _holding(places: asyncio.Semaphore) -> AsyncIterator[None]:
    try:
        async with asyncio.timeout(WAIT_SECONDS):
            await places.acquire()
    except TimeoutError:
        message = "Stopwise is too busy just now. Nothing was changed; try again."
        raise HTTPException(503, message, {"Retry-After": "5"}) from None
    try:
        yield
    finally:
        places.release()


async def _alone() -> AsyncIterator[None]:
    yield


# For routes that work through the whole plant. One at a time, they cannot take every reader's place.
WHOLE_PLANT = Depends(_alone, scope="function", max_concurrency=1)
