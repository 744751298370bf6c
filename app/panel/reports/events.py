"""The events behind an amount, the largest first."""

from datetime import datetime

from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from app.core.fields import SignedMoney
from app.core.paging import Page, PageQuery, fetch_page
from app.history.models import Event
from app.history.service import PLACED_EVENTS
from app.panel.catalogue import Amount
from app.panel.reports.amounts import amount_of, as_shown, events_with
from app.panel.scope import Scope, ScopeQuery, find_scope
from app.plant.models import Component, Unit


class ShareQuery(ScopeQuery, PageQuery):
    of: Amount = "failures"


class EventShare(BaseModel):
    id: int
    date: datetime
    unit: str
    component: str | None
    kind: str
    cause: str | None
    description: str | None
    reference: str | None
    cost: SignedMoney | None
    downtime_hours: float | None
    value: float = Field(description="What it adds to the amount. A row that repeats a failure adds 0 failures.")


def list_shares(session: Session, query: ShareQuery, scope: Scope | None = None) -> Page[EventShare]:
    scope = scope or find_scope(session, query)
    value = amount_of(scope, query.of).label("value")
    own = (getattr(Event, name) for name in EventShare.model_fields if name not in ("unit", "component", "value"))
    rows = PLACED_EVENTS.with_only_columns(*own, Unit.code.label("unit"), Component.code.label("component"), value)
    order = (Event.date.desc(), Event.id) if query.of == "failures" else (value.desc(), Event.id)
    return fetch_page(
        session,
        rows.where(*events_with(scope, query.of)).order_by(*order),
        query,
        (Unit.code, Component.code, Event.cause, Event.description, Event.reference),
        lambda row: EventShare.model_validate(row._asdict() | {"value": as_shown(query.of, row.value)}),
    )


def dated_amounts(session: Session, scope: Scope, of: Amount) -> list[tuple[int, datetime, float]]:
    """The id and date of each event that has such an amount, and the amount."""
    rows = PLACED_EVENTS.with_only_columns(Event.id, Event.date, amount_of(scope, of)).where(*events_with(scope, of))
    return [(event_id, date, as_shown(of, stored)) for event_id, date, stored in session.execute(rows)]
