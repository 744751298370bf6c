"""Ranks packages as Dekker & Smeitink do: each on its own, by the time since it was done."""

import math
from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from sqlalchemy.orm import Session

from app.core import derived
from app.core.progress import tracked
from app.planning.standing import Assessment, UnitAssessment
from solvers import SolverError, opportunity
from solvers.opportunity import ControlLimit, Package, Priority, Stops


def find_limits(session: Session, units: Sequence[UnitAssessment]) -> list[tuple[Assessment, Stops, derived.Result]]:
    """For the packages of which enough is known. Each is given its share of common costs first."""
    for unit in units:
        with suppress(SolverError):  # the package that is at fault gets the reason with its limit
            shares = opportunity.shared_costs(model).tolist() if (model := unit.model) else ()
            for one, share in zip(unit.entered, shares, strict=False):
                one.share = share
    posed = [(one, stops) for unit in units if (stops := unit.stops) for one in unit.entered if one.job.components]
    posed.sort(key=lambda pair: pair[0].parts[0].subject.pool)  # while their type's renewal function is at hand
    problems = [(one.model, stops) for one, stops in posed]
    keys = [derived.fingerprint("limit", repr(problem)) for problem in problems]
    work = {key: partial(_find_limit, *problem) for key, problem in zip(keys, problems, strict=True)}
    results = derived.results(session, work, stage="Working out control limits")
    return [(one, stops, results[key]) for (one, stops), key in zip(posed, keys, strict=True)]


def rank(session: Session, units: Sequence[UnitAssessment], *, brief: bool) -> None:
    for one, stops, found in tracked(find_limits(session, units), "Ranking packages"):
        try:
            if "error" in found:
                raise SolverError(found["error"])
            never = math.inf if found["never"] is None else found["never"]
            _place(one, stops, ControlLimit(found["interval"], found["cost_rate"], never), brief=brief)
        except SolverError as error:
            one.refuse(str(error))


def _find_limit(package: Package, stops: Stops) -> derived.Result:
    limit = opportunity.control_limit(package, stops)
    never = limit.run_to_failure_cost_rate  # JSON has no infinity
    return {"interval": limit.interval, "cost_rate": limit.cost_rate, "never": never if never < math.inf else None}


def _place(one: Assessment, stops: Stops, limit: ControlLimit, *, brief: bool) -> None:
    package, latest = one.model, one.legal.limit if one.legal else None
    if latest is not None and (limit.interval is None or latest < limit.interval):
        rate = float(opportunity.cost_rates(package, stops, latest))
        limit = ControlLimit(latest, rate, limit.run_to_failure_cost_rate)
    days = [part.aged(one.done_at or one.at, one.at) / part.pace for part in one.parts]
    one.limit, one.elapsed = limit, opportunity.equivalent_elapsed(package, stops, days)
    if limit.interval is not None:
        one.is_due, one.due_in = one.elapsed >= limit.interval, limit.interval - one.elapsed
        if one.status == "due" or not brief:
            found = opportunity.priority(package, stops, limit, one.elapsed)
            one.priority = Priority(found.due, found.cost_of_waiting + one.share * found.due)
