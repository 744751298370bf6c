"""Brings a database's schema up to date."""

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import func, select

from app.core.database import Database
from app.core.errors import StopwiseError
from app.core.resources import folder

_LOCK = 0x53544F50  # any number that no other PostgreSQL advisory lock uses


def upgrade(database: Database) -> None:
    config = Config()
    config.set_main_option("script_location", str(folder("migrations")).replace("%", "%%"))
    scripts = ScriptDirectory.from_config(config)
    with database.reading() as session:
        current = MigrationContext.configure(session.connection()).get_current_revision()
    if current == scripts.get_current_head():
        return
    if current is not None and current not in {script.revision for script in scripts.walk_revisions()}:
        raise StopwiseError("This database was written by a newer Stopwise. Upgrade Stopwise to open it.")
    with database.writing() as session:
        if database.engine.name == "postgresql":
            session.execute(select(func.pg_advisory_xact_lock(_LOCK)))
        config.attributes["connection"] = session.connection()
        command.upgrade(config, "head")
