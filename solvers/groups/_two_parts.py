"""Two parts that are renewed together or not at all, and seen once a period (Dekker and Roelvink, 1995).

The state is their ages (i, j) in periods. Part k fails in the coming period with chance q_k, and is then new. Waiting
costs c(i, j) = c₁·q₁(i) + c₂·q₂(j). With g* the cost per period of the best fixed interval, the first criterion renews
when c ≥ g*, and the second when c − Cp·q₁·q₂ ≥ g*. Two parts are few enough to find the best of all policies too.
"""

from dataclasses import dataclass

import numpy as np

from solvers._checks import Floats, SolverError, require_positive
from solvers._decisions import Action, best_policy, evaluate, moves_from
from solvers._package import Package
from solvers.lifetimes import Discrete, in_periods, renewal_function

_MOST_STATES = 250_000


@dataclass(frozen=True)
class TwoPartOptimum:
    """The rates are per unit of time. `block_periods` is None if no fixed interval pays.

    `renews[i][j]` says whether the best policy renews when the first part is i periods old and the second j.
    """

    cost_rate: float
    renews: tuple[tuple[bool, ...], ...]
    block_periods: int | None
    block_cost_rate: float
    first_criterion_cost_rate: float
    second_criterion_cost_rate: float
    run_to_failure_cost_rate: float


def two_part_optimum(package: Package, *, period: float, renewal_takes_a_period: bool = False) -> TwoPartOptimum:
    """A renewal takes no time, or else a period in which nothing fails, which flatters it if periods are long."""
    require_positive(preventive_cost=package.preventive_cost)
    if len(package.components) != 2 or any(one.on_failure != "replace" for one in package.components):
        raise SolverError("The exact optimum is for two parts that are replaced when they fail.")
    lives = [in_periods(one.lifetime, period) for one in package.components]
    if (states := len(lives[0].probabilities) * len(lives[1].probabilities)) > _MOST_STATES:
        raise SolverError(
            f"There are {states:,} pairs of ages, and the limit is {_MOST_STATES:,}. Take a longer period."
        )
    first, second = np.meshgrid(*(life._chances / life._left[:-1] for life in lives), indexing="ij")
    price, stakes = package.preventive_cost, [one.failure_cost for one in package.components]
    waiting = (stakes[0] * first + stakes[1] * second).ravel()
    wait = _waiting(first, second, waiting)
    at_start = np.zeros(states, dtype=np.intp)
    if renewal_takes_a_period:
        renew = Action(np.full(states, price), moves_from([at_start], [np.ones(states)]))
    else:
        renew = Action(np.full(states, price + waiting[0]), wait.moves[at_start])

    never = sum(stake * period / life.mean for stake, life in zip(stakes, lives, strict=True))
    periods, level = _best_block(lives, stakes, price, int(renewal_takes_a_period), never)
    criteria = [
        evaluate([wait, renew], (marginal >= level).astype(np.intp))
        for marginal in (waiting, waiting - price * (first * second).ravel())
    ]
    best = best_policy([wait, renew], criteria[0].choices)
    renews = tuple(map(tuple, best.choices.astype(bool).reshape(first.shape).tolist()))
    rates = level, criteria[0].cost_rate, criteria[1].cost_rate, never
    return TwoPartOptimum(best.cost_rate / period, renews, periods, *(rate / period for rate in rates))


def _waiting(first: Floats, second: Floats, costs: Floats) -> Action:
    """From the chances that each part fails."""
    rows, columns = first.shape
    i, j = np.indices(first.shape)
    i, j = np.minimum(i + 1, rows - 1) * columns, np.minimum(j + 1, columns - 1)
    chances = (1 - first) * (1 - second), (1 - first) * second, first * (1 - second), first * second
    return Action(costs, moves_from([i + j, i, j, 0 * j], chances))


def _best_block(
    lives: list[Discrete], stakes: list[float], price: float, idle: int, never: float
) -> tuple[int | None, float]:
    """In periods. Past a few of the longest lives the rate only drifts towards that of never."""
    periods = np.arange(1, 4 * max(len(life.probabilities) for life in lives) + 200)
    failures = sum(
        stake * renewal_function(life, periods * life.period) for stake, life in zip(stakes, lives, strict=True)
    )
    rates = (price + failures) / (periods + idle)
    return (int(rates.argmin()) + 1, float(rates.min())) if rates.min() < never * (1 - 1e-9) else (None, never)
