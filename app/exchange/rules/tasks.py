"""Applying the rules to past orders, as a background job."""

from sqlalchemy.orm import Session

from app.core import wording
from app.core.jobs.schemas import Job
from app.core.jobs.service import Queue, start_job
from app.core.jobs.tasks import Order, Outcome, Save, Task
from app.exchange.rules.service import apply_rules


def _save(writer: Session) -> Outcome:
    done = apply_rules(writer)
    orders, components = wording.count(done.events, "past order"), wording.count(done.components, "component")
    lines = [f"The rules changed {orders}, and added {components}."]
    if emptied := wording.listing(done.emptied, most=8):
        lines.append(f"No event is left on {emptied}. Delete what you no longer need, and its package.")
    return Outcome(lines, done.model_dump())


def _prepare(_session: Session, _order: Order) -> Save:
    return _save


APPLY_RULES = Task("apply-rules", _prepare)


def start_applying(session: Session, queue: Queue) -> Job:
    return start_job(session, queue, APPLY_RULES, "Apply the text rules to past orders")
