"""On PostgreSQL, Procrastinate hands jobs to any number of workers."""

import asyncio
import logging
import signal
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from threading import Event

import procrastinate
import psycopg
from procrastinate.exceptions import ConnectorException
from sqlalchemy import text
from sqlalchemy.orm import Session

from app.core.database import Database
from app.core.errors import StopwiseError
from app.core.jobs.runner import run_job
from app.core.jobs.tasks import Task

_log = logging.getLogger("stopwise.jobs")

_TASK = "stopwise.run_job"
_HEARTBEAT_SECONDS = 2
_DEAD_AFTER_SECONDS = 10  # taking a job from a worker that is only slow does no harm: one attempt alone can finish


class SharedQueue:
    def __init__(self) -> None:
        self._app = procrastinate.App(connector=procrastinate.SyncPsycopgConnector())  # it never opens a pool

    def add(self, session: Session, job_id: int) -> None:
        self._app.configure_task(_TASK, connection=session.connection().connection.driver_connection).defer(
            job_id=job_id
        )

    def workers(self, session: Session) -> int:
        alive = "FROM procrastinate_workers WHERE last_heartbeat > now() - make_interval(secs => :seconds)"
        return int(session.scalar(text(f"SELECT count(*) {alive}"), {"seconds": _DEAD_AFTER_SECONDS}))


def work(database: Database, tasks: Mapping[str, Task], heartbeat_file: Path | None) -> None:
    """Run jobs until SIGINT or SIGTERM. A job that is under way then goes back to the queue."""
    asyncio.run(_work(database, tasks, heartbeat_file))


async def _work(database: Database, tasks: Mapping[str, Task], heartbeat_file: Path | None) -> None:
    stopping = Event()
    shifts = asyncio.create_task(_shifts(database, tasks, stopping, heartbeat_file))

    def stop() -> None:
        stopping.set()
        shifts.cancel()

    for number in (signal.SIGINT, signal.SIGTERM):
        asyncio.get_running_loop().add_signal_handler(number, stop)
    with suppress(asyncio.CancelledError):
        await shifts


async def _shifts(database: Database, tasks: Mapping[str, Task], stopping: Event, heartbeat_file: Path | None) -> None:
    """Procrastinate's worker ends when it loses the database, so a new one is started."""
    arguments = dict(database.engine.dialect.create_connect_args(database.engine.url)[1])
    arguments.pop("context", None)  # SQLAlchemy's own adapters
    while not stopping.is_set():
        app = procrastinate.App(connector=procrastinate.PsycopgConnector(kwargs=arguments, min_size=1, max_size=3))

        @app.task(name=_TASK, retry=procrastinate.RetryStrategy(wait=1))
        def run(job_id: int) -> None:
            if not run_job(database, tasks, job_id, stopping):
                raise StopwiseError("The worker is stopping.")

        with suppress(ConnectorException, psycopg.OperationalError):
            async with app.open_async():
                rescuing = asyncio.create_task(_rescue(app, heartbeat_file))
                try:
                    await app.run_worker_async(
                        install_signal_handlers=False,
                        delete_jobs="always",
                        fetch_job_polling_interval=1,  # nothing announces a job that is to be tried again
                        update_heartbeat_interval=_HEARTBEAT_SECONDS,
                        stalled_worker_timeout=_DEAD_AFTER_SECONDS,
                    )
                finally:
                    rescuing.cancel()
        if not stopping.is_set():
            _log.warning("The worker has lost the database, and will try again.")
            await asyncio.sleep(1)


async def _rescue(app: procrastinate.App, heartbeat_file: Path | None) -> None:
    """Put the jobs of dead workers back in the queue."""
    while True:
        with suppress(ConnectorException):  # also when another worker was first
            for job in await app.job_manager.get_stalled_jobs(seconds_since_heartbeat=_DEAD_AFTER_SECONDS):
                await app.job_manager.retry_job(job)
            if heartbeat_file:
                heartbeat_file.touch()
        await asyncio.sleep(_HEARTBEAT_SECONDS)
