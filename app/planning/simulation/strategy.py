"""What a unit's stop hours are worth, with its latest simulations."""

from typing import Any

from sqlalchemy.orm import Session

from app.core import clock
from app.core.errors import ConflictError, InvalidInputError
from app.core.jobs.schemas import Job
from app.core.jobs.service import Queue
from app.planning.assessment import assess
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
from solvers.opportunity import priced_limit

_YEAR = clock.DAYS_PER_YEAR


def get_strategy(session: Session, unit: str, what_if: WhatIf) -> UnitStrategy:
    [assessed] = assess(session, [_checked(session, unit, what_if)], clock.now(), brief=True)
    record, price, model = assessed.unit, assessed.hour_price, assessed.model
    job, result = runs.latest_run(session, COMPARE, unit_id=record.id)
    tried = None
    if changes := _changes(what_if):
        other_job, other = runs.latest_run(session, WHAT_IF, unit_id=record.id, what_if=changes)
        tried = WhatIfRun.model_validate({"job": other_job, "result": other})
    too_long = [
        one for one in assessed.entered if model and one.interval is not None and not model.chance_to_fit(one.job)
    ]
    return UnitStrategy(
        unit=record.code,
        obstacle=obstacle_to_simulating(assessed),
        hour_price=price,
        hour_price_per_year=None if price is None else price * _stops_a_year(assessed),
        trades=_trades(assessed, too_long),
        crowded_out=sorted(
            (_crowded_out(one) for one in assessed.entered if one.priced and one.priced.crowded_out),
            key=lambda one: one.yearly_cost_with_room - one.yearly_cost,
        ),
        too_long=[one.package.code for one in too_long],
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


def _trades(assessed: UnitAssessment, too_long: list[Assessment]) -> list[TradeLoad]:
    if assessed.pricing is None or assessed.hour_price is None:
        return []
    left_out = {one.package.id for one in too_long}
    pairs = zip(assessed.entered, assessed.pricing.limits, strict=True)
    loads = [(one.job.trade, one.job.hours * limit.frequency) for one, limit in pairs if one.package.id not in left_out]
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
