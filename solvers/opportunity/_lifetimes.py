"""What the stop solvers take a component's lifetime to be."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from solvers._checks import Floats, SolverError
from solvers._package import Component
from solvers.lifetimes import Lognormal


def require_smooth(components: Iterable[Component]) -> None:
    if any(component.lifetime._edges for component in components):
        raise SolverError("Limits at stops need a Weibull, gamma or lognormal lifetime, with no shift and no cap.")


def levelled(component: Component) -> Component:
    """In the very long run a patched lognormal part heals, so leaving it alone would look free. No plant's parts do."""
    if component.on_failure == "repair" and isinstance(component.lifetime, Lognormal):
        return replace(component, lifetime=_Levelled(component.lifetime.median, component.lifetime.sigma))
    return component


@dataclass(frozen=True)
class _Levelled(Lognormal):
    """Its hazard stops falling at ten mean lives."""

    @property
    def _final_hazard(self) -> float:
        return float(self.hazard(10 * self.mean))

    def _cumulative_hazard(self, ages: Floats) -> Floats:
        early = np.minimum(ages, 10 * self.mean)
        return super()._cumulative_hazard(early) + self._final_hazard * (ages - early)
