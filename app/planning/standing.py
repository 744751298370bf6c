"""Where a unit's packages stand at one moment, under one strategy."""

import math
from dataclasses import dataclass, field, replace
from datetime import datetime
from decimal import Decimal
from functools import cached_property

from app.core import clock
from app.history.meter import Meter
from app.history.records import OLD_RECORDS
from app.history.timeline import Entry, Timeline
from app.lifetimes.evidence import Evidence
from app.lifetimes.lives import records_end
from app.lifetimes.records import Records, Subject
from app.lifetimes.schemas import Life
from app.lifetimes.service import NoLife
from app.planning.schemas import Missing, Status
from app.plant.models import Component, Package, Unit
from solvers import opportunity

_CENTURIES = 1000 * clock.DAYS_PER_YEAR  # beyond what a date can hold, or mean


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
    def type_name(self) -> str:
        """A component with no type is a type of its own, named UNIT/COMPONENT."""
        component = self.component
        return component.type.code if component.type else f"{component.unit.code}/{component.code}"

    @property
    def pace(self) -> float:
        """How much it ages in a day on which its unit is in use."""
        return (isinstance(self.life, Life) and self.life.usage_per_day) or 1.0

    @property
    def cost_per_failure(self) -> float | None:
        return self.failure_cost_at(self.component.unit.production_loss_per_hour)

    @property
    def downtime_hours(self) -> float | None:
        """A hidden failure stops nothing."""
        return None if self.component.on_failure == "hidden" else self.component.failure_downtime_hours

    @property
    def renewal(self) -> Entry | None:
        """The latest, whatever its reason. Failing that, the first event."""
        return next((entry for entry in reversed(self.timeline) if entry.renewed), next(iter(self.timeline), None))

    @property
    def model(self) -> opportunity.Component | None:
        if not isinstance(self.life, Life) or (cost := self.cost_per_failure) is None:
            return None
        return opportunity.Component(self.life.lifetime, failure_cost=cost, on_failure=self.component.on_failure)

    def failure_cost_at(self, loss_per_hour: Decimal | None) -> float | None:
        """None if neither the repair nor the downtime has a price."""
        costs = [] if self.component.failure_cost is None else [float(self.component.failure_cost)]
        if self.downtime_hours is not None and loss_per_hour is not None:
            costs.append(self.downtime_hours * float(loss_per_hour))
        return sum(costs) if costs else None

    def age(self, at: datetime) -> float:
        """In days, or in days of use if it ages by the meter."""
        return self.aged(renewal.date, at) / self.pace if (renewal := self.renewal) else 0.0

    def aged(self, start: datetime, end: datetime) -> float:
        """In what it ages by."""
        return (
            max(self.meter.usage_at(end) - self.meter.usage_at(start), 0) if self.meter else (end - start) / clock.DAY
        )


@dataclass(frozen=True)
class Legal:
    """Where a package stands against its legal interval, in calendar days. The last two need a stop rate."""

    days_left: float
    must_do: bool
    chance_too_late: float | None = None
    limit: float | None = None


@dataclass
class Assessment:
    """`limit` and `elapsed` are set unless something is missing, and `priority` where waiting has a cost.

    Its `job` has components only if nothing is missing. `priced` is set under the priced strategy.
    """

    unit: Unit
    package: Package
    parts: list[Part]
    at: datetime
    done_at: datetime | None
    missing: list[Missing]
    job: opportunity.Job
    needed_by: list[str]
    legal: Legal | None = None
    limit: opportunity.ControlLimit | None = None
    priced: opportunity.PricedLimit | None = None
    range: opportunity.LimitRange | None = None
    elapsed: float | None = None  # on the limit's clock, which for parts that age by use counts days of use
    priority: opportunity.Priority | None = None
    is_due: bool = False  # by its costs
    due_in: float | None = None  # on the same clock; below 0 once it is due
    share: float = 0.0  # of set-ups and needed packages, under the published strategy
    own_stop_saving: float | None = None

    @property
    def model(self) -> opportunity.Package:
        return self.job.package(self.share)

    @property
    def days_between_stops(self) -> float:
        return self.unit.mean_days_between_stops or 0.0

    @property
    def hour_charge(self) -> float | None:
        return self.priced.hour_charge if self.priced and self.unit.stop_hours else None

    @property
    def worsens_without_end(self) -> bool:
        """Whether a patched part would fail ever more often if the package were never done."""
        return self.limit is not None and self.limit.run_to_failure_cost_rate == math.inf

    @property
    def must_do(self) -> bool:
        return self.legal is not None and self.legal.must_do

    @property
    def status(self) -> Status:
        if self.must_do or self.is_due:
            return "due"
        if self.missing:
            return "needs_data"
        if self.legal or not self.parts or self.interval is not None:
            return "not_due"
        return "crowded_out" if self.priced and self.priced.crowded_out else "run_to_failure"

    @property
    def is_wanted(self) -> bool:
        """Whether a plan with room would select it."""
        return self.status == "due" or (self.priced is not None and self.cost_of_waiting > 0)

    @property
    def interval(self) -> float | None:
        return self.limit.interval if self.limit else self.legal.limit if self.legal else None

    @property
    def is_set_by_law(self) -> bool:
        """Whether its limit is the legal one, and not what its costs would have."""
        if self.legal is None or self.legal.limit is None or self.interval is None:
            return self.legal is not None
        return self.interval >= self.legal.limit * (1 - 1e-9)

    @property
    def days_since_done(self) -> float | None:
        return None if self.done_at is None else (self.at - self.done_at) / clock.DAY

    @cached_property
    def ages(self) -> tuple[float, ...]:
        return tuple(max(part.age(self._minute), 0) for part in self.parts)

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
    def legal_deadline(self) -> datetime | None:
        return _after(self.at, self.legal.days_left) if self.legal else None

    @property
    def due_from(self) -> datetime | None:
        by_law = self.legal_deadline
        if self.legal and self.legal.limit is not None:
            by_law = _after(self.at, self.legal.limit - (self.days_since_done or 0))
        by_cost = None if self.is_set_by_law and not self.is_due else self._due_by_cost()
        return min(filter(None, (by_law, by_cost)), default=None)

    def refuse(self, reason: str) -> None:
        self.limit = self.priced = self.range = self.priority = self.due_in = None
        self.is_due, self.job = False, replace(self.job, components=())
        message = f"No limit can be worked out from its figures. {reason} Check the lifetimes and the stop rate."
        self.missing.append(Missing(field=None, message=message))

    @property
    def _minute(self) -> datetime:
        """Ages are taken as the minute began, so that plans within it can share their figures."""
        return self.at.replace(second=0, microsecond=0)

    def _due_by_cost(self) -> datetime | None:
        if self.due_in is None or self.done_at is None or self.due_in > _CENTURIES:
            return None
        start = self._minute if self.priced else self.at
        if (part := self.metered) is None or part.meter is None or not all(part.meter for part in self.parts):
            return _after(start, self.due_in)
        if not self.is_due and self.is_idle:
            return None
        reached = part.meter.moment_of(part.meter.usage_at(start) + self.due_in * part.pace)
        return reached and max(reached, self.done_at)


@dataclass
class UnitAssessment:
    unit: Unit
    records: Records  # all that the lifetimes were learnt from
    teams: dict[str | None, int]  # by trade
    parts: list[Part] = field(default_factory=list)
    entered: list[Assessment] = field(default_factory=list)  # in the order by which jobs name each other
    pricing: opportunity.Pricing | None = None

    @cached_property
    def packages(self) -> list[Assessment]:
        """In ranked order."""
        return sorted(self.entered, key=_rank)

    @property
    def stops(self) -> opportunity.Stops | None:
        interval = self.unit.mean_days_between_stops
        return opportunity.Stops(interval, cv=self.unit.stop_interval_cv) if interval else None

    @property
    def model(self) -> opportunity.Unit | None:
        """The unit as the solvers know it."""
        if (stops := self.stops) is None:
            return None
        return opportunity.Unit(
            [one.job for one in self.entered],
            stops,
            stop_hours=self.unit.stop_hours,
            stop_hours_cv=self.unit.stop_hours_cv,
            teams=self.teams,
            late_risk=self.unit.late_risk_percent / 100,
        )

    @property
    def hour_price(self) -> float | None:
        """None unless the hours are priced."""
        return self.pricing.hour_price if self.pricing and self.unit.stop_hours else None

    @property
    def stock(self) -> dict[str, int]:
        """Of the types whose spares are counted."""
        types = filter(None, (part.component.type for part in self.parts))
        return {one.code: one.in_stock for one in types if one.in_stock is not None}

    @property
    def at(self) -> datetime:
        return self.records.at

    @property
    def records_end(self) -> datetime | None:
        return records_end(self.unit, self.records.latest_event)

    @property
    def records_are_old(self) -> bool:
        return bool(self.parts) and self.records_end is not None and self.at - self.records_end > OLD_RECORDS


def _after(start: datetime, days: float) -> datetime | None:
    """To the nearest second."""
    return (start + (days + 0.5 / 86_400) * clock.DAY).replace(microsecond=0) if days < _CENTURIES else None


def _rank(one: Assessment) -> tuple[int, float]:
    if one.legal and one.must_do:
        return 0, one.legal.days_left
    return 1 if one.is_wanted else {"not_due": 2, "crowded_out": 3}.get(one.status, 4), -one.cost_of_waiting
