"""When a part's failure rate reaches a level."""

import numpy as np

from solvers._checks import require_positive
from solvers._minimise import boundary, lowest, times_around
from solvers.lifetimes._distributions import Lifetime


def age_at_hazard(lifetime: Lifetime, hazard: float) -> float | None:
    """The first age at which the hazard is this high, or None if it never is."""
    require_positive(hazard=hazard)
    ages = np.union1d(times_around([(lifetime.mean, lifetime.cv)]), (0, *lifetime._edges))
    peak, _ = lowest(lambda ages: -np.minimum(lifetime.hazard(ages), 2 * hazard), ages)  # which a scan could miss
    ages = np.union1d(ages, [peak])
    if not (reached := np.flatnonzero(lifetime.hazard(ages) >= hazard)).size:
        return None
    if reached[0] == 0:
        return 0.0
    age = boundary(lambda ages: lifetime.hazard(ages) >= hazard, ages[reached[0]], ages[reached[0] - 1])
    return None if hazard == lifetime._final_hazard and age > 1e6 * lifetime.mean else age  # reached by rounding alone
