"""How long `stopwise recompute` takes on a large plant, on one ten times as large, and after one event.

With --database, on that empty PostgreSQL database: the same job by one worker, and by two.
"""

import argparse
import os
import platform
import statistics
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from subprocess import DEVNULL, Popen
from tempfile import TemporaryDirectory

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.core import clock, derived
from app.core.database import Database
from app.core.jobs.service import get_job
from app.planning.tasks import start_recompute
from benchmarks.commands import STOPWISE, Run, environment, stopwise
from benchmarks.large_plant import PACKAGES, TYPES, write_plant

UNITS, RUNS, GOAL_SECONDS = 125, 3, 15
GOAL_GROWTH, GOAL_MEGABYTES = 12, 2000


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--database", metavar="URL")
    print(f"Python {platform.python_version()}, {os.cpu_count()} cores")
    if url := parser.parse_args().database:
        with plant(UNITS, url) as (database, _):
            runs = [(by_workers(database, 1), by_workers(database, 2)) for _ in range(RUNS)]
        one, two = map(statistics.median, zip(*runs, strict=True))
        print(f"  one worker {one:.1f} s, two workers {two:.1f} s: {one / two:.2f} times as fast")
        return 0
    with plant(UNITS) as (database, folder):
        seconds = statistics.median(afresh(database).seconds for _ in range(RUNS))
        recompute(database, "all cached")
        event = folder / "events.csv"
        event.write_text(f"date,unit,component,kind\n{clock.today() - clock.DAY},U7,P7A,failure")
        succeed(database, "import", str(event))
        recompute(database, "after one event")
        recompute(database, "then --ranges", "--ranges")
    is_fast = seconds <= GOAL_SECONDS
    print(f"  median {seconds:.1f} s with nothing cached; goal {GOAL_SECONDS} s {verdict(is_fast)}")
    with plant(10 * UNITS) as (database, _):
        larger = afresh(database)
    growth = larger.seconds / seconds
    grows_well = growth <= GOAL_GROWTH and larger.megabytes <= GOAL_MEGABYTES
    print(f"  {growth:.1f} times as long; goal {GOAL_GROWTH} times and {GOAL_MEGABYTES:,} MB {verdict(grows_well)}")
    return 0 if is_fast and grows_well else 1


def verdict(met: bool) -> str:
    return "met" if met else "MISSED"


@contextmanager
def plant(units: int, url: str | None = None) -> Iterator[tuple[Database, Path]]:
    """The database, and the folder that was imported into it."""
    print(f"\n{units * PACKAGES:,} packages in {units:,} units, with {units * TYPES:,} types")
    with TemporaryDirectory() as name, closing(Database(url or f"sqlite:///{Path(name) / 'bench.db'}")) as database:
        (folder := Path(name) / "plant").mkdir()
        write_plant(folder, units, clock.now())
        succeed(database, "import", str(folder))
        yield database, folder


def afresh(database: Database) -> Run:
    with database.writing() as session:
        derived.clear(session)
    return recompute(database, "nothing cached")


def recompute(database: Database, title: str, *options: str) -> Run:
    before = cached(database)
    run = succeed(database, "recompute", *options)
    print(f"  {title:16} {run.seconds:6.1f} s {run.megabytes:5.0f} MB {cached(database) - before:8,} new results")
    return run


def succeed(database: Database, *arguments: str) -> Run:
    if (run := stopwise(database.url, *arguments)).failed:
        raise RuntimeError(run.output)
    return run


def by_workers(database: Database, count: int) -> float:
    """The seconds from starting the job until it is done."""
    from app.core.jobs.shared import SharedQueue  # which needs the postgres extra

    queue = SharedQueue()
    with ExitStack() as stack:
        for _ in range(count):
            worker = Popen([STOPWISE, "worker"], env=environment(database.url), stdout=DEVNULL, stderr=DEVNULL)
            stack.callback(stack.enter_context(worker).terminate)
        wait_for(database, lambda session: queue.workers(session) == count)
        with database.writing() as session:
            derived.clear(session)
            job = start_recompute(session, queue)
        start = time.perf_counter()
        wait_for(database, lambda session: get_job(session, job.id).status == "done")
        return time.perf_counter() - start


def wait_for(database: Database, holds: Callable[[Session], bool]) -> None:
    for _ in range(3000):
        with database.reading() as session:
            if holds(session):
                return
        time.sleep(0.1)
    raise RuntimeError("The workers did not start, or did not finish.")


def cached(database: Database) -> int:
    with database.reading() as session:
        return session.scalar(select(func.count()).select_from(derived.Derived)) or 0


if __name__ == "__main__":
    sys.exit(main())
