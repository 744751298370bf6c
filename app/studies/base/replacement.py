"""What age and block replacement share."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import Annotated, ClassVar, TypeVar

from app.core.fields import Days, Downtime, number
from app.studies.base.answers import Amount
from app.studies.base.inputs import Cost, Count, Fault, Inputs, Requirement, ask
from app.studies.base.intervals import IntervalFigures, IntervalModel, like_parts, longest_allowed, today_interval
from app.studies.base.lifetime import LifetimeInputs
from app.studies.base.model import YEAR
from app.studies.base.scope import Piece, Scope, Values
from app.studies.base.words import days, long_period
from solvers import single

FAILURE_COST = "The whole of it: the part, the work and the lost production."


class ReplacementInputs(Inputs):
    lifetime: LifetimeInputs = ask("Lifetime")
    preventive_cost: Cost = ask("Planned change", "For one part.", section="Costs")
    failure_cost: Cost = ask("Failure", FAILURE_COST)
    units: Count = like_parts()
    today_interval_days: Days | None = today_interval()
    period_days: Days | None = ask(
        "Looked at only every, days",
        "Failures then wait for the end of a period.",
        default=None,
        steady=True,
        section="Further terms",
    )
    max_interval_days: Days | None = longest_allowed()
    discount_percent: Annotated[float, *number(ge=0, le=100)] | None = ask(
        "Discount rate, % a year", "Costs are then equivalent yearly ones.", default=None
    )
    min_reliability_percent: Requirement | None = ask(
        "Least reliability, %", "The chance that a part lasts the interval.", default=None
    )
    min_availability_percent: Requirement | None = ask(
        "Least availability, %", "Of one part, given the two times below.", default=None
    )
    preventive_hours: Downtime | None = ask("A planned change takes, hours", default=None)
    failure_hours: Downtime | None = ask("A failure takes, hours", default=None)

    def faults(self) -> Iterator[Fault]:
        if self.min_availability_percent and not (self.preventive_hours or self.failure_hours):
            yield "failure_hours", "An availability needs the time that a failure or a planned change takes."
        if self.period_days and self.lifetime.period not in (None, self.period_days):
            yield "period_days", "Leave this empty: the lifetime's table has its own period."


class ReplacementFigures(IntervalFigures):
    reliability_percent: Amount = ask("Parts that last the interval")
    availability_percent: Amount = ask("Availability", "Null unless the work's times are given.")
    failures_per_year: float = ask("Failures a year")
    present_value: Amount = ask("Present value", "Of all costs to come, if they are discounted.")


Terms = TypeVar("Terms", bound=ReplacementInputs)


class Replacement(IntervalModel[Terms]):
    figures = ReplacementFigures
    kind: ClassVar[type[single.AgeReplacement | single.BlockReplacement]]

    @cached_property
    def policy(self) -> single.AgeReplacement | single.BlockReplacement:
        given = self.given
        return self.kind(
            given.lifetime.lifetime,
            preventive_cost=given.preventive_cost,
            failure_cost=given.failure_cost,
            units=given.units,
            period=self.period,
            discount_rate=math.log1p((given.discount_percent or 0) / 100) / YEAR,
            preventive_duration=(given.preventive_hours or 0) / 24,
            failure_duration=(given.failure_hours or 0) / 24,
        )

    @property
    def period(self) -> float | None:
        return self.given.period_days or self.given.lifetime.period

    @property
    def today(self) -> float | None:
        """In whole periods, if only those can be priced."""
        interval, period = self.given.today_interval_days, self.period
        return period * max(round(interval / period), 1) if interval and period else interval

    def warnings(self) -> list[str]:
        is_rounded = self.today and not math.isclose(self.today, self.given.today_interval_days or 0)
        rounded = [f"Today's interval is taken as {days(self.today)}, the nearest in whole periods."] * bool(is_rounded)
        return rounded + long_period(self.given.period_days, self.policy.lifetime.mean)

    def figures_at(self, interval: float | None) -> ReplacementFigures:
        policy = self.policy
        at, is_timed = interval or 1e9 * policy.lifetime.mean, policy.preventive_duration or policy.failure_duration
        return ReplacementFigures(
            reliability_percent=interval and 100 * float(policy.reliability(at)),
            availability_percent=100 * float(policy.availability(at)) if is_timed else None,
            failures_per_year=YEAR * float(policy.failure_rate(at)),
            present_value=self.best.cost_rate / policy.discount_rate if policy.discount_rate else None,
        )

    @staticmethod
    def known(scope: Scope, part: Piece) -> Values:
        times = {"preventive_hours": scope.preventive_hours, "failure_hours": part.downtime_hours}
        return scope.basics(part) | scope.legal | times | {"units": len(scope.parts)}
