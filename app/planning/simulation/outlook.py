"""The next twelve months of a unit or the plant, simulated from today's ages under the priced strategy."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sqlalchemy.orm import Session

from app.core import clock
from app.core.errors import ConflictError
from app.core.jobs.schemas import Job
from app.core.jobs.service import Queue
from app.core.jobs.tasks import Order, Save, Task
from app.core.progress import tracked
from app.core.wording import count, listing, money
from app.planning.assessment import assess
from app.planning.simulation import runs
from app.planning.simulation.schemas import Outlook, OutlookQuery, OutlookRun, Spare, Totals, TradeHours
from app.planning.standing import Part, UnitAssessment
from app.plant.service import all_units, get_unit
from solvers import SolverError, opportunity

_FUTURES = 2000
_RANGE = (0.05, 0.95)
_Futures = NDArray[np.float64]  # one figure for each


def _none() -> _Futures:
    return np.zeros(_FUTURES)


@dataclass
class _Year:
    """Units are independent, so the plant's futures are the sums of theirs."""

    sums: dict[str, _Futures] = field(default_factory=lambda: defaultdict(_none))
    trades: dict[str | None, _Futures] = field(default_factory=lambda: defaultdict(_none))
    planned_spares: dict[str, _Futures] = field(default_factory=lambda: defaultdict(_none))
    failure_spares: dict[str, _Futures] = field(default_factory=lambda: defaultdict(_none))
    not_counted: int = 0

    def add(self, other: "_Year") -> None:
        self.not_counted += other.not_counted
        for name in ("sums", "trades", "planned_spares", "failure_spares"):
            for key, values in getattr(other, name).items():
                getattr(self, name)[key] += values

    def totals(self, unit: str | None) -> Totals:
        means = {name: self.sums[name].mean() for name in ("package_cost", "lost_production", "packages", "hours")}
        spreads = _spread("cost", self.sums["cost"]) | _spread("failures", self.sums["failures"])
        return Totals.model_validate({"unit": unit, "not_counted": self.not_counted} | means | spreads)


def start_outlook(session: Session, queue: Queue | None, unit: str | None) -> Job:
    return runs.start_run(session, queue, OUTLOOK, f"Outlook for {unit or 'the plant'}", unit_id=_id(session, unit))


def get_outlook(session: Session, query: OutlookQuery) -> OutlookRun:
    """One simulation serves every service level."""
    job, stored = runs.latest_run(session, OUTLOOK, unit_id=_id(session, query.unit))
    if stored is None:
        return OutlookRun(job=job, result=None)
    spares = sorted((_spare(usage, query.service_level) for usage in stored["usage"]), key=lambda one: -one.needed)
    result = Outlook.model_validate(stored | {"service_level": query.service_level, "spares": spares})
    result.outdated |= clock.now() - result.made_at > 7 * clock.DAY
    return OutlookRun(job=job, result=result)


def _prepare(session: Session, order: Order) -> Save:
    made, now, wanted = runs.stamp(session), clock.now(), order.arguments["unit_id"]
    units = [unit for unit in all_units(session) if wanted in (None, unit.id) and not unit.is_retired(now)]
    if not units:
        raise ConflictError("There is no unit in service to look ahead for.")
    plant, rows, notes = _Year(), [], []
    assessed = assess(session, units, now, brief=True)
    for one in tracked(assessed, "Simulating the year"):
        try:
            year = _year_of(one)
        except SolverError as error:
            notes.append(f"{one.unit.code} is not counted. {error}")
            continue
        plant.add(year)
        rows += [year.totals(one.unit.code)] if year.sums else []
    stock = {name: held for one in assessed for name, held in one.stock.items()}
    code = units[0].code if wanted else None
    total = plant.totals(code)
    result = {
        "unit": code,
        "headline": _headline(total) if rows else "There is too little data to look ahead. Plan a stop to fill it in.",
        "futures": _FUTURES,
        "total": total.model_dump(),
        "units": [row.model_dump() for row in sorted(rows, key=lambda row: -row.cost)],
        "trades": [
            TradeHours(trade=trade, **_spread("hours", own)).model_dump() for trade, own in plant.trades.items()
        ],
        "usage": list(_usage(plant, stock)),
        "notes": [*notes, *_notes(assessed, total)],
    }
    return runs.saving(result | made)


OUTLOOK = Task("outlook", _prepare)


def _id(session: Session, unit: str | None) -> int | None:
    return get_unit(session, unit).id if unit else None


def _year_of(assessed: UnitAssessment) -> _Year:
    year, packages = _Year(not_counted=sum(bool(one.missing) for one in assessed.entered)), assessed.entered
    seed = 2 * assessed.unit.id
    if (unit := assessed.model) and any(one.job.components or one.legal for one in packages):
        parts = [part for one in packages if one.job.components for part in one.parts]
        # Legal work of an unknown date is taken to be overdue.
        elapsed = [one.job.legal_interval or 0 if one.done_at is None else one.days_since_done or 0 for one in packages]
        done = _run(year, unit, parts, elapsed, assessed, seed)
        for one, times in zip(packages, done.T, strict=True):
            year.sums["packages"] += times
            year.sums["package_cost"] += times * one.job.preventive_cost
            year.sums["hours"] += times * one.job.hours
            year.trades[one.package.trade.code if one.package.trade else None] += times * one.job.hours
            for part in one.parts:
                year.planned_spares[part.type_name] += times
    if loose := [part for part in assessed.parts if part.component.package_id is None and part.renewal and part.model]:
        # No plan can include them, which is the same as a package that fits no stop.
        jobs = [opportunity.Job([model], preventive_cost=1, hours=2) for part in loose if (model := part.model)]
        never = opportunity.Unit(jobs, opportunity.Stops(30, cv=0), stop_hours=1)
        _run(year, never, loose, [0] * len(loose), assessed, seed + 1)
    return year


def _run(
    year: _Year, unit: opportunity.Unit, parts: list[Part], elapsed: list[float], assessed: UnitAssessment, seed: int
) -> _Futures:
    """Adds the costs and the failures to the year, and gives how often each job is done."""
    ages = [part.age(assessed.at) for part in parts]
    found = opportunity.outlook(unit, ages, elapsed, clock.DAYS_PER_YEAR, futures=_FUTURES, seed=seed)
    year.sums["cost"] += found.costs
    for part, failures in zip(parts, found.failures.T, strict=True):
        year.sums["failures"] += failures
        year.sums["lost_production"] += (
            failures * (part.downtime_hours or 0) * float(assessed.unit.production_loss_per_hour or 0)
        )
        if part.component.on_failure == "replace":
            year.failure_spares[part.type_name] += failures
    return found.done


def _usage(year: _Year, stock: dict[str, int]) -> Iterator[dict[str, Any]]:
    for name in dict.fromkeys([*year.planned_spares, *year.failure_spares]):
        planned, forced = year.planned_spares[name], year.failure_spares[name]
        if (used := (planned + forced).astype(np.int64)).any():
            means = {"for_packages": float(planned.mean()), "for_failures": float(forced.mean())}
            amounts, futures = np.unique(used, return_counts=True)
            yield {
                "type": name,
                "in_stock": stock.get(name),
                "amounts": amounts.tolist(),
                "futures": futures.tolist(),
            } | means


def _spare(usage: dict[str, Any], service_level: float) -> Spare:
    covered = 100 * np.cumsum(usage["futures"]) / sum(usage["futures"])
    needed = usage["amounts"][int(np.searchsorted(covered, service_level - 1e-9))]
    to_order = None if usage["in_stock"] is None else max(needed - usage["in_stock"], 0)
    return Spare.model_validate(usage | {"needed": needed, "to_order": to_order})


def _spread(name: str, values: _Futures) -> dict[str, float]:
    low, high = np.quantile(values, _RANGE, method="inverted_cdf").tolist()
    return {name: float(values.mean()), f"{name}_low": low, f"{name}_high": high}


def _headline(total: Totals) -> str:
    cost = f"{money(total.cost)}, most likely between {money(total.cost_low)} and {money(total.cost_high)}"
    return f"The next 12 months should cost about {cost}."


def _notes(assessed: list[UnitAssessment], total: Totals) -> Iterator[str]:
    if total.not_counted:
        yield f"Short of data, and so not counted: {count(total.not_counted, 'package')}."
    if old := [one.unit.code for one in assessed if one.records_are_old]:
        yield f"The records of {listing(old)} are old. Their parts have aged since on paper, so this may be too high."
    if unlimited := [one.unit.code for one in assessed if one.stops and one.unit.stop_hours is None]:
        yield f"With no typical stop, every package is taken to fit in {listing(unlimited)}."
    if metered := [one.unit.code for one in assessed if any(package.metered for package in one.entered)]:
        yield f"The recent pace of use is taken to go on in {listing(metered)}."
