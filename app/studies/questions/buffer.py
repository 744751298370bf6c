import math
from collections.abc import Iterator
from functools import cached_property, partial
from typing import Annotated, Any, Literal

from app.core import clock
from app.core.fields import Days, number, whole_number
from app.core.progress import report
from app.studies.base.answers import Advice, Amount, Answer, Curve, CurvePoint, Output, Point, PolicyMap
from app.studies.base.buffers import machine_age, state_of
from app.studies.base.inputs import Cost, Count, Duration, Fault, Inputs, Percents, ask, shares, unless_whole
from app.studies.base.lifetime import LifetimeInputs
from app.studies.base.model import NEAR, YEAR, Choice, Finding, Model
from app.studies.base.scope import Scope, Values
from app.studies.base.words import days, percent, stretch
from solvers import buffers

_Lots = Annotated[int, *whole_number(ge=0, le=1_000_000)]


class RepairInputs(Inputs):
    given_as: Literal["mean", "table"] = ask("Given as", default="mean", labels={"mean": "A mean", "table": "A table"})
    mean_periods: Annotated[float, *number(ge=1, le=1000)] = ask(
        "Periods on average", "1 is always one period. More varies at random.", when={"given_as": "mean"}
    )
    ending_percent: Percents = ask("Taking 1, 2, … periods, %", "They add up to 100.", when={"given_as": "table"})

    def faults(self) -> Iterator[Fault]:
        return unless_whole("ending_percent", self.ending_percent) if self.given_as == "table" else iter(())

    @property
    def periods(self) -> buffers.RepairPeriods:
        if self.given_as == "table":
            return buffers.RepairPeriods(shares(self.ending_percent))
        return buffers.RepairPeriods.geometric(1 / self.mean_periods)


class BufferInputs(Inputs):
    lifetime: LifetimeInputs = ask("Running time to failure")
    period_hours: Duration = ask("Period, hours", "Such as a shift.", section="The line", steady=True)
    production: Count = ask("Made in a period, lots", "Count in lots large enough for 100 levels.")
    demand: Count = ask("Needed in a period, lots")
    capacity: _Lots = ask("The buffer holds, lots")
    backlog: _Lots = ask("Can be delivered late, lots", "Beyond that, demand is lost.", default=0)
    lost_lot_cost: Cost = ask("A lost lot costs")
    service: RepairInputs = ask("Time for a service")
    repair: RepairInputs = ask("Time for a repair")
    today_interval_days: Days | None = ask(
        "Today it is serviced at, days", "Whatever the buffer holds.", default=None, section="Today"
    )

    def faults(self) -> Iterator[Fault]:
        if self.production <= self.demand:
            yield "production", "Must be more than is needed, or the buffer never fills."


class BufferFigures(Output):
    full_buffer_age_days: Amount = ask("With a full buffer, service from", "n. Null for never.")
    general_age_days: Amount = ask("Otherwise from", "N. Null for never.")
    level_threshold: int | None = ask("If the level is at least", "k. Null for any level.")
    lost_demand_percent: float = ask("Demand lost")
    late_demand_percent: float = ask("Demand met late")
    mean_stock: float = ask("Mean stock, lots")
    mean_backlog: float = ask("Mean backlog, lots")
    maintenance_percent: float = ask("Time in maintenance")
    optimum_yearly_cost: float = ask("Best possible, a year")


class BufferModel(Model[BufferInputs]):
    name = "buffer"
    question = "Maintain now, or fill the buffer first?"
    title = "Machine with a buffer"
    about = "A stock covers demand while the machine is serviced. At this age and level, should the service start?"
    inputs = BufferInputs
    figures = BufferFigures
    story = "A chipper makes 5 lots a day, and the mill needs 4. A service takes a day, and a repair 2.5 on average."
    example = {
        "lifetime": {"mean_life_days": 8.2, "shape": 2.5},
        "period_hours": 24,
        "production": 5,
        "demand": 4,
        "capacity": 10,
        "backlog": 3,
        "lost_lot_cost": 1500,
        "service": {"mean_periods": 1},
        "repair": {"mean_periods": 2.5},
        "today_interval_days": 9,
    }
    method = (
        "The (n, N, k) rule starts a service from age n if the buffer is full, and from age N if it holds at least k. "
        "The levels at which repairs end form a small chain, which gives each rule's measures exactly. All are tried.",
        "Policy iteration over every age and level gives the best of all policies, which is the map.",
        "Ages end where one machine in 10,000 is left. There may be 200 ages, 100 levels, and 4,000 pairs of the two.",
    )
    assumptions = (
        "Only lost demand costs money. The work itself and holding stock do not.",
        "The line runs round the clock, a failure comes at the end of a period, and all work renews the machine.",
    )
    source = "Vanneste (1992), chapter 5, which the example follows."
    departures = (
        "Stock counts once in each period, where the source seems to count both ends of a stretch.",
        "The mean backlog is an addition to the source's four measures.",
    )

    @cached_property
    def _line(self) -> buffers.BufferLine:
        given = self.given
        return buffers.BufferLine(
            given.lifetime.survival(self._period, most=200),
            production_rate=given.production,
            demand_rate=given.demand,
            capacity=given.capacity,
            min_level=-given.backlog,
            preventive_time=given.service.periods,
            corrective_time=given.repair.periods,
        )

    @cached_property
    def _rules(self) -> buffers.BufferRules:
        return buffers.best_buffer_rule(self._line, progress=partial(report, "Trying every rule"))

    @cached_property
    def _rule(self) -> buffers.BufferRule | None:
        """Ages end where the machine is made to fail, and stopping just short of that only seems to pay."""
        pays = self._rules.lost_demand_rate < self._line.measures(None).lost_demand_rate * (1 - 2e-4)
        return self._rules.rule if pays else None

    @property
    def _period(self) -> float:
        return self.given.period_hours / 24

    @property
    def _never(self) -> int:
        return len(self._line.survival)

    def _days(self, periods: int) -> float | None:
        return periods * self._period if periods < self._never else None

    def _yearly(self, lost: float) -> float:
        return lost * self.given.lost_lot_cost * YEAR / self._period

    def _cost(self, rule: buffers.BufferRule | None) -> float:
        return self._yearly(self._line.measures(rule).lost_demand_rate)

    def is_long(self) -> bool:
        levels = self.given.capacity + self.given.backlog + 1
        return self._never**2 * levels * max(levels**2, 200) > 12_000_000

    @property
    def choice(self) -> Choice:
        rule = self._rule
        return Choice(
            f"When full, from {days(self._days(rule.full_buffer_age))}" if rule else "Run to failure", self._cost(rule)
        )

    def varied(self, given: BufferInputs) -> Choice:
        other, rule = BufferModel(given), self._rule
        if rule:
            full, general = (
                other._never if age == self._never else min(age, other._never)
                for age in (rule.full_buffer_age, rule.general_age)
            )
            rule = buffers.BufferRule(full, general, min(max(rule.level_threshold, -given.backlog), given.capacity))
        return Choice("", other._cost(rule))

    def finding(self) -> Finding:
        given, rule, cost, optimum = self.given, self._rule, self.choice.yearly_cost, buffers.buffer_optimum(self._line)
        measures, today = self._line.measures(rule), None
        if given.today_interval_days:
            age = min(round(given.today_interval_days / self._period), self._never)
            today = Point(x=age * self._period, y=self._cost(buffers.BufferRule(age, age, -given.backlog)))
        general = self._days(rule.general_age) if rule and rule.level_threshold < given.capacity else None
        figures = BufferFigures(
            full_buffer_age_days=rule and self._days(rule.full_buffer_age),
            general_age_days=general,
            level_threshold=rule.level_threshold
            if rule and general is not None and rule.level_threshold > -given.backlog
            else None,
            lost_demand_percent=100 * measures.lost_demand_rate / given.demand,
            late_demand_percent=100 * measures.backorder_rate / given.demand,
            mean_stock=measures.mean_stock,
            mean_backlog=measures.mean_backlog,
            maintenance_percent=100 * measures.maintenance_fraction,
            optimum_yearly_cost=self._yearly(optimum.lost_demand_rate),
        )
        costs = enumerate(map(self._yearly, self._rules.by_general_age[:-1]))
        points = [CurvePoint(x=age * self._period, y=y) for age, y in costs if y < math.inf]
        near, loss = (
            [point.x for point in points if point.y <= NEAR * cost],
            cost and 100 * (1 - figures.optimum_yearly_cost / cost),
        )
        return Finding(
            self._action(figures),
            figures,
            is_never=rule is None,
            today=today.y if today else None,
            run_to_failure=self._cost(None),
            near_best=f"The age for a buffer that is not full can be {stretch(near[0], near[-1])}, for at most 2% more."
            if rule and near
            else "",
            others={"Best possible, by the map": figures.optimum_yearly_cost},
            curve=Curve(
                x_label="Age limit when the buffer is not full, days",
                is_whole=self._never <= 40,
                points=points,
                best=None if general is None else Point(x=general, y=cost),
                today=today,
            ),
            maps=[self._map(optimum)],
            warnings=[f"The map's policy loses {percent(loss)} less demand than the rule."] if loss > 2 else [],
        )

    def advise(self, answer: Answer[Any], scope: Scope) -> Advice:
        """By the map, which unlike the rule also knows the states that only a mishap leads to."""
        age, level, found, rows = machine_age(scope), scope.level, state_of(scope), answer.maps[0].rows
        if age is None or level is None:
            return Advice(verdict="unknown", reason=found)
        if not 0 <= (row := math.floor(level.value) + self.given.backlog) < len(rows):
            return Advice(verdict="unknown", reason=f"{found} The study has no such level.")
        if clock.now() - level.date > max(2 * self._period, 1) * clock.DAY:
            return Advice(verdict="unknown", reason=f"{found} Record the level again.")
        column = [letters[min(int(age / self._period + 1e-9), len(letters) - 1)] for letters in rows]
        if answer.outcome == "never" or "B" not in column[row:]:
            return Advice(verdict="wait", reason=f"{found} Keep it running.")
        if column[row] == "B":
            return Advice(verdict="act", reason=f"{found} Start the service.")
        return Advice(
            verdict="soon", reason=f"{found} Fill the buffer to {column.index('B', row) - self.given.backlog} first."
        )

    def _action(self, rule: BufferFigures) -> str:
        if rule.full_buffer_age_days is None:
            return "Run it to failure: a service saves no demand."
        first = f"Service it from an age of {days(rule.full_buffer_age_days)}"
        if not self.given.capacity + self.given.backlog:
            return f"{first}."
        if rule.general_age_days is None:
            return f"{first} if the buffer is full, and otherwise fill it first."
        level = (
            "whatever it holds" if rule.level_threshold is None else f"if the level is {rule.level_threshold} or more"
        )
        return f"{first} if the buffer is full, and from {days(rule.general_age_days)} {level}."

    def _map(self, optimum: buffers.BufferOptimum) -> PolicyMap:
        return PolicyMap(
            title="The best possible action at each age and level",
            x_label="Age, days",
            y_label="Level, lots",
            x_values=[age * self._period for age in range(self._never)],
            y_values=list(range(-self.given.backlog, self.given.capacity + 1)),
            rows=["".join("-B"[serves] for serves in row) for row in optimum.maintains],
            legend={"-": "Keep running", "B": "Start the service"},
        )

    @classmethod
    def fill(cls, scope: Scope) -> Values | None:
        if not (part := scope.single()):
            return None
        return {
            "lifetime": part.lifetime,
            "today_interval_days": scope.today_interval_days,
        }
