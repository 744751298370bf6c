"""The Stopwise application.

Its modules are private. Programs use the `stopwise` command, the REST API or the `solvers` package.
"""

import gc
import os

# Its matrices are small. More threads gain nothing on them, and then spin on the cores that other requests need.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(10_000)  # or the collector walks all the libraries again and again while they load
