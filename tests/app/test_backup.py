"""`stopwise backup` and `restore` on SQLite, and the manual's way on PostgreSQL."""

import json
import re
import shutil
import sqlite3
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from sqlalchemy import make_url

from tests.support import ROOT, TURBINE, lacking, run, run_process

on_sqlite = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)


def plan():
    result = run("plan", "GT-1", "--hours=6", "--at=2026-01-01", "--json")
    return result.stdout or result.stderr


@on_sqlite
def test_backup_of_a_busy_database_restores_the_same_plan_to_a_running_server(api, visitor, tmp_path):
    run("import", TURBINE)
    api.unit()
    api.add("events", date="2020-01-01", unit="U", kind="other")
    browser, expected = api.person(visitor(), "fitter"), json.loads(plan())
    (backups := tmp_path / "backups").mkdir()
    with ThreadPoolExecutor(1) as pool:
        backing_up = pool.submit(run_process, "backup", backups)
        while not backing_up.done():
            api.add("events", date="2020-01-01", unit="U", kind="other")
    [backup] = backups.iterdir()
    assert {file.stat().st_mode & 0o077 for file in (backup, *tmp_path.glob("stopwise.db*"))} == {0}
    api.change("packages/GT-1/P08", hours=99)
    assert api.plan("GT-1", 6, at="2026-01-01") != expected

    kept = run("restore", backup).stdout.split()[-1]
    assert api.plan("GT-1", 6, at="2026-01-01") == expected
    assert api.get("events")["total"] == api.get("changes", kind="event")["total"] > 1
    assert browser.get("/api/v1/me").status_code == 401
    api.add("events", date="2020-01-01", unit="U", kind="other")

    run("restore", kept)
    assert api.get("packages/GT-1/P08")["hours"] == 99


@pytest.mark.parametrize("loss", ["deleted", "damaged"])
def test_restore_after_a_loss(loss, tmp_path):
    run("import", TURBINE)
    before = plan()
    run("backup", tmp_path / "backup.db")
    live = tmp_path / "stopwise.db"
    live.unlink() if loss == "deleted" else live.write_bytes(b"rubbish" * 1000)
    assert run("restore", tmp_path / "backup.db").returncode == 0
    assert plan() == before
    assert len(list(tmp_path.glob("stopwise-damaged-*.db"))) == (loss == "damaged")


def test_unsound_backup_is_refused_and_changes_nothing(tmp_path):
    assert "There is no database" in run("backup", tmp_path).stderr
    run("import", TURBINE)
    before = plan()
    assert "no folder" in run("backup", f"{tmp_path}/absent/").stderr
    run("backup", good := tmp_path / "good.db")
    assert "is there already" in run("backup", good).stderr
    with closing(sqlite3.connect(shutil.copy(good, tmp_path / "newer.db"))) as newer, newer:
        newer.execute("UPDATE alembic_version SET version_num = '9999'")
    (tmp_path / "cut.db").write_bytes(good.read_bytes()[:50_000])
    (tmp_path / "empty.db").touch()
    causes = {"newer.db": "newer Stopwise", "cut.db": "damaged", "empty.db": "not a Stopwise", "none.db": "no file"}
    for name, cause in causes.items():
        result = run("restore", tmp_path / name)
        assert (result.returncode, cause in result.stderr) == (1, True), result.stderr
    assert plan() == before
    assert not list(tmp_path.glob("*stopwise-*"))


@pytest.mark.parametrize("database_url", ["postgresql"], indirect=True)
def test_the_manuals_pg_dump_way_restores_the_same_plan(api, database_url, visitor, tmp_path):
    if not shutil.which("pg_dump"):
        lacking("pg_dump is not on PATH.")
    assert "use pg_dump" in run("backup", tmp_path).stderr
    run("import", TURBINE)
    browser, before = api.person(visitor(), "fitter"), plan()
    manual = (ROOT / "docs/backups.md").read_text(encoding="utf-8")
    dump, *restoring = re.findall(r"^    ((?:pg_dump|pg_restore|psql) .*)$", manual, re.MULTILINE)
    url = make_url(database_url).set(drivername="postgresql").render_as_string(hide_password=False)

    subprocess.run(dump.replace("$URL", url), shell=True, check=True, cwd=tmp_path)
    api.change("packages/GT-1/P08", hours=99)
    for command in restoring:
        subprocess.run(command.replace("$URL", url), shell=True, check=True, cwd=tmp_path)
    assert plan() == before
    assert browser.get("/api/v1/me").status_code == 401
