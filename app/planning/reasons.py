"""Assessments in plain words."""

import math
from collections.abc import Iterator
from typing import Any

from app.core import clock
from app.core.wording import age, ages, chance, count, day, days, exact_money, hours, listing, money
from app.lifetimes.schemas import Life
from app.planning.doubts import doubts_of, is_weak, never_pays
from app.planning.schemas import ComponentBasis, PackageLimit
from app.planning.standing import Assessment, Part
from solvers.opportunity import ControlLimit

_NEEDS = {
    "mean_days_between_stops": "a stop rate",
    "components": "a component",
    "last_done": "a last-done date",
    "failure_cost": "a failure cost",
    "mean_life_days": "an estimate of life",
    "mean_life_usage": "an estimate of life",
    "meter": "a meter",
    "meter_reading": "meter readings",
    None: "its figures checked",
}
_USAGE_FIGURES = ("usage_since_done", "usage_per_day", "control_limit_usage")
_AGEING = {
    "wears_out": "it wears out",
    "random": "it fails at random",
    "fails_early": "it tends to fail early",
    "unclear": "whether it wears out is not yet clear",
}
_AFTER_FAILURE = {
    "replace": "A failure costs {cost}{detail}, and it gets a new part.",
    "repair": "A failure costs {cost}{detail}; it is patched, and no younger for it.",
    "hidden": "A failure goes unnoticed until the package is done, and costs {cost} a day till then.",
}


def describe(assessment: Assessment) -> PackageLimit:
    package, limit, found = assessment.package, assessment.limit, assessment.range
    doubts = doubts_of(assessment)
    return PackageLimit(
        package=package.code,
        name=package.name,
        status=assessment.status,
        hours=package.hours,
        cost=package.cost,
        days_since_done=assessment.days_since_done,
        control_limit_days=assessment.interval,
        due_from=assessment.due_from,
        cost_of_waiting=assessment.cost_of_waiting if assessment.priority else None,
        yearly_cost=yearly(limit.cost_rate) if limit else None,
        yearly_cost_run_to_failure=yearly(limit.run_to_failure_cost_rate) if limit else None,
        summary=_summary(assessment, weak=is_weak(doubts)),
        reasons=[*_verdict(assessment), *filter(None, map(_about, assessment.parts))],
        missing=assessment.missing,
        components=[
            ComponentBasis(
                component=part.component.code,
                type=part.component.type.code if part.component.type else None,
                on_failure=part.component.on_failure,
                cost_per_failure=part.cost_per_failure,
                life=part.life if isinstance(part.life, Life) else None,
            )
            for part in assessment.parts
        ],
        chance_it_pays=found.chance_it_pays if found else None,
        control_limit_low_days=found.low if found else None,
        control_limit_high_days=found.high if found else None,
        weak=is_weak(doubts),
        extrapolated=any(doubt.is_extrapolation for doubt in doubts),
        doubts=[doubt.message for doubt in doubts],
        **_usage(assessment),
        trade=package.trade.code if package.trade else None,
        age_days=assessment.elapsed if assessment.priced else None,
        hour_charge=assessment.hour_charge,
        worth_spare_hours=assessment.is_wanted and assessment.status != "due",
        has_legal_interval=package.legal_interval_days is not None,
        must_do=assessment.must_do,
        legal_deadline=assessment.legal_deadline,
        chance_too_late=assessment.legal.chance_too_late if assessment.legal else None,
        own_stop_saving=assessment.own_stop_saving,
    )


def yearly(cost_rate: float) -> float | None:
    return cost_rate * clock.DAYS_PER_YEAR if cost_rate < math.inf else None


def _usage(assessment: Assessment) -> dict[str, Any]:
    if (part := assessment.metered) is None:
        return {}
    limit, done_at = assessment.limit and assessment.limit.interval, assessment.done_at
    return {
        "meter": part.subject.ages_by,
        "usage_per_day": part.pace,
        "usage_since_done": done_at and part.aged(done_at, assessment.at),
        "control_limit_usage": limit and limit * part.pace,
    }


def _summary(assessment: Assessment, *, weak: bool) -> str:
    match assessment.status:
        case "due" if assessment.legal and assessment.must_do:
            runs = "runs" if assessment.legal.days_left > 0 else "ran"
            return f"Legal interval {runs} out on {day(assessment.legal_deadline)}"
        case "due":
            return f"Due since {day(assessment.due_from)}" if assessment.due_in else "Due"
        case "crowded_out":
            return "Crowded out"
        case "not_due" if not (assessment.parts or assessment.legal):
            return f"Done only for the sake of {listing(assessment.needed_by)}"
        case "not_due" if assessment.is_idle and not assessment.legal:
            return "Not due, and not ageing while the unit is idle"
        case "not_due":
            unforeseen = "Not due at this age" if assessment.due_in is None else "Not due for centuries"
            return f"Due from {day(assessment.due_from)}" if assessment.due_from else unforeseen
        case "run_to_failure":
            return "Run to failure, unproven" if weak else "Best run to failure"
        case "needs_data":
            return f"Needs {listing(list(dict.fromkeys(_NEEDS[gap.field] for gap in assessment.missing)))}"


def _verdict(assessment: Assessment) -> Iterator[str]:
    yield from _why_legal(assessment)
    if (limit := assessment.limit) is None:
        yield from (gap.message for gap in assessment.missing)
    elif limit.interval is None:
        is_crowded_out = assessment.priced and assessment.priced.crowded_out
        yield from (_why_crowded_out if is_crowded_out else _why_never)(assessment, limit)
        if assessment.is_wanted and assessment.status != "crowded_out":
            yield "But its parts are now so old that renewing them once is worth something."
        yield from _why_now(assessment) if assessment.priority else ()
    else:
        yield from _why_then(assessment, limit)
    if assessment.needed_by:
        yield f"It must be done in any stop that does {' or '.join(assessment.needed_by)}."
    if limit and not (never_pays(assessment) or assessment.is_set_by_law):
        yield _how_sure(assessment)


def _how_sure(assessment: Assessment) -> str:
    if (found := assessment.range) is None:
        if any(part.evidence.source != "estimate" for part in assessment.parts):
            return "How sure this is cannot be worked out from its lifetimes."
        return "How sure this is cannot be said, since its estimates are used as given. Give them a confidence."
    pays = f"The chance that preventive work pays at all is {chance(found.chance_it_pays)}."
    if found.low is None or (found.high is None and found.low < 1):
        return pays
    part = assessment.metered
    pace, measure = (part.pace, part.subject.ages_by) if part else (1, "days")
    if found.high is None:
        return f"{pays} A limit under {age(found.low * pace, measure)} is unlikely to be the best."
    return f"The best limit is likely {ages(found.low * pace, found.high * pace, measure)} (95% range). {pays}"


def _why_never(assessment: Assessment, limit: ControlLimit) -> Iterator[str]:
    cost = exact_money(assessment.package.cost)
    if never_pays(assessment):
        yield f"The package's {cost} is no less than its parts' failures cost, so it cannot pay, whatever their lives."
    elif all(_ages_no_worse(part) for part in assessment.parts):
        is_assumed = any(part.evidence.family == "exponential" for part in assessment.parts)
        by = "By the family that was chosen" if is_assumed else "As far as is known"
        yield f"{by}, a new part is no safer than an old one, so the package's {cost} buys nothing."
    else:
        yield f"However it is timed, the package's {cost} is more than the failures that it would prevent."
    yield f"Left alone, its failures cost about {money(yearly(limit.cost_rate))} a year in the long run."


def _why_crowded_out(_assessment: Assessment, limit: ControlLimit) -> Iterator[str]:
    yield (
        "With time to spare it would pay, but other packages make better use of the stops' hours. "
        f"So it will mostly run to failure, at about {money(yearly(limit.cost_rate))} a year."
    )


def _why_legal(assessment: Assessment) -> Iterator[str]:
    if (legal := assessment.legal) is None:
        return
    interval, deadline = days(assessment.package.legal_interval_days), day(assessment.legal_deadline)
    if legal.days_left <= 0:
        yield f"Its legal interval of {interval} ran out on {deadline}, so it goes first."
    elif legal.chance_too_late is None:
        yield f"Its legal interval of {interval} runs out on {deadline}."
    else:
        risk = f"The chance that no stop for it comes in time is {chance(legal.chance_too_late)}"
        yield f"Its legal interval of {interval} runs out on {deadline}. {risk}{', so it goes first' * legal.must_do}."


def _why_then(assessment: Assessment, limit: ControlLimit) -> Iterator[str]:
    entries = [entry for part in assessment.parts for entry in part.timeline]
    ago = f"{days(assessment.days_since_done)} ago, on {day(assessment.done_at)}"
    if any(entry.planned and entry.date == assessment.done_at for entry in entries):
        since = f"It was last done {ago}."
    elif assessment.priced:
        since = f"No planned renewal is on record. Its first event was {ago}."
    else:
        since = f"No planned renewal is on record, so its clock runs from the first event, {ago}."
    after = days(limit.interval)
    if usage := _usage(assessment):
        used, pace, interval = (age(usage[name], usage["meter"]) for name in _USAGE_FIGURES)
        since += f" The unit has done {used} since."
        after = f"{interval}, which is {after} at its recent {pace} a day"
    by_age = assessment.priced and assessment.priced.by_age
    when = f"the first stop after {'the part has served ' if by_age else ''}{after}"
    when = "every stop" if (limit.interval or 0) < 0.05 else when
    yield since if assessment.is_set_by_law else f"{since} It pays to do it at {when}."

    if any(part.meter and part.meter.is_idle(assessment.at) for part in assessment.parts):
        yield "The unit is idle, so what ages by its meter is not ageing. These figures are for when it runs again."
    yield from _why_now(assessment)
    never = yearly(limit.run_to_failure_cost_rate)
    alone = "Left alone, it would fail ever more often." if never is None else f"Left alone, it costs {money(never)}."
    on_time = f"Done on time, it costs about {money(yearly(limit.cost_rate))} a year, failures included."
    yield on_time if assessment.legal else f"{on_time} {alone}"


def _why_now(assessment: Assessment) -> Iterator[str]:
    waiting, is_due, priced = assessment.cost_of_waiting, assessment.status == "due", assessment.priced
    for part in assessment.parts:
        if (renewal := part.renewal) and renewal.renewed and not renewal.planned:
            ago = days((assessment.at - renewal.date) / clock.DAY)
            if priced:
                yield f"{part.component.code} was renewed on failure {ago} ago, and its age counts from then."
            elif is_due:
                yield (
                    f"{part.component.code} was renewed after a failure on {day(renewal.date)}. "
                    "The ranking does not count that, so the real need may be lower."
                )
    if waiting > 0 and assessment.is_wanted:
        yield f"Leaving it for a later stop is expected to cost {money(waiting)} more than doing it now."
        if not is_due:
            yield "That is too little to make it due, but it is worth hours that have no better use."
    elif is_due and not assessment.must_do:
        yield "Waiting costs nothing just now, as a failure has most likely renewed it. It takes spare hours."
    elif waiting < 0:
        yield f"Doing it now would give up about {money(-waiting)} of the life that is left in it."
    if (charge := assessment.hour_charge or 0) >= 0.005:
        yield f"At a later stop, its {hours(assessment.package.hours)} would keep out other work worth {money(charge)}."
    if priced and (gap := priced.stops.mean_interval) > 1.5 * assessment.days_between_stops:
        yield f"Few stops are long enough for it, so they are taken to come every {days(gap)}."
    if assessment.own_stop_saving:
        yield f"A stop of its own would save about {money(assessment.own_stop_saving)}, after the production lost."


def _ages_no_worse(part: Part) -> bool:
    life = part.life
    return (
        isinstance(life, Life)
        and life.family != "lognormal"
        and life.shape <= 1
        and part.component.on_failure != "hidden"
    )


def _about(part: Part) -> str | None:
    component, life = part.component, part.life
    if not isinstance(life, Life) or part.cost_per_failure is None:
        return None
    history = f"{count(life.failures, 'failure')} of {'its type' if component.type else 'its own'}"
    source = {"estimate": "by an estimate", "blend": f"by an estimate and {history}", "fit": f"by {history}"}
    priced = component.failure_downtime_hours and component.unit.production_loss_per_hour
    detail = f" with {hours(component.failure_downtime_hours)} of lost production" if priced else ""
    after = _AFTER_FAILURE[component.on_failure].format(cost=money(part.cost_per_failure), detail=detail)
    lasts = f"{component.code} lasts {age(life.mean_life_days * part.pace, life.ages_by)} on average"
    return f"{lasts}, {source[life.source]}; {_AGEING[life.ageing or 'unclear']}. {after}"
