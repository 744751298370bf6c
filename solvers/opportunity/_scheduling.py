"""Which jobs are done in a stop, by which team and when."""

import math
from collections import defaultdict
from collections.abc import Collection, Hashable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solvers._checks import SolverError, require_positive
from solvers.opportunity._constraints import (
    InfeasibleError,
    Obstacle,
    Stop,
    by_trade,
    obstacle_to,
    setup_cost,
    share_out,
)
from solvers.opportunity._program import Teams, best_set
from solvers.opportunity._selection import select_packages
from solvers.opportunity._unit import Job, check_ties, with_needs


@dataclass(frozen=True)
class Slot:
    """The job at this position is done by this team of its trade, from 0, between these hours of the stop."""

    job: int
    team: int
    start: float
    end: float


@dataclass(frozen=True)
class Schedule:
    """`value` is that of the jobs less `setup_cost`. `is_best` is False if time ran out before that was proven."""

    slots: tuple[Slot, ...]
    value: float
    setup_cost: float
    is_best: bool

    @property
    def selected(self) -> tuple[int, ...]:
        return tuple(sorted(slot.job for slot in self.slots))

    @property
    def hours(self) -> float:
        """When the last team is done."""
        return max((slot.end for slot in self.slots), default=0.0)


def schedule(
    jobs: Sequence[Job],
    values: ArrayLike,
    stop: Stop,
    *,
    wanted: Collection[int] | None = None,
    required: Collection[int] = (),
    urgent: Sequence[int] = (),
    time_limit: float = 2.0,
) -> Schedule:
    """The most valuable set of jobs that the stop allows, each with a team and a time.

    The `required` jobs are in it, or else `InfeasibleError` says why not. Then come the `urgent` ones in their order,
    as far as they can be done. The rest are chosen among the `wanted`, by default those of a value above 0, and what
    they need. Wanted jobs of value 0 take what is left over. `time_limit` is in seconds.
    """
    worth = np.asarray(values, dtype=np.float64)
    require_positive(time_limit=time_limit)
    check_ties(jobs)
    if worth.shape != (len(jobs),) or not np.isfinite(worth).all():
        raise SolverError("values must have a finite number for each job.")
    wanted = np.flatnonzero(worth > 0).tolist() if wanted is None else wanted
    if not {*wanted, *required, *urgent, *stop.ruled_out} <= set(range(len(jobs))):
        raise SolverError("wanted, required, urgent and ruled_out must hold positions of jobs.")

    fixed = with_needs(jobs, sorted(required))
    if found := obstacle_to(jobs, fixed, stop):
        raise InfeasibleError(found)
    fixed = _extended(jobs, fixed, urgent, stop)
    possible = [index for index in sorted(wanted) if not obstacle_to(jobs, with_needs(jobs, [index]), stop)]
    # A job that is only needed must not take spare hours for its own sake.
    only_needed = -1e-9 * (float(np.abs(worth).max(initial=0)) or 1)
    candidates = {
        index: float(worth[index]) or (0.0 if index in wanted else only_needed)
        for index in sorted(with_needs(jobs, fixed + possible))
    }
    teams, is_best = _select(jobs, candidates, stop, fixed, time_limit)
    turns = {index: turn for turn, index in enumerate(urgent)}
    order = sorted(teams, key=lambda index: (turns.get(index, len(turns)), -worth[index] / jobs[index].hours, index))
    loads: dict[tuple[Hashable, int], list[float]] = defaultdict(list)
    slots = []
    for index in order:  # the most pressing first, in case the stop is cut short
        load = loads[jobs[index].trade, teams[index]]
        slots.append(Slot(index, teams[index], math.fsum(load), math.fsum([*load, jobs[index].hours])))
        load.append(jobs[index].hours)
    setups = setup_cost(jobs, order)
    return Schedule(tuple(slots), math.fsum(worth[order]) - setups, setups, is_best)


def why_not(jobs: Sequence[Job], position: int, stop: Stop, beside: Sequence[int] = ()) -> Obstacle | None:
    """What keeps a job, with what it needs, from being done `beside` others. None if it could be."""
    alone = with_needs(jobs, [position])
    return obstacle_to(jobs, alone, stop) or obstacle_to(jobs, with_needs(jobs, [*alone, *beside]), stop)


def _select(
    jobs: Sequence[Job], values: Mapping[int, float], stop: Stop, fixed: list[int], time_limit: float
) -> tuple[Teams, bool]:
    is_tied = any(jobs[index].needs or jobs[index].setup for index in values)
    everything = [index for index in values if values[index] >= 0 or index in fixed]
    if not is_tied and not obstacle_to(jobs, everything, stop):
        return _teams(jobs, everything, stop), True
    groups = by_trade(jobs, list(values))
    if not is_tied and all(stop.teams.get(trade, 1) == 1 for trade in groups):
        with suppress(SolverError):  # of too many equally good sets
            chosen = [index for own in groups.values() for index in _knapsack(jobs, own, values, stop, fixed)]
            if not obstacle_to(jobs, chosen, stop):  # then the other constraints cost nothing
                return dict.fromkeys(chosen, 0), True

    teams, is_best = best_set(jobs, values, stop, fixed, time_limit)
    if teams is not None and is_best:
        return teams, True
    ranked = sorted(everything, key=lambda index: -values[index] / jobs[index].hours)
    found = [_teams(jobs, chosen, stop) for chosen in (fixed, _extended(jobs, fixed, ranked, stop))]
    found += [] if teams is None else [teams]
    return max(found, key=lambda chosen: sum(values[index] for index in chosen) - setup_cost(jobs, chosen)), False


def _knapsack(
    jobs: Sequence[Job], own: list[int], values: Mapping[int, float], stop: Stop, fixed: list[int]
) -> list[int]:
    required = [place for place, index in enumerate(own) if index in fixed]
    hours = [jobs[index].hours for index in own]
    selection = select_packages([values[index] for index in own], hours, stop.hours, required=required)
    return [own[place] for place in selection.selected]


def _extended(jobs: Sequence[Job], chosen: list[int], more: Sequence[int], stop: Stop) -> list[int]:
    """With each of `more` in turn, if it can still be done."""
    for index in more:
        if not obstacle_to(jobs, larger := with_needs(jobs, [*chosen, index]), stop):
            chosen = larger
    return chosen


def _teams(jobs: Sequence[Job], chosen: Sequence[int], stop: Stop) -> Teams:
    """For a set that has no obstacle."""
    teams: Teams = {}
    for trade, own in by_trade(jobs, chosen).items():
        shared = share_out([jobs[index].hours for index in own], stop.teams.get(trade, 1), stop.hours)
        teams.update(zip(own, shared or (), strict=True))
    return teams
