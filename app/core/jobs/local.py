"""On SQLite, the server runs jobs itself, one at a time."""

import logging
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from multiprocessing.connection import Connection
from threading import Event, Thread

from sqlalchemy.orm import Session

from app.core.database import Database
from app.core.jobs.runner import run_job
from app.core.jobs.service import unfinished_jobs
from app.core.jobs.tasks import Task


class LocalQueue:
    def __init__(self, database: Database, tasks: Mapping[str, Task], relayed: Connection | None = None) -> None:
        """`relayed` brings the jobs that the server's other processes start."""
        self._database, self._tasks = database, tasks
        self._executor, self._stopping = ThreadPoolExecutor(1), Event()
        with database.reading() as session:
            for job_id in unfinished_jobs(session):  # left by the last server
                self.add(session, job_id)
        if relayed:
            Thread(target=self._take, args=(relayed,), daemon=True).start()

    def add(self, session: Session, job_id: int) -> None:
        # The runner begins with a write, and so waits for this session to commit or roll back.
        self._executor.submit(self._run, job_id)

    def workers(self, session: Session) -> int:
        return 1

    def close(self) -> None:
        self._stopping.set()
        self._executor.shutdown(cancel_futures=True)

    def _take(self, relayed: Connection) -> None:
        with suppress(EOFError, RuntimeError):  # the server is stopping
            while True:
                self._executor.submit(self._run, relayed.recv())

    def _run(self, job_id: int) -> None:
        try:
            run_job(self._database, self._tasks, job_id, self._stopping)
        except Exception:
            logging.getLogger("stopwise.jobs").exception("request=job:%d could not be run", job_id)


class RelayQueue:
    """Hands jobs to the `LocalQueue` of the server's first process."""

    def __init__(self, relay: Connection) -> None:
        self._relay = relay

    def add(self, session: Session, job_id: int) -> None:
        self._relay.send(job_id)  # SQLite's write lock lets only one process send at a time

    def workers(self, session: Session) -> int:
        return 1
