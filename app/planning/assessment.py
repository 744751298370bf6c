"""Where each package stands at one moment: its inputs, its control limit and its cost of waiting."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from sqlalchemy.orm import Session

from app.core import clock
from app.core.progress import tracked
from app.history.meter import Meter
from app.history.timeline import Timeline, clock_start
from app.lifetimes.evidence import Evidence
from app.lifetimes.lives import records_end
from app.lifetimes.records import Records, Subject
from app.lifetimes.schemas import Life
from app.lifetimes.service import NoLife, lifetimes_of
from app.planning.limits import Problem, solve
from app.planning.schemas import Missing, Status
from app.plant.models import Component, Package, Unit
from app.plant.service import components_and_peers, packages_of
from solvers import SolverError, opportunity

_OLD_RECORDS = 90 * clock.DAY


@dataclass(frozen=True)
class Part:
    """A component, with what is known of it."""

    component: Component
    subject: Subject
    life: Life | NoLife
    evidence: Evidence
    timeline: Timeline
    meter: Meter | None  # that it ages by

    @property
    def label(self) -> str:
        """What its history is that of."""
        return (self.component.type or self.component).code

    @property
    def pace(self) -> float:
        """How much it ages in a day on which its unit is in use."""
        return (isinstance(self.life, Life) and self.life.usage_per_day) or 1.0

    @property
    def cost_per_failure(self) -> float | None:
        """None if neither the repair nor the downtime has a price."""
        component, loss = self.component, self.component.unit.production_loss_per_hour
        costs = [] if component.failure_cost is None else [float(component.failure_cost)]
        if component.on_failure != "hidden" and component.failure_downtime_hours is not None and loss is not None:
            costs.append(component.failure_downtime_hours * float(loss))
        return sum(costs) if costs else None

    def aged(self, start: datetime, end: datetime) -> float:
        """In what it ages by."""
        return (
            max(self.meter.usage_at(end) - self.meter.usage_at(start), 0) if self.meter else (end - start) / clock.DAY
        )


@dataclass
class Assessment:
    """`problem`, `limit` and `elapsed` are set unless something is missing, and `priority` where there is a limit."""

    package: Package
    parts: list[Part]
    at: datetime
    done_at: datetime | None
    missing: list[Missing]
    problem: Problem | None = None
    limit: opportunity.ControlLimit | None = None
    range: opportunity.LimitRange | None = None
    elapsed: float | None = None  # on the limit's clock, which for parts that age by use counts days of use
    priority: opportunity.Priority | None = None

    @property
    def status(self) -> Status:
        if self.missing:
            return "needs_data"
        if self.limit is None or self.limit.interval is None or self.elapsed is None:
            return "run_to_failure"
        return "due" if self.elapsed >= self.limit.interval else "not_due"

    @property
    def days_since_done(self) -> float | None:
        return None if self.done_at is None else (self.at - self.done_at) / clock.DAY

    @property
    def days_between_stops(self) -> float:
        return self.problem.stops.mean_interval if self.problem else 0.0

    @property
    def metered(self) -> Part | None:
        """One of its parts that age by the unit's meter."""
        return next((part for part in self.parts if part.meter and isinstance(part.life, Life)), None)

    @property
    def is_idle(self) -> bool:
        """Whether all its parts age by use, and the unit is not in use."""
        return bool(self.parts) and all(part.meter and part.meter.is_idle(self.at) for part in self.parts)

    @property
    def cost_of_waiting(self) -> float:
        """0 where there is none."""
        return self.priority.cost_of_waiting if self.priority else 0.0

    @property
    def due_from(self) -> datetime | None:
        if self.done_at is None or self.elapsed is None or self.limit is None or self.limit.interval is None:
            return None
        if self.limit.interval > 1000 * clock.DAYS_PER_YEAR:  # beyond what a date can hold, or mean
            return None
        if (part := self.metered) is None or part.meter is None:
            return (self.done_at + self.limit.interval * clock.DAY).replace(microsecond=0)
        if not all(part.meter for part in self.parts):
            return (self.at + (self.limit.interval - self.elapsed) * clock.DAY).replace(microsecond=0)
        if self.status == "not_due" and self.is_idle:
            return None
        reached = part.meter.moment_of(part.meter.usage_at(self.done_at) + self.limit.interval * part.pace)
        return reached and max(reached, self.done_at)


@dataclass
class UnitAssessment:
    unit: Unit
    records: Records  # all that the lifetimes were learnt from
    parts: list[Part] = field(default_factory=list)
    packages: list[Assessment] = field(default_factory=list)  # in ranked order

    @property
    def at(self) -> datetime:
        return self.records.at

    @property
    def records_end(self) -> datetime | None:
        return records_end(self.unit, self.records.latest_event)

    @property
    def records_are_old(self) -> bool:
        return bool(self.parts) and self.records_end is not None and self.at - self.records_end > _OLD_RECORDS


def assess(session: Session, units: Sequence[Unit], at: datetime, *, brief: bool = False) -> list[UnitAssessment]:
    """The same few queries serve any number of units. If `brief`, there is no range, and a priority only if due."""
    records = Records(session, components_and_peers(session, units), at)
    results = {unit.id: UnitAssessment(unit, records) for unit in units}
    components = [component for component in records.components if component.unit_id in results]

    parts = defaultdict(list)
    for one, life in zip(components, lifetimes_of(session, components, records), strict=True):
        subject = records.subjects[one]
        part = Part(one, subject, life, records.evidence(subject), records.timelines[one.id], records.meter(one))
        parts[one.package_id].append(part)
        results[one.unit_id].parts.append(part)
    for package in packages_of(session, units):
        result = results[package.unit_id]
        result.packages.append(_gather(result.unit, package, parts[package.id], at))

    _solve(session, [assessment for result in results.values() for assessment in result.packages], brief=brief)
    for result in results.values():
        result.packages.sort(key=lambda one: ({"due": 0, "not_due": 1}.get(one.status, 2), -one.cost_of_waiting))
    return list(results.values())


def _gather(unit: Unit, package: Package, parts: list[Part], at: datetime) -> Assessment:
    starts = [clock_start(part.timeline) for part in parts]
    done_at = min(filter(None, starts)) if starts and all(starts) else None
    assessment = Assessment(package, parts, at, done_at, list(_missing(unit, package, parts, done_at)))
    if not assessment.missing and unit.mean_days_between_stops and done_at:
        try:
            model = opportunity.Package(list(_solver_components(parts)), preventive_cost=float(package.cost))
            stops = opportunity.Stops(unit.mean_days_between_stops, cv=unit.stop_interval_cv)
            days = [part.aged(done_at, at) / part.pace for part in parts]
            assessment.elapsed = opportunity.equivalent_elapsed(model, stops, days)
            assessment.problem = Problem(model, stops, [(part.evidence, part.pace) for part in parts])
        except SolverError as error:
            _refuse(assessment, str(error))
    return assessment


def _solver_components(parts: list[Part]) -> Iterator[opportunity.Component]:
    for part in parts:
        if isinstance(part.life, Life) and (cost := part.cost_per_failure) is not None:
            yield opportunity.Component(part.life.lifetime, failure_cost=cost, on_failure=part.component.on_failure)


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
        if isinstance(life := part.life, NoLife):
            unknown = f"How long {code} lasts is not known. {life.reason} An estimate will do."
            message = unknown if life.field.startswith("mean_life") else life.reason
            yield Missing(field=life.field, component=code, message=message)


def _solve(session: Session, assessments: list[Assessment], *, brief: bool) -> None:
    posed = [(one, one.problem) for one in assessments if one.problem]
    solutions = solve(session, [problem for _, problem in posed], ranges=not brief)
    for (assessment, problem), solution in zip(tracked(posed, "Ranking packages"), solutions, strict=True):
        if isinstance(solution, str):
            _refuse(assessment, solution)
            continue
        assessment.limit, assessment.range = solution.limit, solution.range
        if assessment.elapsed is not None and assessment.status in (("due",) if brief else ("due", "not_due")):
            try:
                assessment.priority = opportunity.priority(
                    problem.package, problem.stops, solution.limit, assessment.elapsed
                )
            except SolverError as error:
                _refuse(assessment, str(error))


def _refuse(assessment: Assessment, reason: str) -> None:
    assessment.limit = assessment.range = None
    message = f"No limit can be worked out from its figures. {reason} Check the lifetimes and the stop rate."
    assessment.missing.append(Missing(field=None, message=message))
