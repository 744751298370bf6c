"""What the panel takes from planning: due work over time, and alerts about packages and intervals."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from datetime import datetime
from functools import partial

import numpy as np
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.core import clock, derived, wording
from app.core.changes.models import StoredChange
from app.core.changes.service import state_of_records
from app.history.timeline import clock_start
from app.panel.periods import Period
from app.panel.schemas import Alert, DueState
from app.panel.scope import Scope
from app.planning.assessment import assess
from app.planning.schemas import PlanQuery
from app.planning.selection import Choice
from app.planning.standing import Assessment, Part, UnitAssessment
from solvers import opportunity

_MISFIT = 0.1  # how much dearer than the best a fixed interval must be
_SECONDS_TO_SELECT = 0.25


def due_state(session: Session, scope: Scope, spans: Sequence[Period]) -> DueState:
    """It holds until the hour ends, or any record changes."""
    work = {_key(session, scope, spans): partial(_work_out, session, scope, spans)}
    [found] = derived.results(session, work, stage="Ranking packages").values()
    return DueState.model_validate(found)


def due_state_if_known(session: Session, scope: Scope, spans: Sequence[Period]) -> DueState | None:
    found = derived.stored(session, _key(session, scope, spans))
    return DueState.model_validate(found) if found else None


def _moment(scope: Scope) -> datetime:
    return min(scope.period.end, clock.now()) if scope.asked.last_day else clock.now()


def _key(session: Session, scope: Scope, spans: Sequence[Period]) -> str:
    hour = _moment(scope).replace(minute=0, second=0)
    return derived.fingerprint("due", state_of_records(session), repr((scope.asked.unit, hour, spans)))


def _work_out(session: Session, scope: Scope, spans: Sequence[Period]) -> derived.Result:
    at = _moment(scope)
    units = assess(session, [unit for unit in scope.units if not unit.is_retired(at)], at, brief=True)
    packages = [one for unit in units for one in unit.entered]
    lacking = sum(one.status == "needs_data" for one in packages)
    values: list[float | None] = [None] * len(spans)
    note = f"{wording.count(lacking, 'package')} short of data." if lacking else None
    if lacking < len(packages):
        earlier = [span.end for span in spans[:-1]]
        costs = np.array([_earlier_costs(one, earlier) for one in packages])
        values = [None if np.isnan(column).all() else float(np.nansum(column)) for column in costs.T]
        values.append(sum(one.cost_of_waiting for one in packages if one.status == "due"))
    changes = _cost_changes(session, units, at)
    alerts = [one for unit in units for one in (*_overdue(unit), *_next_stop(unit), *_misfits(unit, changes))]
    state = DueState(at=at, values=values, note=note if packages else "There is no package.", alerts=alerts)
    return state.model_dump(mode="json")


def _earlier_costs(one: Assessment, moments: Sequence[datetime]) -> Sequence[float]:
    """Its cost of waiting at each moment if it was due then, and 0 if not. NaN before its records begin."""
    if one.priced is None or one.missing:
        return [np.nan] * len(moments)
    ages = np.array([[_age_at(part, moment) for part in one.parts] for moment in moments]).reshape(-1, len(one.parts))
    is_known = ~np.isnan(ages).any(axis=1)
    costs = np.where(is_known, 0.0, np.nan)
    if one.priced.interval is not None:
        since_done = np.array([_since_done(one, moment) if one.legal else 0 for moment in moments])
        may_be_due = is_known & (ages.max(axis=1) >= one.priced.interval if one.priced.by_age else True)
        if may_be_due.any():
            waiting = opportunity.priced_cost_of_waiting(
                one.job, one.priced, ages[may_be_due], elapsed=since_done[may_be_due]
            )
            costs[may_be_due] = np.where(waiting >= one.priced.surcharge, waiting.clip(0), 0)
    return list(costs)


def _age_at(part: Part, moment: datetime) -> float:
    if not (count := bisect_right(part.timeline, moment, key=lambda entry: entry.date)):
        return np.nan
    renewal = next((place for place in reversed(range(count)) if part.timeline[place].renewed), 0)
    return part.aged(part.timeline[renewal].date, moment) / part.pace


def _since_done(one: Assessment, moment: datetime) -> float:
    starts = (clock_start([entry for entry in part.timeline if entry.date <= moment]) for part in one.parts)
    return (moment - min(filter(None, starts), default=moment)) / clock.DAY


def _overdue(assessed: UnitAssessment) -> Iterator[Alert]:
    """Packages past their legal date, and those that are worth a stop of their own."""
    for one in assessed.packages:
        deadline, package = one.legal_deadline, one.package
        if deadline and deadline <= assessed.at:
            what, why = "is past its legal date", f"It had to be done by {wording.day(deadline)}."
        elif one.own_stop_saving is not None:
            what, why = "is far overdue", f"A stop of its own would save {wording.money(one.own_stop_saving)}."
        else:
            continue
        yield Alert(
            kind="overdue_package",
            unit=assessed.unit.code,
            title=f"{package.code} {what}",
            detail=f"{package.name}. {why}" if package.name else why,
            money=one.cost_of_waiting if one.priority else None,
            money_is="at the next stop",
            packages=[package.code],
            is_legal=what.endswith("legal date"),
        )


def _next_stop(assessed: UnitAssessment) -> Iterator[Alert]:
    """Without a typical length of stop, all that is due."""
    hours, chosen = assessed.unit.stop_hours, [one for one in assessed.packages if one.status == "due"]
    saving = sum(one.cost_of_waiting for one in chosen)
    if chosen and hours:
        best = Choice(assessed, PlanQuery(hours=hours)).best(seconds=_SECONDS_TO_SELECT)
        selected = {assessed.entered[place].package.id for place in best.selected}
        chosen = [one for one in assessed.packages if one.package.id in selected]
        saving = sum(one.cost_of_waiting for one in chosen) - best.setup_cost
    if codes := [one.package.code for one in chosen]:
        yield Alert(
            kind="next_stop",
            unit=assessed.unit.code,
            title=f"{wording.count(len(codes), 'package')} for the next stop",
            detail=f"{wording.listing(codes, 5)}{f', in a typical stop of {wording.hours(hours)}' if hours else ''}.",
            money=saving,
            money_is="at the next stop",
            packages=codes,
        )


def _misfits(assessed: UnitAssessment, changes: dict[int, str]) -> Iterator[Alert]:
    """Fixed intervals that cost clearly more than the control limit does at today's costs."""
    found = []
    for one in assessed.entered:
        if one.priced and (fixed := one.package.fixed_interval_days):
            [rate] = opportunity.priced_cost_rates(one.job, one.priced, [fixed]).tolist()
            if rate > (1 + _MISFIT) * one.priced.cost_rate:
                found.append(((rate - one.priced.cost_rate) * clock.DAYS_PER_YEAR, one))
    if found := sorted(found, key=lambda pair: -pair[0]):
        worst = found[0][1]
        better = "running to failure" if worst.interval is None else f"a limit of {wording.days(worst.interval)}"
        detail = f"{worst.package.code} is done every {wording.days(worst.package.fixed_interval_days)}"
        yield Alert(
            kind="misfit_intervals",
            unit=assessed.unit.code,
            title=f"{wording.count(len(found), 'fixed interval')} no longer fit{'s' * (len(found) == 1)} the costs",
            detail=f"{changes.get(assessed.unit.id, '')}{detail}, where {better} is best.",
            money=sum(gain for gain, _ in found),
            money_is="a year",
            packages=[one.package.code for _, one in found],
        )


def _cost_changes(session: Session, units: Sequence[UnitAssessment], at: datetime) -> dict[int, str]:
    """By unit, the latest change to its production loss within a year, as when it became the bottleneck."""
    edits = select(StoredChange).filter_by(kind="unit", action="changed").order_by(StoredChange.id)
    edits = edits.where(StoredChange.record_id.in_([one.unit.id for one in units]))
    name = "production_loss_per_hour"
    return {
        edit.record_id: f"Production loss per hour went from {wording.exact_money(edit.before[name] or 0)} "
        f"to {wording.exact_money(edit.after[name] or 0)} on {wording.day(edit.at)}. "
        for edit in session.scalars(edits.where(StoredChange.at.between(at - 365 * clock.DAY, at)))
        if name in edit.after
    }
