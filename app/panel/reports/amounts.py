"""What each single event adds to an indicator, as SQL."""

from sqlalchemy import ColumnElement, Double, case, cast, type_coerce
from sqlalchemy.types import BigInteger

from app.history.models import Event
from app.panel.catalogue import Amount
from app.panel.counting import STORED_COST
from app.panel.scope import Scope
from app.panel.tally import as_money
from app.plant.models import Unit


def amount_of(scope: Scope, of: Amount) -> ColumnElement[float]:
    """Null where the event has none. It needs a join to the unit, and `as_shown` for what it gives."""
    match of:
        case "failures":
            return case((Event.id.in_(scope.repeats(scope.period.start, scope.period.end)), 0), else_=1)
        case "downtime_hours":
            return cast(Event.downtime_hours, Double)
        case "maintenance_cost":
            return STORED_COST
        case "production_loss":
            return cast(Event.downtime_hours * type_coerce(Unit.production_loss_per_hour, BigInteger), Double)


def events_with(scope: Scope, of: Amount) -> list[ColumnElement[bool]]:
    """The scope's events that have such an amount."""
    has_one = Event.kind == "failure" if of == "failures" else amount_of(scope, of).is_not(None)
    return [*scope.events(scope.period.start, scope.period.end), has_one]


def as_shown(of: Amount, stored: float) -> float:
    return round(as_money(stored) if of in ("maintenance_cost", "production_loss") else float(stored), 6)
