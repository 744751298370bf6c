"""Recomputing, as a background job."""

from sqlalchemy.orm import Session

from app.core import wording
from app.core.jobs.schemas import Job
from app.core.jobs.service import Queue, start_job
from app.core.jobs.tasks import Order, Outcome, Save, Task
from app.planning.service import recompute


def _prepare(session: Session, _order: Order) -> Save:
    packages = recompute(session)
    message = f"Fits and limits are up to date for {wording.count(packages, 'package')}."
    return lambda _writer: Outcome([message], {"packages": packages})


RECOMPUTE = Task("recompute", _prepare)


def start_recompute(session: Session, queue: Queue | None) -> Job:
    return start_job(session, queue, RECOMPUTE, "Recompute fits and limits")
