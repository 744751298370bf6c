"""Chooses among a unit's ranked packages for one stop."""

from contextlib import suppress
from dataclasses import replace

from app.core.errors import InvalidInputError
from app.core.fields import MOST_HOURS
from app.planning.conflicts import about_pins
from app.planning.schemas import PlanQuery
from app.planning.standing import Assessment, UnitAssessment
from solvers.opportunity import InfeasibleError, Schedule, Stop, schedule


class Choice:
    """What a query asks of the selection. Positions are those of `assessed.entered`."""

    def __init__(self, assessed: UnitAssessment, query: PlanQuery) -> None:
        self.assessed, self.packages = assessed, assessed.entered
        self.jobs = [one.job for one in self.packages]
        self.places = {one.package.code: place for place, one in enumerate(self.packages)}
        self._check(query)
        self.pinned = [self.places[code] for code in query.pin]
        self._urgent = [self.places[one.package.code] for one in assessed.packages if one.must_do]  # by deadline
        self.stop = Stop(
            query.hours,
            teams=assessed.teams | query.teams_by_trade,
            budget=None if query.budget is None else float(query.budget),
            stock=assessed.stock,
            ruled_out={self.places[code] for code in query.rule_out},
        )

    def best(self, hours: float | None = None, *, unhindered: bool = False, seconds: float = 2) -> Schedule:
        """Raises InvalidInputError if the pinned packages cannot be done. `unhindered` drops the planner's choices."""
        stop = replace(self.stop, hours=self.stop.hours if hours is None else hours)
        stop, pinned = (replace(stop, ruled_out=()), []) if unhindered else (stop, self.pinned)
        try:
            return schedule(
                self.jobs,
                [_value(one, is_pinned=place in pinned) for place, one in enumerate(self.packages)],
                stop,
                wanted=[place for place, one in enumerate(self.packages) if one.is_wanted],
                required=pinned,
                urgent=self._urgent,
                time_limit=seconds,
            )
        except InfeasibleError as error:
            raise InvalidInputError({"pin": about_pins(self.assessed, stop, error.obstacle, pinned)}) from None

    def for_the_law(self) -> Schedule:
        """The pins and the legal work alone, in however long they take."""
        stop, urgent = replace(self.stop, hours=MOST_HOURS), self._urgent
        return schedule(self.jobs, [0] * len(self.jobs), stop, wanted=[], required=self.pinned, urgent=urgent)

    def _check(self, query: PlanQuery) -> None:
        unit = self.assessed.unit.code
        for field, named in (("pin", query.pin), ("rule_out", query.rule_out)):
            if unknown := sorted(set(named) - self.places.keys()):
                raise InvalidInputError({field: f"There is no package “{unknown[0]}” in unit {unit}."})
        if both := sorted(set(query.pin) & set(query.rule_out)):
            raise InvalidInputError({"pin": f"{both[0]} cannot be both pinned and ruled out."})
        if strays := [trade for trade in query.teams_by_trade if trade not in self.assessed.teams]:
            raise InvalidInputError({"teams": f"There is no trade “{strays[0]}” in unit {unit}."})


def price_own_stops(assessed: UnitAssessment) -> None:
    """What stopping the unit for one package alone, with what that needs, would save after the production lost."""
    loss, packages = float(assessed.unit.production_loss_per_hour or 0), assessed.entered
    for place, one in enumerate(packages):
        if loss and one.status == "due" and one.cost_of_waiting > loss * one.package.hours:
            stop = Stop(MOST_HOURS, teams=assessed.teams, stock=assessed.stock)
            with suppress(InfeasibleError):
                jobs, values = [other.job for other in packages], list(map(_value, packages))
                alone = schedule(jobs, values, stop, wanted=[], required=[place])
                one.own_stop_saving = gain if (gain := alone.value - loss * alone.hours) > 0 else None


def _value(one: Assessment, *, is_pinned: bool = False) -> float:
    """Work of no known worth counts as its cost, unless the planner or the law asks for it."""
    if one.priority or is_pinned or one.must_do:
        return one.cost_of_waiting
    return -one.job.preventive_cost
