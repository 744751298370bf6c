"""A machine that supplies a steady demand through a stock: its inputs, its best rule, and what any rule costs."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from typing import Annotated

import numpy as np

from app.core import wording
from app.core.fields import Days, Downtime, number, whole_number
from app.core.progress import report
from app.studies.base.answers import Curve, CurvePoint, Point
from app.studies.base.inputs import AnyCost, Cost, Duration, Fault, Inputs, Percent, Requirement, ask
from app.studies.base.lifetime import LifetimeInputs
from app.studies.base.model import YEAR
from app.studies.base.words import percent
from solvers import SolverError, buffers

_Flow = Annotated[float, *number(ge=0.001, le=1e9)]
_Items = Annotated[float, *number(ge=0, le=1e11)]
_Periods = Annotated[int, *whole_number(ge=1, le=30)]

SIZES = 200  # of buffer that are tried
_TODAY = ("today_interval_days", "today_periods", "today_buffer")


class SupplyInputs(Inputs):
    lifetime: LifetimeInputs = ask("Running time to failure")
    demand_per_day: _Flow = ask("Demand, items a day", section="The line")
    production_per_day: _Flow = ask("Can make, items a day")
    preventive_hours: Downtime = ask("A service takes, hours")
    failure_hours: Duration = ask("A failure takes, hours")
    renewing_percent: Percent = ask("A service renews it, %", "Otherwise it stays as old as it was.")
    preventive_cost: Cost = ask("Service", section="Costs")
    thorough_extra_cost: AnyCost = ask("More for a thorough one", "Which is sure to renew it.")
    failure_cost: Cost = ask("Failure", "Without the shortage.")
    holding_cost: AnyCost = ask("Holding an item for a day")
    shortage_cost: AnyCost = ask("Owing an item for a day")
    today_interval_days: Days | None = ask("Today it is serviced every, days", default=None, section="Today")
    today_periods: _Periods | None = ask("Thoroughly at every", "Such as 3 for every third outage.", default=None)
    today_buffer: _Items | None = ask("With a stock of, items", default=None)
    min_availability_percent: Requirement | None = ask("Least availability, %", default=None, section="Further terms")
    min_reliability_percent: Requirement | None = ask(
        "Least joint reliability, %", "An index that falls as more services fail to renew it.", default=None
    )
    max_backlog: _Items | None = ask("Most mean backlog, items", "Items owed, on average.", default=None)
    max_periods: _Periods = ask("Most outages to a thorough one", default=8, steady=True)
    areas: buffers.Areas = ask(
        "Stock is counted",
        default="physical",
        labels={"physical": "As it really moves", "published": "As in the source"},
    )

    def faults(self) -> Iterator[Fault]:
        if self.production_per_day <= self.demand_per_day:
            yield "production_per_day", "Must be more than the demand, or the stock never fills."
        if self.failure_hours < self.preventive_hours:
            yield "failure_hours", "Must be at least what a service takes."
        if len(missing := [name for name in _TODAY if getattr(self, name) is None]) < len(_TODAY):
            yield from ((name, "Today's rule needs all three.") for name in missing)


class Supply:
    def __init__(self, given: SupplyInputs) -> None:
        self.given = given

    @cached_property
    def line(self) -> buffers.SupplyLine:
        given = self.given
        return buffers.SupplyLine(
            given.lifetime.lifetime,
            **given.model_dump(include={name for name in SupplyInputs.model_fields if name.endswith("cost")}),
            demand_rate=given.demand_per_day,
            production_rate=given.production_per_day,
            preventive_duration=given.preventive_hours / 24,
            failure_duration=given.failure_hours / 24,
            renewal_chance=given.renewing_percent / 100,
            areas=given.areas,
        )

    @cached_property
    def _step(self) -> int:
        least = self.line.demand_rate * self.line.failure_duration / SIZES
        return next(step for power in range(13) for digit in (1, 2, 5) if (step := digit * int(10**power)) >= least)

    @cached_property
    def best(self) -> buffers.SupplyOptimum:
        given = self.given
        return buffers.best_supply_rule(
            self.line,
            max_periods=given.max_periods,
            min_availability=(given.min_availability_percent or 0) / 100,
            min_reliability=(given.min_reliability_percent or 0) / 100,
            max_backlog=given.max_backlog,
            buffer_step=self._step,
            progress=partial(report, "Trying rules"),
        )

    def cost(self, rule: buffers.SupplyRule) -> float:
        """Infinite where the formulas do not hold."""
        with suppress(SolverError):
            return YEAR * self.line.measures(rule).cost_rate
        return math.inf

    def is_as_strict_as(self, other: "Supply") -> bool:
        return all(mine >= theirs for mine, theirs in zip(self._demands, other._demands, strict=True))

    @property
    def _demands(self) -> tuple[float, float, float]:
        """The requirements, each as a least value."""
        given = self.given
        backlog = math.inf if given.max_backlog is None else given.max_backlog
        return given.min_availability_percent or 0, given.min_reliability_percent or 0, -backlog

    def allows(self, rule: buffers.SupplyRule) -> bool:
        found, surplus = self.line.measures(rule), self.given.production_per_day - self.given.demand_per_day
        met = (
            100 * found.availability,
            100 * found.joint_reliability,
            -found.mean_backlog,
            (rule.interval or math.inf) * surplus,
        )
        return all(
            value >= least - 1e-9 * abs(least) for value, least in zip(met, (*self._demands, rule.buffer), strict=True)
        )

    def curve(self) -> Curve:
        rule = self.best.rule
        intervals = ((rule.interval or self.line.lifetime.mean) * np.arange(8, 121) / 40).tolist()
        costs = [self.cost(replace(rule, interval=interval)) for interval in intervals]
        return Curve(
            x_label="Running between services, days",
            points=[
                CurvePoint(x=x, y=y, is_allowed=self.allows(replace(rule, interval=x)))
                for x, y in zip(intervals, costs, strict=True)
                if y < math.inf
            ],
            best=Point(x=rule.interval, y=YEAR * self.best.measures.cost_rate) if rule.interval else None,
        )

    def checked(self) -> tuple[float | None, list[str]]:
        """The simulated yearly cost, and what it shows to be wrong."""
        try:
            found = buffers.simulate_supply(
                self.line, self.best.rule, periods=300_000, progress=partial(report, "Simulating")
            )
        except SolverError as error:
            return None, [f"The formulas are outside their range. {error}"]
        warnings, miss = [], found.cost_rate.mean - self.best.measures.cost_rate
        if abs(miss) > 0.02 * found.cost_rate.mean + found.cost_rate.margin:
            why = (
                "The source's areas are off"
                if self.given.areas == "published"
                else "The stock often does not refill in time"
            )
            off = f"{percent(100 * abs(miss) / self.best.measures.cost_rate)} {'more' if miss > 0 else 'less'}"
            warnings.append(f"{why}: in a simulation this rule costs {off}.")
        if (
            self.given.max_backlog is not None
            and found.mean_backlog.mean - found.mean_backlog.margin > self.given.max_backlog * 1.02
        ):
            warnings.append(
                f"A simulation has a mean backlog of {wording.rounded(found.mean_backlog.mean)}, over your limit."
            )
        return YEAR * found.cost_rate.mean, warnings
