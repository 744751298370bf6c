"""How far a new installation has come on the way to its first work list."""

from dataclasses import dataclass
from typing import Literal

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.history.models import Event
from app.planning.models import StoredPlan
from app.plant.models import Component, Package, Unit


@dataclass(frozen=True)
class NextStep:
    """An import of work orders leaves `rules` or `setup` to do, where typing leaves a `package`."""

    name: Literal["unit", "rules", "setup", "package", "plan"]
    unit: str | None = None


def next_step(session: Session) -> NextStep | None:
    """None once a plan has been saved."""
    if session.scalar(select(StoredPlan.id).limit(1)):
        return None
    first_unit = select(Unit.code).where(Unit.retired_on.is_(None)).order_by(Unit.id).limit(1)
    if unit := session.scalar(first_unit.where(select(Package.id).filter_by(unit_id=Unit.id).exists())):
        return NextStep("plan", unit)
    if not (unit := session.scalar(first_unit)):
        return NextStep("unit")
    if session.scalar(select(Component.id).where(Component.package_id.is_(None)).limit(1)):
        return NextStep("setup", unit)
    is_described = select(Event.id).where(Event.description.is_not(None)).limit(1)
    return NextStep("rules" if session.scalar(is_described) else "package", unit)
