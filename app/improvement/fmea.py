"""A first draft of a case's FMEA sheet, from its failures. People correct the ratings."""

from bisect import bisect_left

from sqlalchemy import func
from sqlalchemy.orm import Session

from app.core import wording
from app.core.register.service import Values
from app.history.models import Event
from app.history.service import PLACED_EVENTS
from app.improvement.evidence import scope_of, years_in
from app.improvement.fields import ModeFields
from app.panel.counting import count
from app.panel.reports.amounts import amount_of, as_shown, events_with
from app.plant.models import Component, ComponentType, Unit

_MOST_MODES = 8
# Each bound that a figure passes adds 1 to its rating. A severity of 10 is for danger, which no record shows.
_DOWNTIME_HOURS = (0, 0.25, 0.5, 1, 2, 4, 8, 24)
_FAILURES_A_YEAR = (0.1, 0.2, 0.5, 1, 2, 4, 8, 16, 32)
_UNFORESEEN, _HIDDEN = 7, 9  # for detection: all of these failures got past whatever checks there are


def draft_modes(session: Session, case: Values) -> list[ModeFields]:
    """One for each cause in each type of part, the costliest first."""
    scope = scope_of(session, case)
    years = years_in(count(session, scope, [scope.period]).totals())
    part, cause = func.coalesce(ComponentType.code, Component.code, Unit.code), func.lower(Event.cause)
    failures, downtime = func.sum(amount_of(scope, "failures")), func.avg(Event.downtime_hours)
    cost, loss = (func.coalesce(func.sum(amount_of(scope, of)), 0.0) for of in ("maintenance_cost", "production_loss"))
    is_hidden = func.min(Component.on_failure) == "hidden"
    rows = (
        PLACED_EVENTS.outerjoin(ComponentType)
        .with_only_columns(part, func.min(Event.cause), failures, downtime, cost + loss, is_hidden)
        .where(*events_with(scope, "failures"))
        .group_by(part, cause)
        .having(failures > 0)
        .order_by((cost + loss).desc(), failures.desc(), part, cause)
    )
    return [
        ModeFields(
            case=case["case"],
            name=name or "No cause given",
            part=where,
            effect=_effect(int(number), hours, as_shown("maintenance_cost", money)),
            severity=None if hours is None else 1 + bisect_left(_DOWNTIME_HOURS, hours),
            occurrence=1 + bisect_left(_FAILURES_A_YEAR, number / years) if years else None,
            detection=_HIDDEN if hidden else _UNFORESEEN,
        )
        for where, name, number, hours, money, hidden in session.execute(rows.limit(_MOST_MODES))
    ]


def _effect(failures: int, hours: float | None, money: float) -> str:
    each = [f"{wording.hours(round(hours, 1))} down"] if hours is not None else []
    each += [wording.money(money / failures)] if money > 0 else []
    return f"{wording.count(failures, 'failure')}{f', each about {wording.listing(each)}' if each else ''}."
