"""What a unit costs under each strategy in the long run, and what lies ahead of it under the priced one."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import get_args

import numpy as np
from numpy.typing import ArrayLike

from solvers._checks import Floats, Progress, SolverError, non_negative_array, require_positive
from solvers._sampling import Estimate, margin_of
from solvers.opportunity._histories import Histories, Tally
from solvers.opportunity._strategies import Chooser, Rankings, Strategy
from solvers.opportunity._unit import Unit

_MOST_STOPS = 50_000  # in one future


@dataclass(frozen=True)
class Performance:
    """One strategy in the long run, over `stops` simulated stops. Rates are per unit of time.

    `failure_rates` has one for each component, job by job. The others have one for each job: how often it is done, the
    share of the stops at which it was due that passed it over, and the share of its executions that were legally late.
    """

    cost_rate: Estimate
    stops: int
    failure_rates: tuple[float, ...]
    job_rates: tuple[float, ...]
    passed_over: tuple[float, ...]
    late: tuple[float, ...]
    _errors: Floats = field(repr=False, compare=False)  # what each future adds to the error of the cost rate

    def saving_over(self, other: "Performance") -> Estimate:
        """Both must be of as many futures. With one seed, most of their luck cancels out."""
        if self._errors.size != other._errors.size:
            raise SolverError("The two simulations must be of as many futures.")
        return Estimate(other.cost_rate.mean - self.cost_rate.mean, margin_of(other._errors - self._errors))


@dataclass(frozen=True)
class Outlook:
    """A row for each future: its cost, the failures of each component, job by job, and how often each job was done."""

    costs: Floats
    failures: Floats
    done: Floats


def compare_strategies(
    unit: Unit,
    strategies: Sequence[Strategy] = get_args(Strategy),
    *,
    futures: int = 400,
    stops: int | None = None,
    seed: int = 0,
    exact: bool = False,
    progress: Progress | None = None,
) -> dict[Strategy, Performance]:
    """Each future counts `stops` stops, by default ten typical cycles, after three cycles in which its start fades.

    With `exact`, the published and the priced strategy select as `schedule` does, which is far slower.
    """
    if unknown := set(strategies) - set(get_args(Strategy)):
        raise SolverError(f"There is no strategy {unknown.pop()!r}.")
    _check(unit, futures)
    rankings = Rankings(unit)
    typical = _typical_cycle(rankings)
    warm_up, stops = math.ceil(max(3 * typical, 20)), math.ceil(max(10 * typical, 200)) if stops is None else stops
    require_positive(stops=stops)
    if warm_up + stops > _MOST_STOPS:
        raise SolverError(
            f"The unit's parts outlast so many stops that one future would take over {_MOST_STOPS:,} stops."
        )

    results = {}
    for number, strategy in enumerate(strategies):
        chooser = Chooser(rankings, strategy, seed, exact=exact)
        histories = _start(unit, chooser, futures, seed)
        due_count, passed_count = np.zeros((2, len(unit.jobs)))
        for step in range(warm_up + stops):
            if step == warm_up:
                before = histories.tally(expected=True)
            if progress and step % 16 == 0:
                progress((number + step / (warm_up + stops)) / len(strategies))
            due, chosen = chooser.choose(histories, histories.next_stop())
            histories.do(chosen)
            if step >= warm_up:
                due_count += np.count_nonzero(due, axis=0)
                passed_count += np.count_nonzero(due & ~chosen, axis=0)
        passed_over = passed_count / np.maximum(due_count, 1)
        results[strategy] = _performance(before, histories.tally(expected=True), passed_over, futures * stops)
    return results


def outlook(
    unit: Unit, ages: ArrayLike, elapsed: ArrayLike, horizon: float, *, futures: int = 2000, seed: int = 0
) -> Outlook:
    """From each component's age, job by job, and the time since each job was done. The unit is running at the start."""
    _check(unit, futures)
    require_positive(horizon=horizon)
    ages, elapsed = non_negative_array(ages, "ages"), non_negative_array(elapsed, "elapsed")
    if ages.shape != (sum(len(job.components) for job in unit.jobs),) or elapsed.shape != (len(unit.jobs),):
        raise SolverError("ages must have one age for each component, and elapsed one time for each job.")
    if horizon > _MOST_STOPS / 10 * unit.stops.mean_interval:
        raise SolverError(f"The unit stops over {_MOST_STOPS // 10:,} times in that span: too often to simulate.")
    histories = Histories(unit, np.tile(ages, (futures, 1)), np.tile(elapsed, (futures, 1)), seed)
    chooser = Chooser(Rankings(unit), "priced", seed)
    hours = histories.next_stop(from_between=True, until=horizon)
    while hours.any():
        histories.do(chooser.choose(histories, hours)[1])
        hours = histories.next_stop(until=horizon)
    tally = histories.tally(expected=False)
    return Outlook(tally.cost, tally.failures, tally.done)


def _check(unit: Unit, futures: int) -> None:
    if not unit.jobs or futures < 2:
        raise SolverError("A simulation needs a job, and two futures or more.")


def _lives(unit: Unit) -> Floats:
    """The shortest mean life in each job."""
    return np.array([min((one.lifetime.mean for one in job.components), default=0.0) for job in unit.jobs])


def _typical_cycle(rankings: Rankings) -> float:
    """In stops: the mean of the jobs' limits or lives, weighted by what they cost."""
    limits = rankings.pricing.limits
    cycles = np.maximum([one.interval or 0 for one in limits], _lives(rankings.unit))
    return (
        float(np.average(cycles, weights=[one.cost_rate + 1e-300 for one in limits]))
        / rankings.unit.stops.mean_interval
    )


def _start(unit: Unit, chooser: Chooser, futures: int, seed: int) -> Histories:
    """Each job is anywhere in the strategy's own cycle. Regular stops would never even out a start in step."""
    interval, intervals = unit.stops.mean_interval, chooser.intervals
    stops = np.ceil(np.where(intervals < math.inf, intervals, _lives(unit)) / interval)
    elapsed = interval * np.floor(np.random.default_rng([seed, 2]).random((futures, stops.size)) * stops)
    return Histories(unit, np.repeat(elapsed, [len(job.components) for job in unit.jobs], axis=1), elapsed, seed)


def _performance(before: Tally, after: Tally, passed_over: Floats, stops: int) -> Performance:
    times, costs, done = after.time - before.time, after.cost - before.cost, (after.done - before.done).sum(axis=0)
    rate = float(costs.sum() / times.sum())
    errors = (costs - rate * times) / times.mean()
    return Performance(
        cost_rate=Estimate(rate, margin_of(errors)),
        stops=stops,
        failure_rates=tuple(((after.failures - before.failures).sum(axis=0) / times.sum()).tolist()),
        job_rates=tuple((done / times.sum()).tolist()),
        passed_over=tuple(passed_over.tolist()),
        late=tuple(((after.late - before.late).sum(axis=0) / np.maximum(done, 1)).tolist()),
        _errors=errors,
    )
