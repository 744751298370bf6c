import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from typing import Annotated, Any

import numpy as np

from app.core import wording
from app.core.fields import Days, Downtime, number, whole_number
from app.core.progress import report
from app.studies.base.answers import Advice, Amount, Answer, Curve, CurvePoint, Output, Point
from app.studies.base.buffers import machine_age, state_of
from app.studies.base.inputs import AnyCost, Cost, Duration, Fault, Inputs, Percent, Requirement, ask
from app.studies.base.lifetime import LifetimeInputs
from app.studies.base.model import NEAR, YEAR, Choice, Finding, Model, days, percent, stretch
from app.studies.base.scope import Scope, Values
from solvers import SolverError, buffers

Flow = Annotated[float, *number(ge=0.001, le=1e9)]
Items = Annotated[float, *number(ge=0, le=1e11)]
Periods = Annotated[int, *whole_number(ge=1, le=30)]

_SIZES = 200  # of buffer that are tried
_TODAY = ("today_interval_days", "today_periods", "today_buffer")


class SupplyInputs(Inputs):
    lifetime: LifetimeInputs = ask("Running time to failure")
    demand_per_day: Flow = ask("Demand, items a day", section="The line")
    production_per_day: Flow = ask("Can make, items a day")
    preventive_hours: Downtime = ask("A service takes, hours")
    failure_hours: Duration = ask("A failure takes, hours")
    renewing_percent: Percent = ask("A service renews it, %", "Otherwise it stays as old as it was.")
    preventive_cost: Cost = ask("Service", section="Costs")
    thorough_extra_cost: AnyCost = ask("More for a thorough one", "Which is sure to renew it.")
    failure_cost: Cost = ask("Failure", "Without the shortage.")
    holding_cost: AnyCost = ask("Holding an item for a day")
    shortage_cost: AnyCost = ask("Owing an item for a day")
    today_interval_days: Days | None = ask("Today it is serviced every, days", default=None, section="Today")
    today_periods: Periods | None = ask("Thoroughly at every", "Such as 3 for every third outage.", default=None)
    today_buffer: Items | None = ask("With a stock of, items", default=None)
    min_availability_percent: Requirement | None = ask("Least availability, %", default=None, section="Further terms")
    min_reliability_percent: Requirement | None = ask(
        "Least joint reliability, %", "An index that falls as more services fail to renew it.", default=None
    )
    max_backlog: Items | None = ask("Most mean backlog, items", "Items owed, on average.", default=None)
    max_periods: Periods = ask("Most outages to a thorough one", default=8, steady=True)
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


class SupplyFigures(Output):
    service_days: Amount = ask("Running between services", "T. Null for no services.")
    periods: int = ask("Outages to a thorough one", "N.")
    buffer: float = ask("Stock, items", "h.")
    availability_percent: float = ask("Availability")
    reliability_percent: float = ask("Joint reliability")
    mean_backlog: float = ask("Mean backlog, items")
    maintenance_yearly_cost: float = ask("Maintenance, a year")
    holding_yearly_cost: float = ask("Holding, a year")
    shortage_yearly_cost: float = ask("Shortage, a year")
    simulated_yearly_cost: Amount = ask("All, by simulation", "Null if the machine cannot keep up.")


class SupplyModel(Model[SupplyInputs]):
    name = "supply"
    question = "How often, how thoroughly, and with how much stock?"
    title = "Service, thoroughness and stock"
    about = "A machine supplies a steady demand through a stock, and an ordinary service does not always renew it."
    inputs = SupplyInputs
    figures = SupplyFigures
    story = "A machine can make 20 items a day, and 5 are needed. A service stops it for a day, and a failure for five."
    example = {
        "lifetime": {"mean_life_days": 44.3, "shape": 2},
        "demand_per_day": 5,
        "production_per_day": 20,
        "preventive_hours": 24,
        "failure_hours": 120,
        "renewing_percent": 80,
        "preventive_cost": 1000,
        "thorough_extra_cost": 500,
        "failure_cost": 7000,
        "holding_cost": 10,
        "shortage_cost": 1000,
        "today_interval_days": 30,
        "today_periods": 1,
        "today_buffer": 10,
        "min_availability_percent": 91,
        "min_reliability_percent": 90,
    }
    method = (
        "A run ends in a failure, or after T days in a service. Every N-th outage renews the machine for certain. The "
        "chance of each age at the start of a run gives the mean cost and length of such a cycle.",
        "For each N, every stock h up to what a failure drains is scanned over all T, since the best often lies on a "
        "requirement's edge. A limit on the backlog makes the source's Model I its Model II.",
        f"Up to {_SIZES} sizes of stock are tried, in round steps.",
        "The source's areas of stock and shortage understate the cost, by 5 to 7% in its own tables. So the areas "
        "follow the real stock unless you ask for the source's. Its lower limit of integration is corrected in both.",
        "The rule is also simulated to the letter, and the answer warns if the formulas miss.",
    )
    assumptions = (
        "Outages take fixed times, and unmet demand waits until it is made up.",
        "The stock refills between outages.",
    )
    source = (
        "Qin Tian (2009), A maintenance model for the supply-buffer-demand production system, whose example this is."
    )

    sets_interval = True

    @cached_property
    def _line(self) -> buffers.SupplyLine:
        given = self.given
        return buffers.SupplyLine(
            given.lifetime.lifetime,
            **given.model_dump(include={name for name in SupplyInputs.model_fields if name.endswith("_cost")}),
            demand_rate=given.demand_per_day,
            production_rate=given.production_per_day,
            preventive_duration=given.preventive_hours / 24,
            failure_duration=given.failure_hours / 24,
            renewal_chance=given.renewing_percent / 100,
            areas=given.areas,
        )

    @cached_property
    def _step(self) -> int:
        least = self._line.demand_rate * self._line.failure_duration / _SIZES
        return next(step for power in range(13) for digit in (1, 2, 5) if (step := digit * int(10**power)) >= least)

    @cached_property
    def _best(self) -> buffers.SupplyOptimum:
        given = self.given
        return buffers.best_supply_rule(
            self._line,
            max_periods=given.max_periods,
            min_availability=(given.min_availability_percent or 0) / 100,
            min_reliability=(given.min_reliability_percent or 0) / 100,
            max_backlog=given.max_backlog,
            buffer_step=self._step,
            progress=partial(report, "Trying rules"),
        )

    def is_long(self) -> bool:
        return self.given.max_periods > 12

    @property
    def choice(self) -> Choice:
        rule = self._best.rule
        services = f"Every {days(rule.interval)}" if rule.interval else "No services"
        return Choice(f"{services}, stock {wording.figure(rule.buffer)}", YEAR * self._best.measures.cost_rate)

    def varied(self, given: SupplyInputs) -> Choice:
        """A requirement matters only through the rule that it leads to."""
        other = SupplyModel(given)
        if other._line != self._line:
            return Choice("", other._cost(self._best.rule))
        is_stricter = all(new >= old for new, old in zip(other._demands, self._demands, strict=True))
        return self.choice if is_stricter and other._allows(self._best.rule) else other.choice

    def finding(self) -> Finding:
        given, rule, measures = self.given, self._best.rule, self._best.measures
        simulated, warnings = self._checked()
        figures = SupplyFigures(
            service_days=rule.interval,
            periods=rule.periods,
            buffer=rule.buffer,
            availability_percent=100 * measures.availability,
            reliability_percent=100 * measures.joint_reliability,
            mean_backlog=measures.mean_backlog,
            maintenance_yearly_cost=YEAR * measures.maintenance_cost_rate,
            holding_yearly_cost=YEAR * measures.holding_cost_rate,
            shortage_yearly_cost=YEAR * measures.shortage_cost_rate,
            simulated_yearly_cost=simulated,
        )
        today = None
        if given.today_periods:
            today = self._cost(
                buffers.SupplyRule(given.today_periods, given.today_interval_days, given.today_buffer or 0)
            )
            warnings += ["Today's runs are too short to refill today's stock, so it is not priced."] * (
                today == math.inf
            )
        sizes = np.linspace(0, self._line.demand_rate * self._line.failure_duration, 41).tolist()
        thorough = "each time" if rule.periods == 1 else f"once in {rule.periods} outages"
        services = (
            f"Service it after {days(rule.interval)} of running, thoroughly {thorough},"
            if rule.interval
            else "Give it no services,"
        )
        curve = self._curve()
        near = [point.x for point in curve.points if point.is_allowed and point.y <= NEAR * self.choice.yearly_cost]
        return Finding(
            f"{services} and hold {wording.figure(rule.buffer)} in stock.",
            figures,
            is_never=rule.interval is None,
            today=today,
            run_to_failure=min(self._cost(buffers.SupplyRule(1, None, size)) for size in (*sizes, rule.buffer)),
            near_best=f"An interval of {stretch(near[0], near[-1])} costs at most 2% more."
            if len(near) > 1
            else "No other allowed interval comes within 2% of its cost.",
            interval_days=rule.interval,
            curve=curve,
            warnings=warnings,
        )

    def advise(self, answer: Answer[Any], scope: Scope) -> Advice:
        rule, age, found = SupplyFigures.model_validate(answer.figures), machine_age(scope), state_of(scope)
        if age is None:
            return Advice(verdict="unknown", reason=found)
        stock = (
            f" The stock should be {wording.figure(rule.buffer)}."
            if scope.level and scope.level.value < rule.buffer
            else ""
        )
        if rule.service_days and age >= rule.service_days:
            return Advice(verdict="act", reason=f"{found} A service is due from {days(rule.service_days)}.{stock}")
        return Advice(verdict="wait", reason=f"{found} No service is due.{stock}")

    def _cost(self, rule: buffers.SupplyRule) -> float:
        """Infinite where the formulas do not hold."""
        with suppress(SolverError):
            return YEAR * self._line.measures(rule).cost_rate
        return math.inf

    @property
    def _demands(self) -> tuple[float, float, float]:
        """The requirements, each as a least value."""
        given = self.given
        backlog = math.inf if given.max_backlog is None else given.max_backlog
        return given.min_availability_percent or 0, given.min_reliability_percent or 0, -backlog

    def _allows(self, rule: buffers.SupplyRule) -> bool:
        found, surplus = self._line.measures(rule), self.given.production_per_day - self.given.demand_per_day
        met = (
            100 * found.availability,
            100 * found.joint_reliability,
            -found.mean_backlog,
            (rule.interval or math.inf) * surplus,
        )
        return all(
            value >= least - 1e-9 * abs(least) for value, least in zip(met, (*self._demands, rule.buffer), strict=True)
        )

    def _curve(self) -> Curve:
        rule = self._best.rule
        intervals = ((rule.interval or self._line.lifetime.mean) * np.arange(8, 121) / 40).tolist()
        costs = [self._cost(replace(rule, interval=interval)) for interval in intervals]
        return Curve(
            x_label="Running between services, days",
            points=[
                CurvePoint(x=x, y=y, is_allowed=self._allows(replace(rule, interval=x)))
                for x, y in zip(intervals, costs, strict=True)
                if y < math.inf
            ],
            best=Point(x=rule.interval, y=self.choice.yearly_cost) if rule.interval else None,
        )

    def _checked(self) -> tuple[float | None, list[str]]:
        """The simulated yearly cost, and what it shows to be wrong."""
        try:
            found = buffers.simulate_supply(
                self._line, self._best.rule, periods=300_000, progress=partial(report, "Simulating")
            )
        except SolverError as error:
            return None, [f"The formulas are outside their range. {error}"]
        warnings, miss = [], found.cost_rate.mean - self._best.measures.cost_rate
        if abs(miss) > 0.02 * found.cost_rate.mean + found.cost_rate.margin:
            why = (
                "The source's areas are off"
                if self.given.areas == "published"
                else "The stock often does not refill in time"
            )
            off = f"{percent(100 * abs(miss) / self._best.measures.cost_rate)} {'more' if miss > 0 else 'less'}"
            warnings.append(f"{why}: in a simulation this rule costs {off}.")
        if (
            self.given.max_backlog is not None
            and found.mean_backlog.mean - found.mean_backlog.margin > self.given.max_backlog * 1.02
        ):
            warnings.append(
                f"A simulation has a mean backlog of {wording.rounded(found.mean_backlog.mean)}, over your limit."
            )
        return YEAR * found.cost_rate.mean, warnings

    @classmethod
    def fill(cls, scope: Scope) -> Values | None:
        if not (part := scope.single()):
            return None
        times = {"preventive_hours": scope.preventive_hours, "failure_hours": part.downtime_hours or None}
        return times | {"lifetime": part.lifetime, "preventive_cost": scope.preventive_cost}
