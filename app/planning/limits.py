"""Control limits and their ranges, through the cache."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass
from functools import cached_property

from sqlalchemy.orm import Session

from app.core import derived
from app.lifetimes.evidence import Evidence
from solvers import SolverError
from solvers.lifetimes import Lives
from solvers.opportunity import Component, ControlLimit, LimitRange, Package, Stops, control_limit, limit_range


@dataclass(frozen=True)
class Problem:
    package: Package
    stops: Stops
    bases: Sequence[tuple[Evidence, float]]  # for each component: the evidence, and how much it ages in a day

    @cached_property
    def key(self) -> str:
        bases = (f"{evidence.key} {pace}" for evidence, pace in self.bases)
        return derived.fingerprint("limit", repr((self.package, self.stops)), *bases)

    def solve(self) -> derived.Result:
        limit = control_limit(self.package, self.stops)
        never = limit.run_to_failure_cost_rate  # JSON has no infinity
        result = {
            "interval": limit.interval,
            "cost_rate": limit.cost_rate,
            "never": never if never < math.inf else None,
        }
        with suppress(SolverError):  # the limit stands without its range
            in_days = {basis: basis[0].doubt and basis[0].doubt.scaled(1 / basis[1]) for basis in self.bases}
            if any(in_days.values()):
                return result | {
                    "range": asdict(limit_range(self.package, self.stops, [in_days[one] for one in self.bases]))
                }
        return result


@dataclass(frozen=True)
class Solution:
    limit: ControlLimit
    range: LimitRange | None  # None where every lifetime is an estimate that is used as given


def solve(session: Session, problems: Sequence[Problem]) -> list[Solution | str]:
    """A problem with no answer gets the reason."""
    results = derived.results(session, {one.key: one.solve for one in problems}, stage="Working out control limits")
    return [results[one.key].get("error") or _solution(results[one.key]) for one in problems]


def rehearse() -> None:
    """Solves one problem of great doubt, so that no request waits for SciPy to load, or for the solvers' own tables."""
    evidence = Evidence(Lives([1, 1.5], failed=[True, True]))
    package = Package([Component(evidence.lifetime, failure_cost=10)], preventive_cost=1)
    Problem(package, Stops(0.1), [(evidence, 1)]).solve()


def _solution(result: derived.Result) -> Solution:
    interval, found = result["interval"], result.get("range")
    limit = ControlLimit(interval, result["cost_rate"], math.inf if result["never"] is None else result["never"])
    if found is None:
        return Solution(limit, None)
    # The likeliest lifetime can have a limit beyond those of nearly all the others. The range is widened to hold it.
    low = min((end for end in (found["low"], interval) if end is not None), default=None)
    high = None if None in (found["high"], interval) else max(found["high"], interval)
    return Solution(limit, LimitRange(low, high, found["chance_it_pays"], tuple(found["worth_of_knowing"])))
