"""What several test files need."""

import html
import io
import os
import re
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from contextvars import copy_context
from datetime import UTC, datetime, timedelta
from itertools import accumulate
from pathlib import Path
from unittest.mock import patch

import pytest

from app.accounts.schemas import TokenFields
from app.accounts.tokens import create_token
from app.cli import main
from app.core.settings import settings
from tests import forks

ROOT = Path(__file__).parents[1]
TURBINE = ROOT / "tests/plants/turbine"
PASSWORD = "pump seal tuesday"
STOPWISE = [str(Path(sys.executable).with_name("stopwise"))]
NO_ESTIMATE = {"mean_life_days": None, "shape": None}

# For what the database has no part in.
sqlite_only = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)


def lacking(reason):
    """Skip where the machine lacks something, but never in CI."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def days_ago(days):
    return (datetime.now(UTC) - timedelta(days=days)).isoformat(timespec="seconds")


def day(number):
    return (datetime(2020, 1, 1, tzinfo=UTC) + timedelta(days=number)).isoformat()[:16].removesuffix("T00:00")


def run(*arguments):
    """The `stopwise` command, in this process, which saves its imports."""
    out, err, code = io.StringIO(), io.StringIO(), 0
    settings.cache_clear()
    with patch("sys.argv", ["stopwise", *map(str, arguments)]), redirect_stdout(out), redirect_stderr(err):
        try:
            copy_context().run(main)
        except SystemExit as ending:
            code = ending.code
    message = f"{code}\n" if isinstance(code, str) else ""  # which Python would print as it exits with 1
    return subprocess.CompletedProcess(arguments, 1 if message else code, out.getvalue(), err.getvalue() + message)


def run_process(*arguments, command=STOPWISE, **options):
    return subprocess.run([*command, *map(str, arguments)], capture_output=True, encoding="utf-8", **options)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def started(*arguments, command=None, **options):
    """A long-running command, once it has printed its first line. Unless the `command` is named, it is a fork."""
    arguments = list(map(str, arguments))
    with (
        subprocess.Popen([*command, *arguments], stdout=subprocess.PIPE, text=True, **options)
        if command
        else forks.command(arguments, **options)
    ) as process:
        try:
            assert "Ctrl+C" in process.stdout.readline()
            yield process
        finally:
            process.terminate()


@contextmanager
def serving(*arguments, port=None, **options):
    """The process of `stopwise serve` or `stopwise demo`, with its `address`. It has no helper unless asked for one."""
    port = port or free_port()
    if arguments == ("serve",):
        arguments += ("--processes=1",)
    with started(*arguments, "--port", port, **options) as server:
        server.address = f"http://127.0.0.1:{port}"
        yield server


def first_admin_link(server):
    return next(line.strip() for line in server.stdout if line.startswith("http"))


def eventually(check, seconds=90):
    """The first result that is true. It asks less and less often, since asking takes time from what it waits for."""
    deadline, pause = time.monotonic() + seconds, 0.02
    while not (result := check()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(pause := min(1.5 * pause, 0.15))
    return result


def bearer(database, role="admin"):
    with database.writing() as session:
        return {"Authorization": f"Bearer {create_token(session, TokenFields(name=role, role=role)).token}"}


def hidden_fields(page):
    found = re.findall(r'<input type="hidden" name="([^"]+)" value="([^"]*)"', page.text)
    return {name: html.unescape(value) for name, value in found}


def submit(client, path, action=None, **typed):
    """Open a page, and send its form as a browser would."""
    keys = {name: value for name, value in hidden_fields(client.get(path)).items() if name.startswith("_")}
    return client.post(action or path, data=keys | typed)


def many_events(count):
    """An upload for the unit U that takes seconds to import."""
    rows = (f"2020-01-01,U,other,order {number}" for number in range(count))
    return {"files": ("events.csv", "\n".join(["date,unit,kind,description", *rows]))}


class Api:
    """Calls that are expected to succeed."""

    def __init__(self, client):
        self._client = client

    def call(self, method, path, **options):
        response = self._client.request(method, f"/api/v1/{path}", **options)
        assert response.is_success, response.text
        return response.json() if response.content else None

    def get(self, path, **query):
        return self.call("GET", path, params=query)

    def add(self, table, **fields):
        return self.call("POST", table, json=fields)

    def change(self, path, **fields):
        return self.call("PATCH", path, json=fields)

    def unit(self, unit="U", **fields):
        return self.add("units", **{"unit": unit, "mean_days_between_stops": 10} | fields)

    def job(self, code, unit="U", *, hours=1, cost=100, last_done=None, **component):
        """A package with one wearing component of the same code. Its limit is about 20 days."""
        self.add("packages", unit=unit, package=code, cost=cost, hours=hours, last_done=last_done)
        wearing = {"failure_cost": 2000, "mean_life_days": 100, "shape": 2.5}
        self.add("components", unit=unit, component=code, package=code, **wearing | component)

    def record(self, *events, unit="U", component="A"):
        """Each event is the number of its day and its kind. With anything more, it renewed nothing."""
        for number, kind, *unrenewed in events:
            self.add("events", date=day(number), unit=unit, component=component, kind=kind, renewed=not unrenewed)

    def failures(self, *ages, **place):
        """An installation on day 0, and then a failure at each age."""
        self.record((0, "install"), *((number, "failure") for number in accumulate(ages)), **place)

    def plan(self, unit="U", hours=8, **query):
        return self.get(f"units/{unit}/plan", hours=hours, **query)

    def rows(self, unit="U", hours=8, **query):
        return {row["package"]: row for row in self.plan(unit, hours, **query)["packages"]}

    def person(self, browser, username, role="planner"):
        """Add a person, and have them choose PASSWORD in this browser."""
        self.add("people", username=username, role=role)
        link = self.call("POST", f"people/{username}/password-link")["link"]
        assert browser.post(link, data={"password": PASSWORD, "again": PASSWORD}).status_code == 303
        return browser

    def job_when(self, job, check=lambda job: job["finished_at"]):
        """A background job, once it has ended or passes another check."""
        return eventually(lambda: check(now := self.get(f"jobs/{job['id']}")) and now)
