"""Child processes that never outlive their parent, even if it is killed, and settings of a whole process."""

import gc
import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from multiprocessing import resource_tracker
from multiprocessing.process import BaseProcess
from pathlib import Path
from threading import Thread
from typing import Any


def start_child(work: Callable[..., None], *arguments: Any) -> BaseProcess:
    """It is a new interpreter, since a fork would share the parent's connections and locks."""
    child = multiprocessing.get_context("spawn").Process(target=_run, args=(work, *arguments))
    with _hiding_ctrl_c():
        child.start()
    return child


def end_with_parent() -> None:
    Thread(target=_wait_for_parent, daemon=True).start()


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """For a process that makes millions of objects. Python's collector would walk them again and again."""
    before = gc.get_threshold()
    gc.set_threshold(200_000)
    try:
        yield
    finally:
        gc.set_threshold(*before)


@contextmanager
def without_stdout() -> Iterator[None]:
    """HiGHS now and then prints a line of its own, past Python and whatever its options."""
    kept = os.dup(1)
    try:
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), 1)
        yield
    finally:
        os.dup2(kept, 1)
        os.close(kept)


@contextmanager
def _hiding_ctrl_c() -> Iterator[None]:
    """Ctrl+C reaches a whole process group, but is the parent's to act on. A child inherits the blocked signal."""
    if os.name != "posix":
        yield
        return
    resource_tracker.ensure_running()  # which would unblock it
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _run(work: Callable[..., None], *arguments: Any) -> None:
    end_with_parent()
    work(*arguments)


def _wait_for_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
