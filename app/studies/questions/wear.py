from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from app.core.fields import Days, number
from app.studies.base.inputs import Age, AnyCost, Cost, Fault, Inputs, ask
from app.studies.base.intervals import IntervalFigures, IntervalModel, longest_allowed, today_interval, whole_periods
from app.studies.base.scope import Scope, Values
from solvers import single

_FORMULA = {"growth": "power clogging"}


class WearRow(Inputs):
    age_days: Age = ask("Age, days")
    daily_cost: AnyCost = ask("A day costs")


class WearInputs(Inputs):
    growth: Literal["power", "clogging", "table"] = ask(
        "It grows",
        default="power",
        labels={"power": "Steadily, or as a power", "clogging": "Without end, near an age", "table": "As in a table"},
        section="Running cost",
    )
    daily_cost: Cost = ask("A day costs", "In energy, yield or quality.", when=_FORMULA)
    at_age_days: Age = ask("At an age of, days", when=_FORMULA, steady=True)
    exponent: Annotated[float, *number(ge=0.05, le=10)] = ask(
        "Power of the age", "1 is steady growth from nothing.", default=1.0, when={"growth": "power"}
    )
    limit_days: Days = ask("Would be blocked at, days", when={"growth": "clogging"})
    table: Annotated[list[WearRow], Field(min_length=2, max_length=200)] = ask(
        "Running cost by age", "It is taken to run straight from row to row.", when={"growth": "table"}
    )
    preventive_cost: Cost = ask("Cleaning or renewal", section="Costs")
    today_interval_days: Days | None = today_interval()
    period_days: Days | None = whole_periods("Further terms")
    max_interval_days: Days | None = longest_allowed()

    def faults(self) -> Iterator[Fault]:
        if self.growth == "power" and self.at_age_days < 0.01:
            yield "at_age_days", "Must be 0.01 or more: a new part costs nothing to run."
        if self.growth == "clogging" and self.limit_days <= self.at_age_days:
            yield "limit_days", "Must be more than the age at which the cost is given."
        for place, (earlier, later) in enumerate(pairwise(self.table if self.growth == "table" else ()), 1):
            if later.age_days <= earlier.age_days:
                yield ("table", place, "age_days"), "Must be more than in the row before."


class WearFigures(IntervalFigures):
    renewals_yearly_cost: float = ask("Renewals a year cost")
    running_yearly_cost: float = ask("Running a year costs")


class WearModel(IntervalModel[WearInputs]):
    name = "wear"
    question = "When has slow wear cost enough?"
    title = "Running cost that grows"
    about = "Nothing fails, but a fouled or worn part costs more to run with each day."
    inputs = WearInputs
    figures = WearFigures
    story = "A heat exchanger fouls steadily, and after 90 days wastes 60 a day. Cleaning it costs 9,600."
    example = {"daily_cost": 60, "at_age_days": 90, "preventive_cost": 9600, "today_interval_days": 365}
    method = (
        "With an interval τ, the cost per day is the renewal plus the running cost up to τ, over τ. At the best "
        "interval, a day's running costs just as much as the average day.",
        "The running cost is a·age^p, or c / (limit − age) for a part that clogs, or straight lines through a table.",
    )
    assumptions = ("A renewal takes the running cost back to that of a new part.", "The part does not fail.")
    source = "Arts (2014), Elementary Maintenance Models."
    departures = ("Powers other than 1 and tables are additions.",)

    @property
    def action(self) -> str:
        return "Keep it running for at least {}." if self.best.is_at_least else "Renew it every {}."

    @cached_property
    def policy(self) -> single.IntervalPolicy:
        given, cost = self.given, self.given.preventive_cost
        if given.growth == "table":
            ages, rates = [row.age_days for row in given.table], [row.daily_cost for row in given.table]
            return single.TabledWear(preventive_cost=cost, ages=ages, running_cost_rates=rates)
        if given.growth == "clogging":
            coefficient = given.daily_cost * (given.limit_days - given.at_age_days)
            return single.ReciprocalWear(preventive_cost=cost, coefficient=coefficient, limit=given.limit_days)
        coefficient = given.daily_cost / given.at_age_days**given.exponent
        return single.PowerWear(preventive_cost=cost, coefficient=coefficient, exponent=given.exponent)

    def figures_at(self, interval: float | None) -> WearFigures:
        renewals = self.per_year * self.given.preventive_cost / interval if interval else 0
        return WearFigures(renewals_yearly_cost=renewals, running_yearly_cost=self.choice.yearly_cost - renewals)

    def warnings(self) -> list[str]:
        return [
            "The cost still falls where the table ends. Add later ages to find where it turns."
        ] * self.best.is_at_least

    @classmethod
    def fill(cls, scope: Scope) -> Values | None:
        known = {"preventive_cost": scope.preventive_cost, "today_interval_days": scope.today_interval_days}
        return known | scope.legal if scope.preventive_cost else None
