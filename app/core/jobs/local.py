"""On SQLite, the server runs jobs itself, one at a time."""

import logging
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from threading import Event

from sqlalchemy.orm import Session

from app.core.database import Database
from app.core.jobs.runner import run_job
from app.core.jobs.service import unfinished_jobs
from app.core.jobs.tasks import Task


class LocalQueue:
    def __init__(self, database: Database, tasks: Mapping[str, Task]) -> None:
        self._database, self._tasks = database, tasks
        self._executor, self._stopping = ThreadPoolExecutor(1), Event()
        with database.reading() as session:
            for job_id in unfinished_jobs(session):  # left by the last server
                self.add(session, job_id)

    def add(self, session: Session, job_id: int) -> None:
        # The runner begins with a write, and so waits for this session to commit or roll back.
        self._executor.submit(self._run, job_id)

    def has_worker(self, session: Session) -> bool:
        return True

    def close(self) -> None:
        self._stopping.set()
        self._executor.shutdown(cancel_futures=True)

    def _run(self, job_id: int) -> None:
        try:
            run_job(self._database, self._tasks, job_id, self._stopping)
        except Exception:
            logging.getLogger("stopwise.jobs").exception("request=job:%d could not be run", job_id)
