import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from app.core.fields import Days
from app.studies.base.answers import Amount
from app.studies.base.inputs import Age, AnyCost, Cost, Count, Fault, Inputs, ask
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
from app.studies.base.words import days
from solvers import SolverError, single

_OVERHAUL = ("overhaul_at_days", "overhaul_cost", "overhaul_gain_days")


class MinimalRepairInputs(Inputs):
    lifetime: LifetimeInputs = ask("Time to the first failure")
    preventive_cost: Cost = ask("Renewal", section="Costs")
    failure_cost: Cost = ask("Patch", "The whole of it, with the lost production.")
    units: Count = like_parts()
    today_interval_days: Days | None = today_interval()
    period_days: Days | None = whole_periods("Further terms")
    max_interval_days: Days | None = longest_allowed()
    overhaul_at_days: Days | None = ask("An overhaul after, days", "One between renewals.", default=None)
    overhaul_cost: AnyCost | None = ask("It costs", default=None)
    overhaul_gain_days: Age | None = ask("It takes off the age, days", default=None)

    def faults(self) -> Iterator[Fault]:
        if 0 < len(missing := [name for name in _OVERHAUL if getattr(self, name) is None]) < len(_OVERHAUL):
            yield from ((name, "An overhaul needs its time, its cost and what it takes off.") for name in missing)
        elif (self.overhaul_gain_days or 0) > (self.overhaul_at_days or 0):
            yield "overhaul_gain_days", "It cannot take off more age than the part has by then."


class MinimalRepairFigures(IntervalFigures):
    patches_per_year: Amount = ask("Patches a year")
    overhaul_pays: bool | None = ask("The overhaul pays", "Null if none is given.")


class MinimalRepairModel(IntervalModel[MinimalRepairInputs]):
    name = "minimal-repair"
    question = "When should this part be changed?"
    title = "Minimal repair"
    about = "Failures are patched, which leaves the part no younger. Renew it at intervals, perhaps with an overhaul."
    inputs = MinimalRepairInputs
    figures = MinimalRepairFigures
    story = "A furnace lining is patched for 1,000 and renewed for 9,000. An overhaul after three years costs 3,000."
    example = {
        "lifetime": {"mean_life_days": 324, "shape": 2},
        "preventive_cost": 9000,
        "failure_cost": 1000,
        "today_interval_days": 2920,
        "overhaul_at_days": 1095,
        "overhaul_cost": 3000,
        "overhaul_gain_days": 730,
    }
    method = (
        "With an interval τ, the cost per day is [Cp + Cr·H(τ)] / τ. H is the cumulative hazard: the failures by then "
        "of a part that is never made younger.",
        "An overhaul at time s takes a off the age, which makes the failures H(s) + H(τ − a) − H(s − a). The best "
        "interval with it is compared with the best without, and the cheaper is recommended.",
    )
    assumptions = ("A patch leaves the part exactly as worn as it was.", "A renewal leaves it as good as new.")
    source = "Arts (2014), Elementary Maintenance Models."
    departures = (
        "A lognormal part fails ever less often at great ages, so patching it for ever would come out as free. It is "
        "refused.",
    )

    never_rule = "Keep patching"
    never_action = "Keep patching it: no interval pays, however long."

    @cached_property
    def _options(self) -> list[tuple[single.Optimum, single.MinimalRepair]]:
        """Without and with the overhaul, the cheaper first."""
        given, life = self.given, self.given.lifetime.lifetime
        policies = [single.MinimalRepair(life, preventive_cost=given.preventive_cost, repair_cost=given.failure_cost)]
        if policies[0].run_to_failure_cost_rate == 0 and given.lifetime.family == "lognormal":
            raise SolverError(
                "A lognormal part fails ever less often at great ages, so patching it for ever would come out as free. "
                "Describe it by a Weibull."
            )
        if given.overhaul_at_days:
            overhaul = single.Overhaul(
                time=given.overhaul_at_days, cost=given.overhaul_cost or 0, age_reduction=given.overhaul_gain_days or 0
            )
            policies.append(replace(policies[0], overhaul=overhaul))
        longest = given.max_interval_days or math.inf
        found = [
            (single.best_interval(policy, period=self.period, **self.requirements), policy)
            for policy in policies
            if not policy.overhaul or policy.overhaul.time <= longest - (self.period or 0)
        ]
        return sorted(found, key=lambda option: option[0].cost_rate)

    def search(self) -> single.Optimum:
        return self._options[0][0]

    @property
    def policy(self) -> single.MinimalRepair:
        return self._options[0][1]

    @property
    def per_year(self) -> float:
        return YEAR * self.given.units

    @property
    def action(self) -> str:
        overhaul = self.policy.overhaul
        return (
            f"Overhaul it after {days(overhaul.time)}, and renew it after {{}}." if overhaul else "Renew it every {}."
        )

    def yearly_today(self, interval: float) -> float:
        return self.per_year * float(replace(self.policy, overhaul=None).cost_rate(interval))

    def figures_at(self, interval: float | None) -> MinimalRepairFigures:
        rate = (
            float(self.policy.repairs(interval)) / interval
            if interval
            else self.best.cost_rate / self.policy.repair_cost
        )
        pays = bool(self.policy.overhaul) if self.given.overhaul_at_days else None
        return MinimalRepairFigures(patches_per_year=self.per_year * rate, overhaul_pays=pays)

    def others(self) -> dict[str, float]:
        return {
            f"{'With' if policy.overhaul else 'Without'} the overhaul, every {days(best.interval)}": self.per_year
            * best.cost_rate
            for best, policy in self._options[1:]
            if best.interval
        }

    def warnings(self) -> list[str]:
        if self.best.cost_rate:
            return []
        return ["Its failures become ever rarer, so in the very long run it seems to cost nothing. No real part does."]

    @classmethod
    def fill(cls, scope: Scope) -> Values | None:
        if not (part := scope.single("repair")):
            return None
        return scope.basics(part) | scope.legal | {"units": len(scope.parts)}
