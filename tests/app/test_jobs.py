"""Background jobs: inside the server on SQLite, and by a real worker on PostgreSQL."""

import json
import multiprocessing
from threading import Event

import pytest
from sqlalchemy import func, select

from app.core.errors import ConflictError
from app.core.jobs.models import JobFile
from app.core.jobs.runner import run_job
from app.core.jobs.service import begin_attempt, cancel_job, get_job, start_job
from app.core.jobs.tasks import Outcome, Task
from tests.support import TURBINE, eventually, many_events, run

PLANT = [("files", (file.name, file.read_bytes())) for file in TURBINE.glob("*.csv")]


@pytest.fixture
def quick_jobs():
    """Here each job gets a new interpreter, as in a server."""


@pytest.mark.usefixtures("worker")
def test_import_then_recompute(api, client, database):
    upload = {"files": PLANT, "headers": {"Idempotency-Key": "tonight"}}
    accepted = client.post("/api/v1/imports", **upload)
    assert (accepted.status_code, accepted.headers["Location"]) == (202, "/api/v1/jobs/1")
    assert client.post("/api/v1/imports", **upload).json() == accepted.json()

    job = api.job_when(accepted.json())
    assert (job["status"], job["result"]["tables"]["packages"]) == ("done", {"added": 24, "changed": 0, "same": 0})
    assert api.get("changes", request="job:1", actor="admin (token 1)")["total"] == 1 + 3 * 24
    assert api.job_when(api.call("POST", "recompute"))["result"] == {"packages": 24}
    expected = json.loads((TURBINE / "expected.json").read_text())["selected"]
    assert sorted(api.plan("GT-1", 6, at="2026-01-01")["selected"]) == expected
    assert client.post("/api/v1/jobs/1/cancel").status_code == 409
    with database.reading() as session:
        assert session.scalar(select(func.count()).select_from(JobFile)) == 0


@pytest.mark.usefixtures("worker")
def test_failed_job_says_why_and_writes_nothing(api, client):
    events = "date,unit,kind\n" + "2024-01-01,GT-1,<i>accident\n" * 300
    job = api.job_when(api.call("POST", "imports", files=[*PLANT, ("files", ("../../events.csv", events))]))
    lines = job["error"].splitlines()
    assert (job["status"], lines[0][:33]) == ("failed", "events.csv, row 2, column kind: M")
    assert lines[-1] == "Nothing was imported: 300 errors. The first 200 are listed."
    assert "Found “&lt;i&gt;accident”" in client.get(f"/jobs/{job['id']}").text
    assert api.get("units")["total"] == 0


@pytest.mark.usefixtures("worker")
def test_running_job_shows_progress_and_can_be_cancelled(api):
    api.unit()
    running, waiting = (api.call("POST", "imports", files=many_events(count)) for count in (300_000, 1))
    assert api.job_when(running, lambda job: job["progress"])["stage"].endswith("ing events.csv")
    for job in (waiting, running):
        assert api.call("POST", f"jobs/{job['id']}/cancel")["status"] == "cancelled"
    assert api.job_when(api.call("POST", "recompute"))["status"] == "done"
    assert api.get("events")["total"] == 0


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ([], "at least one"),
        (["plant.pdf"], "none of these kinds"),
        (["units.csv", "UNITS.csv"], "Two files"),
        (["x" * 300 + ".csv"], "too long"),
        ([f"{number}.csv" for number in range(21)], "Too many files"),
    ],
)
def test_wrong_upload_is_refused_at_once(files, cause, api, client):
    reply = client.post("/api/v1/imports", files=[("files", (name, "unit")) for name in files])
    assert (reply.is_client_error, cause in reply.json()["detail"]) == (True, True)
    assert api.get("jobs")["total"] == 0


def test_announced_size_is_refused_before_it_is_read(client):
    headers = {"Content-Length": str(100 * 2**20 + 1), "Content-Type": "multipart/form-data; boundary=x"}
    assert "up to 100 MB" in client.post("/api/v1/imports", content=b"", headers=headers).json()["detail"]


def test_jobs_wait_for_a_worker_only_on_postgresql(client, database):
    assert ("No worker is running" in client.post("/recompute").text) == (database.file is None)
    if database.file:
        assert "only for PostgreSQL" in run("worker").stderr


def queued(database, task):
    with database.writing() as session:
        return start_job(session, None, task, "A test").id


def test_waiting_jobs_are_limited(client, database):
    for _ in range(20):
        queued(database, BROKEN)
    assert client.post("/api/v1/recompute").status_code == 429


def break_down(_session, _order):
    raise KeyError("an inner detail")


BROKEN = Task("broken", break_down)


def test_fault_of_our_own_fails_the_job_and_goes_to_the_log(database, capfd):
    assert run_job(database, {"broken": BROKEN}, queued(database, BROKEN), Event())
    with database.reading() as session:
        assert get_job(session, 1).error.endswith("Its log has it as request job:1.")
    assert "KeyError: 'an inner detail'" in capfd.readouterr().err


def test_only_the_latest_attempt_may_finish_and_attempts_run_out(database):
    job = queued(database, BROKEN)
    with database.writing() as session:
        attempts = [begin_attempt(session, job) for _ in range(5)]
        with pytest.raises(ConflictError):
            attempts[0].finish(session, Outcome([], {}))
        assert begin_attempt(session, job) is None
        assert "cut off 5 times" in get_job(session, job).error


def test_cancelled_job_cannot_finish(database):
    job = queued(database, BROKEN)
    with database.writing() as session:
        attempt = begin_attempt(session, job)
        cancel_job(session, job)
        with pytest.raises(ConflictError):
            attempt.finish(session, Outcome([], {}))


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_job_whose_process_dies_is_run_again(api):
    api.unit()
    job = api.call("POST", "imports", files=many_events(1000))
    eventually(multiprocessing.active_children)[0].kill()
    assert api.job_when(job)["status"] == "done"
    assert api.get("events")["total"] == 1000
