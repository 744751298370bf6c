"""These two do not migrate the database first: it may be damaged, or about to be upgraded."""

import os
from pathlib import Path
from typing import Annotated

import typer

from app import backup as backups
from app.cli.context import operator
from app.core.database import Database
from app.core.errors import StopwiseError
from app.core.settings import settings

commands = typer.Typer()


@commands.command()
def backup(path: Annotated[str, typer.Argument(help="A new file, or a folder.")]) -> None:
    """Copy the SQLite database, even while it is in use."""
    if path.endswith(("/", os.sep)) and not Path(path).is_dir():
        raise StopwiseError(f"There is no folder {path}")
    typer.echo(f"Backed up and checked: {backups.back_up(Database(settings().database_url), Path(path))}")


@commands.command()
def restore(path: Annotated[Path, typer.Argument(help="A backup.")]) -> None:
    """Put a backup in the SQLite database's place, and keep a copy of what it replaces."""
    kept = backups.restore(Database(settings().database_url), path, operator())
    typer.echo(f"Restored {path}. Everyone must sign in again. People, passwords and tokens are as they were then.")
    if kept:
        typer.echo(f"What it replaced is kept at {kept}")
