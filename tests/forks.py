"""Starts a job's process as a fork of one that has done the imports, and has no connections, threads or locks."""

import multiprocessing
import os

from app.core.processes import _run

_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload([__name__, "app.cli", "psycopg", "scipy.interpolate", "scipy.optimize"])


def start_child(work, *arguments):
    child = _CONTEXT.Process(target=_run_in, args=(dict(os.environ), work, *arguments))
    child.start()
    return child


def _run_in(environment, *call):
    os.environ.clear()
    os.environ.update(environment)
    _run(*call)
