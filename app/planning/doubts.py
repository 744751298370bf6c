"""Why a package's advice may be wrong."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from app.core.wording import age, count
from app.lifetimes.schemas import Life
from app.lifetimes.verdicts import CONFLICTS, FAR_BEYOND
from app.planning.standing import Assessment

_FEW_FAILURES = 10
_YOUNG = 0.25  # of the mean life
_SURE_TO_PAY = 0.95
_SURE_NOT_TO_PAY = 0.025  # so that the range of the limit is "never" at both ends
_WIDE = 3  # the ratio of the range's ends


class Doubt(NamedTuple):
    message: str
    is_extrapolation: bool = False  # any other kind makes the advice weak


def doubts_of(assessment: Assessment) -> list[Doubt]:
    if assessment.limit is None or never_pays(assessment) or assessment.is_set_by_law:
        return []
    lives = ((part.label, part.life) for part in assessment.parts if isinstance(part.life, Life))
    about_lives = (doubt for label, life in lives for doubt in _about_life(assessment, label, life))
    return [*_about_range(assessment), *dict.fromkeys(about_lives)]


def is_weak(doubts: list[Doubt]) -> bool:
    return any(not doubt.is_extrapolation for doubt in doubts)


def never_pays(assessment: Assessment) -> bool:
    """Whatever the lifetimes: by Wald's identity, renewing a part prevents less than one failure."""
    parts = assessment.parts
    are_replaced = all(part.component.on_failure == "replace" for part in parts)
    return are_replaced and sum(part.cost_per_failure or 0 for part in parts) <= assessment.package.cost


def _about_range(assessment: Assessment) -> Iterator[Doubt]:
    if (found := assessment.range) is None:
        return
    high = math.inf if found.high is None else found.high
    is_crowded_out = assessment.priced and assessment.priced.crowded_out
    if assessment.interval is None and not is_crowded_out:
        if found.chance_it_pays > _SURE_NOT_TO_PAY:
            yield Doubt("What is known does not rule out wear that would make preventive work pay.")
    elif found.chance_it_pays < _SURE_TO_PAY:
        yield Doubt("Preventive work may not pay at all.")
    elif not is_crowded_out and high > _WIDE * max(found.low or 0, assessment.days_between_stops):
        yield Doubt("The best time for it is known only roughly.")


def _about_life(assessment: Assessment, label: str, life: Life) -> Iterator[Doubt]:
    if life.source == "fit" and life.failures <= _FEW_FAILURES:
        yield Doubt(f"The lifetime of {label} rests on only {count(life.failures, 'failure')}.")
    if life.source == "blend" and not life.failures and (life.oldest_age_days or 0) < _YOUNG * life.mean_life_days:
        yield Doubt(f"The lifetime of {label} rests on an estimate, with too little history to check it.")
    if life.family == "exponential" and life.ageing == "wears_out":
        yield Doubt(f"{label} is set to the exponential family, which has no wear. Its history shows wear.")
    if life.conflict:
        yield Doubt(f"The estimate for {label} conflicts with its history: {CONFLICTS[life.conflict]}.")
    if life.trend:
        yield Doubt(f"The lives of {label} are getting {life.trend}, so the past may mislead.")
    limit = assessment.limit.interval if assessment.limit else None
    reach, what = (life.mean_life_days, "its mean life") if limit is None else (limit, "the limit")
    if life.oldest_age_days and reach > FAR_BEYOND * life.oldest_age_days:
        oldest = age(life.oldest_age_days * (life.usage_per_day or 1), life.ages_by)
        yield Doubt(f"No {label} has been seen beyond {oldest}, and {what} lies well past that.", is_extrapolation=True)
