"""Many possible futures of one unit, side by side. Arrays have a row for each future.

Stops, their lengths and the lives that begin at each are drawn in the same order whatever is done. So two strategies
with one seed meet the same luck, and their difference is known far better than either's cost.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solvers._checks import Floats, SolverError
from solvers.opportunity._lifetimes import levelled
from solvers.opportunity._stops import gap_between_stops
from solvers.opportunity._unit import Unit

Flags = NDArray[np.bool_]
Positions = NDArray[np.intp]

_LOG_HAZARDS = np.linspace(-17, 6.5, 1024)  # at which lives are tabulated; a Weibull's are straight between them
_MOST_FAILURES = 300  # of one component between two stops, on average


@dataclass(frozen=True)
class Tally:
    """What has happened so far: for each future, and for each component or job."""

    time: Floats
    cost: Floats
    failures: Floats
    done: Floats
    late: Floats


class Histories:
    def __init__(self, unit: Unit, ages: Floats, elapsed: Floats, seed: int) -> None:
        """`ages` has a column for each component, job by job, and `elapsed` one for each job."""
        self._unit = unit
        self._components = components = [levelled(one) for job in unit.jobs for one in job.components]
        if any(
            one.on_failure == "replace" and one.lifetime.mean * _MOST_FAILURES < unit.stops.mean_interval
            for one in components
        ):
            raise SolverError(f"A component fails over {_MOST_FAILURES} times between stops: too often to simulate.")
        self._owners = np.array([index for index, job in enumerate(unit.jobs) for _ in job.components], dtype=np.intp)
        kinds = np.array([component.on_failure for component in components], dtype=str)
        self._replaced, self._patched, self._hidden = (kinds == kind for kind in ("replace", "repair", "hidden"))
        self._stop_luck, self._length_luck, self._life_luck, self._more_luck = np.random.default_rng(seed).spawn(4)
        lives = [component.lifetime._age_at(np.exp(_LOG_HAZARDS)) for component in components]
        self._log_lives = np.log(np.array(lives).clip(1e-300, 1e300)).ravel()
        self._gap_table = _gap_table(unit)
        self._legal = np.array([job.legal_interval or np.inf for job in unit.jobs])
        setups = list(dict.fromkeys(job.setup for job in unit.jobs if job.setup))
        self._setups = [(setup.cost, [job.setup == setup for job in unit.jobs]) for setup in setups]

        self.now = np.zeros(len(ages))
        self._born, self._last_done = -np.ascontiguousarray(ages), -np.ascontiguousarray(elapsed)
        self._met = -self._hazards(ages)  # in the lives that have ended, since the start
        hazards = self._life_luck.exponential(size=ages.shape) - self._met
        lives_now = self._lives(np.arange(ages.size), hazards.ravel()).reshape(ages.shape)
        self._fails = np.maximum(self._born + lives_now, 0)
        # A hidden failure may be there already.
        unseen = self._lives(np.arange(ages.size), self._life_luck.exponential(size=ages.size)).reshape(ages.shape)
        self._fails[:, self._hidden] = (self._born + unseen)[:, self._hidden]
        self._failures, self._unnoticed = np.zeros(ages.shape), np.zeros(ages.shape)
        self._ended: list[tuple[Positions, Floats]] = []  # lives that are not in that sum yet
        self._done, self._late, self._setup_costs = (
            np.zeros(elapsed.shape),
            np.zeros(elapsed.shape),
            np.zeros(len(ages)),
        )
        self._luck = np.empty((2, ages.size), dtype=np.float32)

    @property
    def ages(self) -> Floats:
        return self.now[:, None] - self._born

    @property
    def elapsed(self) -> Floats:
        return self.now[:, None] - self._last_done

    def next_stop(self, *, from_between: bool = False, until: float = np.inf) -> Floats:
        """Run on to the next stop, and give its hours: none if it is after `until`. `from_between` is not at a stop."""
        unit, count = self._unit, self.now.size
        times, passed, left = self._gap_table
        gaps = np.interp(self._stop_luck.random(count), left if from_between else passed, times)
        self.now = np.minimum(self.now + gaps * unit.stops.mean_interval, until)
        self._life_luck.standard_exponential(out=self._luck, dtype=np.float32)
        self._fail()
        hours = np.full(count, unit.stop_hours or 2 * sum(job.hours for job in unit.jobs), dtype=np.float64)
        if unit.stop_hours and unit.stop_hours_cv >= 1e-6:
            hours *= self._length_luck.gamma(unit.stop_hours_cv**-2, unit.stop_hours_cv**2, count).clip(1e-300)
        return np.where(self.now < until, hours, 0)

    def do(self, chosen: Flags) -> None:
        self._done += chosen
        if np.isfinite(self._legal).any():
            self._late += chosen & (self.elapsed > self._legal * (1 + 1e-9))
        for cost, members in self._setups:
            self._setup_costs += cost * chosen[:, members].any(axis=1)
        np.copyto(self._last_done, self.now[:, None], where=chosen)
        places = np.flatnonzero(chosen[:, self._owners])
        rows, columns = np.divmod(places, self._owners.size or 1)
        now, born, fails = self.now[rows], self._born.ravel(), self._fails.ravel()
        self._ended.append((places, now - born[places]))
        if len(self._ended) > 200:
            self._settle()
        if self._hidden.any():
            found = self._hidden[columns] & (fails[places] < now)
            self._failures.ravel()[places[found]] += fails[places[found]] >= 0
            self._unnoticed.ravel()[places[found]] += now[found] - fails[places[found]].clip(0)
        born[places], fails[places] = now, now + self._lives(places, self._luck[0, places])

    def tally(self, *, expected: bool) -> Tally:
        """Counts failures as they fell, or else as the hazard that the parts have met.

        That is the same on average, but far steadier where failures are rare. Patched failures change nothing, and so
        are only drawn here.
        """
        self._settle()
        met = np.where(self._hidden, 0, self._met + self._hazards(self.ages)).clip(0)
        if not met.max(initial=0) < 1e15:
            raise SolverError("A patched component that is left alone fails too often to count.")
        if expected:
            failures = np.where(self._hidden, self._failures, met)
        else:
            failures = self._failures + self._more_luck.poisson(met * self._patched)
        is_down = self._hidden & (self._fails < self.now[:, None])
        failures += is_down & (self._fails >= 0)
        unnoticed = self._unnoticed + is_down * (self.now[:, None] - self._fails.clip(0, self.now[:, None]))
        cost = np.where(self._hidden, unnoticed, failures) @ [one.failure_cost for one in self._components]
        cost += self._done @ [job.preventive_cost for job in self._unit.jobs] + self._setup_costs
        return Tally(self.now.copy(), cost, failures, self._done.copy(), self._late.copy())

    def _fail(self) -> None:
        places = np.flatnonzero((self._fails < self.now[:, None]) & self._replaced)
        fails, luck = self._fails.ravel(), self._luck[1, places].astype(np.float64)
        while places.size:
            self._failures.ravel()[places] += 1
            self._ended.append((places, fails[places] - self._born.ravel()[places]))
            self._born.ravel()[places] = fails[places]
            fails[places] += self._lives(places, luck)
            places = places[fails[places] < self.now[places // self._owners.size]]
            luck = self._more_luck.exponential(size=places.size)

    def _settle(self) -> None:
        if not self._ended or not self._owners.size:
            return
        places, ages = map(np.concatenate, zip(*self._ended, strict=True))
        self._ended.clear()
        rows, columns = np.divmod(places, self._owners.size)
        order = np.argsort(columns.astype(np.min_scalar_type(self._owners.size)), kind="stable")
        groups = np.split(order, np.cumsum(np.bincount(columns, minlength=self._owners.size))[:-1])
        for column, (component, own) in enumerate(zip(self._components, groups, strict=True)):
            hazards = component.lifetime.cumulative_hazard(ages[own])
            self._met[:, column] += np.bincount(rows[own], hazards, self.now.size)

    def _lives(self, places: Positions, hazards: NDArray[np.floating]) -> Floats:
        """The ages at which these components have met so much hazard."""
        steps = (np.log(hazards.astype(np.float64) + 1e-300) - _LOG_HAZARDS[0]) / (_LOG_HAZARDS[1] - _LOG_HAZARDS[0])
        steps = steps.clip(0, _LOG_HAZARDS.size - 1.001)
        whole = steps.astype(np.intp)
        at = whole + places % (self._owners.size or 1) * _LOG_HAZARDS.size
        return np.asarray(
            np.exp(self._log_lives[at] + (steps - whole) * (self._log_lives[at + 1] - self._log_lives[at]))
        )

    def _hazards(self, ages: Floats) -> Floats:
        hazards = np.zeros(ages.shape)
        for column, component in enumerate(self._components):
            hazards[:, column] = component.lifetime.cumulative_hazard(ages[:, column]).clip(None, 1e200)
        return hazards


def _gap_table(unit: Unit) -> tuple[Floats, Floats, Floats]:
    """Times, with the chance that the next stop comes sooner: from a stop, and from any moment."""
    if (gap := gap_between_stops(unit.stops.cv)) is None:
        return np.array([0, 1, 1.0]), np.array([-1, 0, 1.0]), np.array([0, 1, 2.0])
    edges = gap.panel_edges(0)
    times = np.union1d([0], np.interp(np.arange(256 * edges.size) / 256, np.arange(edges.size), edges))
    return times, gap.failure_probability(times), gap.limited_mean(times)
