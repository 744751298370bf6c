"""The database that a command works on, and whom the change log names for it."""

import getpass
import secrets
from collections.abc import Iterator
from contextlib import closing, contextmanager

import typer

from app.core import migrate
from app.core.access import Actor
from app.core.database import Database
from app.core.settings import settings, stored_locale
from app.core.site.service import read_locale


@contextmanager
def opened(url: str | None = None) -> Iterator[Database]:
    """The database, with its schema up to date."""
    configured = settings().database_url  # read in any case, so that a wrong setting is reported at once
    with closing(Database(url or configured)) as database:
        if copy := migrate.upgrade(database):
            typer.echo(f"Note: The database has been upgraded. A copy from before is at {copy}", err=True)
        with database.reading() as session:
            stored_locale.set(read_locale(session))
        yield database


def operator() -> Actor:
    """Whoever can run a command has the database itself, and so may do anything."""
    try:
        name = f"{getpass.getuser()} (command line)"
    except (KeyError, OSError):  # a container's user may have no name
        name = "command line"
    return Actor(name, "admin", f"command:{secrets.token_hex(6)}")
