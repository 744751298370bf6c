"""Runs migrations on the connection that Stopwise passes, or for the `alembic` command on its own."""

from importlib import import_module
from typing import Literal

from alembic import context
from sqlalchemy import Connection, TypeDecorator

from app.core.database import Database
from app.core.migrate import is_own_table
from app.core.settings import settings
from app.core.tables import Base


def stored_type(kind: str, item: object, _context: object) -> str | Literal[False]:
    """Write plain column types into new migrations, so that they never depend on the application."""
    return f"sa.{item.impl!r}" if kind == "type" and isinstance(item, TypeDecorator) else False


def run(connection: Connection) -> None:
    context.configure(connection, target_metadata=Base.metadata, render_item=stored_type, include_name=is_own_table)
    context.run_migrations()


if (given := context.config.attributes.get("connection")) is not None:
    run(given)
else:
    import_module("app.web")  # and with it every table, for --autogenerate
    with Database(settings().database_url).writing() as session:
        run(session.connection())
