import gc
import os
import shutil
import uuid
from contextlib import closing, nullcontext
from functools import partial
from unittest.mock import patch

import pytest
from anyio.from_thread import start_blocking_portal
from fastapi.testclient import TestClient
from pwdlib import PasswordHash
from pwdlib.hashers.argon2 import Argon2Hasher
from sqlalchemy import create_engine, make_url
from sqlalchemy.exc import DBAPIError

from app.accounts import passwords
from app.core import migrate
from app.core.database import Database
from app.core.jobs.local import LocalQueue
from app.core.jobs.shared import SharedQueue
from app.core.settings import Settings, settings
from app.core.tables import Base
from app.core.web.turns import Turns
from app.tasks import TASKS
from app.web import create_app

pytest.register_assert_rewrite("tests.support")

from tests import forks  # noqa: E402
from tests.support import Api, bearer, lacking, started  # noqa: E402

gc.set_threshold(50_000)  # or the collector walks all the libraries again and again

# Many times faster than migrating again.
EMPTY_TABLES = "; ".join(
    [
        *(f"DELETE FROM {table.name}" for table in reversed(Base.metadata.sorted_tables) if table.name != "settings"),
        "UPDATE settings SET timezone = 'UTC', currency = '$', decimal_mark = 'point', date_order = NULL",
        "DELETE FROM procrastinate_jobs; DELETE FROM procrastinate_workers",
        "SELECT setval(oid, 1, false) FROM pg_class WHERE relkind = 'S'",
    ]
)


@pytest.fixture(autouse=True)
def default_settings(monkeypatch, tmp_path):
    """No test may see the settings, or the database, of whoever runs it."""
    for name in Settings.model_fields:
        monkeypatch.delenv(f"STOPWISE_{name.upper()}", raising=False)
    monkeypatch.setenv("STOPWISE_DATABASE_URL", f"sqlite:///{tmp_path / 'stopwise.db'}")
    settings.cache_clear()


@pytest.fixture(autouse=True)
def quick_hashes(monkeypatch):
    """Argon2 at its cheapest. Servers that tests start hash at full cost."""
    monkeypatch.setattr(passwords, "_ARGON2", PasswordHash([Argon2Hasher(time_cost=1, memory_cost=8, parallelism=1)]))


@pytest.fixture(autouse=True)
def quick_jobs(monkeypatch):
    """It saves each job its imports."""
    monkeypatch.setattr("app.core.jobs.runner.start_child", forks.start_child)


class CompiledStatements(dict):
    """A cache for many engines. SQLAlchemy's keys begin with an engine's own dialect, of which this keeps the name."""

    def get(self, key):
        return super().get((key[0].name, *key[1:]))

    def __setitem__(self, key, compiled):
        super().__setitem__((key[0].name, *key[1:]), compiled)


@pytest.fixture(scope="session", autouse=True)
def statements_compiled_once():
    """Every test, and every command that it runs, has a new engine, which would compile all its SQL again."""
    sharing = partial(create_engine, execution_options={"compiled_cache": CompiledStatements()})
    with patch("app.core.database.create_engine", sharing):
        yield


@pytest.fixture(scope="session")
def postgres():
    """An engine on a scratch database."""
    url = make_url(os.environ.get("STOPWISE_TEST_POSTGRES_URL", "postgresql:///postgres"))
    name = f"stopwise_test_{uuid.uuid4().hex}"
    server = create_engine(url, isolation_level="AUTOCOMMIT", connect_args={"connect_timeout": 5})
    try:
        connection = server.connect()
        connection.exec_driver_sql(f"CREATE DATABASE {name}")
        connection.exec_driver_sql(f"ALTER DATABASE {name} SET synchronous_commit = off")  # this server never crashes
    except DBAPIError as error:
        lacking(f"PostgreSQL is not available; set STOPWISE_TEST_POSTGRES_URL ({str(error.orig).splitlines()[0]})")
    scratch = create_engine(url.set(database=name), isolation_level="AUTOCOMMIT")
    yield scratch
    scratch.dispose()
    connection.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")
    connection.close()
    server.dispose()


@pytest.fixture(params=["sqlite", "postgresql"])
def database_url(request, default_settings, monkeypatch):
    """A database that commands started by the test use too. It is empty, unless the test also asks for `database`."""
    if request.param == "postgresql":
        engine = request.getfixturevalue("postgres")
        with engine.connect() as connection:
            if "database" in request.fixturenames and getattr(engine, "is_migrated", False):
                connection.exec_driver_sql(EMPTY_TABLES)
            else:
                connection.exec_driver_sql("DROP SCHEMA public CASCADE; CREATE SCHEMA public")
        engine.is_migrated = "database" in request.fixturenames
        monkeypatch.setenv("STOPWISE_DATABASE_URL", engine.url.render_as_string(hide_password=False))
    return os.environ["STOPWISE_DATABASE_URL"]


@pytest.fixture(scope="session")
def migrated_file(tmp_path_factory):
    with closing(Database(f"sqlite:///{tmp_path_factory.mktemp('schema') / 'empty.db'}")) as database:
        migrate.upgrade(database)
    return database.file


@pytest.fixture
def database(database_url, migrated_file):
    with closing(Database(database_url)) as database:
        if database.file and not database.file.exists():
            shutil.copy(migrated_file, database.file)
        migrate.upgrade(database)
        yield database


@pytest.fixture(scope="session")
def application():
    return create_app(database=None, queue=None)


@pytest.fixture(scope="session")
def portal():
    with start_blocking_portal() as portal:
        yield portal


@pytest.fixture
def client(application, database, portal):
    """It has an admin's token. Starting the application for each test would take longer than many a test."""
    state = application.state
    state.database, state.turns = database, Turns(one_writer=database.file is not None)
    with closing(LocalQueue(database, TASKS)) if database.file else nullcontext(SharedQueue()) as state.queue:
        client = TestClient(application, headers=bearer(database))
        client.portal = portal
        yield client


@pytest.fixture
def visitor(client):
    """Makes further clients of the same application. Each has no token, and follows no redirect."""

    def make(**options):
        other = TestClient(client.app, follow_redirects=False, **options)
        other.portal = client.portal  # one event loop, as in a server
        return other

    return make


@pytest.fixture
def api(client):
    return Api(client)


@pytest.fixture
def worker(database):
    with nullcontext() if database.file else started("worker"):
        yield
