"""What to find out next: the lifetimes that are worth most to know better, and the inputs that are missing."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from typing import Literal

from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from app.core import clock
from app.core.fields import Code
from app.core.paging import Page, PageQuery, page_of
from app.core.wording import count
from app.history.schemas import MomentQuery
from app.lifetimes.schemas import Life
from app.planning.assessment import assess
from app.planning.schemas import Missing
from app.planning.standing import Assessment, Part
from app.plant.service import get_unit, units_in_service

_ASKS = {
    "mean_days_between_stops": "How often does {} stop?",
    "components": "What does {} renew?",
    "last_done": "When was {} last done?",
    "failure_cost": "What does a failure of {} cost?",
    "mean_life_days": "How long does “{}” last?",
    "mean_life_usage": "How long does “{}” last?",
    "meter": "Does {} have the meter that its parts age by?",
    "meter_reading": "What does the meter of {} show?",
    None: "Are the figures of {} right?",
}
_OF_THE_UNIT = ("mean_days_between_stops", "meter", "meter_reading")
_LEAST_WORTH = 1.0  # a year


class Unknown(BaseModel):
    """`unit`, `package` and `component` name the first place at which it matters."""

    kind: Literal["lifetime", "input"] = Field(description="A lifetime that is in doubt, or an input that is missing.")
    question: str
    field: str | None = Field(description="That would supply a missing input.")
    type: str | None = Field(description="Set if the question is about a whole type.")
    unit: str
    package: str
    component: str | None
    packages: int = Field(description="How many it bears on, or keeps out of plans.")
    worth_per_year: float | None = Field(description="What knowing the lifetime exactly is expected to save.")
    failure_costs: float | None = Field(description="Of one failure of each part in the packages that are kept out.")
    known: str = Field(description="What there is to go on.")


class UnknownQuery(MomentQuery, PageQuery):
    kind: Literal["lifetime", "input"] | None = None
    unit: Code | None = None


def list_unknowns(session: Session, query: UnknownQuery) -> Page[Unknown]:
    return page_of_unknowns(unknowns(session, query.unit, query.at), query)


def page_of_unknowns(found: list[Unknown], query: UnknownQuery) -> Page[Unknown]:
    return page_of([one for one in found if query.kind in (None, one.kind)], query, searched=("question",))


def unknowns(session: Session, unit: str | None, at: datetime | None) -> list[Unknown]:
    """Of one unit, or all in service. Lifetimes come by their worth, and then inputs by the failures at stake."""
    at = at or clock.now()
    units = [get_unit(session, unit)] if unit else units_in_service(session, at)
    packages = [(one.unit.code, package) for one in assess(session, units, at) for package in one.packages]
    lifetimes = sorted(_lifetimes(packages), key=lambda one: -(one.worth_per_year or 0))
    return lifetimes + sorted(_inputs(packages), key=lambda one: (-(one.failure_costs or 0), -one.packages))


def _lifetimes(packages: list[tuple[str, Assessment]]) -> Iterator[Unknown]:
    groups: dict[object, list[tuple[float, str, Assessment, Part]]] = defaultdict(list)
    for unit, one in packages:
        for part, rate in zip(one.parts, one.range.worth_of_knowing if one.range else (), strict=False):
            if rate:
                groups[part.subject.pool].append((rate * clock.DAYS_PER_YEAR, unit, one, part))
    for group in groups.values():
        _, unit, first, part = max(group, key=lambda member: member[0])
        if (worth := sum(member[0] for member in group)) >= _LEAST_WORTH:
            gap = Missing(field="mean_life_days", component=part.component.code, message="")
            figures = {"kind": "lifetime", "field": None, "worth_per_year": worth, "failure_costs": None}
            size = len({one.package.id for _, _, one, _ in group})
            yield Unknown.model_validate(_about(unit, first, gap) | figures | {"packages": size})


def _inputs(packages: list[tuple[str, Assessment]]) -> Iterator[Unknown]:
    groups: dict[str, tuple[dict[str, object], dict[int, Assessment]]] = {}
    for unit, one in packages:
        for gap in one.missing:
            about = _about(unit, one, gap)
            groups.setdefault(str(about["question"]), (about, {}))[1][one.package.id] = one
    for about, kept_out in groups.values():
        costs = [part.cost_per_failure for one in kept_out.values() for part in one.parts if part.cost_per_failure]
        figures = {"kind": "input", "worth_per_year": None, "failure_costs": sum(costs) or None}
        yield Unknown.model_validate(about | figures | {"packages": len(kept_out)})


def _about(unit: str, one: Assessment, gap: Missing) -> dict[str, object]:
    part = next((part for part in one.parts if part.component.code == gap.component), None)
    is_life = part is not None and gap.needs_estimate
    kind = part.component.type if part and is_life else None
    name = kind.code if kind else unit if gap.field in _OF_THE_UNIT else f"{unit} / {gap.component or one.package.code}"
    return {
        "question": _ASKS[gap.field].format(name),
        "field": gap.field,
        "type": kind.code if kind else None,
        "unit": unit,
        "package": one.package.code,
        "component": None if gap.field in _OF_THE_UNIT else gap.component,
        "known": _known(part) if part and is_life else "" if gap.field else gap.message,
    }


def _known(part: Part) -> str:
    lives = part.evidence.lives
    history = f"{count(int(lives.failures), 'failure')} in {count(lives.ages.size, 'life')}"
    if isinstance(part.life, Life) and part.life.source == "blend":
        return f"An estimate, and {history}" if lives.ages.size else "An estimate alone"
    return history if lives.ages.size else "No history"
