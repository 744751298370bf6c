"""What a large import does to other people's requests, on SQLite."""

import json
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event

import numpy as np

from app.core import clock, migrate
from app.core.database import Database
from app.demo.service import fill_demo
from benchmarks.server import Reply, bearer, expect, fetch, serving

EVENTS, GOAL = 100_000, 300


def main() -> int:
    with TemporaryDirectory() as folder, closing(Database(f"sqlite:///{Path(folder) / 'bench.db'}")) as database:
        migrate.upgrade(database)
        fill_demo(database)
        token, done = bearer(database), Event()
        event = json.dumps({"date": "2020-01-01", "unit": "GT-1", "kind": "other"})
        posting = token | {"Content-Type": "application/json"}
        with serving(database) as port, ThreadPoolExecutor(2) as pool:
            expect(fetch(port, "GET", "/api/v1/due-work", token))
            reads = pool.submit(repeat, lambda: expect(fetch(port, "GET", "/units/PM-1/plan", token)), done)
            writes = pool.submit(
                repeat, lambda: expect(fetch(port, "POST", "/api/v1/events", posting, event), 201), done
            )
            try:
                seconds = run_import(port, token)
            finally:
                done.set()
    print(f"\nAn import of {EVENTS:,} events took {seconds:.0f} s. Meanwhile:")
    for name, times in (("a plan's page", reads.result()), ("adding an event", writes.result())):
        print(f"  {name:16} median {np.median(times):4.0f} ms, worst {max(times):4.0f} ms")
    met = np.percentile(reads.result(), 95) < GOAL
    print(f"  goal of 95% of pages under {GOAL} ms {'met' if met else 'MISSED'}")
    return 0 if met else 1


def repeat(request: Callable[[], Reply], done: Event) -> list[float]:
    times = []
    while not done.wait(0.2):
        times.append(request().milliseconds)
    return times


def run_import(port: int, token: dict[str, str]) -> float:
    """The seconds that it took."""
    now = clock.now()
    rows = (
        f"{now - n * clock.DAY / 50},WY-1,other,{n % 900}.5,Inspection round,WO-{n}" for n in range(100, 100 + EVENTS)
    )
    head = ["--part", 'Content-Disposition: form-data; name="files"; filename="events.csv"', ""]
    body = "\r\n".join([*head, "date,unit,kind,cost,description,reference", *rows, "--part--"])
    start, form = time.perf_counter(), token | {"Content-Type": "multipart/form-data; boundary=part"}
    address = expect(fetch(port, "POST", "/api/v1/imports", form, body), 202).headers["Location"]
    while not (job := json.loads(fetch(port, "GET", address, token).text))["finished_at"]:
        time.sleep(0.25)
    if job["status"] != "done":
        raise RuntimeError(job["error"])
    return time.perf_counter() - start


if __name__ == "__main__":
    sys.exit(main())
