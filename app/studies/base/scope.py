"""What the plant knows of the thing that is studied, in the models' own words."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from solvers.opportunity import OnFailure

Values = dict[str, Any]


@dataclass(frozen=True)
class Seen:
    value: float
    date: datetime


@dataclass(frozen=True)
class Piece:
    """A component. Its `grade` is the latest since it was renewed."""

    code: str
    on_failure: OnFailure
    lifetime: Values | None
    failure_cost: float | None
    downtime_hours: float | None
    age_days: float | None = None
    grade: Seen | None = None
    type: str | None = None


@dataclass(frozen=True)
class Scope:
    """With `are_separate`, each part has its own job, and `preventive_cost` is for one."""

    title: str
    parts: list[Piece] = field(default_factory=list)
    are_separate: bool = False
    is_unit: bool = False  # and so has no parts of its own
    preventive_cost: float | None = None
    preventive_hours: float | None = None
    today_interval_days: float | None = None
    legal_interval_days: float | None = None
    loss_per_hour: float | None = None
    days_between_stops: float | None = None
    level: Seen | None = None
    years: Callable[[], list[Values]] = list  # a unit's costs by year, which take a query
    notes: list[str] = field(default_factory=list)

    @property
    def legal(self) -> Values:
        return {"max_interval_days": self.legal_interval_days}

    def alike(self, on_failure: OnFailure = "replace") -> Piece | None:
        """One of its parts, if they are all the same and fail this way."""
        kinds = {(repr(part.lifetime), part.failure_cost, part.on_failure) for part in self.parts}
        return self.parts[0] if len(kinds) == 1 and self.parts[0].on_failure == on_failure else None

    def single(self, on_failure: OnFailure = "replace") -> Piece | None:
        """The same, if each can also be renewed alone."""
        return self.alike(on_failure) if self.are_separate or len(self.parts) == 1 else None

    def basics(self, part: Piece) -> Values:
        """What most models ask."""
        return {
            "lifetime": part.lifetime,
            "preventive_cost": self.preventive_cost,
            "failure_cost": part.failure_cost,
            "today_interval_days": self.today_interval_days,
        }
