"""Runs a job in a process of its own.

So it takes no turns with requests for Python's one lock, it can be stopped anywhere, and a crash takes only it.
"""

import logging
import signal
import time
from collections.abc import Mapping
from contextlib import closing, suppress
from functools import partial
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from threading import Event

from sqlalchemy.exc import DBAPIError, InterfaceError, OperationalError

from app.core import progress
from app.core.access import Actor
from app.core.database import Database, add_chore
from app.core.errors import NotFoundError, StopwiseError
from app.core.jobs.service import Attempt, begin_attempt, get_job
from app.core.jobs.tasks import Task, prepare
from app.core.logs import logging_to_stderr
from app.core.processes import seldom_collecting, start_child
from app.core.settings import stored_locale
from app.core.site.service import read_locale

_log = logging.getLogger("stopwise.jobs")

_TICK = 0.4  # seconds between reports of progress


def run_job(database: Database, tasks: Mapping[str, Task], job_id: int, stopping: Event) -> bool:
    """Try until the job has ended. False if `stopping` was set first."""
    while not stopping.is_set():
        try:
            with database.writing() as session:
                if (attempt := begin_attempt(session, job_id)) is None:
                    return True
                if attempt.task not in tasks:
                    attempt.fail(session, "The worker does not know this kind of job. Upgrade it.")
                    return True
            _log.info("request=job:%d %s attempt=%d began", job_id, attempt.task, attempt.number)
            ended = _supervise(database, tasks[attempt.task], attempt, stopping)
            with suppress(DBAPIError, NotFoundError), database.reading() as session:
                _log.info("request=job:%d status=%s", job_id, get_job(session, job_id).status if ended else "cut-off")
            if ended:
                return True
        except (OperationalError, InterfaceError):
            _log.warning("request=job:%d waits for the database", job_id)
        stopping.wait(1)
    return False


def _supervise(database: Database, task: Task, attempt: Attempt, stopping: Event) -> bool:
    """Pass on the process's progress, and kill it once it is not wanted. False if the job needs another attempt."""
    reports, sender = Pipe(duplex=False)
    with reports, sender:
        process = start_child(_work, database.url, task, attempt, sender)
        try:
            latest = None
            while process.is_alive() and not stopping.is_set():
                process.join(_TICK)
                while reports.poll():
                    latest = reports.recv()
                with suppress(DBAPIError), database.reading() as session:
                    if not attempt.is_current(session):
                        return True
                    if latest:
                        add_chore(session, partial(attempt.report, stage=latest[0], share=latest[1]))
            return process.exitcode == 0
        finally:
            process.kill()
            process.join()


def _work(url: str, task: Task, attempt: Attempt, reports: Connection) -> None:
    for stop in (signal.SIGINT, signal.SIGTERM):  # these reach a whole process group, and are the parent's to act on
        signal.signal(stop, signal.SIG_IGN)
    progress.listener.set(_Reporter(reports))
    with logging_to_stderr(), seldom_collecting(), closing(Database(url)) as database:
        try:
            _perform(database, task, attempt)
        except (OperationalError, InterfaceError) as error:
            _log.warning("request=job:%d database: %s", attempt.job_id, str(error).partition("\n")[0])
            raise SystemExit(1) from None
        except Exception as error:
            if isinstance(error, StopwiseError):
                reason = str(error)
            else:
                _log.exception("request=job:%d failed", attempt.job_id)
                reason = f"Stopwise ran into a fault of its own. Its log has it as request job:{attempt.job_id}."
            with database.writing() as session:
                attempt.fail(session, reason)


def _perform(database: Database, task: Task, attempt: Attempt) -> None:
    actor = Actor(attempt.started_by, "admin", f"job:{attempt.job_id}")  # the role was checked when it was started
    with database.reading() as session:
        stored_locale.set(read_locale(session))
        order = attempt.order(session)
    save = prepare(database, actor, task, order)
    del order  # its files may be large
    progress.report("Saving")
    with database.writing() as session:  # on SQLite, the parent cannot say so while the next transaction lasts
        attempt.report(session, stage="Saving", share=None)
    with database.writing(actor) as session:
        attempt.finish(session, save(session))


class _Reporter:
    def __init__(self, reports: Connection) -> None:
        self._reports, self._stage, self._next = reports, "", 0.0

    def __call__(self, stage: str, share: float | None) -> None:
        if stage != self._stage or time.monotonic() > self._next:
            self._reports.send((stage, share))
            self._stage, self._next = stage, time.monotonic() + _TICK / 2
