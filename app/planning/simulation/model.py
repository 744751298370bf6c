"""A stored unit as the simulator needs it, as it is or with a what-if."""

import statistics
from dataclasses import replace
from itertools import pairwise

from app.core import clock
from app.core.errors import ConflictError
from app.history.timeline import Timeline
from app.planning.conflicts import seldom_fitting
from app.planning.simulation.schemas import NO_TRADE, WhatIf
from app.planning.standing import Assessment, UnitAssessment
from app.plant import models
from solvers.opportunity import Job, Stops, Unit

_RENEWALS_FOR_A_HABIT = 3


def lack_of_stops(unit: models.Unit) -> str | None:
    if unit.mean_days_between_stops is None:
        return f"How often {unit.code} stops is not known."
    if unit.stop_hours is None:
        return f"How long a typical stop of {unit.code} lasts is not known."
    return None


def obstacle_to_simulating(assessed: UnitAssessment) -> str | None:
    is_ranked = any(one.job.components for one in assessed.entered)
    unranked = None if is_ranked else f"{assessed.unit.code} has no package with all the data that it needs."
    return lack_of_stops(assessed.unit) or unranked


def simulated(assessed: UnitAssessment, what_if: WhatIf | None = None) -> Unit:
    """Packages that are short of data, or endless, stay for their ties and legal intervals but have no components."""
    if (obstacle := obstacle_to_simulating(assessed)) or (unit := assessed.model) is None:
        raise ConflictError(obstacle or "")
    what_if = what_if or WhatIf()
    teams = dict(unit.teams)
    if what_if.extra_team:
        trade = trade_of(assessed, what_if)
        teams[trade] = teams.get(trade, 1) + 1
    changed = replace(
        unit,
        stops=Stops(what_if.mean_days_between_stops or unit.stops.mean_interval, cv=unit.stops.cv),
        stop_hours=what_if.stop_hours or unit.stop_hours,
        teams=teams,
    )
    return replace(changed, jobs=[_job(one, what_if) for one in assessed.entered])


def without_endless(assessed: UnitAssessment, *units: Unit) -> tuple[list[Unit], list[str]]:
    """A patched part whose package fits no stop fails ever more often, and would swamp every long-run figure."""
    too_long = {one.package.id for unit in units for one in seldom_fitting(assessed, unit)}
    endless = {
        place: one.package.code
        for place, one in enumerate(assessed.entered)
        if one.worsens_without_end and one.package.id in too_long
    }
    emptied = (
        [replace(job, components=()) if place in endless else job for place, job in enumerate(unit.jobs)]
        for unit in units
    )
    return [replace(unit, jobs=jobs) for unit, jobs in zip(units, emptied, strict=True)], list(endless.values())


def trade_of(assessed: UnitAssessment, what_if: WhatIf) -> str | None:
    return None if what_if.extra_team == NO_TRADE and NO_TRADE not in assessed.teams else what_if.extra_team


def habit(one: Assessment) -> float | None:
    return habit_of(one.parts[0].timeline, one.unit) if one.job.components else None


def habit_of(timeline: Timeline, unit: models.Unit) -> float | None:
    """The fixed interval that planned renewals suggest: their median distance, less the mean wait for a stop."""
    if len(dates := [entry.date for entry in timeline if entry.planned]) < _RENEWALS_FOR_A_HABIT:
        return None
    wait = (unit.mean_days_between_stops or 0) * (1 + unit.stop_interval_cv**2) / 2
    return max(statistics.median((later - earlier) / clock.DAY for earlier, later in pairwise(dates)) - wait, 0)


def _job(one: Assessment, what_if: WhatIf) -> Job:
    job = replace(one.job, fixed_interval=one.package.fixed_interval_days or habit(one))
    if (loss := what_if.production_loss_per_hour) is None:
        return job
    pairs = zip(job.components, one.parts, strict=False)
    return replace(
        job, components=[replace(model, failure_cost=part.failure_cost_at(loss) or 0) for model, part in pairs]
    )
