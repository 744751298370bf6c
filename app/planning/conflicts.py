"""What stands in the way of a package, in words."""

from collections.abc import Collection, Iterable

from app.core.fields import MOST_HOURS
from app.core.wording import count, exact_money, figure, hours, listing
from app.planning.standing import Assessment, UnitAssessment
from solvers.opportunity import RARE_FIT, Obstacle, Stop, Unit, why_not


def never_allowed(assessed: UnitAssessment) -> list[Assessment]:
    """The packages whose ties contradict each other."""
    jobs, stop = [one.job for one in assessed.entered], Stop(MOST_HOURS)
    found = ((one, why_not(jobs, place, stop)) for place, one in enumerate(assessed.entered) if one.job.needs)
    return [one for one, obstacle in found if obstacle and obstacle.kind == "excluded"]


def seldom_fitting(assessed: UnitAssessment, model: Unit | None, share: float = RARE_FIT) -> list[Assessment]:
    """The packages that a smaller share of the model's stops is long enough for, or for one that they need."""
    if model is None:
        return []
    chances = list(map(model.chance_to_fit, model.jobs))
    return [
        one for place, one in enumerate(assessed.entered) if min(chances[at] for at in (place, *one.job.needs)) < share
    ]


def about_pins(assessed: UnitAssessment, stop: Stop, obstacle: Obstacle, pinned: Collection[int]) -> str:
    """Why the pinned packages cannot all be done."""
    needed = [place for place in obstacle.jobs if place not in pinned]
    who = f"The pinned packages{f', with {_names(assessed, needed)} that they need,' if needed else ''}"
    names, length = _names(assessed, obstacle.jobs), hours(stop.hours)
    match obstacle.kind:
        case "hours" if _is_one_team(assessed, stop):
            return f"{who} take {hours(obstacle.amount)}, and the stop has only {length}."
        case "hours":
            return f"{who} take {hours(obstacle.amount)}, which {_teams(stop, obstacle)} cannot fit into {length}."
        case "budget":
            return f"{who} cost {_spending(stop, obstacle)}."
        case "spares":
            return f"{who} take {_spares(stop, obstacle)}."
        case "excluded":
            return f"{who} cannot all be done: {names} exclude each other."
        case _ if needed:
            return f"A pinned package needs {names}, which {_fate(stop, obstacle)}."
        case _:
            return f"The pinned package {names} {_fate(stop, obstacle)}."


def about_package(assessed: UnitAssessment, stop: Stop, obstacle: Obstacle, place: int) -> str:
    """Why this package cannot be done, alone or beside those that are selected."""
    others = _names(assessed, [other for other in obstacle.jobs if other != place])
    match obstacle.kind:
        case "hours" if _is_one_team(assessed, stop):
            return f"With {others} it would take {hours(obstacle.amount)}, and the stop has only {hours(stop.hours)}."
        case "hours":
            return f"There is no room for it beside {others}, with {_teams(stop, obstacle)} for {hours(stop.hours)}."
        case "budget":
            return f"With it the work would cost {_spending(stop, obstacle)}."
        case "spares":
            return f"{f'With {others} it' if others else 'It'} would take {_spares(stop, obstacle)}."
        case "excluded" if set(obstacle.jobs) & set(assessed.entered[place].job.needs) and place in obstacle.jobs:
            return f"It both needs and excludes {others}, so it can never be done."
        case "excluded" if place in obstacle.jobs:
            return f"It cannot be done in the same stop as {others}."
        case "excluded":
            return f"It needs another package, and {others} cannot be done in the same stop."
        case _:
            return f"It needs {others}, which {_fate(stop, obstacle)}." if others else f"It {_fate(stop, obstacle)}."


def _is_one_team(assessed: UnitAssessment, stop: Stop) -> bool:
    return sum(stop.teams[trade] for trade in {one.job.trade for one in assessed.entered}) == 1


def _fate(stop: Stop, obstacle: Obstacle) -> str:
    if obstacle.kind == "too_long":
        return f"takes {hours(obstacle.amount)}, and the stop has only {hours(stop.hours)}"
    if obstacle.kind == "no_team":
        return f"has no {obstacle.subject or 'general'} team at this stop"
    return "is ruled out"


def _teams(stop: Stop, obstacle: Obstacle) -> str:
    return count(stop.teams[obstacle.subject], f"{obstacle.subject or 'general'} team")


def _spending(stop: Stop, obstacle: Obstacle) -> str:
    return f"{exact_money(obstacle.amount)}, and the budget is {exact_money(stop.budget)}"


def _spares(stop: Stop, obstacle: Obstacle) -> str:
    held = stop.stock[obstacle.subject]
    stock = f"{f'only {held}' if held else 'none'} {'are' if held > 1 else 'is'} in stock"
    return f"{figure(obstacle.amount)} of the spare {obstacle.subject}, and {stock}"


def _names(assessed: UnitAssessment, places: Iterable[int]) -> str:
    return listing([assessed.entered[place].package.code for place in places])
