"""Migrations, the cache of fits and limits, and settings."""

import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from procrastinate.schema import SchemaManager
from sqlalchemy import func, select, text

from app.core import derived, migrate
from app.core.database import Database
from app.core.tables import Base
from solvers import opportunity
from tests.support import TURBINE, run, run_process


def cached(database):
    with database.reading() as session:
        return session.scalar(select(func.count()).select_from(derived.Derived))


def test_migrations_match_the_models(database):
    with database.reading() as session:
        context = MigrationContext.configure(session.connection(), opts={"include_name": migrate.is_own_table})
        assert compare_metadata(context, Base.metadata) == []


def test_commands_that_start_together_all_find_a_schema(database_url):
    with ThreadPoolExecutor(3) as pool:
        assert [result.stderr for result in pool.map(run_process, ["recompute"] * 3)] == [""] * 3


def test_procrastinate_needs_no_migration_that_we_lack():
    scripts = Path(SchemaManager.get_migrations_path()).glob("*.sql")
    assert max(script.name for script in scripts).startswith("03.04.00")


def test_database_of_a_newer_version_is_refused(database_url):
    run("recompute")
    with closing(Database(database_url)) as database, database.writing() as session:
        session.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    assert "newer Stopwise" in run("recompute").stderr


def test_limits_are_cached_never_stale_and_safe_to_delete(api, database, monkeypatch):
    api.unit()
    api.job("A", last_done="2024-01-01")
    first = api.plan(at="2024-06-01")
    with monkeypatch.context() as patch:
        patch.delattr(opportunity, "price_stops")
        assert api.plan(at="2024-06-01") == first

    api.change("components/U/A", failure_cost=8000)
    second = api.plan(at="2024-06-01")
    assert second["packages"][0]["control_limit_days"] < first["packages"][0]["control_limit_days"]

    with database.writing() as session:
        derived.clear(session)
    assert api.plan(at="2024-06-01") == second


def test_plan_does_not_wait_for_a_writer(api, database):
    api.unit()
    api.job("A", last_done="2024-01-01")
    with database.writing() as session:
        session.execute(text("UPDATE packages SET hours = 99"))
        assert api.plan()["selected"] == ["A"]


def test_recompute_fills_the_cache(database):
    run("import", TURBINE)
    assert cached(database) == 0
    assert "24 packages" in run("recompute").stdout
    assert cached(database) == 24 + 6 + 1  # published limits, different lifetimes, and the pricing


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("DATABASE_URL", "plant.db", "must be sqlite:///FILE"),
        ("DATABASE_URL", "mysql://localhost/plant", "must be sqlite:///FILE"),
        ("DATABASE_URL", f"sqlite:///{TURBINE}", "The database cannot be used"),
        ("TIMEZONE", "Mars/Olympus", "STOPWISE_TIMEZONE"),
        ("PUBLIC_URL", "https://example.com/stopwise", "without a path"),
    ],
)
def test_wrong_setting_gets_a_plain_message(monkeypatch, name, value, cause):
    monkeypatch.setenv(f"STOPWISE_{name}", value)
    result = run("recompute")
    assert (result.returncode, len(result.stderr.splitlines())) == (1, 1)
    assert cause in result.stderr


def test_taken_port_gets_a_plain_message():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "Try another --port" in run("serve", "--port", taken.getsockname()[1]).stderr
