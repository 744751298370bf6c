"""A model that takes over a second runs as a job. Its page shows the latest one that was started with its inputs."""

import json
from dataclasses import replace
from typing import Any

from sqlalchemy.orm import Session

from app.core import derived
from app.core.database import actor_of
from app.core.jobs.schemas import Job
from app.core.jobs.service import Queue, latest_job, start_job, start_once
from app.core.jobs.tasks import Order, Outcome, Save, Task
from app.studies.base.answers import Answer
from app.studies.base.model import Model
from app.studies.base.scope import Values
from app.studies.base.solving import is_long, solve
from app.studies.questions import get_model
from app.studies.schemas import StudyFields
from app.studies.service import Draft, save_study


def answer_now(session: Session, model: Model[Any]) -> tuple[Answer[Values] | None, Job | None]:
    """The answer if it is quick, or a job has found it. Otherwise the latest job for it, if there is one."""
    if not is_long(model):
        return solve(model), None
    job = latest_job(session, STUDY, _key(model))
    return (Answer[Values].model_validate(job.result["answer"]), None) if job and job.status == "done" else (None, job)


def answered(session: Session, draft: Draft) -> Draft:
    return draft if draft.answer else replace(draft, answer=answer_now(session, draft.model)[0])


def start_answer(session: Session, queue: Queue | None, model: Model[Any]) -> Job:
    actor_of(session).require("planner", "These inputs need a background job. Starting one")
    return start_once(session, queue, STUDY, model.title, _key(model), model=model.name, inputs=model.given.values())


def start_saving(session: Session, queue: Queue | None, draft: Draft) -> Job:
    own = {"model": draft.model.name, "inputs": draft.model.given.values(), "basis": draft.basis}
    return start_job(session, queue, STUDY, f"Study {draft.fields.name}", (), fields=draft.fields.model_dump(), **own)


def _prepare(_session: Session, order: Order) -> Save:
    kind, fields = get_model(order.arguments["model"]), order.arguments.get("fields")
    answer = solve(model := kind(kind.inputs.parse(order.arguments["inputs"])))

    def save(writer: Session) -> Outcome:
        result: Values = {"answer": answer.model_dump(mode="json")}
        if fields:
            result["study"] = save_study(
                writer, Draft(StudyFields.parse(fields), model, order.arguments["basis"]), answer
            )
        return Outcome([answer.recommendation], result)

    return save


def _key(model: Model[Any]) -> str:
    return derived.fingerprint(model.name, json.dumps(model.given.values()))


STUDY = Task("study", _prepare)
