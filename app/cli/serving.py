"""The commands that run until they are stopped."""

import os
import socket
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from app.accounts.links import first_admin_link
from app.accounts.people import admins
from app.cli.context import opened
from app.core.database import Database
from app.core.errors import StopwiseError
from app.core.logs import logging_to_stderr
from app.core.settings import public_url
from app.demo.service import fill_demo
from app.tasks import TASKS

commands = typer.Typer()

_PROCESSES = min(os.cpu_count() or 1, 2) if os.name == "posix" else 1

_Port = Annotated[int, typer.Option(min=1, max=65535, help="The port to listen on.")]


@commands.command()
def demo(port: _Port = 8000) -> None:
    """Serve a simulated plant from a temporary database, with no sign-in, on this machine only."""
    with (
        _listen("127.0.0.1", port) as listener,
        TemporaryDirectory(prefix="stopwise-demo-") as folder,
        opened(f"sqlite:///{Path(folder) / 'demo.db'}") as database,
    ):
        fill_demo(database)
        _serve(database, listener, ["The demo needs no sign-in, and answers only on this machine."], demo=True)


@commands.command()
def serve(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: _Port = 8000,
    processes: Annotated[int, typer.Option(min=1, max=32, help="How many answer requests.")] = _PROCESSES,
) -> None:
    """Serve the pages and the API."""
    with _listen(host, port) as listener, opened() as database:
        _serve(database, listener, _invitation(database, public_url(_address(listener))), processes=processes)


@commands.command()
def worker(
    heartbeat_file: Annotated[Path | None, typer.Option(help="Touched every few seconds while all is well.")] = None,
) -> None:
    """Run background jobs, one at a time. Only PostgreSQL needs this."""
    with opened() as database:
        if database.file:
            raise StopwiseError("With SQLite, the server runs jobs itself. A worker is only for PostgreSQL.")
        from app.core.jobs.shared import work  # it needs the postgres extra

        if heartbeat_file:
            heartbeat_file.touch()
        typer.echo("The worker is waiting for jobs (Ctrl+C stops it)")
        with logging_to_stderr():
            work(database, TASKS, heartbeat_file)


def _invitation(database: Database, site: str) -> list[str]:
    with database.reading() as session:
        if admins(session):
            return []
    with database.writing() as session:
        link = first_admin_link(session, site)
    return ["There is no admin yet. To make yourself one, open this link. It works once:", link.link]


def _listen(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        raise StopwiseError(f"Cannot listen on {host}, port {port}: {error.strerror}. Try another --port.") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # asyncio sets it on its own sockets only
    return listener


def _address(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)  # browsers do not open "any address"
    return f"http://{f'[{host}]' if ':' in host else host}:{port}"


def _serve(
    database: Database, listener: socket.socket, remarks: list[str], *, processes: int = 1, demo: bool = False
) -> None:
    from app import server  # here, so that the other commands start without the web stack

    typer.echo("\n".join([f"Stopwise is at {_address(listener)}/ (Ctrl+C stops it)", *remarks]))
    server.serve(database, listener, processes=processes, demo=demo)
