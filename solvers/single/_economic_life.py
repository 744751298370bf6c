"""When to replace a whole machine (Vanneste, 1992, ch. 6).

    g(T) = (purchase − resale value at T + the maintenance and production loss of years 1 to T)/T

g need not have one minimum only, so every T is tried.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solvers._checks import SolverError, non_negative_array, require_non_negative


@dataclass(frozen=True)
class EconomicLife:
    """`cost_rates` and `production_losses` have an entry for each year."""

    life: int
    cost_rate: float
    cost_rates: tuple[float, ...]
    production_losses: tuple[float, ...]

    @property
    def is_at_least(self) -> bool:
        """Whether the best is the last year given, so that a longer life may be better still."""
        return self.life == len(self.cost_rates)


def economic_life(
    *,
    purchase_cost: float,
    maintenance_costs: Sequence[float],
    downtimes: Sequence[float],
    downtime_cost: float,
    resale_values: Sequence[float] | None = None,
) -> EconomicLife:
    """Each list has an entry for year 1, 2, …. `downtime_cost` is per unit of the `downtimes`."""
    require_non_negative(purchase_cost=purchase_cost, downtime_cost=downtime_cost)
    costs = non_negative_array(maintenance_costs, "maintenance_costs")
    losses = downtime_cost * non_negative_array(downtimes, "downtimes")
    resale = np.zeros_like(costs) if resale_values is None else non_negative_array(resale_values, "resale_values")
    if not costs.size or not costs.shape == losses.shape == resale.shape == (costs.size,):
        raise SolverError("Each list needs one entry for each year, and there must be at least one year.")
    if resale.max() > purchase_cost:
        raise SolverError("A resale value cannot be above the purchase cost.")
    rates = (purchase_cost - resale + np.cumsum(costs + losses)) / np.arange(1, costs.size + 1)
    return EconomicLife(int(rates.argmin()) + 1, float(rates.min()), tuple(rates.tolist()), tuple(losses.tolist()))
