from functools import cached_property
from typing import Literal

from app.core.fields import Days
from app.studies.base.inputs import AnyCost, Cost, Count, Inputs, Requirement, ask
from app.studies.base.intervals import (
    IntervalFigures,
    IntervalModel,
    like_parts,
    longest_allowed,
    today_interval,
    whole_periods,
)
from app.studies.base.lifetime import LifetimeInputs
from app.studies.base.model import YEAR
from app.studies.base.scope import Scope, Values
from solvers import single


class InspectionInputs(Inputs):
    lifetime: LifetimeInputs = ask("Lifetime")
    visit: Literal["renews", "tests"] = ask(
        "Each visit", default="renews", labels={"renews": "Renews the part", "tests": "Only tests it"}, section="Costs"
    )
    preventive_cost: Cost = ask("Visit")
    failure_cost: Cost = ask("Each day undetected", "The loss if it is called on, times the chance of that in a day.")
    repair_cost: AnyCost | None = ask("Repair of a failed part", "On top of the visit.", default=None)
    units: Count = like_parts()
    today_interval_days: Days | None = today_interval()
    period_days: Days | None = whole_periods("Further terms")
    max_interval_days: Days | None = longest_allowed()
    min_availability_percent: Requirement | None = ask(
        "Least availability, %", "The share of time in which it would work.", default=None
    )


class InspectionFigures(IntervalFigures):
    availability_percent: float = ask("Would work if called on")


class InspectionModel(IntervalModel[InspectionInputs]):
    name = "inspection"
    question = "When should this part be changed?"
    title = "Inspection for hidden failure"
    about = "A trip or a relief valve fails unseen, and is a risk until the next visit finds it."
    inputs = InspectionInputs
    figures = InspectionFigures
    story = "A trip switch lasts about four years. A test costs 240, and each day on which it is dead 45."
    example = {
        "lifetime": {"mean_life_days": 1400, "shape": 1.3},
        "visit": "tests",
        "preventive_cost": 240,
        "failure_cost": 45,
        "repair_cost": 600,
        "today_interval_days": 365,
    }
    method = (
        "If each visit renews the part, the cost per day is [Cp + Cr·F(τ) + c·∫F] / τ, where c is the cost of a day "
        "undetected and F the share failed.",
        "If a visit only tests it, a cycle lasts until the visit that finds it failed. That takes N = Σ S(kτ) visits, "
        "and the cost per day is [Cp·N + Cr + c·(τ·N − mean life)] / (τ·N).",
    )
    assumptions = ("A visit finds every failure, and causes none.", "A repair leaves the part as good as new.")
    source = "Dekker and Smeitink (1994) for visits that renew; the renewal-reward theorem for tests."
    departures = ("Visits that only test the part are an addition.",)

    action = "Visit it every {}."
    never_rule = "No visits"
    never_action = "No interval pays: the visits would cost more than having it dead all the time."

    @cached_property
    def policy(self) -> single.Inspection:
        given = self.given
        return single.Inspection(
            given.lifetime.lifetime,
            preventive_cost=given.preventive_cost,
            failure_cost=given.failure_cost,
            repair_cost=given.repair_cost or 0,
            renews=given.visit == "renews",
        )

    @property
    def per_year(self) -> float:
        return YEAR * self.given.units

    def is_long(self) -> bool:
        return self.given.visit == "tests" and (self.given.lifetime.family == "gamma" or self.policy.lifetime.cv < 0.1)

    def figures_at(self, interval: float | None) -> InspectionFigures:
        return InspectionFigures(
            availability_percent=100 * float(self.policy.availability(interval)) if interval else 0
        )

    @classmethod
    def fill(cls, scope: Scope) -> Values | None:
        if not (part := scope.single("hidden")):
            return None
        return scope.basics(part) | scope.legal | {"units": len(scope.parts)}
