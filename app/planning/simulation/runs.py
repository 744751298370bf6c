"""Simulations are jobs. A page shows the latest one that was started with its inputs."""

import json
from typing import Any

from sqlalchemy.orm import Session

from app.core import clock
from app.core.changes.service import latest_change_id
from app.core.jobs.schemas import Job
from app.core.jobs.service import Queue, latest_job, start_once
from app.core.jobs.tasks import Outcome, Save, Task

_INPUTS = ("unit", "type", "trade", "setup", "package", "tie", "component", "event", "reading", "omission")


def start_run(session: Session, queue: Queue | None, task: Task, title: str, **arguments: Any) -> Job:
    return start_once(session, queue, task, title, _key(arguments), **arguments)


def latest_run(session: Session, task: Task, **arguments: Any) -> tuple[Job | None, dict[str, Any] | None]:
    """The job without its result, and the result if it is done."""
    if (job := latest_job(session, task, _key(arguments))) is None or job.status != "done":
        return job, None
    outdated = latest_change_id(session, _INPUTS) != job.result["last_change"]
    return job.model_copy(update={"result": {}}), job.result | {"outdated": outdated}


def stamp(session: Session) -> dict[str, Any]:
    """What a result was made from. Take it before reading the plant."""
    return {"made_at": clock.now().isoformat(), "last_change": latest_change_id(session, _INPUTS)}


def saving(result: dict[str, Any]) -> Save:
    return lambda _writer: Outcome([result["headline"]], result)


def _key(arguments: dict[str, Any]) -> str:
    return json.dumps(arguments, sort_keys=True)
