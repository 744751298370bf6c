"""Where each package stands at one moment: its inputs, its control limit and its cost of waiting."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import partial

from sqlalchemy.orm import Session

from app.core import clock, derived
from app.core.progress import tracked
from app.history.timeline import Timeline, clock_start, timelines
from app.lifetimes.lives import records_end
from app.lifetimes.schemas import Life
from app.lifetimes.service import NoLife, lifetimes_of
from app.planning.records import latest_record
from app.planning.schemas import Missing, Status
from app.plant.models import Component, Package, Unit
from app.plant.service import components_and_peers, packages_of
from solvers import SolverError, opportunity
from solvers.lifetimes import Weibull

_OLD_RECORDS = 90 * clock.DAY


@dataclass(frozen=True)
class Part:
    """A component, with what is known of it."""

    component: Component
    life: Life | NoLife
    timeline: Timeline

    @property
    def cost_per_failure(self) -> float | None:
        """None if neither the repair nor the downtime has a price."""
        component, loss = self.component, self.component.unit.production_loss_per_hour
        costs = [] if component.failure_cost is None else [float(component.failure_cost)]
        if component.on_failure != "hidden" and component.failure_downtime_hours is not None and loss is not None:
            costs.append(component.failure_downtime_hours * float(loss))
        return sum(costs) if costs else None


@dataclass
class Assessment:
    """`problem` and `limit` are set unless something is missing, and `priority` where there is a limit."""

    package: Package
    parts: list[Part]
    done_at: datetime | None
    days_since_done: float | None
    missing: list[Missing]
    problem: tuple[opportunity.Package, opportunity.Stops] | None = None
    limit: opportunity.ControlLimit | None = None
    priority: opportunity.Priority | None = None

    @property
    def status(self) -> Status:
        if self.missing:
            return "needs_data"
        if self.priority is None:
            return "run_to_failure"
        return "due" if self.priority.due else "not_due"

    @property
    def cost_of_waiting(self) -> float:
        """0 where there is none."""
        return self.priority.cost_of_waiting if self.priority else 0.0

    @property
    def due_from(self) -> datetime | None:
        if self.done_at is None or self.limit is None or self.limit.interval is None:
            return None
        if self.limit.interval > 1000 * clock.DAYS_PER_YEAR:  # beyond what a date can hold, or mean
            return None
        return (self.done_at + self.limit.interval * clock.DAY).replace(microsecond=0)


@dataclass
class UnitAssessment:
    unit: Unit
    at: datetime
    latest_record: datetime | None
    history: Sequence[tuple[Component, Timeline]]  # all that the lifetimes were learnt from
    parts: list[Part] = field(default_factory=list)
    packages: list[Assessment] = field(default_factory=list)  # in ranked order

    @property
    def records_end(self) -> datetime | None:
        return records_end(self.unit, self.latest_record)

    @property
    def records_are_old(self) -> bool:
        return bool(self.parts) and self.records_end is not None and self.at - self.records_end > _OLD_RECORDS


def assess(session: Session, units: Sequence[Unit], at: datetime) -> list[UnitAssessment]:
    """The same few queries serve any number of units."""
    latest = latest_record(session)
    peers = components_and_peers(session, units)
    history = timelines(session, peers, at)
    sources = [(peer, history[peer.id]) for peer in peers]
    results = {unit.id: UnitAssessment(unit, at, latest, sources) for unit in units}
    components = [component for component in peers if component.unit_id in results]
    lives = lifetimes_of(session, components, peers=peers, timelines=history, at=at, latest_event=latest)

    parts = defaultdict(list)
    for component in components:
        part = Part(component, lives[component.id], history[component.id])
        parts[component.package_id].append(part)
        results[component.unit_id].parts.append(part)
    for package in packages_of(session, units):
        result = results[package.unit_id]
        result.packages.append(_gather(result.unit, package, parts[package.id], at))

    _solve(session, [assessment for result in results.values() for assessment in result.packages])
    for result in results.values():
        result.packages.sort(key=lambda one: ({"due": 0, "not_due": 1}.get(one.status, 2), -one.cost_of_waiting))
    return list(results.values())


def _gather(unit: Unit, package: Package, parts: list[Part], at: datetime) -> Assessment:
    starts = [clock_start(part.timeline) for part in parts]
    done_at = min(filter(None, starts)) if starts and all(starts) else None
    days = None if done_at is None else (at - done_at) / clock.DAY
    assessment = Assessment(package, parts, done_at, days, list(_missing(unit, package, parts, done_at)))
    if not assessment.missing and unit.mean_days_between_stops:
        try:
            assessment.problem = (
                opportunity.Package(list(_solver_components(parts)), preventive_cost=float(package.cost)),
                opportunity.Stops(unit.mean_days_between_stops, cv=unit.stop_interval_cv),
            )
        except SolverError as error:
            _refuse(assessment, str(error))
    return assessment


def _solver_components(parts: list[Part]) -> Iterator[opportunity.Component]:
    for part in parts:
        if isinstance(part.life, Life) and (cost := part.cost_per_failure) is not None:
            lifetime = Weibull(part.life.shape, part.life.scale)
            yield opportunity.Component(lifetime, failure_cost=cost, on_failure=part.component.on_failure)


def _missing(unit: Unit, package: Package, parts: list[Part], done_at: datetime | None) -> Iterator[Missing]:
    if unit.mean_days_between_stops is None:
        yield Missing(field="mean_days_between_stops", message=f"How often {unit.code} stops is not known.")
    if not parts:
        yield Missing(field="components", message="It has no components, so what it prevents is not known.")
    if done_at is None and (parts or package.last_done is None):
        yield Missing(field="last_done", message="When it was last done is not known.")
    for part in parts:
        code = part.component.code
        if part.cost_per_failure is None:
            yield Missing(field="failure_cost", component=code, message=f"A failure of {code} has no cost.")
        if isinstance(part.life, NoLife):
            message = f"How long {code} lasts is not known. {part.life.reason} An estimate will do."
            yield Missing(field="mean_life_days", component=code, message=message)


def _solve(session: Session, assessments: list[Assessment]) -> None:
    problems = [
        (one, one.problem, derived.fingerprint("limit", repr(one.problem))) for one in assessments if one.problem
    ]
    work = {key: partial(_limit, *problem) for _, problem, key in problems}
    results = derived.results(session, work, stage="Working out control limits")
    for assessment, problem, key in tracked(problems, "Ranking packages"):
        if "error" in (result := results[key]):
            _refuse(assessment, result["error"])
            continue
        never = math.inf if result["never"] is None else result["never"]
        assessment.limit = limit = opportunity.ControlLimit(result["interval"], result["cost_rate"], never)
        if limit.interval is not None and assessment.days_since_done is not None:
            try:
                assessment.priority = opportunity.priority(*problem, limit, assessment.days_since_done)
            except SolverError as error:
                _refuse(assessment, str(error))


def _limit(package: opportunity.Package, stops: opportunity.Stops) -> derived.Result:
    limit = opportunity.control_limit(package, stops)
    never = limit.run_to_failure_cost_rate  # JSON has no infinity
    return {
        "interval": limit.interval,
        "cost_rate": limit.cost_rate,
        "never": never if never < math.inf else None,
    }


def _refuse(assessment: Assessment, reason: str) -> None:
    assessment.limit = None
    message = f"No limit can be worked out from its figures. {reason} Check the lifetimes and the stop rate."
    assessment.missing.append(Missing(field=None, message=message))
