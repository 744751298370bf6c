from collections.abc import Iterator
from functools import cached_property
from typing import Annotated

from pydantic import Field

from app.core import wording
from app.core.fields import Downtime
from app.studies.base.answers import Curve, CurvePoint, Output
from app.studies.base.inputs import AnyCost, Cost, Count, Fault, Inputs, ask
from app.studies.base.model import NEAR, Choice, Finding, Model
from app.studies.base.scope import Scope, Values
from app.studies.base.words import between
from solvers import single


class Year(Inputs):
    maintenance_cost: AnyCost = ask("Maintenance")
    downtime_hours: Downtime | None = ask("Downtime, hours", default=None)
    resale_value: AnyCost | None = ask("Would sell for", "At the end of the year.", default=None)


class EconomicLifeInputs(Inputs):
    purchase_cost: Cost = ask("A new machine", "Installed and running.", section="Costs")
    loss_per_hour: AnyCost = ask("An hour of downtime")
    years: Annotated[list[Year], Field(min_length=2, max_length=100)] = ask("Each year of its life", "From new.")
    today_life_years: Count | None = ask("Today it is kept for, years", default=None, section="Today")

    def faults(self) -> Iterator[Fault]:
        if (self.today_life_years or 0) > len(self.years):
            yield "today_life_years", f"The table has only {len(self.years)} years."
        for place, year in enumerate(self.years):
            if (year.resale_value or 0) > self.purchase_cost:
                yield ("years", place, "resale_value"), "Must be no more than a new machine costs."


class EconomicLifeFigures(Output):
    life_years: int = ask("Economic life, years")
    is_at_least: bool = ask("", "Whether the best is the table's last year, so that a longer life may be better.")
    capital_yearly_cost: float = ask("Purchase, a year", "Less its resale value.")
    maintenance_yearly_cost: float = ask("Maintenance, a year")
    production_yearly_cost: float = ask("Lost production, a year")


class EconomicLifeModel(Model[EconomicLifeInputs]):
    name = "economic-life"
    question = "When should the machine be replaced?"
    title = "Economic life"
    about = "Set the price of a new machine against maintenance and downtime that grow year by year."
    inputs = EconomicLifeInputs
    figures = EconomicLifeFigures
    story = "A packing machine costs 800,000, and an hour's standstill 3,400. It is down more each year."
    example = {
        "purchase_cost": 800_000,
        "loss_per_hour": 3400,
        "years": [
            {"maintenance_cost": 1000 * thousands, "downtime_hours": hours}
            for thousands, hours in zip(
                (1, 3, 3, 10, 10, 10, 20, 20, 15, 15), (0, 15, 15, 30, 30, 45, 60, 75, 75, 90), strict=True
            )
        ],
        "today_life_years": 10,
    }
    method = (
        "Kept for T years, it costs the purchase less its resale value, plus the maintenance and lost production of "
        "those years, over T. Every T in the table is tried, since the average need not have only one dip.",
    )
    assumptions = ("Its successor costs the same, and ages the same way.", "Nothing is discounted.")
    source = "Vanneste (1992), chapter 6, which is also the example's."
    departures = (
        "The resale value is an addition.",
        "The source's table needs 1,500 hours a year, although its loss per hour came from 1,200.",
    )

    @cached_property
    def _found(self) -> single.EconomicLife:
        years = self.given.years
        return single.economic_life(
            purchase_cost=self.given.purchase_cost,
            maintenance_costs=[year.maintenance_cost for year in years],
            downtimes=[year.downtime_hours or 0 for year in years],
            downtime_cost=self.given.loss_per_hour,
            resale_values=[year.resale_value or 0 for year in years],
        )

    @property
    def choice(self) -> Choice:
        return Choice(
            f"After {wording.count(self._found.life, 'year')}{' or more' * self._found.is_at_least}",
            self._found.cost_rate,
        )

    def finding(self) -> Finding:
        found, today = self._found, self.given.today_life_years
        points = [CurvePoint(x=year, y=cost) for year, cost in enumerate(found.cost_rates, 1)]
        kept, life = self.given.years[: found.life], wording.count(found.life, "year")
        near = [int(point.x) for point in points if point.y <= NEAR * found.cost_rate]
        figures = EconomicLifeFigures(
            life_years=found.life,
            is_at_least=found.is_at_least,
            capital_yearly_cost=(self.given.purchase_cost - (kept[-1].resale_value or 0)) / found.life,
            maintenance_yearly_cost=sum(year.maintenance_cost for year in kept) / found.life,
            production_yearly_cost=sum(found.production_losses[: found.life]) / found.life,
        )
        still_falls = "The average is still falling where the table ends. Add later years to find where it turns."
        return Finding(
            f"Keep it for at least {life}." if found.is_at_least else f"Replace it after {life}.",
            figures,
            is_never=False,
            today=found.cost_rates[today - 1] if today else None,
            run_to_failure=None,
            near_best=f"Replacing it after {between(near, 'year')} costs at most 2% more."
            if len(near) > 1
            else "No other year comes within 2% of its cost.",
            curve=Curve(
                x_label="Years for which it is kept",
                is_whole=True,
                points=points,
                best=points[found.life - 1],
                today=points[today - 1] if today else None,
            ),
            warnings=[still_falls] if found.is_at_least else [],
        )

    @classmethod
    def fill(cls, scope: Scope) -> Values | None:
        return {"loss_per_hour": scope.loss_per_hour, "years": scope.years() or None} if scope.is_unit else None
