"""The latest condition grades and buffer levels."""

from collections.abc import Collection
from typing import TypeVar

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.history.models import Grade, Level

_Seen = TypeVar("_Seen", Grade, Level)


def latest_grades(session: Session, unit_ids: Collection[int]) -> dict[int, Grade]:
    """By the component's id."""
    return _latest(session, Grade, "component_id", unit_ids)


def latest_levels(session: Session, unit_ids: Collection[int]) -> dict[int, Level]:
    """By the unit's id."""
    return _latest(session, Level, "unit_id", unit_ids)


def _latest(session: Session, model: type[_Seen], by: str, unit_ids: Collection[int]) -> dict[int, _Seen]:
    owner = getattr(model, by)
    dates = select(owner, func.max(model.date).label("date")).where(model.unit_id.in_(unit_ids))
    last = dates.group_by(owner).subquery()
    found = session.scalars(select(model).join(last, (owner == last.c[by]) & (model.date == last.c.date)))
    return {getattr(one, by): one for one in found}
