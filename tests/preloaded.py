"""The work that every server, worker and job would repeat. `tests.forks` has it done once, before they are forked."""

import gc
from importlib import import_module

from sqlalchemy.orm import configure_mappers

from app import server

for module in ("app.cli.serving", "app.core.jobs.shared", "alembic.command", "sqlalchemy.dialects.postgresql.psycopg"):
    import_module(module)
configure_mappers()
server.rehearse()
gc.freeze()
