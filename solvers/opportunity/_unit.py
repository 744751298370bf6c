"""A unit: its jobs, what each asks of a stop, and what a stop offers."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import lru_cache
from typing import Any

import scipy

from solvers._checks import SolverError, require_non_negative, require_positive, require_share
from solvers._package import Component, Package
from solvers.opportunity._lifetimes import require_smooth
from solvers.opportunity._stops import Stops, gap_between_stops

SLACK = 1e-9  # so that 0.1 + 0.2 hours fit in 0.3
RARE_FIT = 0.01  # a job that fits a smaller share of stops is as good as too long for them
_UNKNOWN_SHARE = 0.1  # of stops that fit a job, where all are said to be shorter


@dataclass(frozen=True)
class Setup:
    """A cost that is paid once in a stop, however many of its jobs are done."""

    name: Hashable
    cost: float

    def __post_init__(self) -> None:
        require_non_negative(cost=self.cost)


@dataclass(frozen=True)
class Job:
    """A package, with what it takes to do it. It may renew nothing, as an inspection does.

    One team of its `trade` does it. `needs` and `excludes` are positions of other jobs, which must or must not be done
    in the same stop. `spares` names each spare part that it uses. `legal_interval` is the longest time that may pass
    between two executions, and `fixed_interval` is today's practice, for comparison.
    """

    components: Sequence[Component] = ()
    _: KW_ONLY
    preventive_cost: float
    hours: float
    trade: Hashable = None
    needs: Sequence[int] = ()
    excludes: Sequence[int] = ()
    setup: Setup | None = None
    spares: Sequence[Hashable] = ()
    legal_interval: float | None = None
    fixed_interval: float | None = None

    def __post_init__(self) -> None:
        for name in ("components", "needs", "excludes", "spares"):
            object.__setattr__(self, name, tuple(getattr(self, name)))
        require_smooth(self.components)
        require_non_negative(preventive_cost=self.preventive_cost, fixed_interval=self.fixed_interval or 0)
        require_positive(hours=self.hours, legal_interval=1 if self.legal_interval is None else self.legal_interval)

    def package(self, share: float = 0.0) -> Package:
        """For the published strategy, with its `share` of the costs that come with it."""
        return Package(self.components, preventive_cost=max(self.preventive_cost + share, 0))


@dataclass(frozen=True)
class Unit:
    """`stop_hours` is the mean length of a stop, or None if stops are as long as the work takes.

    Lengths are gamma distributed. A trade that is not in `teams` has one team. A job with a legal interval goes first
    once the chance that the next stop that fits it comes too late passes `late_risk`.
    """

    jobs: Sequence[Job]
    stops: Stops
    _: KW_ONLY
    stop_hours: float | None
    stop_hours_cv: float = 0.0
    teams: Mapping[Any, int] = field(default_factory=dict)
    late_risk: float = 0.1

    def __post_init__(self) -> None:
        object.__setattr__(self, "jobs", tuple(self.jobs))
        require_positive(stop_hours=1 if self.stop_hours is None else self.stop_hours)
        require_non_negative(stop_hours_cv=self.stop_hours_cv)
        require_share(late_risk=self.late_risk)
        check_ties(self.jobs)
        check_counts(self.teams, "teams", least=1)

    def chance_to_fit(self, job: Job) -> float:
        """The share of stops that are long enough for the job."""
        if self.stop_hours is None:
            return 1.0
        if self.stop_hours_cv < 1e-6:
            return float(job.hours <= self.stop_hours * (1 + SLACK))
        shape = self.stop_hours_cv**-2
        return float(scipy.special.gammaincc(shape, shape * job.hours / self.stop_hours))

    def stops_for(self, job: Job) -> Stops:
        """The rhythm of the stops that are long enough. Its cv is rounded, since each one takes a grid of its own.

        Where every stop is said to be too short, one in ten is taken to be long enough all the same. Legal work cannot
        count on that, and then goes by every stop.
        """
        chance, stops = self.chance_to_fit(job), self.stops
        if chance < RARE_FIT and self.stop_hours_cv < 1e-6:
            chance = 1 if job.legal_interval else _UNKNOWN_SHARE
        if (chance := max(chance, RARE_FIT)) > 0.99:
            return stops
        cv = math.sqrt(chance * stops.cv**2 + 1 - chance)
        return Stops(stops.mean_interval / chance, cv=stops.cv if abs(cv - stops.cv) < 0.125 else round(4 * cv) / 4)

    def legal_limit(self, job: Job) -> float:
        """The time since the job was done from which it goes first. Infinite if it has no legal interval."""
        if job.legal_interval is None:
            return math.inf
        stops = self.stops_for(job)
        return max(job.legal_interval - stops.mean_interval * _long_wait(stops.cv, self.late_risk), 0)


def chance_too_late(time_left: float, stops: Stops) -> float:
    """The chance, at a stop, that the next one is more than `time_left` away."""
    time = max(time_left, 0) / stops.mean_interval
    gap = gap_between_stops(stops.cv)
    return float(time < 1 if gap is None else gap.survival(time))


def with_needs(jobs: Sequence[Job], positions: Sequence[int]) -> list[int]:
    """These jobs, and then all that they need, directly or not."""
    found = list(dict.fromkeys(positions))
    for position in found:  # which grows meanwhile
        found += [other for other in dict.fromkeys(jobs[position].needs) if other not in found]
    return found


def check_ties(jobs: Sequence[Job]) -> None:
    for position, job in enumerate(jobs):
        if any(other == position or other not in range(len(jobs)) for other in (*job.needs, *job.excludes)):
            raise SolverError(f"Job {position} needs or excludes itself, or a position that has no job.")


def check_counts(counts: Mapping[Any, int], name: str, *, least: int) -> None:
    if not all(count >= least and count % 1 == 0 for count in counts.values()):
        raise SolverError(f"{name} must hold whole numbers, {least} or more.")


@lru_cache(maxsize=256)
def _long_wait(cv: float, chance: float) -> float:
    """The time between stops that is exceeded with this chance. By Markov's inequality it is under 1/chance."""
    if (gap := gap_between_stops(cv)) is None:
        return 1.0
    return float(scipy.optimize.brentq(lambda time: float(gap.survival(time)) - chance, 0, 1 / chance))
