"""Fifty people plan and record at once for a minute, through the pages, on the demo's mill."""

import argparse
import json
import re
import sys
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from itertools import count
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from urllib.parse import urlencode

import numpy as np

from app.accounts.models import Person
from app.accounts.passwords import hash_new_password
from app.core import clock, migrate
from app.core.database import Database
from app.demo.service import fill_demo
from benchmarks.server import bearer, expect, fetch, serving

USERS, SECONDS, GOAL = 50, 60, 300
PASSWORD = "only for a benchmark"


class TimeIsUpError(Exception):
    pass


class Planner:
    """One person's browser."""

    def __init__(self, port: int, number: int, parts: dict[str, list[str]], pause: float) -> None:
        self._port, self._parts, self._pause, self._random = port, parts, pause, Random(number)
        self._stops = (clock.now() - slot * clock.DAY / 48 for slot in count(100 + number, USERS))  # none overlap
        self._headers = {"Content-Type": "application/x-www-form-urlencoded"}
        form = urlencode({"username": f"planner-{number}", "password": PASSWORD})
        signed_in = expect(fetch(port, "POST", "/sign-in", self._headers, form), 303)
        self._headers["Cookie"] = signed_in.headers["Set-Cookie"].partition(";")[0]
        self._csrf, self._end = "", 0.0
        self.times: list[tuple[str, float]] = []
        self.errors: list[str] = []

    def work(self, end: float) -> None:
        self._end = end
        time.sleep(self._random.uniform(0, 5 * self._pause))  # or all would take the same step at the same time
        while True:
            try:
                self._handle_a_stop(self._random.choice(list(self._parts)))
            except TimeIsUpError:
                return
            except (RuntimeError, OSError) as error:
                self.errors.append(str(error))

    def _handle_a_stop(self, unit: str) -> None:
        random, hours = self._random, self._random.randint(2, 12)
        self._act("overview", "/due-work")
        self._act("plan", f"/units/{unit}/plan")
        self._act("plan", f"/units/{unit}/plan?hours={hours}")
        work_list = self._act("save a plan", f"/units/{unit}/plan/save", {"hours": hours + random.random()})
        stop = {"date": next(self._stops).isoformat(), "hours": 0.25, "done.0": "on", "done.1": "on"}
        self._act("record work", f"{work_list}/work", stop)
        self._act("open a form", f"/add/event?unit={unit}")
        failure = {"date": clock.now(), "unit": unit, "component": random.choice(self._parts[unit]), "kind": "failure"}
        self._act("add a failure", "/add/event", {**failure, "_once": random.random()})

    def _act(self, name: str, path: str, form: dict[str, object] | None = None) -> str:
        """Pause, and click. A form's time includes the page that it leads to, whose path is returned."""
        time.sleep(self._pause * self._random.uniform(0.5, 1.5))
        if time.monotonic() > self._end:
            raise TimeIsUpError
        milliseconds = 0.0
        if form:
            posted = expect(
                fetch(self._port, "POST", path, self._headers, urlencode(form | {"_csrf": self._csrf})), 303
            )
            path, milliseconds = posted.headers["Location"], posted.milliseconds
        page = expect(fetch(self._port, "GET", path, self._headers))
        self.times.append((name, milliseconds + page.milliseconds))
        if token := re.search(r'name="_csrf" value="(\w+)"', page.text):
            self._csrf = token[1]
        return path


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pause", type=float, default=4, help="the mean seconds between one person's clicks")
    parser.add_argument("--database", help="the URL of an empty database, in place of a new SQLite file")
    arguments = parser.parse_args()
    with (
        TemporaryDirectory() as folder,
        closing(Database(arguments.database or f"sqlite:///{Path(folder) / 'bench.db'}")) as database,
    ):
        prepare(database)
        with serving(database) as port:
            parts = components(port, bearer(database))
            planners = [Planner(port, number, parts, arguments.pause) for number in range(USERS)]
            end = time.monotonic() + SECONDS
            with ThreadPoolExecutor(USERS) as pool:
                list(pool.map(lambda planner: planner.work(end), planners))
        print(f"\n{USERS} users for {SECONDS} s on {database.engine.name}, each clicking every {arguments.pause:g} s")
    return 0 if report(planners) else 1


def prepare(database: Database) -> None:
    migrate.upgrade(database)
    fill_demo(database)
    password_hash = hash_new_password(PASSWORD, PASSWORD, "")
    with database.writing() as session:
        for number in range(USERS):
            session.add(Person(username=f"planner-{number}", role="planner", active=True, password_hash=password_hash))


def components(port: int, token: dict[str, str]) -> dict[str, list[str]]:
    """By unit. The server has been in use: it has worked out the plant's limits once."""
    expect(fetch(port, "GET", "/api/v1/due-work", token))
    parts = defaultdict(list)
    for part in json.loads(expect(fetch(port, "GET", "/api/v1/components?page_size=1000", token)).text)["items"]:
        parts[part["unit"]].append(part["component"])
    return parts


def report(planners: list[Planner]) -> bool:
    times = defaultdict(list)
    for name, milliseconds in (timed for planner in planners for timed in planner.times):
        times[name].append(milliseconds)
    times["all"] = [milliseconds for values in list(times.values()) for milliseconds in values]
    for name, values in times.items():
        median, high, worst = np.percentile(values, [50, 95, 100])
        print(f"  {name:14} {len(values):5} clicks; median {median:4.0f} ms, 95% {high:4.0f} ms, worst {worst:4.0f} ms")
    errors = [error for planner in planners for error in planner.errors]
    met = not errors and bool(np.percentile(times["all"], 95) < GOAL)
    print(
        f"  {len(errors)} errors; goal of none, and 95% under {GOAL} ms, {'met' if met else 'MISSED'}",
        *errors[:3],
        sep="\n",
    )
    return met


if __name__ == "__main__":
    sys.exit(main())
