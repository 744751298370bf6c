"""Spreads calculations over the machine's cores."""

import gc
import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import suppress
from typing import Any, TypeVar

from app.core.processes import end_with_parent

Result = TypeVar("Result")

_MOST_CORES = 8
_LOTS = 16  # for each core, so that all finish together

_inherited: list[Callable[[], Any]] = []


def on_all_cores(work: Sequence[Callable[[], Result]]) -> Iterator[Result]:
    """The results in order. The work must not touch the database, and this process must have no other thread.

    The children are forks, which have the work and the libraries already. Only Linux forks safely. What they do not
    deliver, as when one is killed for want of memory, is done here.
    """
    cores, done = min(len(os.sched_getaffinity(0)), _MOST_CORES) if sys.platform == "linux" else 1, 0
    if cores > 1 and len(work) >= _LOTS * cores:
        yield work[0]()  # which loads, once for all, what the others will need
        done = 1
        with suppress(BrokenExecutor, OSError):
            pool = ProcessPoolExecutor(cores, multiprocessing.get_context("fork"), _begin, (work,))
            try:
                for result in pool.map(_do, range(1, len(work)), chunksize=len(work) // (_LOTS * cores)):
                    yield result
                    done += 1
            finally:
                pool.shutdown(cancel_futures=True)
    yield from (one() for one in work[done:])


def _begin(work: Sequence[Callable[[], Any]]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the parent's to act on
    gc.freeze()  # or the collector would copy the parent's memory, and close its connections
    end_with_parent()
    _inherited[:] = work


def _do(place: int) -> Any:
    return _inherited[place]()
