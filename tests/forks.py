"""Starts jobs, servers and workers as forks of a process that has done the imports, and has no connections or locks."""

import multiprocessing
import os
import subprocess
import sys
from contextlib import contextmanager
from multiprocessing.forkserver import _forkserver
from unittest.mock import patch

from app.cli import main
from app.core.processes import _run

_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload([__name__, "tests.preloaded"])


def start_child(work, *arguments):
    child = _CONTEXT.Process(target=_run_in, args=(dict(os.environ), work, *arguments))
    child.start()
    return child


@contextmanager
def command(arguments, stderr=None):
    """`stopwise`, with as much of `subprocess.Popen` as the tests use."""
    pipes = {1: _CONTEXT.Pipe(duplex=False)} | ({2: _CONTEXT.Pipe(duplex=False)} if stderr == subprocess.PIPE else {})
    _forkserver.ensure_running()
    way_in = {name: value for name, value in vars(_forkserver).items() if name.endswith(("_address", "_authkey"))}
    child = start_child(_command, arguments, {number: end for number, (_, end) in pipes.items()}, stderr, way_in)
    for name, (start, end) in zip(("stdout", "stderr"), pipes.values(), strict=False):
        end.close()
        setattr(child, name, os.fdopen(start.fileno(), closefd=False))
    try:
        yield child
    finally:
        child.join()
        child.returncode = child.exitcode


def _command(arguments, outputs, stderr, way_in):
    if stderr == subprocess.DEVNULL:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
    for number, end in outputs.items():
        os.dup2(end.fileno(), number)
        end.close()
    sys.stdout, sys.stderr = (os.fdopen(number, "w", 1, closefd=False) for number in (1, 2))  # the old ones may seek
    sys.argv = ["stopwise", *arguments]
    # Its own children are forks of the same process. Left to itself, Python would start another for them.
    vars(_forkserver).update(way_in, ensure_running=lambda: None)
    with patch("app.server.start_child", start_child), patch("app.core.jobs.runner.start_child", start_child):
        main()


def _run_in(environment, *call):
    os.environ.clear()
    os.environ.update(environment)
    _run(*call)
