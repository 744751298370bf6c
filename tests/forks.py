"""Starts jobs, servers and workers as forks of a process that has done the imports, and has no connections or locks."""

import multiprocessing
import os
import subprocess
import sys
from contextlib import contextmanager

from app.cli import main
from app.core.processes import _run

_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload([__name__, "app.server", "psycopg", "scipy.interpolate", "scipy.optimize"])


def start_child(work, *arguments):
    child = _CONTEXT.Process(target=_run_in, args=(dict(os.environ), work, *arguments))
    child.start()
    return child


@contextmanager
def command(arguments, stderr=None):
    """`stopwise`, with as much of `subprocess.Popen` as the tests use."""
    pipes = {1: _CONTEXT.Pipe(duplex=False)} | ({2: _CONTEXT.Pipe(duplex=False)} if stderr == subprocess.PIPE else {})
    child = start_child(_command, arguments, {number: end for number, (_, end) in pipes.items()}, stderr)
    for name, (start, end) in zip(("stdout", "stderr"), pipes.values(), strict=False):
        end.close()
        setattr(child, name, os.fdopen(start.fileno(), closefd=False))
    try:
        yield child
    finally:
        child.join()
        child.returncode = child.exitcode


def _command(arguments, outputs, stderr):
    if stderr == subprocess.DEVNULL:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
    for number, end in outputs.items():
        os.dup2(end.fileno(), number)
        end.close()
    sys.stdout, sys.stderr = (os.fdopen(number, "w", 1, closefd=False) for number in (1, 2))  # the old ones may seek
    sys.argv = ["stopwise", *arguments]
    main()


def _run_in(environment, *call):
    os.environ.clear()
    os.environ.update(environment)
    _run(*call)
