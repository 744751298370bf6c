"""What an indicator should be over some days, and how it stands against that."""

from typing import Literal

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.panel.catalogue import Definition
from app.panel.models import Target
from app.panel.periods import Period
from app.plant.models import Unit

Status = Literal["met", "near", "missed"]

_NEAR = 0.05


class Targets:
    """A year's own target goes before the one for every year. A unit's is its own: none is shared out or added up."""

    def __init__(self, session: Session) -> None:
        rows = session.scalars(select(Target))
        self._rows = {(row.indicator, row.trade, row.unit_id, row.year): row for row in rows}
        self._subjects = {key[:3] for key in self._rows}
        self.unit_ids = {key[2] for key in self._rows}
        self.trades = {key[1] for key in self._rows if key[0] == "trade_hours"}

    def row(self, of: Definition, unit: Unit | None, year: int, name: str = "value") -> Target | None:
        """The one that gives the field for this year."""
        rows = (self._rows.get((of.code, of.trade, unit.id if unit else None, when)) for when in (year, None))
        return next((row for row in rows if row and getattr(row, name) is not None), None)

    def over(self, of: Definition, unit: Unit | None, period: Period, name: str = "value") -> float | None:
        """An amount gets each year's share by days, and none if a year lacks one. A level gets the last year's."""
        if (of.code, of.trade, unit.id if unit else None) not in self._subjects:
            return None
        total = 0.0
        for year in period.steps("year") if of.adds_up else [Period.year(period.last_day.year)]:
            if (row := self.row(of, unit, year.first_day.year, name)) is None:
                return None
            total += getattr(row, name) * (period.cut(year).days / year.days if of.adds_up else 1)
        return round(total, 8)


def status_of(of: Definition, value: float | None, target: float | None) -> Status | None:
    """Near is a miss by up to 5% of the target. For availability, that is 5% of the downtime that it allows."""
    if value is None or target is None:
        return None
    short = round(value - target if of.better == "lower" else target - value, 8)
    room = 100 - target if of.code == "availability_percent" else abs(target)
    return "met" if short <= 0 else "near" if short <= round(_NEAR * room, 8) else "missed"
