"""What the stop at hand would save at other lengths, and whether extending it beats the production lost."""

import time
from collections import defaultdict
from contextlib import suppress
from decimal import Decimal

from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from app.core.errors import InvalidInputError
from app.core.fields import MOST_HOURS
from app.core.wording import hours, listing, money
from app.planning.schemas import Plan, PlanQuery
from app.planning.selection import Choice
from app.planning.service import assess_unit
from solvers.opportunity import Schedule

_SECONDS = 4  # for all lengths together
_STEPS = 12  # on each side of the stop's own length
_SHORT_EXTENSIONS = (0.25, 0.5, 1, 2)


class Length(BaseModel):
    hours: float
    saving: float = Field(description="After set-ups, and packages that are only needed.")
    packages: int


class Extension(BaseModel):
    hours: float = Field(description="Of the whole stop.")
    extra_saving: float
    production_loss: float


class Lengths(BaseModel):
    hours: float
    verdict: str
    extension: Extension | None = Field(description="The best of the longer stops, if one beats the production lost.")
    legal_hours: float | None = Field(description="The length that would fit the legal work that this stop cannot.")
    production_loss_per_hour: float | None
    lengths: list[Length] = Field(description="Shortest first. Each is the length that its best plan takes.")
    proven_best: bool


def stop_lengths(session: Session, unit: str, query: PlanQuery) -> Lengths:
    choice = Choice(assess_unit(session, unit, query.at, query.strategy), query)
    own, *others = _schedules(choice, query.hours)
    best_at = {round(one.hours, 6): one for one in sorted([own, *others], key=lambda one: one.value)}
    lengths = [Length(hours=at, saving=one.value, packages=len(one.slots)) for at, one in sorted(best_at.items())]
    loss = choice.assessed.unit.production_loss_per_hour
    per_hour = None if loss is None else float(loss)
    longer = [
        Extension(
            hours=one.hours,
            extra_saving=one.saving - own.value,
            production_loss=(one.hours - query.hours) * (per_hour or 0),
        )
        for one in lengths
        if one.hours > query.hours and one.saving > own.value + 0.005
    ]
    paying = [one for one in longer if per_hour is not None and one.extra_saving > one.production_loss]
    best = max(paying, key=lambda one: one.extra_saving - one.production_loss, default=None)
    legal, verdict = choice.for_the_law(), _verdict(query.hours, longer, best, per_hour)
    unmet = [choice.packages[place] for place in legal.selected if place not in own.selected]
    if codes := [one.package.code for one in unmet if one.must_do and legal.hours > query.hours]:
        remedy = f"{hours(legal.hours - query.hours)} more would fit the legal work on {listing(codes)}."
        verdict = f"{remedy} By cost alone, {verdict[0].lower()}{verdict[1:]}"
    return Lengths(
        hours=query.hours,
        verdict=verdict,
        legal_hours=legal.hours if codes else None,
        extension=best,
        production_loss_per_hour=per_hour,
        lengths=lengths,
        proven_best=all(one.is_best for one in (own, *others)),
    )


def may_pay_to_extend(plan: Plan, loss_per_hour: Decimal | None) -> bool:
    """A hint that takes no search: a package that lacks the time is worth more than the production lost to fit it."""
    if loss_per_hour is None:
        return False
    ends: dict[tuple[str | None, int | None], float] = defaultdict(float)
    for one in plan.packages:
        ends[one.trade, one.team] = max(ends[one.trade, one.team], one.end_hour or 0)
    starts = {
        crew.trade: min((ends[crew.trade, team + 1] for team in range(crew.teams)), default=0) for crew in plan.crews
    }
    return any(
        (one.cost_of_waiting or 0)
        > float(loss_per_hour) * (starts[one.trade] * (not one.too_long) + one.hours - plan.hours)
        for one in plan.packages
        if one.left_out in ("hours", "too_long")
    )


def _schedules(choice: Choice, own: float) -> list[Schedule]:
    """The stop's own first. A best set is the best down to its own length, so the walk goes on from just below that."""
    found, deadline = [choice.best()], time.monotonic() + _SECONDS

    def taken(length: float) -> float:
        found.append(choice.best(min(length, MOST_HOURS), seconds=max((deadline - time.monotonic()) / 8, 0.01)))
        return found[-1].hours

    longest = length = taken(MOST_HOURS)
    for extra in _SHORT_EXTENSIONS if longest > own else ():
        taken(own + extra)
    too_long = [one.package.hours for one in choice.assessed.packages if one.is_wanted and one.package.hours > own]
    for needed in dict.fromkeys(too_long[:4]):
        taken(needed)
    ratio = max(longest / own, 1.1) ** (-1 / _STEPS)
    with suppress(InvalidInputError):  # the pinned packages no longer fit
        while length > 0:
            length = max(length * ratio if length > own else length - min(own, longest) / _STEPS, 0)
            length = taken(length)
    return found


def _verdict(length: float, longer: list[Extension], best: Extension | None, loss: float | None) -> str:
    if best:
        gain = f"{money(best.extra_saving)} more, against {money(best.production_loss)} of lost production"
        return f"Extending the stop by {hours(best.hours - length)} pays: it saves about {gain}."
    if not longer:
        return "A longer stop would save nothing more."
    most = max(one.extra_saving / (one.hours - length) for one in longer)
    if loss is None:
        return f"More hours would save up to {money(most)} each. Give the unit a production loss to see if that pays."
    return f"Extending does not pay: more hours would save up to {money(most)} each, and each loses {money(loss)}."
