"""Assessments in plain words."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from app.core import clock
from app.core.wording import age, ages, chance, count, day, days, exact_money, hours, listing, money
from app.lifetimes.schemas import Life
from app.planning.assessment import Assessment, Part
from app.planning.doubts import doubts_of, is_weak, never_pays
from app.planning.schemas import ComponentBasis, PackageLimit, PlannedPackage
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
        control_limit_days=limit.interval if limit else None,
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
    )


def yearly(cost_rate: float) -> float | None:
    return cost_rate * clock.DAYS_PER_YEAR if cost_rate < math.inf else None


def headline(packages: Sequence[PlannedPackage], stop_hours: float, saving: float) -> str:
    """What to do, and what it saves."""
    due = [package for package in packages if package.status == "due"]
    if selected := [package for package in packages if package.selected]:
        what = (
            listing([one.package for one in selected]) if len(selected) <= 3 else f"the {len(selected)} marked packages"
        )
        if abs(saving) < 0.005:
            return f"Do {what} now, though that saves nothing known against waiting."
        worth = f"and save about {money(saving)}" if saving >= 0 else f"at a loss of about {money(-saving)}"
        return f"Do {what} now, {worth} against waiting."
    if allowed := [package.hours for package in due if not package.ruled_out]:
        return f"Nothing that is due fits in {hours(stop_hours)}. The shortest job takes {hours(min(allowed))}."
    if due:
        return "Everything that is due is ruled out."
    if not packages:
        return "This unit has no packages yet."
    if (unknown := sum(package.status == "needs_data" for package in packages)) == len(packages):
        return "No advice yet: every package is short of data."
    if unknown:
        return f"Nothing is known to be due, but {count(unknown, 'package')} cannot be judged for lack of data."
    if unproven := sum(package.section == "unproven" for package in packages):
        return f"Nothing is known to be due, but the evidence on {count(unproven, 'package')} is too thin to be sure."
    if dates := [package.due_from for package in packages if package.due_from]:
        return f"Nothing is worth doing at this stop. The next package falls due on {day(min(dates))}."
    return "Nothing is worth doing at this stop."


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
        case "due":
            return f"Due since {day(assessment.due_from)}"
        case "not_due" if assessment.is_idle:
            return "Not due, and not ageing while the unit is idle"
        case "not_due":
            return f"Due from {day(assessment.due_from)}" if assessment.due_from else "Not due for centuries"
        case "run_to_failure":
            return "Run to failure, unproven" if weak else "Best run to failure"
        case "needs_data":
            return f"Needs {listing(list(dict.fromkeys(_NEEDS[gap.field] for gap in assessment.missing)))}"


def _verdict(assessment: Assessment) -> Iterator[str]:
    if (limit := assessment.limit) is None:
        yield from (gap.message for gap in assessment.missing)
    elif limit.interval is None:
        yield from _why_never(assessment, limit)
    else:
        yield from _why_then(assessment, limit)
    if limit and not never_pays(assessment):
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


def _why_then(assessment: Assessment, limit: ControlLimit) -> Iterator[str]:
    entries = [entry for part in assessment.parts for entry in part.timeline]
    ago = f"{days(assessment.days_since_done)} ago, on {day(assessment.done_at)}"
    if any(entry.planned and entry.date == assessment.done_at for entry in entries):
        since = f"It was last done {ago}."
    else:
        since = f"No planned renewal is on record, so its clock runs from the first event, {ago}."
    after = days(limit.interval)
    if usage := _usage(assessment):
        used, pace, interval = (age(usage[name], usage["meter"]) for name in _USAGE_FIGURES)
        since += f" The unit has done {used} since."
        after = f"{interval}, which is {after} at its recent {pace} a day"
    when = "every stop" if (limit.interval or 0) < 0.05 else f"the first stop after {after}"
    yield f"{since} It pays to do it at {when}."

    if any(part.meter and part.meter.is_idle(assessment.at) for part in assessment.parts):
        yield "The unit is idle, so what ages by its meter is not ageing. These figures are for when it runs again."

    waiting = assessment.cost_of_waiting
    if assessment.status == "due" and waiting > 0:
        yield f"Leaving it for a later stop is expected to cost {money(waiting)} more than doing it now."
    elif assessment.status == "due":
        yield "Waiting costs nothing just now, as a failure has most likely renewed it. It takes spare hours."
    elif waiting < 0:
        yield f"Doing it now would give up about {money(-waiting)} of the life that is left in it."
    for part in assessment.parts:
        renewal = next((entry for entry in reversed(part.timeline) if entry.renewed), None)
        if assessment.status == "due" and renewal and not renewal.planned:
            yield (
                f"{part.component.code} was renewed after a failure on {day(renewal.date)}. "
                "The ranking does not count that, so the real need may be lower."
            )

    never = yearly(limit.run_to_failure_cost_rate)
    alone = "Left alone, it would fail ever more often." if never is None else f"Left alone, it costs {money(never)}."
    yield f"Done on time, it costs about {money(yearly(limit.cost_rate))} a year, failures included. {alone}"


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
