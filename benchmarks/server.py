"""A running `stopwise serve`, and timed requests to it."""

import gzip
import socket
import subprocess
import time
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPMessage

from app.accounts.schemas import TokenFields
from app.accounts.tokens import create_token
from app.core.database import Database
from benchmarks.commands import STOPWISE, environment


@dataclass(frozen=True)
class Reply:
    status: int
    headers: HTTPMessage
    text: str
    milliseconds: float


def fetch(port: int, method: str, path: str, headers: Mapping[str, str], body: str | bytes | None = None) -> Reply:
    start = time.perf_counter()
    with closing(HTTPConnection("127.0.0.1", port, timeout=120)) as connection:
        connection.request(method, path, body, {"Accept-Encoding": "gzip", **headers})
        reply = connection.getresponse()
        content = reply.read()
    milliseconds = 1000 * (time.perf_counter() - start)
    content = gzip.decompress(content) if reply.headers["Content-Encoding"] == "gzip" else content
    return Reply(reply.status, reply.headers, content.decode(), milliseconds)


def expect(reply: Reply, status: int = 200) -> Reply:
    if reply.status != status:
        raise RuntimeError(f"Expected status {status}, and got {reply.status}: {reply.text[-300:]}")
    return reply


def bearer(database: Database) -> dict[str, str]:
    with database.writing() as session:
        token = create_token(session, TokenFields(name="benchmark", role="manager"))
    return {"Authorization": f"Bearer {token.token}"}


@contextmanager
def serving(database: Database, *options: str) -> Iterator[int]:
    """Its port."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command, variables = [STOPWISE, "serve", "--port", str(port), *options], environment(database.url)
    with subprocess.Popen(command, env=variables, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        try:
            if not (process.stdout and process.stdout.readline()):
                raise RuntimeError("The server did not start.")
            expect(fetch(port, "GET", "/healthz", {}))
            yield port
        finally:
            process.terminate()
