from dataclasses import dataclass
from typing import Any, Protocol

from sqlalchemy import ColumnElement, delete, func, select, update
from sqlalchemy.orm import Session

from app.core import clock
from app.core.database import actor_of
from app.core.errors import ConflictError, NotFoundError, TooManyError
from app.core.jobs.models import JobFile, StoredJob
from app.core.jobs.schemas import Job, JobQuery, Status
from app.core.jobs.tasks import Files, Order, Outcome, Task
from app.core.paging import Page, fetch_page

_MOST_UNFINISHED = 20
_MOST_ATTEMPTS = 5
_UNFINISHED = StoredJob.status.in_(("queued", "running"))


class Queue(Protocol):
    def add(self, session: Session, job_id: int) -> None:
        """Have the job run, if and when the session commits."""

    def workers(self, session: Session) -> int:
        """How many are running."""


def start_job(
    session: Session, queue: Queue | None, task: Task, title: str, files: Files = (), **arguments: Any
) -> Job:
    """Without a queue, it waits for the next server that starts on this SQLite database."""
    if (session.scalar(select(func.count()).where(_UNFINISHED)) or 0) >= _MOST_UNFINISHED:
        message = f"{_MOST_UNFINISHED} jobs are waiting already. Let some finish, or cancel them."
        raise TooManyError(message, wait_seconds=60)
    job = StoredJob(
        task=task.name,
        title=title,
        arguments=arguments,
        started_by=actor_of(session).name,
        status="queued",
        attempts=0,
        created_at=clock.now(),
        messages=[],
        result={},
    )
    session.add(job)
    session.flush()
    session.add_all(JobFile(job_id=job.id, name=name, content=content) for name, content in files)
    if queue:
        queue.add(session, job.id)
    return Job.model_validate(job)


def get_job(session: Session, job_id: int) -> Job:
    if job := session.get(StoredJob, job_id, populate_existing=True):
        return Job.model_validate(job)
    raise NotFoundError(f"There is no job {job_id}.")


def latest_job(session: Session, task: Task, key: str) -> Job | None:
    """Of those that were started with this `key` among their arguments."""
    mine = select(StoredJob).where(StoredJob.task == task.name, StoredJob.arguments["key"].as_string() == key)
    job = session.scalar(mine.order_by(StoredJob.id.desc()).limit(1).execution_options(populate_existing=True))
    return Job.model_validate(job) if job else None


def start_once(session: Session, queue: Queue | None, task: Task, title: str, key: str, **arguments: Any) -> Job:
    """Asking again with the same key while it runs gives the same job."""
    if (job := latest_job(session, task, key)) and not job.finished_at:
        return job
    return start_job(session, queue, task, title, key=key, **arguments)


def list_jobs(session: Session, query: JobQuery) -> Page[Job]:
    statement = select(StoredJob).filter_by(**query.model_dump(include={"status"}, exclude_none=True))
    statement, searched = statement.order_by(StoredJob.id.desc()), (StoredJob.title, StoredJob.started_by)
    return fetch_page(session, statement, query, searched, lambda row: Job.model_validate(row[0]))


def unfinished_jobs(session: Session) -> list[int]:
    return list(session.scalars(select(StoredJob.id).where(_UNFINISHED).order_by(StoredJob.id)))


def cancel_job(session: Session, job_id: int) -> Job:
    """A cancelled job writes nothing, however far it had come."""
    _end(session, job_id, _UNFINISHED, "cancelled", messages=[f"Cancelled by {actor_of(session).name}."])
    if (job := get_job(session, job_id)).status != "cancelled":
        raise ConflictError(f"It is too late to cancel: this job {'is done' if job.status == 'done' else 'failed'}.")
    return job


@dataclass(frozen=True)
class Attempt:
    """One run of a job. It loses the right to write once the job is cancelled, or another run takes over."""

    job_id: int
    number: int
    task: str
    started_by: str

    def is_current(self, session: Session) -> bool:
        return session.scalar(select(StoredJob.id).where(StoredJob.id == self.job_id, self._current)) is not None

    def order(self, session: Session) -> Order:
        files = session.scalars(select(JobFile).filter_by(job_id=self.job_id).order_by(JobFile.id))
        return Order(session.get_one(StoredJob, self.job_id).arguments, [(file.name, file.content) for file in files])

    def report(self, session: Session, *, stage: str, share: float | None) -> None:
        mine = update(StoredJob).where(StoredJob.id == self.job_id, self._current)
        session.execute(mine.values(stage=stage, progress=share))

    def finish(self, session: Session, outcome: Outcome) -> None:
        """Call it in the transaction that writes the job's work."""
        if not _end(session, self.job_id, self._current, "done", messages=outcome.messages, result=outcome.result):
            raise ConflictError("The job was cancelled, or taken over.")

    def fail(self, session: Session, reason: str) -> None:
        _end(session, self.job_id, self._current, "failed", error=reason.replace("\0", "\ufffd"))

    @property
    def _current(self) -> ColumnElement[bool]:
        return (StoredJob.status == "running") & (StoredJob.attempts == self.number)


def begin_attempt(session: Session, job_id: int) -> Attempt | None:
    """None if there is nothing left to do."""
    job = session.scalar(select(StoredJob).where(StoredJob.id == job_id, _UNFINISHED).with_for_update())
    if job is None:
        return None
    if job.attempts >= _MOST_ATTEMPTS:
        reason = f"It was cut off {job.attempts} times, perhaps for lack of memory. Nothing was written."
        _end(session, job_id, _UNFINISHED, "failed", error=reason)
        return None
    job.status, job.attempts, job.stage, job.progress = "running", job.attempts + 1, "Starting", None
    return Attempt(job.id, job.attempts, job.task, job.started_by)


def _end(session: Session, job_id: int, condition: ColumnElement[bool], status: Status, **values: Any) -> bool:
    ending = update(StoredJob).where(StoredJob.id == job_id, condition).returning(StoredJob.id)
    if ended := session.scalar(
        ending.values(status=status, finished_at=clock.now(), stage=None, progress=None, **values)
    ):
        session.execute(delete(JobFile).filter_by(job_id=job_id))
    return ended is not None
