"""A cache for fits and limits. A result is kept under a fingerprint of its inputs, so it is never stale."""

import hashlib
import math
import time
from collections import deque
from collections.abc import Callable, Iterable, Mapping
from datetime import datetime
from functools import cache, lru_cache, partial
from pathlib import Path
from threading import Lock
from typing import Any

from sqlalchemy import JSON, Engine, delete, func, select
from sqlalchemy.orm import Mapped, Session, mapped_column

import solvers
from app.core import clock
from app.core.cores import on_all_cores
from app.core.database import add_chore, batches, insert_new
from app.core.progress import report, tracked
from app.core.tables import Base

Result = dict[str, Any]
Work = Mapping[str, Callable[[], Result]]  # by fingerprint

_KEPT = 30 * clock.DAY
_LOTS = 50
_PATIENCE_SECONDS = 20  # with a process that holds a lot. It may be stuck, and work done twice does no harm.


class Derived(Base):
    __tablename__ = "derived"

    fingerprint: Mapped[str] = mapped_column(primary_key=True)
    result: Mapped[Result] = mapped_column(JSON)
    made_at: Mapped[datetime] = mapped_column(index=True)


def fingerprint(*inputs: str | bytes) -> str:
    digest = hashlib.blake2b(_solvers_digest(), digest_size=16)
    for part in inputs:
        digest.update(b"%d:%s" % (len(part), part.encode() if isinstance(part, str) else part))
    return digest.hexdigest()


def results(session: Session, work: Work, *, stage: str) -> dict[str, Result]:
    """The result for each fingerprint: the stored one, or else the work's. A solver's refusal is `error`."""
    if session.info.get("shares_work"):
        return _results_with_others(session.get_bind().engine, work, stage)
    found = _all_stored(session, work)
    missing = [key for key in work if key not in found]
    steps = [partial(_result_of, key, work[key]) for key in missing]
    made = on_all_cores(steps) if session.info.get("uses_all_cores") else (step() for step in steps)
    if fresh := dict(zip(tracked(missing, stage), made, strict=True)):
        add_chore(session, partial(_store, fresh))
    return found | fresh


def use_all_cores(session: Session) -> None:
    """For a command that has its process to itself."""
    session.info["uses_all_cores"] = True


def share_work(session: Session) -> None:
    """On PostgreSQL: divide this session's work with processes that ask for the same, and store it as it comes."""
    session.info["shares_work"] = True


def stored(session: Session, key: str) -> Result | None:
    return _all_stored(session, [key]).get(key)


def clear(session: Session) -> None:
    session.execute(delete(Derived))


class _Once:
    """Requests that need one result before it is stored work it out once between them."""

    def __init__(self) -> None:
        self._lock = Lock()
        self._result: Result | None = None

    def result_of(self, compute: Callable[[], Result]) -> Result:
        with self._lock:
            if self._result is None:
                try:
                    self._result = compute()
                except solvers.SolverError as error:
                    self._result = {"error": str(error)}
            return self._result


def _result_of(key: str, compute: Callable[[], Result]) -> Result:
    return _shared(key).result_of(compute)


@lru_cache(maxsize=20_000)
def _shared(_fingerprint: str) -> _Once:
    return _Once()


def _results_with_others(engine: Engine, work: Work, stage: str) -> dict[str, Result]:
    """Each process takes the next lot that no other holds, and comes back for those that it passed over."""
    keys, size = list(work), math.ceil(len(work) / _LOTS) or 1
    lots = deque((keys[start : start + size], math.inf) for start in range(0, len(keys), size))
    found: dict[str, Result] = {}
    while lots:
        lot, deadline = lots.popleft()
        with Session(engine) as session, session.begin():
            is_mine = session.scalar(select(func.pg_try_advisory_xact_lock(int(lot[0][:15], 16))))
            if is_mine or time.monotonic() > deadline:
                found |= _all_stored(session, lot)
                if fresh := {key: _result_of(key, work[key]) for key in lot if key not in found}:
                    _store(fresh, session)
                found |= fresh
            else:
                time.sleep(0.02)
                lots.append((lot, min(deadline, time.monotonic() + _PATIENCE_SECONDS)))
        report(stage, len(found) / len(keys))
    return found


def _all_stored(session: Session, keys: Iterable[str]) -> dict[str, Result]:
    rows = select(Derived.fingerprint, Derived.result)
    return {
        key: result
        for batch in batches(keys)
        for key, result in session.execute(rows.where(Derived.fingerprint.in_(batch))).all()
    }


def _store(fresh: Mapping[str, Result], session: Session) -> None:
    now = clock.now()
    session.execute(delete(Derived).where(Derived.made_at < now - _KEPT))
    # Sorted, so that two writers of the same results cannot deadlock.
    rows = [{"fingerprint": key, "result": fresh[key], "made_at": now} for key in sorted(fresh)]
    session.execute(insert_new(session, Derived), rows)


@cache
def _solvers_digest() -> bytes:
    """The solvers' code is an input too: a corrected solver must not be handed its old answers."""
    sources = sorted(Path(solvers.__file__).parent.rglob("*.py"))
    return hashlib.blake2b(b"".join(source.read_bytes() for source in sources)).digest()
