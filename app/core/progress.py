"""How far a long piece of work has come. A job or a command may listen."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextvars import ContextVar
from typing import TypeVar

from app.core.database import BATCH

Item = TypeVar("Item")

listener: ContextVar[Callable[[str, float | None], None]] = ContextVar("listener")


def report(stage: str, share: float | None = None) -> None:
    if listen := listener.get(None):
        listen(stage, share)


def tracked(items: Collection[Item], stage: str) -> Iterator[Item]:
    for done, item in enumerate(items):
        report(stage, done / len(items))
        yield item


def batched(items: Sequence[Item], stage: str) -> Iterator[Sequence[Item]]:
    return (items[start : start + BATCH] for start in tracked(range(0, len(items), BATCH), stage))
