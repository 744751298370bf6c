"""One indicator over time, as a control chart, and over the units."""

from collections.abc import Sequence
from itertools import islice
from typing import get_args

from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from app.core.errors import InvalidInputError
from app.core.fields import Code
from app.panel.attention import is_rising
from app.panel.catalogue import Definition
from app.panel.counting import count
from app.panel.due import due_state
from app.panel.periods import Period, Step
from app.panel.schemas import Days, Indicator, Point
from app.panel.scope import Scope, ScopeQuery
from app.panel.service import Panel, is_covered
from app.panel.tally import Totals
from app.panel.targets import Status, status_of
from solvers import SolverError
from solvers.improvement import ControlPoint, Signal, count_chart, individuals_chart

_MOST_STEPS = 400


class DetailQuery(ScopeQuery):
    step: Step | None = Field(default=None, description="By default, what suits the period's length.")
    trade: Code | None = Field(default=None, description="For `trade_hours`.")


class ChartPoint(Point):
    label: str
    is_partial: bool = Field(description="Whether the period holds only a part of this year, month or week.")
    target: float | None
    centre: float | None = None
    low: float | None = None
    high: float | None = None
    signal: Signal | None = None


class UnitValue(BaseModel):
    unit: str
    name: str | None
    value: float | None
    note: str | None
    target: float | None
    status: Status | None


class Detail(Days):
    indicator: Indicator
    step: Step
    points: list[ChartPoint]
    no_limits_because: str | None
    is_rising: bool = Field(description="Whether failures rise through the period by more than chance, at 1%.")
    units: list[UnitValue] = Field(description="For the plant as a whole. The worst first.")


def detail_report(session: Session, scope: Scope, of: Definition, step: Step | None) -> Detail:
    if scope.narrowing:
        of.expect_narrowable()
    panel, period = Panel(session, scope), scope.period.so_far
    step = step or _usual_step(period)
    if step not in possible_steps(period):
        raise InvalidInputError({"step": f"This period has over {_MOST_STEPS} {step}s. Choose a longer step."})
    wholes = list(period.steps(step))
    spans = list(map(period.cut, wholes))
    ledger = count(session, scope, spans)
    totals = [ledger.totals(place) for place in range(len(spans))]
    due = due_state(session, scope, panel.spans) if of.code == "due_work" else None
    values = due_state(session, scope, spans).values if due else panel.series(of, totals)
    points = [
        ChartPoint(
            **vars(span),
            value=value,
            label=span.label,
            is_partial=span != whole,
            target=None if scope.narrowing else panel.targets.over(of, scope.unit, span),
        )
        for span, whole, value in zip(spans, wholes, values, strict=True)
    ]
    return Detail(
        **vars(scope.period),
        indicator=panel.indicator(of, due),
        step=step,
        is_rising=of.driver == "failures" and is_rising([panel.by_span[place].all for place in panel.drawn]),
        no_limits_because=_add_limits(of, points, totals, step),
        points=points,
        units=[] if scope.unit or due else unit_values(panel, of),
    )


def unit_values(panel: Panel, of: Definition) -> list[UnitValue]:
    found = []
    for unit in panel.scope.units:
        totals, target = panel.totals_of(unit), panel.target(of, unit)
        value, note = of.read(totals)
        if value is not None if of.group == "own" else is_covered(of, totals):
            status = status_of(of, value, target)
            found.append(
                UnitValue(unit=unit.code, name=unit.name, value=value, note=note, target=target, status=status)
            )
    return sorted(found, key=lambda one: (one.value is None, (one.value or 0) * (-1 if of.better == "lower" else 1)))


def possible_steps(period: Period) -> list[Step]:
    return [step for step in get_args(Step) if next(islice(period.steps(step), _MOST_STEPS, None), None) is None]


def _usual_step(period: Period) -> Step:
    return "year" if period.days > 3 * 366 else "month" if period.days > 184 else "week" if period.days > 14 else "day"


def _add_limits(of: Definition, points: Sequence[ChartPoint], totals: Sequence[Totals], step: Step) -> str | None:
    """Or else says why there are none. Only counts can be judged over part of a step."""
    is_count = of.code == "failures"
    judged = [
        (point, one.all.service_hours if of.adds_up and of.group != "own" else 1)
        for point, one in zip(points, totals, strict=True)
        if point.value is not None and (is_count or not point.is_partial)
    ]
    judged = [(point, exposure) for point, exposure in judged if exposure]
    values, exposures = [point.value or 0 for point, _ in judged], [exposure for _, exposure in judged]
    try:
        limits: list[ControlPoint] = (count_chart if is_count else individuals_chart)(values, exposures)
    except SolverError:
        return f"There are too few whole {step}s with a value for control limits."
    for (point, _), found in zip(judged, limits, strict=True):
        point.centre, point.signal = found.centre, found.signal
        point.low = max(found.low, 0) if min(values) >= 0 else found.low
        point.high = min(found.high, 100) if of.is_percent and max(values) <= 100 else found.high
    return None
