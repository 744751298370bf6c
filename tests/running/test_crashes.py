"""Servers, workers and PostgreSQL itself are killed in mid-work."""

import os
import shutil
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

import httpx2
import pytest
from sqlalchemy import text
from sqlalchemy.exc import OperationalError

from app.core import migrate
from app.core.database import Database, hold
from tests.support import Api, bearer, eventually, free_port, lacking, many_events, serving, started


def post(client, reference):
    event = {"date": "2024-01-01", "unit": "U", "kind": "other", "reference": reference}
    return client.post("/api/v1/events", json=event, headers={"Idempotency-Key": reference})


def is_free(port):
    with suppress(OSError), socket.create_server(("127.0.0.1", port)):
        return True
    return False


def references(api):
    pages = range(1, api.get("events")["total"] // 1000 + 2)
    return sorted(one["reference"] for page in pages for one in api.get("events", page=page, page_size=1000)["items"])


def test_killed_server_loses_no_acknowledged_event(api, client, port):
    acknowledged, unanswered = [], []

    def write(writer):
        for reference in (f"{writer}-{number}" for number in count()):
            try:
                assert post(client, reference).status_code == 201
            except httpx2.TransportError:
                unanswered.append(reference)
                break
            acknowledged.append(reference)

    for kill in (1, 2):
        with (
            ThreadPoolExecutor(8) as pool,
            serving("serve", "--processes=2", port=port, stderr=subprocess.DEVNULL) as server,
        ):
            if kill == 1:
                api.unit()
            writers = pool.map(write, [f"{kill}{letter}" for letter in "abcdefgh"])
            eventually(lambda goal=100 * kill: len(acknowledged) >= goal)
            server.kill()
            list(writers)
        eventually(lambda: is_free(port))  # a second process that is still loading notices the death only after that

    with serving("serve", port=port):
        assert set(acknowledged) <= set(references(api))
        assert {post(client, reference).status_code for reference in unanswered} == {201}
        assert references(api) == sorted(acknowledged + unanswered)
        assert api.get("changes", kind="event")["total"] == len(acknowledged) + 16


def under_way(job):
    return (job["stage"] or "").startswith(("Reading", "Checking", "Comparing", "Saving"))


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_killed_servers_job_is_finished_by_the_next(api, port):
    with serving("serve", port=port) as server:
        api.unit()
        job = api.job_when(api.call("POST", "imports", files=many_events(30_000)), under_way)
        server.kill()
    with serving("serve", port=port, stderr=subprocess.PIPE) as server:
        assert api.job_when(job)["result"]["tables"]["events"]["added"] == api.get("events")["total"] == 30_000
        server.terminate()
        assert "attempt=2" in server.stderr.read()


@pytest.mark.parametrize("database_url", ["postgresql"], indirect=True)
@pytest.mark.parametrize("stop", ["kill", "terminate"])
def test_stopped_workers_job_is_finished_by_another(stop, api, database, port):
    with serving("serve", port=port, stderr=subprocess.DEVNULL):
        api.unit()
        with database.writing() as session, started("worker") as first:
            hold(session, "import")  # so that the job cannot get past saving
            job = api.job_when(api.call("POST", "imports", files=many_events(100)), under_way)
            getattr(first, stop)()
        assert first.returncode == {"kill": -9, "terminate": 0}[stop]
        with database.writing() as session:  # which spares the wait until a silent worker counts as dead
            session.execute(text("UPDATE procrastinate_workers SET last_heartbeat = now() - interval '11 seconds'"))
        with started("worker", stderr=subprocess.PIPE) as second:
            assert api.job_when(job)["result"]["tables"]["events"]["added"] == api.get("events")["total"] == 100
            second.terminate()
            assert "attempt=2" in second.stderr.read()


@pytest.fixture
def own_postgres(monkeypatch):
    """`pg_ctl` for a running cluster that no other test uses, which commands started by the test use."""
    pg_ctl = shutil.which("pg_ctl") or max(Path("/usr/lib/postgresql").glob("*/bin/pg_ctl"), default=None)
    if not pg_ctl:
        lacking("PostgreSQL's pg_ctl is not on PATH.")
    user, port = "postgres" if os.geteuid() == 0 else None, free_port()  # it refuses to run as root
    with TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)

        def control(action, *more, check=True):
            options = "--auth=trust --username=test --no-sync" if action == "init" else f"-p {port} -k {folder}"
            command = [pg_ctl, action, "-D", f"{folder}/data", "-l", f"{folder}/log", "-o", options, *more]
            subprocess.run(command, user=user, cwd=folder, check=check, stdout=subprocess.DEVNULL)

        control("init")
        control("start")
        monkeypatch.setenv("STOPWISE_DATABASE_URL", f"postgresql://test@127.0.0.1:{port}/postgres")
        yield control
        control("stop", "--mode=immediate", check=False)


def test_server_and_worker_recover_after_postgresql_restarts(own_postgres, port):
    with closing(Database(os.environ["STOPWISE_DATABASE_URL"])) as database:
        migrate.upgrade(database)
        token = bearer(database)
    with (
        serving("serve", port=port) as server,
        started("worker"),
        httpx2.Client(base_url=server.address, headers=token, timeout=60) as client,
    ):
        api = Api(client)
        api.unit()
        post(client, "before")
        with pytest.raises(OperationalError), database.writing() as session:  # noqa: PT012
            hold(session, "import")
            job = api.job_when(api.call("POST", "imports", files=many_events(100)), under_way)
            own_postgres("stop", "--mode=immediate")
        assert [client.get(path).status_code for path in ("/healthz", "/", "/api/v1/units")] == [503] * 3
        assert post(client, "during").status_code == 503
        own_postgres("start")

        assert post(client, "during").status_code == 201
        assert api.job_when(job)["status"] == api.job_when(api.call("POST", "recompute"))["status"] == "done"
        assert api.get("events")["total"] == 102
