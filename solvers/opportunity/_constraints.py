"""Whether a given set of jobs can be done in a stop, and if not, what stands in its way."""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal

from solvers import _checks
from solvers._checks import require_non_negative
from solvers.opportunity._unit import SLACK, Job, check_counts

_MOST_TRIES = 20_000  # at sharing one trade's jobs among its teams


@dataclass(frozen=True)
class Stop:
    """What one stop offers. A trade that is not in `teams` has one team, and a spare not in `stock` is plentiful."""

    hours: float
    _: KW_ONLY
    teams: Mapping[Any, int] = field(default_factory=dict)
    budget: float | None = None
    stock: Mapping[Any, int] = field(default_factory=dict)
    ruled_out: Collection[int] = ()

    def __post_init__(self) -> None:
        require_non_negative(hours=self.hours, budget=self.budget or 0)
        check_counts(self.teams, "teams", least=0)
        check_counts(self.stock, "stock", least=0)


@dataclass(frozen=True)
class Obstacle:
    """`jobs` are the positions concerned. `subject` is the trade or the spare, and `amount` what they ask of it."""

    kind: Literal["ruled_out", "excluded", "too_long", "no_team", "spares", "budget", "hours"]
    jobs: tuple[int, ...]
    subject: Hashable = None
    amount: float = 0.0


class InfeasibleError(_checks.InfeasibleError):
    """The jobs that are required cannot all be done."""

    def __init__(self, obstacle: Obstacle) -> None:
        super().__init__(f"The required jobs cannot all be done: {obstacle.kind}, at positions {obstacle.jobs}.")
        self.obstacle = obstacle


def obstacle_to(jobs: Sequence[Job], chosen: Sequence[int], stop: Stop) -> Obstacle | None:
    """`chosen` must hold all that its jobs need."""
    among = set(chosen)
    for index in chosen:
        job = jobs[index]
        if index in stop.ruled_out:
            return Obstacle("ruled_out", (index,))
        if job.hours > stop.hours * (1 + SLACK):
            return Obstacle("too_long", (index,), amount=job.hours)
        if stop.teams.get(job.trade) == 0:
            return Obstacle("no_team", (index,), job.trade)
        if rivals := among.intersection(job.excludes):
            return Obstacle("excluded", (index, min(rivals)))
    for spare, count in Counter(one for index in chosen for one in jobs[index].spares if one in stop.stock).items():
        if count > stop.stock[spare]:
            return Obstacle("spares", tuple(index for index in chosen if spare in jobs[index].spares), spare, count)
    if stop.budget is not None:
        spent = math.fsum(jobs[index].preventive_cost for index in chosen) + setup_cost(jobs, chosen)
        if spent > stop.budget * (1 + SLACK):
            return Obstacle("budget", tuple(chosen), amount=spent)
    for trade, own in by_trade(jobs, chosen).items():
        hours = [jobs[index].hours for index in own]
        if share_out(hours, stop.teams.get(trade, 1), stop.hours) is None:
            return Obstacle("hours", tuple(own), trade, math.fsum(hours))
    return None


def setup_cost(jobs: Sequence[Job], chosen: Collection[int]) -> float:
    return math.fsum(setup.cost for setup in {jobs[index].setup for index in chosen} if setup)


def by_trade(jobs: Sequence[Job], chosen: Sequence[int]) -> dict[Hashable, list[int]]:
    groups = defaultdict(list)
    for index in chosen:
        groups[jobs[index].trade].append(index)
    return groups


def share_out(hours: Sequence[float], teams: int, length: float) -> list[int] | None:
    """A team for each job, so that none works longer than `length`. None if no way is found.

    The longest job goes first, to the team with the most room, so the first way found is a fairly even one.
    """
    order, length = sorted(range(len(hours)), key=lambda job: -hours[job]), length * (1 + SLACK)
    spare = teams * length - math.fsum(hours)
    if spare < 0 or teams == 1:
        return None if spare < 0 else [0] * len(hours)
    dead_ends: set[tuple[int, tuple[float, ...]]] = set()
    stack: list[tuple[tuple[int, ...], tuple[float, ...]]] = [((), (length,) * teams)]
    while stack and len(dead_ends) < _MOST_TRIES + len(hours):
        given, rooms = stack.pop()
        if len(given) == len(order):
            return [team for _, team in sorted(zip(order, given, strict=True))]
        state = (len(given), tuple(sorted(rooms)))
        if state in dead_ends or sum(room for room in rooms if room < hours[order[-1]]) > spare + SLACK * length:
            continue
        dead_ends.add(state)
        need = hours[order[len(given)]]
        for room in sorted(room for room in set(rooms) if room >= need):
            team = rooms.index(room)
            stack.append(((*given, team), (*rooms[:team], room - need, *rooms[team + 1 :])))
    return None
