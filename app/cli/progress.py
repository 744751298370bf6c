"""A command's progress."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

import typer

from app.core import progress

_LOGGED_EVERY = 5  # seconds between lines of progress, where they cannot overwrite each other


@contextmanager
def showing_progress() -> Iterator[None]:
    """On standard error, once the work has taken a while."""
    is_terminal = sys.stderr.isatty()
    pause = 0.2 if is_terminal else _LOGGED_EVERY
    due, width = time.monotonic() + max(pause, 1), 0

    def show(stage: str, share: float | None) -> None:
        nonlocal due, width
        if time.monotonic() >= due:
            line = stage if share is None else f"{stage}: {share:.0%}"
            typer.echo(f"\r{line:{width}}" if is_terminal else line, err=True, nl=not is_terminal)
            due, width = time.monotonic() + pause, len(line)

    token = progress.listener.set(show)
    try:
        yield
    finally:
        progress.listener.reset(token)
        if is_terminal and width:
            typer.echo(f"\r{'':{width}}\r", err=True, nl=False)
