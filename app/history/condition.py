"""The latest condition grades and buffer levels."""

from collections.abc import Sequence

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.history.models import Grade, Level
from app.plant.models import Unit


def latest_grades(session: Session, unit: Unit) -> dict[int, Grade]:
    """By the component's id."""
    dates = select(Grade.component_id, func.max(Grade.date).label("date")).filter_by(unit_id=unit.id)
    last = dates.group_by(Grade.component_id).subquery()
    found: Sequence[Grade] = session.scalars(
        select(Grade).join(last, (Grade.component_id == last.c.component_id) & (Grade.date == last.c.date))
    ).all()
    return {grade.component_id: grade for grade in found}


def latest_level(session: Session, unit: Unit) -> Level | None:
    return session.scalar(select(Level).filter_by(unit_id=unit.id).order_by(Level.date.desc()).limit(1))
