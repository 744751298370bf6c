"""The least lost demand: under the best (n, N, k) rule, and under the best of all policies.

The second is a Markov decision problem on age and level, in which a whole repair is one step.
"""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import scipy

from solvers._checks import Floats, Progress
from solvers._decisions import Action, SplitChainError, action_values, best_policy, moves_from
from solvers.buffers._line import LOST, TIME, BufferLine, BufferRule, Wholes

_CELLS = 500_000  # of the chains that are solved together


@dataclass(frozen=True)
class BufferRules:
    """The best `rule`, or None if no preventive work is best, and its lost demand per period.

    `by_general_age` is the least that is lost with each N from 0 to never.
    """

    rule: BufferRule | None
    lost_demand_rate: float
    by_general_age: tuple[float, ...]


def best_buffer_rule(line: BufferLine, *, progress: Progress | None = None) -> BufferRules:
    """Many rules tie, since many pairs of age and level never occur. It takes the one most like the best policy."""
    never, levels = len(line.survival), line._levels
    general, full = (ages[::-1] for ages in np.tril_indices(never + 1))
    rules = np.column_stack([np.tile(full, levels.size), np.tile(general, levels.size), levels.repeat(full.size)])
    # Rules that stop every run at the same age are one. As bytes, they are far quicker to sort.
    stops = np.concatenate([line._stops(part).astype(np.uint8) for part in np.split(rules, levels.size)])
    _, firsts, kinds = np.unique(stops.view(f"V{levels.size}").ravel(), return_index=True, return_inverse=True)
    batch, found = max(_CELLS // levels.size**2, 1), []
    for done in range(0, firsts.size, batch):
        if progress:
            progress(done / firsts.size)
        found.append(line._rates(stops[firsts[done : done + batch]].astype(np.intp))[:, LOST])
    rates = np.concatenate(found)[kinds]
    if rates.min() == np.inf:
        raise SplitChainError("Under every rule")
    tied = np.flatnonzero(rates <= rates.min() * (1 + 1e-10) + 1e-15 * line.demand_rate)
    best = int(tied[0] and tied[_distances(line, rules[tied]).argmin()])  # the first rule is to do nothing
    by_age = np.full(never + 1, np.inf)
    np.minimum.at(by_age, rules[:, 1], rates)
    return BufferRules(BufferRule(*rules[best].tolist()) if best else None, float(rates[best]), tuple(by_age.tolist()))


def _distances(line: BufferLine, rules: Wholes) -> Wholes:
    """In how many states each rule differs from the best policy. Being early counts most: it loses demand for sure."""
    distances = np.zeros(len(rules), dtype=np.intp)
    with suppress(SplitChainError):
        for level, age in zip(line._levels, buffer_optimum(line).ages, strict=True):
            otherwise = np.where(level >= rules[:, 2], rules[:, 1], len(line.survival))
            late = (rules[:, 0] if level == line.capacity else otherwise) - age
            distances += np.maximum(late, -4 * late)
    return distances


@dataclass(frozen=True)
class BufferOptimum:
    """`maintains[x][i]` says whether preventive work is the better action at age i and the x-th lowest level."""

    lost_demand_rate: float
    maintains: tuple[tuple[bool, ...], ...]

    @property
    def ages(self) -> tuple[int, ...]:
        """For each level, the first age at which it is, or one past the last."""
        return tuple([*row, True].index(True) for row in self.maintains)


def buffer_optimum(line: BufferLine) -> BufferOptimum:
    size, oldest = line._levels.size, len(line.survival) - 1
    age, level = np.divmod(np.arange((oldest + 1) * size), size)
    lasts, raised = np.array(line.survival)[age], line._raised(level + line.min_level) - line.min_level

    def to_new(laws: Floats) -> "scipy.sparse.csr_array":
        return scipy.sparse.csr_array((laws[laws > 0], np.nonzero(laws > 0)), shape=(age.size, age.size))

    planned, forced = line._repair(line.preventive_time)[level], line._repair(line.corrective_time)[raised]
    forced *= 1 - lasts[:, None]
    running = moves_from([np.minimum(age + 1, oldest) * size + raised], [lasts]) + to_new(forced[:, 6:])
    actions = [
        Action(forced[:, LOST], running, 1 + forced[:, TIME]),
        Action(planned[:, LOST], to_new(planned[:, 6:]), planned[:, TIME]),
    ]
    best = best_policy(actions, np.zeros(age.size, dtype=np.intp))
    run, maintain = action_values(actions, best)
    is_better = maintain < run - 1e-10 * np.abs(best.values).max()
    return BufferOptimum(max(best.cost_rate, 0.0), tuple(map(tuple, is_better.reshape(-1, size).T.tolist())))
