from functools import cached_property
from typing import Annotated

import numpy as np

from app.core.fields import Downtime, number
from app.studies.base.answers import Amount, Curve, CurvePoint, Output
from app.studies.base.inputs import Cost, Count, Inputs, ask
from app.studies.base.intervals import like_parts
from app.studies.base.lifetime import LifetimeInputs
from app.studies.base.model import YEAR, Choice, Finding, Model
from app.studies.base.replacement import FAILURE_COST
from app.studies.base.scope import Scope, Values
from solvers import lifetimes, single


class RunToFailureInputs(Inputs):
    lifetime: LifetimeInputs = ask("Lifetime")
    failure_cost: Cost = ask("Failure", FAILURE_COST, section="Costs")
    units: Count = like_parts()
    failure_hours: Downtime | None = ask("A failure takes, hours", "For the availability.", default=None, steady=True)
    tolerated_failures_per_year: Annotated[float, *number(ge=1e-9, le=1e9)] | None = ask(
        "Tolerated failure rate, a year", "To find the age at which a part reaches it.", default=None, steady=True
    )


class RunToFailureFigures(Output):
    mean_life_days: float = ask("Mean life")
    spread_days: float = ask("Its standard deviation")
    failures_per_year: float = ask("Failures a year")
    availability_percent: Amount = ask("Availability")
    tolerated_age_days: Amount = ask("Reaches the tolerated rate at", "Null if it never does, or none is given.")


class RunToFailureModel(Model[RunToFailureInputs]):
    name = "run-to-failure"
    question = "When should this part be changed?"
    title = "Run to failure"
    about = "What it costs to change a part only when it fails, and how much of the time it works."
    inputs = RunToFailureInputs
    figures = RunToFailureFigures
    story = "Eight pump seals last about 620 days each. A failure costs 4,500, and takes 12 hours."
    example = {
        "lifetime": {"mean_life_days": 620, "shape": 2.1},
        "failure_cost": 4500,
        "units": 8,
        "failure_hours": 12,
        "tolerated_failures_per_year": 1,
    }
    method = (
        "In the long run each position fails once in a mean life, so n of them cost n·Cf / mean life. The availability "
        "is the mean life over the mean life plus the repair time.",
        "New parts fail less at first, if they wear out. The curve shows the average since new, from the renewal "
        "function.",
    )
    assumptions = ("A repair leaves the part as good as new.", "Costs are per year in service.")
    source = "Arts (2014), Elementary Maintenance Models."
    departures = ("The curve of the average since new is an addition.",)
    sets_interval = True

    @cached_property
    def _found(self) -> single.RunToFailure:
        given, duration = self.given, (self.given.failure_hours or 0) / 24
        return single.run_to_failure(
            given.lifetime.lifetime, failure_cost=given.failure_cost, units=given.units, failure_duration=duration
        )

    @property
    def choice(self) -> Choice:
        return Choice("Run to failure", YEAR * self._found.cost_rate)

    def finding(self) -> Finding:
        given, life = self.given, self.given.lifetime.lifetime
        age = lifetimes.age_at_hazard(life, rate / YEAR) if (rate := given.tolerated_failures_per_year) else None
        figures = RunToFailureFigures(
            mean_life_days=life.mean,
            spread_days=life.standard_deviation,
            failures_per_year=YEAR * self._found.failure_rate,
            availability_percent=100 * self._found.availability if given.failure_hours else None,
            tolerated_age_days=age,
        )
        times = np.linspace(0, 5 * life.mean, 161)[1:]
        costs = YEAR * given.units * given.failure_cost * lifetimes.renewal_function(life, times) / times
        return Finding(
            "Change it only when it fails.",
            figures,
            is_never=True,
            today=None,
            run_to_failure=self.choice.yearly_cost,
            curve=Curve(
                x_label="Days since all were new",
                points=[CurvePoint(x=x, y=y) for x, y in zip(times.tolist(), costs.tolist(), strict=True)],
            ),
            warnings=["It never reaches the tolerated failure rate."] if rate and age is None else [],
        )

    @classmethod
    def fill(cls, scope: Scope) -> Values | None:
        if scope.legal_interval_days or not (part := scope.alike()):
            return None
        known = {"lifetime": part.lifetime, "failure_cost": part.failure_cost, "failure_hours": part.downtime_hours}
        return known | {"units": len(scope.parts)}
