"""The `stopwise` command."""

import atexit
import gc
import sys
from io import TextIOWrapper

import typer
from sqlalchemy.exc import DBAPIError

from app.cli import accounts, backups, exchange, plant, serving
from app.core.errors import InvalidInputError, StopwiseError

cli = typer.Typer(
    help="What to maintain when a unit stops for a few hours.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for module in (serving, exchange, plant, accounts, backups):
    cli.add_typer(module.commands)


def main() -> None:
    atexit.register(gc.freeze)  # or Python walks every object once more as it ends
    if isinstance(sys.stdout, TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a narrow code page lacks signs such as −
    try:
        cli()
    except InvalidInputError as error:
        sys.exit("\n".join(f"--{name.replace('_', '-')}: {message}" for name, message in error.faults.items()))
    except (StopwiseError, OSError) as error:
        sys.exit(str(error))
    except DBAPIError as error:
        sys.exit(f"The database cannot be used: {error.orig}")
