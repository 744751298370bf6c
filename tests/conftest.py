import os
import uuid
from contextlib import closing

import pytest
from fastapi.testclient import TestClient
from sqlalchemy import create_engine, make_url
from sqlalchemy.exc import DBAPIError

from app.core import migrate
from app.core.database import Database
from app.core.settings import Settings, settings
from app.web import create_app

pytest.register_assert_rewrite("tests.support")

from tests.support import Api, bearer, lacking  # noqa: E402


@pytest.fixture(autouse=True)
def default_settings(monkeypatch, tmp_path):
    """No test may see the settings, or the database, of whoever runs it."""
    for name in Settings.model_fields:
        monkeypatch.delenv(f"STOPWISE_{name.upper()}", raising=False)
    monkeypatch.setenv("STOPWISE_DATABASE_URL", f"sqlite:///{tmp_path / 'stopwise.db'}")
    settings.cache_clear()


@pytest.fixture(scope="session")
def postgres():
    """An engine on a scratch database."""
    url = make_url(os.environ.get("STOPWISE_TEST_POSTGRES_URL", "postgresql:///postgres"))
    name = f"stopwise_test_{uuid.uuid4().hex}"
    server = create_engine(url, isolation_level="AUTOCOMMIT", connect_args={"connect_timeout": 5})
    try:
        connection = server.connect()
        connection.exec_driver_sql(f"CREATE DATABASE {name}")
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
    """An empty database, which commands started by the test use too."""
    if request.param == "postgresql":
        engine = request.getfixturevalue("postgres")
        with engine.connect() as connection:
            connection.exec_driver_sql("DROP SCHEMA public CASCADE; CREATE SCHEMA public")
        monkeypatch.setenv("STOPWISE_DATABASE_URL", engine.url.render_as_string(hide_password=False))
    return os.environ["STOPWISE_DATABASE_URL"]


@pytest.fixture
def database(database_url):
    with closing(Database(database_url)) as database:
        migrate.upgrade(database)
        yield database


@pytest.fixture(scope="session")
def application():
    return create_app(database=None)


@pytest.fixture
def client(application, database):
    """It has an admin's token."""
    application.state.database = database
    with TestClient(application, headers=bearer(database)) as client:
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
