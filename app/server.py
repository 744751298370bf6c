"""Serves the application from one or more processes that share a port. Python computes on one core in each."""

import gc
import logging
import signal
import socket
import sys
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from multiprocessing import Pipe
from multiprocessing.connection import Connection

import uvicorn
from fastapi import FastAPI
from fastapi.routing import iter_route_contexts

from app.core.database import Database
from app.core.jobs.local import LocalQueue, RelayQueue
from app.core.jobs.service import Queue
from app.core.logs import logging_to_stderr
from app.core.processes import start_child, without_stdout
from app.core.settings import settings
from app.planning.ranges import rehearse
from app.tasks import TASKS
from app.web import create_app

_GRACE_SECONDS = 5


def serve(database: Database, listener: socket.socket, *, processes: int, demo: bool) -> None:
    """Until SIGINT or SIGTERM. On SQLite, this process runs the jobs of them all."""
    _exit_on_sigterm()
    relayed, relay = Pipe(duplex=False)
    with (
        logging_to_stderr(logging.WARNING if demo else logging.INFO),
        suppress(KeyboardInterrupt),
        ExitStack() as stack,
    ):
        for _ in range(processes - 1):
            stack.enter_context(_helper(database.url, listener, relay))
        queue = stack.enter_context(closing(LocalQueue(database, TASKS, relayed))) if database.file else _shared_queue()
        _run(create_app(database, queue, demo=demo), listener)


@contextmanager
def _helper(url: str, listener: socket.socket, relay: Connection) -> Iterator[None]:
    child = start_child(_help, url, listener, relay)
    try:
        yield
    finally:
        child.terminate()
        child.join(_GRACE_SECONDS + 1)
        child.kill()


def _help(url: str, listener: socket.socket, relay: Connection) -> None:
    _exit_on_sigterm()
    with logging_to_stderr(), suppress(KeyboardInterrupt), closing(Database(url)) as database:
        _run(create_app(database, RelayQueue(relay) if database.file else _shared_queue()), listener)


def _shared_queue() -> Queue:
    from app.core.jobs.shared import SharedQueue  # it needs the postgres extra

    return SharedQueue()


def _exit_on_sigterm() -> None:
    """uvicorn raises the signal again once it has shut down. As an exit, it lets the callers clean up."""
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))


def _run(app: FastAPI, listener: socket.socket) -> None:
    config = uvicorn.Config(
        app,
        lifespan="on",
        log_config=None,
        access_log=False,  # it would show queries
        server_header=False,
        forwarded_allow_ips=settings().trusted_proxies,
        timeout_graceful_shutdown=_GRACE_SECONDS,
    )
    rehearse()
    list(iter_route_contexts(app.routes))  # or FastAPI prepares the routes during the first requests
    sys.setswitchinterval(0.0002)  # or a long computation costs other requests 5 ms at every row that they read
    gc.freeze()  # or every full collection walks all the libraries, and stalls a request
    with without_stdout():
        uvicorn.Server(config).run([listener])
