"""Markov chains written out state by state, and solved with no regard to their structure."""

import numpy as np
from scipy import optimize


def _matrices(rows):
    """Each row is (state, amounts, duration, [(next state, chance), ...])."""
    places = {state: place for place, state in enumerate(dict.fromkeys(row[0] for row in rows))}
    balance = np.zeros((len(places), len(rows)))
    for column, (state, _, _, moves) in enumerate(rows):
        balance[places[state], column] += 1
        for target, chance in moves:
            if chance:
                balance[places[target], column] -= chance
    system = np.vstack([balance, [row[2] for row in rows]])
    return np.array([row[1] for row in rows], dtype=float), system, np.eye(len(places) + 1)[-1]


def long_run(rows):
    """The amounts per unit of time, from one row for each state."""
    amounts, system, target = _matrices(rows)
    return np.linalg.lstsq(system, target)[0] @ amounts


def least_long_run(rows):
    """The lowest cost per unit of time, from one row for each state and action. It is a linear programme."""
    costs, system, target = _matrices(rows)
    exact = {"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10}
    return optimize.linprog(costs, A_eq=system, b_eq=target, options=exact).fun
