"""Five years of a mill that maintains by fixed intervals, as far as its stops allow."""

import math
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import numpy as np

from app.core import clock
from app.demo import catalogue
from app.demo.catalogue import ESTIMATED, MACHINES, PARTS, Job, Machine, Part

_SEED = 1994
_DAYS = 5 * 365
_HABITS = (0.7, 1.1)  # the range of the mill's fixed intervals, as shares of the mean life
_LONG_STOPS = 0.04  # the share of stops that last three times as long

Rows = dict[str, list[dict[str, Any]]]


@dataclass
class _Position:
    code: str
    part: Part
    born: float = 0.0
    fails: float = math.inf


@dataclass
class _Package:
    code: str
    name: str
    positions: list[_Position]
    hours: float
    interval: float
    done: float = 0.0

    def lateness(self, day: float) -> float:
        """1 when the mill's fixed interval is up."""
        return (day - self.done) / self.interval


def simulate_mill(end: datetime) -> Rows:
    """The rows of each plant table. The history is the same whatever the `end`, but for its dates."""
    rows: Rows = defaultdict(list)
    rows["types"] = [_type(code, part) for code, part in PARTS.items()]
    for index, machine in enumerate(MACHINES):
        _Run(machine, end, rows, np.random.default_rng([_SEED, index])).run()
    rows["packages"].append(catalogue.INSPECTION | {"last_done": end - 340 * clock.DAY})
    rows["setups"] = [
        {"unit": key[0], "setup": key[1], "name": name, "cost": cost}
        for key, (name, cost, _) in catalogue.SETUPS.items()
    ]
    rows["ties"] = [dict(zip(("unit", "package", "kind", "other_package"), tie, strict=True)) for tie in catalogue.TIES]
    return rows


def _type(code: str, part: Part) -> dict[str, Any]:
    row: dict[str, Any] = {
        "type": code,
        "name": part.name,
        "ages_by": part.ages_by,
        "in_stock": catalogue.IN_STOCK.get(code),
    }
    if code in ESTIMATED:
        row |= {"mean_life_days": ESTIMATED[code] * part.mean_life_days, "shape": part.shape, "confidence": "medium"}
    return row


class _Run:
    """One machine. Time is in days of use since the records began."""

    def __init__(self, machine: Machine, end: datetime, rows: Rows, random: np.random.Generator) -> None:
        self._machine, self._end, self._rows, self._random = machine, end, rows, random
        self._days = _DAYS - machine.idle[1]

    def run(self) -> None:
        machine = self._machine
        self._add(
            "units",
            name=machine.name,
            production_loss_per_hour=machine.loss_per_hour,
            mean_days_between_stops=machine.days_between_stops,
            stop_interval_cv=machine.stop_cv,
            stop_hours=machine.stop_hours,
            stop_hours_cv=0.5,
            meter="hours" if machine.hours_a_day else None,
        )
        packages = [package for job in machine.jobs for package in self._register(job)]
        positions = [position for package in packages for position in package.positions]
        for package in packages:
            package.done = self._random.uniform(0, 60)
            for position in package.positions:
                self._renew(position, package.done, kind="install", description="Mill rebuild")
        day = 60.0
        while (day := day + self._gap()) < self._days - 1:
            self._fail_until(day, positions)
            self._stop(day, packages)
        self._fail_until(self._days, positions)
        if machine.hours_a_day:
            self._read_the_meter(machine.hours_a_day)

    def _read_the_meter(self, hours_a_day: float) -> None:
        """Every four weeks, idle or not. Midway, the meter is changed for one that starts from 0."""
        (idle_from, idle_for), changed = self._machine.idle, 28 * 30
        for day in range(_DAYS % 28, _DAYS + 1, 28):
            used = day - min(max(day - idle_from, 0), idle_for)
            reading = round(hours_a_day * (used - changed if used > changed else used + 400))
            date = self._end - (_DAYS - day) * clock.DAY
            self._add("readings", date=date, meter_reading=reading, new_meter=changed < used <= changed + 28)

    def _register(self, job: Job) -> list[_Package]:
        packages = []
        for number, place in enumerate(job.places, 1):
            code, parts = f"{job.prefix}-{number:02}", [PARTS[name] for name in job.parts]
            size = self._random.uniform(0.85, 1.3)
            hours = math.ceil(4 * size * sum(part.hours for part in parts)) / 4
            cost = round(size * sum(part.cost for part in parts), -1)
            positions = [_Position(f"{name}-{number:02}", PARTS[name]) for name in job.parts]
            for name, position in zip(job.parts, positions, strict=True):
                part = position.part
                self._add(
                    "components",
                    component=position.code,
                    package=code,
                    type=name,
                    on_failure=part.on_failure,
                    failure_cost=round(size * part.failure_cost),
                    failure_downtime_hours=part.downtime_hours,
                )
            terms = self._terms(job)
            interval = min(self._habit(parts[0]), 0.85 * (terms["legal_interval_days"] or math.inf))
            terms["fixed_interval_days"] = round(interval) if interval < math.inf else None
            self._add("packages", package=code, name=job.name.format(place), cost=cost, hours=hours, **terms)
            packages.append(_Package(code, job.name.format(place), positions, hours, interval))
        return packages if job.on_record else []

    def _terms(self, job: Job) -> dict[str, Any]:
        unit = self._machine.code
        trades = (trade for trade, prefixes in catalogue.TRADES.get(unit, {}).items() if job.prefix in prefixes)
        setups = (
            key[1] for key, (_, _, prefixes) in catalogue.SETUPS.items() if key[0] == unit and job.prefix in prefixes
        )
        legal = catalogue.LEGAL_DAYS.get((unit, job.prefix))
        return {"trade": next(trades, None), "setup": next(setups, None), "legal_interval_days": legal}

    def _habit(self, part: Part) -> float:
        """Hidden parts are checked often, and those that do not wear are never changed early."""
        interval = part.mean_life_days * self._random.uniform(*_HABITS) if part.shape > 1 else math.inf
        return interval / 6 if part.on_failure == "hidden" else interval

    def _gap(self) -> float:
        mean, variance = self._machine.days_between_stops, self._machine.stop_cv**2
        return max(self._random.gamma(1 / variance, mean * variance), 1.5) if variance else mean

    def _stop(self, day: float, packages: list[_Package]) -> None:
        stretch = 3 if self._random.random() < _LONG_STOPS else self._random.uniform(0.5, 1.4)
        room = hours = round(2 * self._machine.stop_hours * stretch) / 2
        self._add("stops", date=self._moment(day), hours=hours, cause=self._random.choice(self._machine.stop_causes))
        for package in sorted(packages, key=lambda package: -package.lateness(day)):
            if package.lateness(day) >= 1 and package.hours <= room:
                room -= package.hours
                package.done = day
                for position in package.positions:
                    if position.fails <= day:  # only a hidden failure is still there
                        self._event(position, day, kind="failure", cause=position.part.causes[0])
                    cost = self._vary(position.part.cost)
                    self._renew(position, day, kind="preventive", cost=cost, description=package.name)

    def _fail_until(self, day: float, positions: list[_Position]) -> None:
        for position in positions:
            part = position.part
            while part.downtime_hours is not None and (failed := position.fails) < day:
                details = {
                    "kind": "failure",
                    "cost": self._vary(part.failure_cost),
                    "downtime_hours": math.ceil(4 * self._vary(part.downtime_hours)) / 4,
                    "cause": self._random.choice(part.causes),
                }
                if part.on_failure == "repair":
                    self._event(position, failed, renewed="no", **details)
                    self._draw_failure(position, failed)
                else:
                    self._renew(position, failed, **details)

    def _renew(self, position: _Position, day: float, **details: Any) -> None:
        self._event(position, day, **details)
        position.born = day
        self._draw_failure(position, day)

    def _draw_failure(self, position: _Position, day: float) -> None:
        part = position.part
        scale = part.mean_life_days / math.gamma(1 + 1 / part.shape)
        hazard = ((day - position.born) / scale) ** part.shape + self._random.exponential()
        position.fails = position.born + scale * hazard ** (1 / part.shape)

    def _vary(self, amount: float) -> float:
        return round(amount * self._random.lognormal(0, 0.2), 2)

    def _event(self, position: _Position, day: float, **details: Any) -> None:
        reference = f"WO-{40_001 + len(self._rows['events'])}"
        self._add("events", date=self._moment(day), component=position.code, reference=reference, **details)

    def _moment(self, day: float) -> datetime:
        idle_from, idle_for = self._machine.idle
        day += idle_for if day > idle_from else 0
        return (self._end - (_DAYS - day) * clock.DAY).replace(second=0, microsecond=0)

    def _add(self, table: str, **values: Any) -> None:
        self._rows[table].append({"unit": self._machine.code, **values})
