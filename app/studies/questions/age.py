from dataclasses import fields, replace
from typing import Literal

from app.core import wording
from app.studies.base.inputs import ask
from app.studies.base.model import YEAR
from app.studies.base.replacement import Replacement, ReplacementInputs
from app.studies.base.scope import Scope, Values
from app.studies.base.words import days
from solvers import single


class AgeInputs(ReplacementInputs):
    today_by: Literal["age", "calendar"] = ask(
        "It is counted",
        default="age",
        labels={"age": "From each part's last change", "calendar": "On a calendar, whatever fails"},
    )


class AgeModel(Replacement[AgeInputs]):
    name = "age"
    question = "When should this part be changed?"
    title = "Age replacement"
    about = "Change each part when it reaches an age, or when it fails."
    inputs = AgeInputs
    story = "A mould clamp holder lasts about six months. Changing it costs 2,000, and a failure 17,000."
    example = {
        "lifetime": {"mean_life_days": 180, "shape": 2.8},
        "preventive_cost": 2000,
        "failure_cost": 17000,
        "today_interval_days": 150,
    }
    method = (
        "A cycle ends with a planned change at age τ or with a failure, whichever comes first. Its expected cost over "
        "its expected length is [Cp·S(τ) + Cf·F(τ)] / ∫S, where S is the share of parts that survive and F = 1 − S.",
        "The whole curve is scanned, its corners are tried exactly, and the best point is compared with never. A "
        "rising failure rate does not ensure that any age pays.",
        "In whole periods, the period of a failure counts in full. With a discount rate, each cost and each day counts "
        "for less the later it comes, starting from a new part.",
    )
    assumptions = (
        "A change, planned or not, leaves the part as good as new.",
        "A failure shows at once, and a planned change can be made on the day that it is due.",
        "Costs are per year in service: the time that the work takes counts in the availability alone.",
    )
    source = "Arts (2014), Elementary Maintenance Models. The example is from Vanneste (1992), chapter 6."
    departures = (
        "Discounting, the two requirements and the longest allowed interval are additions.",
        "The form in whole periods is from Vanneste (1992), chapter 6, which rounds its example's 14,267 a year to "
        "15,000.",
    )

    on_adopting = "A fixed interval goes by the calendar, and does not start again at a failure as this rule does."

    kind = single.AgeReplacement
    rule = "At an age of {}"
    action = "Change it at an age of {}, or when it fails."
    axis = "Age at which it is changed, days"

    def yearly_today(self, interval: float) -> float:
        if self.given.today_by == "age":
            return self.yearly(interval)
        terms: Values = {field.name: getattr(self.policy, field.name) for field in fields(self.policy)}
        block = replace(single.BlockReplacement(**terms), preventive_cost=self.given.units * self.given.preventive_cost)
        return YEAR * float(block.cost_rate(interval))

    def warnings(self) -> list[str]:
        given, warnings = self.given, super().warnings()
        if self.best.interval is None and given.failure_cost <= given.preventive_cost:
            warnings.append(
                "A failure costs no more than a planned change, so there is nothing to gain by being early."
            )
        if given.lifetime.family == "guesses":
            costs = {"preventive_cost": given.preventive_cost, "failure_cost": given.failure_cost}
            rates = {age: single.rough_age_cost_rate(age, failed, **costs) for age, failed in given.lifetime.guesses}
            rough = [f"{wording.money(given.units * YEAR * rate)} a year at {days(age)}" for age, rate in rates.items()]
            warnings.append(f"The lifetime rests on two guesses. As a rough check, they give {' and '.join(rough)}.")
        return warnings

    @classmethod
    def fill(cls, scope: Scope) -> Values | None:
        if not (part := scope.single()):
            return None
        return cls.known(scope, part) | {"today_by": "calendar"}
