"""The plan for one stop."""

from collections.abc import Collection, Sequence
from datetime import datetime

from sqlalchemy.orm import Session

from app.core import clock, wording
from app.core.errors import ConflictError, InvalidInputError
from app.lifetimes.schemas import Life
from app.planning import reasons
from app.planning.assessment import Assessment, UnitAssessment, assess
from app.planning.schemas import Comparison, Plan, PlannedPackage, PlanQuery
from app.planning.warnings import warnings_for
from app.plant.service import all_units, get_unit
from solvers import SolverError
from solvers.opportunity import Selection, select_packages


def assess_unit(session: Session, unit: str, at: datetime | None) -> UnitAssessment:
    return assess(session, [get_unit(session, unit)], at or clock.now())[0]


def make_plan(session: Session, unit: str, query: PlanQuery) -> Plan:
    assessed = assess_unit(session, unit, query.at)
    ranked = assessed.packages
    _check_choices(assessed, query)
    chosen = _select(ranked, query.hours, query.pin, query.rule_out)
    unhindered = _select(ranked, query.hours) if query.pin or query.rule_out else chosen
    packages = [
        PlannedPackage(
            **vars(reasons.describe(assessment)),
            selected=rank in chosen.selected,
            pinned=assessment.package.code in query.pin,
            ruled_out=assessment.package.code in query.rule_out,
            too_long=assessment.package.hours > query.hours,
        )
        for rank, assessment in enumerate(ranked)
    ]
    waiting = (one.cost_of_waiting or 0 for one in packages if one.status == "due" and not one.selected)
    return Plan(
        unit=assessed.unit.code,
        unit_name=assessed.unit.name,
        at=assessed.at,
        hours=query.hours,
        strategy=query.strategy,
        headline=reasons.headline(packages, query.hours, chosen.value),
        selected=[package.package for package in packages if package.selected],
        saving=chosen.value,
        hours_used=chosen.hours,
        cost_left_waiting=sum(waiting),
        cost_of_choices=max(unhindered.value - chosen.value, 0),
        comparison=_comparison(assessed, query),
        warnings=list(warnings_for(assessed)),
        fits=_fits(assessed),
        packages=packages,
    )


def recompute(session: Session) -> int:
    """Work out every fit and limit that is not cached, and return the number of packages."""
    return sum(len(assessed.packages) for assessed in assess(session, all_units(session), clock.now()))


def _pinned_hours(ranked: Sequence[Assessment], pin: Collection[str]) -> float:
    return round(sum(one.package.hours for one in ranked if one.package.code in pin), 9)


def _check_choices(assessed: UnitAssessment, query: PlanQuery) -> None:
    codes = {assessment.package.code for assessment in assessed.packages}
    for field, named in (("pin", query.pin), ("rule_out", query.rule_out)):
        if unknown := sorted(set(named) - codes):
            raise InvalidInputError({field: f"There is no package “{unknown[0]}” in unit {assessed.unit.code}."})
    if both := sorted(set(query.pin) & set(query.rule_out)):
        raise InvalidInputError({"pin": f"{both[0]} cannot be both pinned and ruled out."})
    if (pinned := _pinned_hours(assessed.packages, query.pin)) > query.hours:
        lengths = f"{wording.hours(pinned)}, and the stop has only {wording.hours(query.hours)}"
        raise InvalidInputError({"pin": f"The pinned packages take {lengths}."})


def _select(
    ranked: Sequence[Assessment], hours: float, pin: Collection[str] = (), rule_out: Collection[str] = ()
) -> Selection:
    """The best set of due and pinned packages, as positions in `ranked`."""
    ranks = [
        rank
        for rank, one in enumerate(ranked)
        if one.package.code in pin or (one.status == "due" and one.package.code not in rule_out)
    ]
    try:
        selection = select_packages(
            [ranked[rank].cost_of_waiting for rank in ranks],
            [ranked[rank].package.hours for rank in ranks],
            hours,
            required=[index for index, rank in enumerate(ranks) if ranked[rank].package.code in pin],
        )
    except SolverError as error:
        raise ConflictError(str(error)) from None
    return Selection(tuple(ranks[index] for index in selection.selected), selection.value, selection.hours)


def _comparison(assessed: UnitAssessment, query: PlanQuery) -> Comparison | None:
    hours = query.compare_hours or assessed.unit.stop_hours
    if hours is None or hours == query.hours or hours < _pinned_hours(assessed.packages, query.pin):
        return None
    return Comparison(hours=hours, saving=_select(assessed.packages, hours, query.pin, query.rule_out).value)


def _fits(assessed: UnitAssessment) -> dict[str, Life]:
    """A component with no type is a type of its own, named UNIT/COMPONENT."""
    return {
        part.component.type.code if part.component.type else f"{assessed.unit.code}/{part.component.code}": part.life
        for part in assessed.parts
        if isinstance(part.life, Life) and part.life.source == "fit"
    }
