"""Ranks packages by their parts' real ages, with a price on the hours of a stop."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache, partial

from sqlalchemy.orm import Session

from app.core import derived
from app.core.progress import tracked
from app.planning.standing import Assessment, UnitAssessment
from solvers import SolverError, opportunity
from solvers.opportunity import ControlLimit, PricedLimit, Pricing, Priority, Stops, Unit

# A planner who tries hours and pins asks about the same ages again and again.
_priority = lru_cache(maxsize=4096)(opportunity.priced_priority)


def find_prices(session: Session, units: Sequence[UnitAssessment]) -> list[tuple[UnitAssessment, derived.Result]]:
    """For the units whose stops are known."""
    posed = [(one, model, derived.fingerprint("pricing", repr(model))) for one in units if (model := one.model)]
    work = {key: partial(_price, model) for _, model, key in posed}
    results = derived.results(session, work, stage="Pricing stop hours")
    return [(one, results[key]) for one, _, key in posed]


def rank(session: Session, units: Sequence[UnitAssessment], *, brief: bool) -> None:
    for assessed, found in tracked(find_prices(session, units), "Ranking packages"):
        if "error" in found:  # no one job is at fault
            for one in assessed.entered:
                one.refuse(found["error"])
            continue
        assessed.pricing = _pricing(found)
        for one, limit, refusal in zip(assessed.entered, assessed.pricing.limits, found["refusals"], strict=True):
            try:
                if refusal:
                    raise SolverError(refusal)
                if one.job.components:
                    _place(one, limit, brief=brief)
            except SolverError as error:
                one.refuse(str(error))


def _price(unit: Unit) -> derived.Result:
    """A job that has no limit is left out, with the reason."""
    refusals: list[str | None] = [None] * len(unit.jobs)
    try:
        pricing = opportunity.price_stops(unit)
    except SolverError:
        refusals = [_refusal(job, unit) for job in unit.jobs]
        jobs = [replace(job, components=()) if why else job for job, why in zip(unit.jobs, refusals, strict=True)]
        pricing = opportunity.price_stops(replace(unit, jobs=jobs))
    limits = [
        vars(one) | {"stops": vars(one.stops), "run_to_failure_cost_rate": _stored(one.run_to_failure_cost_rate)}
        for one in pricing.limits
    ]
    return vars(pricing) | {
        "trade_prices": list(pricing.trade_prices.items()),
        "lower_bound": _stored(pricing.lower_bound),
        "limits": limits,
        "refusals": refusals,
    }


def _refusal(job: opportunity.Job, unit: Unit) -> str | None:
    try:
        opportunity.price_stops(replace(unit, jobs=[replace(job, needs=(), excludes=())]))
    except SolverError as error:
        return str(error)
    return None


def _stored(rate: float) -> float | str:
    """JSON has no infinity."""
    return rate if rate < math.inf else "inf"


def _pricing(found: derived.Result) -> Pricing:
    limits = (
        one | {"stops": Stops(**one["stops"]), "run_to_failure_cost_rate": float(one["run_to_failure_cost_rate"])}
        for one in found["limits"]
    )
    return Pricing(
        found["hour_price"],
        dict(found["trade_prices"]),
        float(found["lower_bound"]),
        found["bound_is_proven"],
        tuple(PricedLimit(**fields) for fields in limits),
    )


def _place(one: Assessment, limit: PricedLimit, *, brief: bool) -> None:
    one.priced, one.limit = limit, ControlLimit(limit.interval, limit.cost_rate, limit.run_to_failure_cost_rate)
    one.elapsed = max(one.ages)
    if brief and limit.by_age and limit.interval is not None and one.elapsed < limit.interval:
        one.due_in = limit.interval - one.elapsed
        return
    found = _priority(one.job, limit, one.ages, elapsed=(one.days_since_done or 0) if one.legal else 0)
    one.is_due, one.due_in, cost = found.due, found.due_in, found.cost_of_waiting
    if found.due and limit.interval is not None:
        one.due_in = min(limit.interval - one.elapsed, 0)
    if one.status != "run_to_failure" or cost > 0:
        one.priority = Priority(found.due, max(cost, 0) if one.must_do else cost)
    else:
        one.due_in = None
