"""The best set of jobs for a stop, as a mixed-integer program.

xᵢ says that job i is done, and yₛ that set-up s is paid. Maximise Σ valueᵢ·xᵢ − Σ costₛ·yₛ. At first each trade's teams
pool their hours. That is quick to solve, and if its best set can be shared among the teams, no other set is better.
Only a trade for which it cannot is given a variable for each job and team.
"""

import math
import time
from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Mapping, Sequence

import numpy as np
import scipy

from solvers.opportunity._constraints import Stop, by_trade, obstacle_to, share_out
from solvers.opportunity._unit import Job

_SCALE = 1e6  # of the greatest value, since HiGHS stops within 10⁻⁶ of the best
Teams = dict[int, int]  # for each job that is done


def best_set(
    jobs: Sequence[Job], values: Mapping[int, float], stop: Stop, required: Collection[int], seconds: float
) -> tuple[Teams | None, bool]:
    """The best set that was found among the jobs that have `values`, and whether it is proven best."""
    deadline = time.monotonic() + seconds
    split: set[Hashable] = set()
    barred: list[list[int]] = []
    while (left := deadline - time.monotonic()) > 0:
        chosen, teams, is_best = _solve(jobs, values, stop, required, split, barred, left)
        if chosen is None:
            break
        unshared = set()
        for trade, own in by_trade(jobs, chosen).items():
            count = stop.teams.get(trade, 1)
            if (shared := share_out([jobs[index].hours for index in own], count, stop.hours)) is not None:
                teams.update(zip(own, shared, strict=True))
            elif trade not in split or not _fits(jobs, own, teams, stop):
                unshared.add(trade)
        found = obstacle_to(jobs, chosen, stop)
        if not unshared and (found is None or found.kind == "hours"):
            return teams, is_best
        if fresh := {trade for trade in unshared - split if stop.teams.get(trade, 1) > 1}:
            split |= fresh
        elif found:  # it is over a limit by less than the solver's tolerance
            barred.append(list(found.jobs))
    return None, False


def _fits(jobs: Sequence[Job], own: Sequence[int], teams: Teams, stop: Stop) -> bool:
    loads = ([jobs[index].hours for index in own if teams[index] == team] for team in {teams[index] for index in own})
    return all(share_out(load, 1, stop.hours) is not None for load in loads)


def _solve(
    jobs: Sequence[Job],
    values: Mapping[int, float],
    stop: Stop,
    required: Collection[int],
    split: Collection[Hashable],
    barred: Sequence[Sequence[int]],
    seconds: float,
) -> tuple[list[int] | None, Teams, bool]:
    program = _Program()
    setups = dict.fromkeys(filter(None, (jobs[index].setup for index in values)))
    top = max([*map(abs, values.values()), *(setup.cost for setup in setups)]) or 1.0
    # A job of no value takes the hours that are left over.
    done = {index: program.variable(value / top * _SCALE or 1e-4, index in required) for index, value in values.items()}
    paid = {setup: program.variable(-setup.cost / top * _SCALE) for setup in setups}
    spares: dict[Hashable, dict[int, float]] = defaultdict(dict)
    for index, column in done.items():
        job = jobs[index]
        for other in [*(done[other] for other in job.needs), *([paid[job.setup]] if job.setup else [])]:
            program.at_most({column: 1, other: -1}, 0)
        for other in done.keys() & job.excludes:
            program.at_most({column: 1, done[other]: 1}, 1)
        for spare, count in Counter(job.spares).items():
            spares[spare][column] = count
    for spare in filter(stop.stock.__contains__, spares):
        program.at_most(spares[spare], stop.stock[spare])
    if stop.budget:
        costs = {done[index]: jobs[index].preventive_cost for index in done} | {paid[one]: one.cost for one in paid}
        program.at_most({column: cost / stop.budget for column, cost in costs.items()}, 1)
    for together in barred:
        program.at_most({done[index]: 1 for index in together}, len(together) - 1)

    places: dict[tuple[int, int], int] = {}
    for trade, own in by_trade(jobs, list(done)).items():
        count, shares = stop.teams.get(trade, 1), {index: jobs[index].hours / stop.hours for index in own}
        program.at_most({done[index]: share for index, share in shares.items()}, count)
        for parts in (1, 2, 3) if count > 1 else ():  # no team does more than one job of over a half, and so on
            program.at_most({done[i]: math.ceil(shares[i] * (parts + 1) - 1e-7) - 1 for i in own}, parts * count)
        if trade in split:
            # Teams are alike, so the n-th longest job can be kept to the first n of them.
            for rank, index in enumerate(sorted(own, key=lambda index: -shares[index])):
                columns = {(index, team): program.variable(0) for team in range(min(rank + 1, count))}
                program.at_most({done[index]: 1} | dict.fromkeys(columns.values(), -1), 0, least=0)
                places |= columns
            for team in range(count):
                program.at_most({places[index, team]: shares[index] for index in own if (index, team) in places}, 1)

    taken, is_best = program.solve(seconds)
    if taken is None:
        return None, {}, False
    teams = {index: team for (index, team), column in places.items() if column in taken}
    return [index for index, column in done.items() if column in taken], teams, is_best


class _Program:
    """Yes-or-no variables, and linear limits on them."""

    def __init__(self) -> None:
        self._values: list[float] = []
        self._forced: list[bool] = []
        self._rows: list[tuple[Mapping[int, float], float, float]] = []

    def variable(self, value: float, forced: bool = False) -> int:
        self._values.append(value)
        self._forced.append(forced)
        return len(self._values) - 1

    def at_most(self, terms: Mapping[int, float], most: float, *, least: float = -math.inf) -> None:
        self._rows.append((terms, least, most))

    def solve(self, seconds: float) -> tuple[set[int] | None, bool]:
        terms, least, most = zip(*self._rows, strict=True)
        entries = [(row, column, factor) for row, own in enumerate(terms) for column, factor in own.items()]
        rows, columns, factors = map(np.array, zip(*entries, strict=True))
        matrix = scipy.sparse.csc_array((factors, (rows, columns)), shape=(len(terms), len(self._values)))
        result = scipy.optimize.milp(
            -np.array(self._values),
            integrality=np.ones(len(self._values), dtype=np.int8),
            bounds=scipy.optimize.Bounds(np.array(self._forced, dtype=np.float64), 1),
            constraints=scipy.optimize.LinearConstraint(matrix, least, most),
            # Presolve gains nothing on so few rows, and can overrun the time limit.
            options={"time_limit": seconds, "mip_rel_gap": 0, "presolve": False},
        )
        return None if result.x is None else set(np.flatnonzero(result.x > 0.5).tolist()), result.status == 0
