"""How long a plan for 80 packages takes, over HTTP, with and without cached fits and limits."""

import json
import os
import platform
import statistics
import sys
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from app.core import clock, derived, migrate
from app.core.access import Actor
from app.core.database import Database
from app.exchange.importing.checking import check_records
from app.exchange.importing.service import Batch, store
from benchmarks.server import Reply, bearer, expect, fetch, serving

PACKAGES = 80
COLD_RUNS, WARM_RUNS = 5, 40
DAYS = 5 * 365
TEAMS = {"mechanical": 2, "electrical": 1, "instruments": 1}


def main() -> int:
    print(f"Python {platform.python_version()}, {os.cpu_count()} cores, SQLite")
    met = True
    for cv, trades in ((1.0, True), (1.0, False), (0.5, False)):
        with TemporaryDirectory() as folder:
            url = f"sqlite:///{Path(folder) / 'bench.db'}"
            with closing(Database(url)) as database:
                migrate.upgrade(database)
                with database.writing(Actor("benchmark", "admin", "benchmark")) as session:
                    counts = store(session, Batch("One unit", check_records(plant(cv, trades=trades)))).report.tables
                sizes = ", ".join(f"{counts[name].added:,} {name}" for name in ("packages", "components", "events"))
                print(f"\n{sizes}; irregularity of stops {cv:g}; {'three trades' if trades else 'one team'}")
                met &= measure(database, 500 if trades else 100)
    return 0 if met else 1


def measure(database: Database, goal: int) -> bool:
    token = bearer(database)

    def get(port: int, path: str) -> Reply:
        return expect(fetch(port, "GET", path, token))

    cold = []
    for _ in range(COLD_RUNS):  # a new server each time, so that nothing is cached in memory either
        with database.writing() as session:
            derived.clear(session)
        with serving(database, "--processes=1") as port:
            cold.append(get(port, "/api/v1/units/U/plan?hours=12").milliseconds)
    with serving(database, "--processes=1") as port:
        packages = json.loads(get(port, "/api/v1/units/U/plan?hours=12").text)["packages"]
        ranked = sum(one["cost_of_waiting"] is not None for one in packages)
        warm = [get(port, f"/api/v1/units/U/plan?hours={4 + run}").milliseconds for run in range(WARM_RUNS)]
        moments = [(clock.now() + run * clock.DAY / 24).strftime("%Y-%m-%dT%H:%M") for run in range(1, WARM_RUNS + 1)]
        later = [
            get(port, f"/api/v1/units/U/plan?hours={4 + run}&at={at}").milliseconds for run, at in enumerate(moments)
        ]
        page = [get(port, f"/units/U/plan?hours={4 + run}").milliseconds for run in range(WARM_RUNS)]
    print(f"{ranked} packages have a control limit")
    rows = (
        ("API, nothing cached", cold, 1000),
        ("API, limits cached", warm, goal),
        ("API, new ages too", later, 500),
        ("page, limits cached", page, goal),
    )
    for name, times, most in rows:
        median = statistics.median(times)
        verdict = "met" if median < most else "MISSED"
        print(f"  {name:20} median {median:4.0f} ms, worst {max(times):4.0f} ms; goal {most} ms {verdict}")
    return all(statistics.median(times) < most for _, times, most in rows)


def plant(cv: float, *, trades: bool) -> dict[str, list[dict[str, object]]]:
    """One unit. No two components share a lifetime, so no work is shared between packages."""
    random = np.random.default_rng(80)
    now = clock.now()
    packages: list[list[object]] = [["unit", "package", "cost", "hours", "last_done"]]
    components: list[list[object]] = [
        ["unit", "component", "package", "on_failure", "failure_cost", "mean_life_days", "shape"]
    ]
    events: list[list[object]] = [["date", "unit", "component", "kind"]]
    for index in range(PACKAGES):
        package, cost = f"P{index}", round(random.uniform(300, 5000))
        packages.append(["U", package, cost, random.integers(1, 25) / 4, now - random.uniform(5, 250) * clock.DAY])
        components.append(["U", f"C{index}", package, "replace", round(cost * random.uniform(5, 30)), "", ""])
        day, scale, shape = 0.0, random.uniform(60, 250), random.uniform(1.8, 4)
        while (day := day + scale * random.weibull(shape)) < DAYS:
            events.append([now - (DAYS - day) * clock.DAY, "U", f"C{index}", "failure"])
        if index % 2:
            kind, failure_cost = ("repair", cost / 2) if index % 4 == 1 else ("hidden", cost / 100)
            estimate = [random.uniform(200, 900), random.uniform(1.2, 3)]
            components.append(["U", f"D{index}", package, kind, failure_cost, *estimate])
    units: list[list[object]] = [
        ["unit", "mean_days_between_stops", "stop_interval_cv", "stop_hours"],
        ["U", 14, cv, 8],
    ]
    tables = {"units": units, "packages": packages, "components": components, "events": events}
    records = {
        name: [dict(zip(map(str, rows[0]), row, strict=True)) for row in rows[1:]] for name, rows in tables.items()
    }
    return records | constraints(records["packages"]) if trades else records


def constraints(packages: list[dict[str, object]]) -> dict[str, list[dict[str, object]]]:
    """Half the work is mechanical. Ten packages share a set-up, four are legal work, and eight pairs are tied."""
    trades = ("mechanical", "electrical", "mechanical", "instruments")
    terms = (
        {
            "trade": trades[index % 4],
            "setup": "crane" if index % 8 == 1 else "",
            "legal_interval_days": "" if index % 20 else 200,
        }
        for index in range(PACKAGES)
    )
    return {
        "trades": [{"unit": "U", "trade": trade, "teams": teams} for trade, teams in TEAMS.items()],
        "setups": [{"unit": "U", "setup": "crane", "cost": 1500}],
        "packages": [package | own for package, own in zip(packages, terms, strict=True)],
        "ties": [
            {
                "unit": "U",
                "package": f"P{index}",
                "kind": ("needs", "excludes")[index % 2],
                "other_package": f"P{index + 3}",
            }
            for index in range(2, 70, 9)
        ],
    }


if __name__ == "__main__":
    sys.exit(main())
