import math
from functools import cached_property
from typing import Any

import numpy as np

from app.core import wording
from app.studies.base.answers import Advice, Amount, Answer, Output
from app.studies.base.buffers import machine_age, state_of
from app.studies.base.inputs import ask
from app.studies.base.model import NEAR, YEAR, Choice, Finding, Model
from app.studies.base.scope import Scope, Values
from app.studies.base.supply import SIZES, Supply, SupplyInputs
from app.studies.base.words import days, stretch
from solvers import buffers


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
        f"Up to {SIZES} sizes of stock are tried, in round steps.",
        "The rule is also simulated to the letter, and the answer warns if the formulas miss.",
    )
    assumptions = (
        "Outages take fixed times, and unmet demand waits until it is made up.",
        "The stock refills between outages.",
        "Joint reliability is the source's own index, not the chance of a cycle without a failure.",
    )
    source = (
        "Qin Tian (2009), A maintenance model for the supply-buffer-demand production system, whose example this is."
    )
    departures = (
        "The source's areas of stock and shortage understate the cost, by 5 to 7% in its own tables. So the areas "
        "follow the real stock unless you ask for the source's. Its lower limit of integration is corrected in both.",
        "The interval is continuous, where the source has a grid of 0.01.",
    )

    sets_interval = True

    @cached_property
    def _supply(self) -> Supply:
        return Supply(self.given)

    def is_long(self) -> bool:
        return self.given.max_periods > 12

    @property
    def choice(self) -> Choice:
        rule = self._supply.best.rule
        services = f"Every {days(rule.interval)}" if rule.interval else "No services"
        return Choice(f"{services}, stock {wording.figure(rule.buffer)}", YEAR * self._supply.best.measures.cost_rate)

    def varied(self, given: SupplyInputs) -> Choice:
        """A requirement matters only through the rule that it leads to."""
        other = SupplyModel(given)
        supply, rule = other._supply, self._supply.best.rule
        if supply.line != self._supply.line:
            return Choice("", supply.cost(rule))
        return self.choice if supply.is_as_strict_as(self._supply) and supply.allows(rule) else other.choice

    def finding(self) -> Finding:
        given, rule, measures = self.given, self._supply.best.rule, self._supply.best.measures
        simulated, warnings = self._supply.checked()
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
            today = self._supply.cost(
                buffers.SupplyRule(given.today_periods, given.today_interval_days, given.today_buffer or 0)
            )
            warnings += ["Today's runs are too short to refill today's stock, so it is not priced."] * (
                today == math.inf
            )
        sizes = np.linspace(0, self._supply.line.demand_rate * self._supply.line.failure_duration, 41).tolist()
        thorough = "each time" if rule.periods == 1 else f"once in {rule.periods} outages"
        services = (
            f"Service it after {days(rule.interval)} of running, thoroughly {thorough},"
            if rule.interval
            else "Give it no services,"
        )
        curve = self._supply.curve()
        near = [point.x for point in curve.points if point.is_allowed and point.y <= NEAR * self.choice.yearly_cost]
        return Finding(
            f"{services} and hold {wording.figure(rule.buffer)} in stock.",
            figures,
            is_never=rule.interval is None,
            today=today,
            run_to_failure=min(self._supply.cost(buffers.SupplyRule(1, None, size)) for size in (*sizes, rule.buffer)),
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

    @classmethod
    def fill(cls, scope: Scope) -> Values | None:
        if not (part := scope.single()):
            return None
        times = {"preventive_hours": scope.preventive_hours, "failure_hours": part.downtime_hours or None}
        return times | {"lifetime": part.lifetime, "preventive_cost": scope.preventive_cost}
