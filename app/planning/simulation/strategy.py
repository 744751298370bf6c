"""What a unit's stop hours are worth, with its latest simulations."""

from typing import Any

from sqlalchemy.orm import Session

from app.core import clock
from app.core.errors import ConflictError, InvalidInputError
from app.core.jobs.schemas import Job
from app.core.jobs.service import Queue
from app.planning.assessment import assess
from app.planning.conflicts import never_allowed, seldom_fitting
from app.planning.simulation import runs
from app.planning.simulation.comparison import COMPARE, WHAT_IF
from app.planning.simulation.model import lack_of_stops, obstacle_to_simulating
from app.planning.simulation.schemas import (
    NO_TRADE,
    ComparisonRun,
    CrowdedOut,
    TradeLoad,
    UnitStrategy,
    WhatIf,
    WhatIfRun,
)
from app.planning.standing import Assessment, UnitAssessment
from app.plant.models import Unit
from app.plant.service import get_unit, trades_of
from solvers.opportunity import RARE_FIT, priced_limit

_YEAR = clock.DAYS_PER_YEAR


def get_strategy(session: Session, unit: str, what_if: WhatIf) -> UnitStrategy:
    [assessed] = assess(session, [_checked(session, unit, what_if)], clock.now(), brief=True)
    record, price = assessed.unit, assessed.hour_price
    job, result = runs.latest_run(session, COMPARE, unit_id=record.id)
    tried = None
    if changes := _changes(what_if):
        other_job, other = runs.latest_run(session, WHAT_IF, unit_id=record.id, what_if=changes)
        tried = WhatIfRun.model_validate({"job": other_job, "result": other})
    return UnitStrategy(
        unit=record.code,
        obstacle=obstacle_to_simulating(assessed),
        hour_price=price,
        stops_a_year=_stops_a_year(assessed) or None,
        hour_price_per_year=None if price is None else price * _stops_a_year(assessed),
        trades=_trades(assessed),
        crowded_out=sorted(
            (_crowded_out(one) for one in assessed.entered if one.priced and one.priced.crowded_out),
            key=lambda one: one.yearly_cost_with_room - one.yearly_cost,
        ),
        too_long=[
            one.package.code for one in seldom_fitting(assessed, assessed.model, 0.1) if one.interval is not None
        ],
        never_allowed=[one.package.code for one in never_allowed(assessed)],
        comparison=ComparisonRun.model_validate({"job": job, "result": result}),
        what_if=tried,
    )


def start_simulation(session: Session, queue: Queue | None, unit: str, what_if: WhatIf) -> Job:
    """Of every strategy, or of the what-if if it changes something."""
    record = _checked(session, unit, what_if)
    if lack := lack_of_stops(record):
        raise ConflictError(f"This cannot be simulated. {lack}")
    if changes := _changes(what_if):
        return runs.start_run(session, queue, WHAT_IF, f"What if, for {unit}", unit_id=record.id, what_if=changes)
    return runs.start_run(session, queue, COMPARE, f"Compare strategies for {unit}", unit_id=record.id)


def _checked(session: Session, unit: str, what_if: WhatIf) -> Unit:
    record = get_unit(session, unit)
    if what_if.extra_team not in (None, NO_TRADE, *(trade.code for trade in trades_of(session, [record]))):
        raise InvalidInputError({"extra_team": f"There is no trade “{what_if.extra_team}” in unit {unit}."})
    return record


def _changes(what_if: WhatIf) -> dict[str, Any]:
    return what_if.model_dump(mode="json", exclude_none=True)


def _stops_a_year(assessed: UnitAssessment) -> float:
    return _YEAR / stops.mean_interval if (stops := assessed.stops) else 0.0


def _trades(assessed: UnitAssessment) -> list[TradeLoad]:
    if assessed.pricing is None or (model := assessed.model) is None or model.stop_hours is None:
        return []
    pairs = zip(assessed.entered, assessed.pricing.limits, strict=True)
    loads = [
        (one.job.trade, one.job.hours * limit.frequency)
        for one, limit in pairs
        if model.chance_to_fit(one.job) >= RARE_FIT
    ]
    return [
        TradeLoad(
            trade=trade,
            teams=teams,
            hours_offered=teams * (assessed.unit.stop_hours or 0) * _stops_a_year(assessed),
            hours_planned=_YEAR * sum(load for own, load in loads if own == trade),
            hour_price=assessed.pricing.trade_prices[trade],
        )
        for trade, teams in assessed.teams.items()
        if trade in assessed.pricing.trade_prices
    ]


def _crowded_out(one: Assessment) -> CrowdedOut:
    assert one.priced
    with_room = priced_limit(one.job, one.priced.stops, surcharge=max(one.priced.surcharge - one.priced.hour_charge, 0))
    return CrowdedOut(
        package=one.package.code,
        name=one.package.name,
        hours=one.package.hours,
        yearly_cost=one.priced.cost_rate * _YEAR,
        yearly_cost_with_room=with_room.charged_rate * _YEAR,
    )
