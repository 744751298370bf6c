"""The log of a server, worker or job, on standard error."""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager
from logging.handlers import QueueHandler, QueueListener
from queue import SimpleQueue


@contextmanager
def logging_to_stderr(level: int = logging.INFO) -> Iterator[None]:
    """The level is that of Stopwise's own lines. A thread writes them, so a slow terminal holds up no request."""
    formatter = logging.Formatter("%(asctime)s %(levelname)s %(message)s", "%Y-%m-%dT%H:%M:%SZ")
    formatter.converter = time.gmtime
    lines: SimpleQueue[logging.LogRecord] = SimpleQueue()
    handler, writer = QueueHandler(lines), QueueListener(lines, logging.StreamHandler())
    handler.setFormatter(formatter)
    logging.getLogger().addHandler(handler)
    logging.getLogger("stopwise").setLevel(level)
    writer.start()
    try:
        yield
    finally:
        logging.getLogger().removeHandler(handler)
        writer.stop()
