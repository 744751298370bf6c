"""What a feature declares to have work done as a job."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy.orm import Session

from app.core.access import Actor
from app.core.database import Database, add_chore, take_chores

Files = Sequence[tuple[str, bytes]]  # by their names


@dataclass(frozen=True)
class Order:
    """What a job is to work on."""

    arguments: dict[str, Any] = field(default_factory=dict)  # stored as JSON
    files: Files = ()


@dataclass(frozen=True)
class Outcome:
    messages: list[str]
    result: dict[str, Any]


Save = Callable[[Session], Outcome]


@dataclass(frozen=True)
class Task:
    """`prepare` does the long work, and only reads. It returns the step that writes, which is all or nothing."""

    name: str  # it is stored, and so must not change
    prepare: Callable[[Session, Order], Save]


def prepare(database: Database, actor: Actor, task: Task, order: Order) -> Save:
    """The step that writes will also store the fits and limits that were worked out on the way."""
    with database.reading(actor) as session:
        save = task.prepare(session, order)
        chores = take_chores(session)

    def save_all(writer: Session) -> Outcome:
        for chore in chores:
            add_chore(writer, chore)
        return save(writer)

    return save_all
