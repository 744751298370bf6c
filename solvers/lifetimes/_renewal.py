"""The renewal function M(t): the expected failures in (0, t] of a part that is replaced at each one."""

import numpy as np
from numpy.typing import ArrayLike

from solvers._checks import Floats, non_negative_array
from solvers.lifetimes._distributions import Lifetime
from solvers.lifetimes._edged import Truncated
from solvers.lifetimes._periods import Discrete
from solvers.lifetimes._renewal_edged import count_in_periods, count_with_edges, halving_gain
from solvers.lifetimes._renewal_shapes import table_and_scale
from solvers.lifetimes._renewal_table import GREATEST_CV, renewal_table


def renewal_function(lifetime: Lifetime, times: ArrayLike) -> Floats:
    """The expected failures from new up to each time, where each failure brings a new part."""
    return renewal_count(lifetime, non_negative_array(times, "times"))


def renewal_count(lifetime: Lifetime, times: Floats) -> Floats:
    """For times that are known to be sound."""
    if isinstance(lifetime, Discrete):
        return count_in_periods(lifetime, times)
    if lifetime._edges:
        counts = count_with_edges(lifetime, times)
        if isinstance(lifetime, Truncated) and halving_gain(lifetime) < 3.9 and lifetime.lifetime.cv <= GREATEST_CV:
            # An infinite density puts a corner at the cap, which a spline would round off on the near side too.
            return np.where(times < lifetime.cap, renewal_count(lifetime.lifetime, times.clip(0, lifetime.cap)), counts)
        return counts
    standard, scale = lifetime._standardised()
    return renewal_table(standard).count(times / scale)


def shared_renewal_count(lifetime: Lifetime, times: Floats) -> Floats:
    """The same, for one lifetime among many. The first of them takes longer, and the others next to no time."""
    if lifetime._edges:
        return renewal_count(lifetime, times)
    table, scale = table_and_scale(lifetime)
    return table.count(times / scale)


def renewal_edges(lifetime: Lifetime) -> tuple[float, ...]:
    """The times at which M has a sharp corner or a jump. A jump in F comes back at each multiple."""
    if isinstance(lifetime, Discrete):
        return tuple((lifetime.period * np.arange(1, max(2 * len(lifetime.probabilities), 2000))).tolist())
    return *lifetime._edges, *(times * cap for cap in lifetime._atoms[:1] for times in range(2, 100))
