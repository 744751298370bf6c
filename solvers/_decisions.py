"""Markov decisions: the action in each state that gives the lowest cost per unit of time in the long run.

Action a in state s costs c, takes a time τ, and leads to s′ with chance P. A policy's cost rate g and its relative
values v solve

    v(s) = c(s) − g·τ(s) + Σ P(s′|s)·v(s′),    v(0) = 0

Policy iteration solves this for one policy, takes in each state the action that makes the right side lowest, and
repeats until none changes.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import NDArray

from solvers._checks import Floats, SolverError

Choices = NDArray[np.intp]

_TIE = 1e-10  # as a share of the greatest value
_MOST_ROUNDS = 200


class SplitChainError(SolverError):
    def __init__(self, when: str = "Under this rule") -> None:
        super().__init__(f"{when}, the long run depends on the state at the start, so it has no one cost.")


@dataclass(frozen=True)
class Action:
    """One entry or row for each state. The cost is infinite where the action is not allowed."""

    costs: Floats
    moves: "scipy.sparse.csr_array"
    durations: Floats | float = 1.0


@dataclass(frozen=True)
class Policy:
    """`choices` has the position of each state's action."""

    choices: Choices
    cost_rate: float
    values: Floats


def moves_from(targets: Sequence[Choices], chances: Sequence[Floats]) -> "scipy.sparse.csr_array":
    """Each outcome of a step has a target and a chance for every state."""
    size = targets[0].size
    places = np.tile(np.arange(size), len(targets)), np.concatenate([one.ravel() for one in targets])
    return scipy.sparse.csr_array((np.concatenate([one.ravel() for one in chances]), places), shape=(size, size))


def evaluate(actions: Sequence[Action], choices: Choices) -> Policy:
    moves = _chosen_moves(actions, choices)
    if _closed_classes(moves).max() > 0:
        raise SplitChainError
    costs = np.choose(choices, [action.costs for action in actions])
    durations = np.choose(choices, [action.durations for action in actions])
    # Since v(0) is known, its column is free for g.
    flows = (scipy.sparse.eye_array(choices.size, format="csr") - moves).tocsc()
    system = scipy.sparse.hstack([scipy.sparse.csc_array(durations[:, None]), flows[:, 1:]], format="csc")
    try:
        solution = scipy.sparse.linalg.splu(system).solve(costs)
    except RuntimeError:
        raise SplitChainError from None
    return Policy(choices, float(solution[0]), np.append(0, solution[1:]))


def best_policy(actions: Sequence[Action], start: Choices) -> Policy:
    """From any allowed choices. Where actions tie, the one in hand is kept."""
    choices = start
    for _ in range(_MOST_ROUNDS):
        choices = _joined(actions, choices)
        policy = evaluate(actions, choices)
        worths = action_values(actions, policy)
        is_better = worths.min(axis=0) < np.choose(choices, worths) - _TIE * np.abs(policy.values).max()
        if not is_better.any():
            return policy
        choices = np.where(is_better, worths.argmin(axis=0), choices)
    raise SolverError("The search for the best policy did not settle. The chances may be too near to 0 or 1.")


def action_values(actions: Sequence[Action], policy: Policy) -> Floats:
    """What each action, by row, costs in each state if the policy is followed afterwards."""
    return np.array([one.costs - policy.cost_rate * one.durations + one.moves @ policy.values for one in actions])


def stationary_laws(moves: Floats) -> tuple[Floats, NDArray[np.bool_]]:
    """For a stack of small chains: the share of steps spent in each state, and whether that is so from every start."""
    size = moves.shape[-1]
    is_whole = np.asarray(np.any((moves > 0).all(axis=1), axis=1))
    reach = (moves[~is_whole] > 0) + np.eye(size, dtype=np.float32)
    for _ in range(size.bit_length()):
        reach = np.minimum(reach @ reach, 1)
    is_whole[~is_whole] = np.any(reach.all(axis=1), axis=1)  # some state is reached from all
    systems = np.eye(size) + 1 - np.where(is_whole[:, None, None], moves.transpose(0, 2, 1), 0)
    try:
        return np.linalg.solve(systems, np.ones(size)).clip(0), is_whole
    except np.linalg.LinAlgError:  # one is held together by chances that are lost in rounding
        is_whole &= np.linalg.slogdet(systems).sign != 0
        return np.linalg.solve(np.where(is_whole[:, None, None], systems, np.eye(size)), np.ones(size)).clip(
            0
        ), is_whole


def _joined(actions: Sequence[Action], choices: Choices) -> Choices:
    """Where the choices split the chain, others that lead every state into its cheapest part (Puterman, §9.5)."""
    classes = _closed_classes(_chosen_moves(actions, choices))
    if classes.max() == 0:
        return choices

    def cost_rate(number: int) -> float:
        own = np.flatnonzero(classes == number)
        within = [
            Action(one.costs[own], one.moves[own][:, own], np.broadcast_to(one.durations, choices.shape)[own])
            for one in actions
        ]
        return evaluate(within, choices[own]).cost_rate

    reached, choices = classes == min(range(classes.max() + 1), key=cost_rate), choices.copy()
    while not reached.all():
        leads = np.array([(one.moves @ reached.astype(float) > 0) & (one.costs < np.inf) & ~reached for one in actions])
        if not (kept := np.choose(choices, leads)).any():
            if not (kept := np.asarray(leads.any(axis=0))).any():
                raise SplitChainError("Whatever is done")
            choices[kept] = leads.argmax(axis=0)[kept]
        reached |= kept
    return choices


def _chosen_moves(actions: Sequence[Action], choices: Choices) -> "scipy.sparse.csr_array":
    rows = choices * choices.size + np.arange(choices.size)
    moves = scipy.sparse.vstack([action.moves for action in actions], format="csr")[rows]
    moves.eliminate_zeros()
    return moves


def _closed_classes(moves: "scipy.sparse.csr_array") -> Choices:
    """For each state, the number of the set of states that it never leaves, or −1 if it is left for good."""
    count, labels = scipy.sparse.csgraph.connected_components(moves, connection="strong")
    sources, targets = moves.nonzero()
    is_closed = np.ones(count, dtype=bool)
    is_closed[labels[sources][labels[sources] != labels[targets]]] = False
    return np.where(is_closed, np.cumsum(is_closed) - 1, -1)[labels]
