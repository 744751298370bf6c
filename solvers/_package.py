"""A package, its components, and what their deterioration costs.

Over a time t from new, a component with failure cost c is expected to cost D(t):

    replace   c·M(t)     renewed at each failure; M is the renewal function
    repair    c·H(t)     patched, and no younger for it; H is the cumulative hazard
    hidden    c·∫₀ᵗ F    unnoticed until the package is done; c is per unit of time
"""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal, get_args

import numpy as np

from solvers._checks import Floats, SolverError, require_non_negative
from solvers.lifetimes import Lifetime
from solvers.lifetimes._renewal import shared_renewal_count
from solvers.lifetimes._renewal_shapes import table_and_scale
from solvers.lifetimes._renewal_table import LEAST_CV

OnFailure = Literal["replace", "repair", "hidden"]


@dataclass(frozen=True)
class Component:
    """One position that can fail. For a hidden failure, `failure_cost` is per unit of time undetected."""

    lifetime: Lifetime
    _: KW_ONLY
    failure_cost: float
    on_failure: OnFailure = "replace"

    def __post_init__(self) -> None:
        require_non_negative(failure_cost=self.failure_cost)
        if self.on_failure not in get_args(OnFailure):
            raise SolverError(f"on_failure must be replace, repair or hidden, not {self.on_failure!r}.")
        if self.lifetime.cv < LEAST_CV:
            raise SolverError(f"The lifetime's coefficient of variation must be {LEAST_CV} or more.")

    def _deterioration(self, times: Floats) -> Floats:
        match self.on_failure:
            case "replace":
                amount = shared_renewal_count(self.lifetime, times)
            case "repair":
                amount = self.lifetime.cumulative_hazard(times)
            case "hidden":
                amount = times - self.lifetime.limited_mean(times)
        return self.failure_cost * amount if self.failure_cost else np.zeros_like(amount)  # H may be infinite

    def _marginal_cost(self, ages: Floats) -> Floats:
        """What it costs per unit of time to leave it in at each age."""
        rates = self.lifetime.failure_probability(ages) if self.on_failure == "hidden" else self.lifetime.hazard(ages)
        return self.failure_cost * rates if self.failure_cost else np.zeros_like(ages)

    def _final_rate(self) -> float:
        """The cost rate in the long run, if the package is never done."""
        match self.on_failure:
            case "replace":
                return self.failure_cost / self.lifetime.mean
            case "repair":
                return self.failure_cost and self.failure_cost * self.lifetime._final_hazard
            case "hidden":
                return self.failure_cost

    def _floor(self, time: float) -> tuple[float, float]:
        """The slope and intercept of a line that D stays above from `time` on."""
        match self.on_failure:
            case "replace":
                slope = self._final_rate()
                table, scale = table_and_scale(self.lifetime)
                if time < table.end * scale:
                    return slope, -self.failure_cost  # by Wald's identity, M(t) > t/mean − 1
            case "repair":
                slope = min(self.failure_cost * float(self.lifetime.hazard(time)), self._final_rate())
            case "hidden":
                slope = self.failure_cost * float(self.lifetime.failure_probability(time))
        return slope, float(self._deterioration(np.array([time]))[0]) - slope * time


@dataclass(frozen=True)
class Package:
    """A job that renews all its components for `preventive_cost`."""

    components: Sequence[Component]
    _: KW_ONLY
    preventive_cost: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "components", tuple(self.components))
        require_non_negative(preventive_cost=self.preventive_cost)
        if not self.components:
            raise SolverError("A package needs at least one component.")
