"""What several test files need."""

import os
import socket
import subprocess
import sys
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
TURBINE = ROOT / "tests/plants/turbine"
STOPWISE = [str(Path(sys.executable).with_name("stopwise"))]


def lacking(reason):
    """Skip where the machine lacks something, but never in CI."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def days_ago(days):
    return (datetime.now(UTC) - timedelta(days=days)).isoformat(timespec="seconds")


def run(*arguments, command=STOPWISE, **options):
    return subprocess.run([*command, *map(str, arguments)], capture_output=True, encoding="utf-8", **options)


@contextmanager
def serving(*arguments, command=STOPWISE, **options):
    """The address of a running `stopwise serve` or `stopwise demo`."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with subprocess.Popen([*command, *arguments, "--port", str(port)], stdout=subprocess.PIPE, **options) as server:
        try:
            assert b"Stopwise is at" in server.stdout.readline()
            yield f"http://127.0.0.1:{port}"
        finally:
            server.terminate()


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

    def plan(self, unit="U", hours=8, **query):
        return self.get(f"units/{unit}/plan", hours=hours, **query)

    def rows(self, unit="U", hours=8, **query):
        return {row["package"]: row for row in self.plan(unit, hours, **query)["packages"]}
