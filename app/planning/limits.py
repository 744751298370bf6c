"""Control limits and their ranges, through the cache."""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from functools import cached_property

from sqlalchemy.orm import Session

from app.core import derived
from app.lifetimes.evidence import Evidence
from solvers.lifetimes import Lives
from solvers.opportunity import Component, ControlLimit, LimitRange, Package, Stops, control_limit, limit_range


@dataclass(frozen=True)
class Problem:
    package: Package
    stops: Stops
    bases: Sequence[tuple[Evidence, float]]  # for each component: the evidence, and how much it ages in a day

    @cached_property
    def key(self) -> str:
        return derived.fingerprint("limit", repr((self.package, self.stops)))

    @cached_property
    def range_key(self) -> str:
        return derived.fingerprint("range", self.key, *(f"{evidence.key} {pace}" for evidence, pace in self.bases))

    def find_limit(self) -> derived.Result:
        limit = control_limit(self.package, self.stops)
        never = limit.run_to_failure_cost_rate  # JSON has no infinity
        return {"interval": limit.interval, "cost_rate": limit.cost_rate, "never": never if never < math.inf else None}

    def find_range(self) -> derived.Result:
        in_days = {(one, pace): one.doubt and one.doubt.scaled(1 / pace) for one, pace in self.bases}
        return asdict(limit_range(self.package, self.stops, [in_days[basis] for basis in self.bases]))


@dataclass(frozen=True)
class Solution:
    limit: ControlLimit
    range: LimitRange | None  # None where every lifetime is an estimate that is used as given


def solve(session: Session, problems: Sequence[Problem], *, ranges: bool) -> list[Solution | str]:
    """A problem with no limit gets the reason. A limit stands without its range."""
    work = {one.key: one.find_limit for one in problems}
    for one in problems if ranges else ():
        if any(evidence.source != "estimate" for evidence, _ in one.bases):
            work[one.range_key] = one.find_range
    results = derived.results(session, work, stage="Working out control limits")
    return [
        results[one.key].get("error") or _solution(results[one.key], results.get(one.range_key) if ranges else None)
        for one in problems
    ]


def rehearse() -> None:
    """Solves one problem of great doubt, so that no request waits for SciPy to load, or for the solvers' own tables."""
    evidence = Evidence(Lives([1, 1.5], failed=[True, True]))
    package = Package([Component(evidence.lifetime, failure_cost=10)], preventive_cost=1)
    Problem(package, Stops(0.1), [(evidence, 1)]).find_range()


def _solution(result: derived.Result, found: derived.Result | None) -> Solution:
    interval = result["interval"]
    limit = ControlLimit(interval, result["cost_rate"], math.inf if result["never"] is None else result["never"])
    if found is None or "error" in found:
        return Solution(limit, None)
    # The likeliest lifetime can have a limit beyond those of nearly all the others. The range is widened to hold it.
    low = min((end for end in (found["low"], interval) if end is not None), default=None)
    high = None if None in (found["high"], interval) else max(found["high"], interval)
    return Solution(limit, LimitRange(low, high, found["chance_it_pays"], tuple(found["worth_of_knowing"])))
