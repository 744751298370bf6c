"""The Stopwise application.

Its modules are private. Programs use the `stopwise` command, the REST API or the `solvers` package.
"""

import atexit
import gc
import os

# Its matrices are small. More threads gain nothing on them, and then spin on the cores that other requests need.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Or the collector walks all the libraries again and again while they load, and once more as Python ends.
gc.set_threshold(10_000, 100)
atexit.register(gc.freeze)
