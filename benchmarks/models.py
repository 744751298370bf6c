"""How long each model's worked example takes, as a page over HTTP, and how soon a problem too large is refused."""

import json
import statistics
import sys
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from app.core import migrate
from app.core.database import Database
from app.studies.questions import MODELS
from benchmarks.server import bearer, expect, fetch, serving

GOAL = 1000
RUNS = 5
TOO_LARGE: dict[str, dict[str, float]] = {
    "pair": {"period_days": 0.1},
    "two-parts": {"period_days": 0.1},
    "buffer": {"capacity": 10**6},
}


def main() -> int:
    with TemporaryDirectory() as folder, closing(Database(f"sqlite:///{Path(folder) / 'bench.db'}")) as database:
        migrate.upgrade(database)
        token, worst = bearer(database), 0.0
        with serving(database, "--processes", "1") as port:
            print(f"{'Model':16}{'first':>8}{'median':>8}  (ms)")
            for name in MODELS:
                times = [expect(fetch(port, "GET", f"/models/{name}", token)).milliseconds for _ in range(RUNS)]
                worst = max(worst, *times)
                print(f"{name:16}{times[0]:8.0f}{statistics.median(times):8.0f}")
            for name, changes in TOO_LARGE.items():
                headers, body = token | {"Content-Type": "application/json"}, json.dumps(MODELS[name].example | changes)
                refusal = expect(fetch(port, "POST", f"/api/v1/models/{name}", headers, body), 422)
                worst = max(worst, refusal.milliseconds)
                print(f"{name}, too large, is refused in {refusal.milliseconds:.0f} ms")
    print(f"The slowest took {worst:.0f} ms. The goal of {GOAL} ms is {'met' if worst <= GOAL else 'MISSED'}.")
    return 0 if worst <= GOAL else 1


if __name__ == "__main__":
    sys.exit(main())
