"""The `stopwise` command."""

import gc
import signal
import socket
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from io import TextIOWrapper
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer
from sqlalchemy.exc import DBAPIError

from app.core import migrate, wording
from app.core.database import Database
from app.core.errors import InvalidInputError, StopwiseError
from app.core.settings import settings
from app.demo.service import fill_demo
from app.exchange.service import import_plant
from app.planning import service as planning
from app.planning.schemas import PlanQuery
from app.planning.text import plan_as_text

cli = typer.Typer(
    help="What to maintain when a unit stops for a few hours.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)

Port = Annotated[int, typer.Option(min=1, max=65535, help="The port to listen on.")]


@cli.command()
def demo(port: Port = 8000) -> None:
    """Serve a simulated plant from a temporary database of its own."""
    with (
        _listen("127.0.0.1", port) as listener,
        TemporaryDirectory(prefix="stopwise-demo-") as folder,
        _database(f"sqlite:///{Path(folder) / 'demo.db'}") as database,
    ):
        with database.writing() as session:
            fill_demo(session)
        _serve(database, listener, demo=True)


@cli.command()
def serve(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1", port: Port = 8000
) -> None:
    """Serve the pages and the API."""
    with _listen(host, port) as listener, _database() as database:
        _serve(database, listener, demo=False)


@cli.command("import")
def import_files(
    path: Annotated[Path, typer.Argument(help="A plant folder, a workbook, or one file named after its table.")],
) -> None:
    """Read plant files: all of them, or nothing if any row is wrong."""
    with _database() as database, database.writing() as session:
        report = import_plant(session, path)
    for note in report.notes:
        typer.echo(f"Note: {note}", err=True)
    for name, counts in report.tables.items():
        typer.echo(f"{name}: {counts.added:,} added, {counts.changed:,} changed, {counts.same:,} already there")


@cli.command()
def plan(
    unit: Annotated[str, typer.Argument(help="The unit's code.")],
    hours: Annotated[str, typer.Option(metavar="H", help="How long the stop lasts.")],
    at: Annotated[str | None, typer.Option(metavar="MOMENT", help="Such as 2025-03-31T14:30; now by default.")] = None,
    strategy: Annotated[str | None, typer.Option(metavar="NAME", help="The ranking: published.")] = None,
    pin: Annotated[list[str] | None, typer.Option(metavar="PACKAGE", help="Do it whatever its rank.")] = None,
    rule_out: Annotated[list[str] | None, typer.Option(metavar="PACKAGE", help="It cannot be done now.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the plan as the API gives it.")] = False,
) -> None:
    """Rank a unit's packages for a stop, and select those that fit."""
    query = PlanQuery.parse({"hours": hours, "at": at, "strategy": strategy, "pin": pin, "rule_out": rule_out})
    with _database() as database, database.reading() as session:
        result = planning.make_plan(session, unit, query)
    typer.echo(result.model_dump_json(indent=2, ensure_ascii=True) if as_json else plan_as_text(result))


@cli.command()
def recompute() -> None:
    """Bring every fit and limit up to date."""
    with _database() as database, database.writing() as session:
        packages = planning.recompute(session)
    typer.echo(f"Fits and limits are up to date for {wording.count(packages, 'package')}.")


def main() -> None:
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


@contextmanager
def _database(url: str | None = None) -> Iterator[Database]:
    configured = settings().database_url  # read in any case, so that a wrong setting is reported at once
    with closing(Database(url or configured)) as database:
        migrate.upgrade(database)
        yield database


def _listen(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        raise StopwiseError(f"Cannot listen on {host}, port {port}: {error.strerror}. Try another --port.") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # asyncio sets it on its own sockets only
    return listener


def _serve(database: Database, listener: socket.socket, *, demo: bool) -> None:
    # Imported here, so that the other commands start without the web stack.
    import uvicorn

    from app.web import create_app

    host, port = listener.getsockname()[:2]
    server = uvicorn.Server(uvicorn.Config(create_app(database, demo=demo), log_level="warning"))
    typer.echo(f"Stopwise is at http://{f'[{host}]' if ':' in host else host}:{port}/ (Ctrl+C stops it)")
    gc.freeze()  # or every full collection walks all the libraries, and stalls a request
    # uvicorn raises the signal again once it has shut down. As an exit, it lets the callers clean up.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    with suppress(KeyboardInterrupt):
        server.run([listener])
