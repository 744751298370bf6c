"""A large simulated plant, as plant files. Each package has its own costs, and a type is spread over many units."""

import csv
from collections.abc import Iterable, Iterator
from datetime import datetime
from pathlib import Path

import numpy as np

from app.core import clock

PACKAGES = 80  # in a unit
TYPES = 16  # for each unit
_DAYS = 1825  # of history
_Row = dict[str, object]


def write_plant(folder: Path, units: int, now: datetime) -> None:
    """Every fourth package has a second component, of any kind. Every fourth type has an estimate too."""
    random = np.random.default_rng(125)
    shapes, scales = random.uniform(1.5, 4, units * TYPES), random.uniform(150, 700, units * TYPES)
    packages: list[_Row] = []
    components: list[_Row] = []
    events: list[_Row] = []
    for number in range(units * PACKAGES):
        package = {"unit": f"U{number // PACKAGES}", "package": f"P{number % PACKAGES}"}
        cost = round(random.uniform(300, 5000), 2)
        packages.append(package | {"cost": cost, "hours": random.integers(1, 17) / 4})
        for part in "AB" if number % 4 == 0 else "A":
            kind = "replace" if part == "A" else ("replace", "repair", "hidden")[number // 4 % 3]
            type_ = _type_of(kind, len(components), shapes.size)
            code = {"unit": package["unit"], "component": f"{package['package']}{part}"}
            failure_cost = cost * random.uniform(3, 30) / {"replace": 1, "repair": 10, "hidden": 1000}[kind]
            terms = {"type": f"T{type_}", "on_failure": kind, "failure_cost": round(failure_cost, 2)}
            components.append(package | code | terms)
            history = _history(kind, shapes[type_], scales[type_], random)
            events += (code | {"date": now - (_DAYS - day) * clock.DAY, "kind": what} for day, what in history)
    estimates = (
        {"shape": round(shape, 1), "mean_life_days": round(scale), "confidence": "medium"} if number % 4 == 0 else {}
        for number, (shape, scale) in enumerate(zip(shapes, scales, strict=True))
    )
    rhythms = (
        {"mean_days_between_stops": round(random.uniform(5, 20), 1), "stop_interval_cv": (1, 1, 0.7, 0.5)[number % 4]}
        for number in range(units)
    )
    _write(folder / "units.csv", ({"unit": f"U{n}", "stop_hours": 8} | rhythm for n, rhythm in enumerate(rhythms)))
    _write(folder / "types.csv", ({"type": f"T{number}"} | estimate for number, estimate in enumerate(estimates)))
    for name, rows in {"packages": packages, "components": components, "events": events}.items():
        _write(folder / f"{name}.csv", rows)


def _type_of(kind: str, component: int, types: int) -> int:
    """A type's components are of one kind. A fifteenth of the types are patched, and as many are hidden."""
    few = types // 15
    first, count = {"repair": (0, few), "hidden": (few, few), "replace": (2 * few, types - 2 * few)}[kind]
    return first + (component if kind == "replace" else component // 15) % count


def _history(kind: str, shape: float, scale: float, random: np.random.Generator) -> Iterator[tuple[float, str]]:
    """The days and kinds of one component's events. It is renewed at about its scale, unless it fails first."""
    day = random.uniform(0, 30)
    yield day, "install"
    while True:
        life, interval = scale * random.weibull(shape), scale * random.uniform(0.6, 1.4)
        if kind == "repair":
            ages = interval * np.sort(random.random(random.poisson((interval / scale) ** shape))) ** (1 / shape)
            yield from ((day + age, "failure") for age in ages.tolist() if day + age < _DAYS)
        failed = kind != "repair" and life < interval
        if (day := day + (life if failed and kind == "replace" else interval)) > _DAYS:
            return
        yield day, "failure" if failed else "preventive"


def _write(file: Path, rows: Iterable[_Row]) -> None:
    first, *others = rows
    with file.open("w", newline="") as stream:
        writer = csv.DictWriter(stream, list(first))
        writer.writeheader()
        writer.writerows([first, *others])
