"""Two like units and one repairer: one runs while the other stands by, or is in repair (Vanneste, 1992, ch. 2).

When the running unit is taken out, the spare starts as new and degrades during the repair. Seen from the ends of
repairs, the pair is one unit with imperfect repairs: the outcome is the spare's grade by then, and the cost is the time
for which the spare has been failed.
"""

from dataclasses import dataclass

import numpy as np
import scipy

from solvers._checks import require_non_negative, require_positive, require_whole
from solvers.single._condition import ConditionPolicy, Degradation, Repair


@dataclass(frozen=True)
class RepairTime:
    """Exactly `mean`, or with `phases`, the sum of that many exponential times."""

    mean: float
    phases: int | None = None

    def __post_init__(self) -> None:
        require_positive(mean=self.mean)
        require_whole(1, 1000, phases=1 if self.phases is None else self.phases)


def standby_pair(
    degradation: Degradation,
    *,
    preventive_time: RepairTime,
    corrective_time: RepairTime,
    downtime_cost: float = 1.0,
    preventive_cost: float = 0.0,
    failure_cost: float = 0.0,
) -> ConditionPolicy:
    """The pair as a policy for `best_limit`. With the default costs, its cost rate is the share of time down."""
    require_non_negative(downtime_cost=downtime_cost, preventive_cost=preventive_cost, failure_cost=failure_cost)
    rates, chances = np.array(degradation.leave_rates), np.array(degradation.advance_chances)
    failed = degradation.grades
    generator = np.diag(np.append(-rates, [0, 0])) + np.diag(np.append(rates * chances, 0), 1)
    generator[:failed, failed] += rates * (1 - chances)

    def repair(time: RepairTime, cost: float) -> Repair:
        flows = generator * time.mean
        flows[failed, -1] = 1  # the last state adds up downtime, in mean repair times so that no unit of time matters
        if time.phases is None:
            ends = scipy.linalg.expm(flows)
        else:
            ends = np.linalg.matrix_power(np.eye(failed + 2) - flows / time.phases, -time.phases)
        *outcomes, down = ends[0].clip(0).tolist()
        return Repair(cost=cost + downtime_cost * down * time.mean, duration=time.mean, outcomes=outcomes)

    return ConditionPolicy(
        degradation,
        preventive=repair(preventive_time, preventive_cost),
        corrective=repair(corrective_time, failure_cost),
    )
