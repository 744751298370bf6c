"""What any release stored opens whole."""

import json
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import psycopg
import pytest
from fastapi.testclient import TestClient

from app.core import migrate
from app.core.database import Database
from app.core.jobs.local import LocalQueue
from app.core.jobs.shared import SharedQueue
from tests.frozen.freeze import ORDERS
from tests.support import PASSWORD, ROOT, Api, bearer, run, run_process

FROZEN = Path(__file__).parent
REVISIONS = sorted(script.name[:4] for script in (ROOT / "migrations/versions").glob("*.py"))


def thaw(database, revision):
    script = (FROZEN / revision / f"{database.engine.name}.sql").read_text(encoding="utf-8")
    if database.file:
        with closing(sqlite3.connect(database.file)) as connection:
            connection.executescript(script)
    else:
        with psycopg.connect(database.engine.url.set(drivername="postgresql").render_as_string(False)) as connection:
            connection.execute(script)
    return json.loads((FROZEN / revision / f"{database.engine.name}.json").read_text())


def without_additions(now, then):
    """A later version may add fields to a reply."""
    if isinstance(then, dict) and isinstance(now, dict):
        return {name: without_additions(now[name], then[name]) for name in then if name in now}
    if isinstance(then, list) and isinstance(now, list) and len(now) == len(then):
        return list(map(without_additions, now, then))
    return now


@pytest.mark.parametrize("revision", REVISIONS)
def test_frozen_database_opens_whole(revision, database_url, application, tmp_path):
    with closing(Database(database_url)) as database:
        frozen = thaw(database, revision)
        migrate.upgrade(database)
        application.state.database, application.state.queue = (
            database,
            SharedQueue() if not database.file else LocalQueue(database, {}),
        )
        with TestClient(application, headers=frozen["headers"] or bearer(database)) as client:
            api = Api(client)
            for path, then in frozen["replies"].items():
                assert without_additions(api.call("GET", path), then) == then, path
            assert api.plan("Ö%2F1", 4, at="2024-06-01", strategy="published")["saving"] == pytest.approx(
                frozen["saving"]
            )
            selected = frozen["replies"]["plans/1"]["plan"]["selected"]
            assert api.get("indicators")["packages_done_percent"] == 100 / len(selected)
            if "cases" in frozen["replies"]:
                assert api.get("cases/F%2F1/report")["evidence"]["failures"] == 4
            if "studies" in frozen["replies"]:
                assert [one["verdict"] for one in api.get("units/Ö%2F1/advice")] == ["soon"]
                assert "Visit it every" in client.get("/studies/1").text
            api.call("DELETE", "plans/1/work")
            assert client.get("/plans/1").text.partition("Other packages")[0].count('name="done.') == len(selected) > 0
            assert client.get("/api/v1/export/plans/1").is_success
            total = frozen["replies"]["events"]["total"]
            assert api.get("events")["total"] == total - 2
            assert api.add("events", date="2024-01-01", unit="Ö/1", kind="other")["id"] == total + 1
            if "imports" in frozen["replies"]:
                (tmp_path / "orders.csv").write_bytes(ORDERS)
                again = run("import", tmp_path / "orders.csv", "--mapping=Werk 1", "--skip-bad-rows")
                assert again.stdout == "events: 0 added, 0 changed, 1 already there\n"
                assert "bald" in client.get("/api/v1/imports/2/bad-rows").text
                assert "Dichtung geprüft" in client.get("/import/uploads/1").text
                assert run("undo-import", 2).stdout == "events: 1 deleted\n"
            if "people" in frozen["replies"]:
                assert (
                    "Set-Cookie"
                    in client.post("/sign-in", data={"username": "fitter", "password": PASSWORD}).history[0].headers
                )


def test_commands_that_start_together_migrate_once_and_keep_one_copy(database_url, tmp_path):
    with closing(Database(database_url)) as database:
        thaw(database, "0001")
    with ThreadPoolExecutor(3) as pool:
        results = list(pool.map(run_process, ["recompute"] * 3))
    assert {result.stdout for result in results} == {"Fits and limits are up to date for 2 packages.\n"}
    if database.file:
        [copy] = tmp_path.glob("stopwise-schema-0001-*.db")
        assert sum(str(copy) in result.stderr for result in results) == 1
        with closing(sqlite3.connect(copy)) as old:
            assert old.execute("SELECT version_num, (SELECT count(*) FROM events) FROM alembic_version").fetchall() == [
                ("0001", 6)
            ]


def test_backup_from_an_older_version_is_restored(tmp_path):
    with closing(Database(f"sqlite:///{tmp_path / 'old.db'}")) as old:
        frozen = thaw(old, "0001")
    assert run("restore", tmp_path / "old.db").returncode == 0
    plan = json.loads(run("plan", "Ö/1", "--hours=4", "--at=2024-06-01", "--strategy=published", "--json").stdout)
    assert plan["saving"] == pytest.approx(frozen["saving"])
