"""Two like parts in series, which are cheaper to change together than apart (Vanneste, 1992, ch. 3).

They are seen once a period, each at an age of 1 to m periods, or failed. A look costs b if either has failed, and r₁
for one change or r₁₂ for two. The (n, N) rule changes a part that has failed or reached N, and with it the other if
that has reached n. Just after a change the ages are (0, i) with i < n, so the rule is a chain of n states. The best of
all policies is a Markov decision problem on (m + 1)² states.
"""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass

import numpy as np

from solvers._checks import Floats, Progress, SolverError, checked_survival, require_non_negative, require_whole
from solvers._decisions import Action, SplitChainError, action_values, best_policy, moves_from, stationary_laws

_MOST_AGES = 120


@dataclass(frozen=True)
class PairRule:
    """Ages in periods. One past the last in `survival` stands for never."""

    opportunistic_age: int
    preventive_age: int


@dataclass(frozen=True)
class Pair:
    """`survival` is the chance of lasting one more period, at each age from 0. A breakdown costs on top of a change."""

    survival: Sequence[float]
    _: KW_ONLY
    breakdown_cost: float
    single_cost: float
    joint_cost: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "survival", checked_survival(self.survival, _MOST_AGES))
        require_non_negative(
            breakdown_cost=self.breakdown_cost, single_cost=self.single_cost, joint_cost=self.joint_cost
        )
        if not self.single_cost <= self.joint_cost <= 2 * self.single_cost * (1 + 1e-12):
            raise SolverError("Changing both must cost at least as much as changing one, and at most twice as much.")

    def cost_rate(self, rule: PairRule) -> float:
        """Per period."""
        require_whole(1, len(self.survival), preventive_age=rule.preventive_age)
        require_whole(1, rule.preventive_age, opportunistic_age=rule.opportunistic_age)
        if (rate := float(self._cost_rates(rule.preventive_age, [rule.opportunistic_age])[0])) == np.inf:
            raise SplitChainError
        return rate

    @property
    def age_limit_alone(self) -> int:
        """The best age at which to change one part that has no twin."""
        left = np.cumprod([1, *self.survival])
        return int(((self.single_cost + self.breakdown_cost * (1 - left[1:])) / np.cumsum(left[:-1])).argmin()) + 1

    def _cost_rates(self, limit: int, lower_limits: Sequence[int]) -> Floats:
        """For one N and each n. Infinite where the parts never fall into step, so that the start matters."""
        older, step = np.indices((limit, limit))
        chances, is_open = np.array(self.survival), older + step < limit
        new, old = chances[step], chances[np.minimum(older + step, limit - 1)]
        both = np.cumprod(new * old * is_open, axis=1)
        alive = np.hstack([np.ones((limit, 1)), both[:, :-1]]) * is_open
        planned = both * (older + step == limit - 1)
        survivors = np.zeros((limit, 2 * limit))  # the chance that a run ends with one part left, by its age
        survivors[:, 1 : limit + 1] = alive * new * (1 - old) + planned
        survivors[older, older + step + 1] += alive * (1 - new) * old
        survivors[:, 0] = (alive * (1 - new) * (1 - old)).sum(axis=1)

        rates = np.empty(len(lower_limits))
        for place, n in enumerate(lower_limits):
            moves = survivors[:n, :n].copy()
            moves[:, 0] += survivors[:n, n:].sum(axis=1)
            (law,), (is_whole,) = stationary_laws(moves[None])
            costs = self.breakdown_cost * (1 - planned[:n].sum(axis=1)) + self.single_cost
            costs += (self.joint_cost - self.single_cost) * moves[:, 0]
            rates[place] = law @ costs / (law @ alive[:n].sum(axis=1)) if is_whole else np.inf
        return rates


@dataclass(frozen=True)
class PairRules:
    """The best `rule` and its cost per period. `cost_rates` has every rule's: many are all but tied."""

    rule: PairRule
    cost_rate: float
    cost_rates: dict[PairRule, float]


def best_pair_rule(pair: Pair, *, progress: Progress | None = None) -> PairRules:
    """Of rules that tie, the one with the highest ages."""
    rates: dict[PairRule, float] = {}
    for limit in range(len(pair.survival), 0, -1):
        if progress:
            progress(1 - (limit / len(pair.survival)) ** 3)
        lower = range(limit, 0, -1)
        rates |= {
            PairRule(n, limit): rate for n, rate in zip(lower, pair._cost_rates(limit, lower).tolist(), strict=True)
        }
    least = min(rates.values())
    rule = next(rule for rule, rate in rates.items() if rate <= least * (1 + 1e-12))
    return PairRules(rule, rates[rule], rates)


@dataclass(frozen=True)
class PairOptimum:
    """`actions` has a row for each age of the first part and a letter for each of the second: 1 to m, then failed.

    The letters are `-` for nothing, `1` and `2` for changing that part, and `B` for both.
    """

    cost_rate: float
    actions: tuple[str, ...]


def pair_optimum(pair: Pair) -> PairOptimum:
    """The best of all policies, and its cost per period."""
    size, chances = len(pair.survival), np.array(pair.survival)
    failed = size - 1  # the last row and column
    rows, columns = np.indices((size, size))

    def action(first: bool, second: bool, cost: float) -> Action:
        # A part of age a is next seen in row a, or failed.
        i, j = (
            0 * place if is_new else np.minimum(place + 1, failed)
            for place, is_new in ((rows, first), (columns, second))
        )
        x, y = chances[i], chances[j]
        targets = [i * size + j, failed * size + j, i * size + failed, np.full_like(i, failed * size + failed)]
        costs = cost + pair.breakdown_cost * ((rows == failed) | (columns == failed))
        keeps_a_failure = ((rows == failed) & (not first)) | ((columns == failed) & (not second))
        moves = moves_from(targets, [x * y, (1 - x) * y, x * (1 - y), (1 - x) * (1 - y)])
        return Action(np.where(keeps_a_failure, np.inf, costs).ravel(), moves)

    actions = [
        action(False, False, 0),
        action(True, False, pair.single_cost),
        action(False, True, pair.single_cost),
        action(True, True, pair.joint_cost),
    ]
    best = best_policy(actions, np.full(size * size, 3))
    worths = action_values(actions, best)
    least_work = (worths <= worths.min(axis=0) + 1e-11 * np.abs(best.values).max()).argmax(axis=0)
    return PairOptimum(best.cost_rate, tuple(map("".join, np.array(list("-12B"))[least_work].reshape(size, size))))
