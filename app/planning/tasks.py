"""Brings every fit and limit up to date, as a job that several workers can share."""

from contextlib import suppress

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.core import clock, derived, wording
from app.core.errors import TooManyError
from app.core.jobs.schemas import Job
from app.core.jobs.service import Queue, start_job
from app.core.jobs.tasks import Order, Outcome, Save, Task
from app.planning import priced, published
from app.planning.assessment import gather
from app.planning.ranges import find_ranges
from app.plant.models import Package
from app.plant.service import all_units

_WORTH_SHARING = 1000  # packages. Fewer are done before a helper has started.
_MOST_HELPERS = 7


def _recompute(session: Session, *, ranges: bool) -> int:
    """Work out what is not cached, for both strategies, and return the number of packages."""
    units = gather(session, all_units(session), clock.now())
    if ranges:
        priced.rank(session, units, brief=True)
        find_ranges(session, units)
    else:
        priced.find_prices(session, units)
    published.find_limits(session, units)  # last: it adds shares to the packages' costs, which priced ranges lack
    return sum(len(unit.entered) for unit in units)


def _prepare(session: Session, order: Order) -> Save:
    if order.arguments.get("shared"):
        derived.share_work(session)
    elif order.arguments.get("all_cores"):
        derived.use_all_cores(session)
    packages = _recompute(session, ranges=order.arguments.get("ranges", False))
    message = f"Fits and limits are up to date for {wording.count(packages, 'package')}."
    return lambda _writer: Outcome([message], {"packages": packages})


RECOMPUTE = Task("recompute", _prepare)


def start_recompute(session: Session, queue: Queue | None, *, ranges: bool = False) -> Job:
    helpers = _helpers_wanted(session, queue.workers(session) - 1) if queue else 0
    job = start_job(session, queue, RECOMPUTE, "Recompute fits and limits", ranges=ranges, shared=helpers > 0)
    _start_helpers(session, queue, helpers, ranges=ranges)
    return job


def order_for_a_command(session: Session, queue: Queue | None, *, ranges: bool) -> Order:
    """It does the job itself. With a large plant it calls on any workers, or else on its machine's other cores."""
    helpers = _helpers_wanted(session, queue.workers(session)) if queue else 0
    _start_helpers(session, queue, helpers, ranges=ranges)
    return Order({"ranges": ranges, "shared": helpers > 0, "all_cores": _is_large(session)})


def _helpers_wanted(session: Session, workers: int) -> int:
    return min(workers, _MOST_HELPERS) if workers > 0 and _is_large(session) else 0


def _is_large(session: Session) -> bool:
    return (session.scalar(select(func.count(Package.id))) or 0) >= _WORTH_SHARING


def _start_helpers(session: Session, queue: Queue | None, count: int, *, ranges: bool) -> None:
    with suppress(TooManyError):  # the job gets done without them
        for _ in range(count):
            start_job(session, queue, RECOMPUTE, "Help to recompute", ranges=ranges, shared=True)
