"""The ranges of control limits, through the cache."""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from functools import cached_property

from sqlalchemy.orm import Session

from app.core import derived
from app.lifetimes.evidence import Evidence
from app.planning.standing import Assessment, UnitAssessment
from solvers.lifetimes import Lives
from solvers.opportunity import Component, Job, LimitRange, Package, Stops, limit_range, priced_limit


@dataclass(frozen=True)
class _Problem:
    package: Package
    stops: Stops
    bases: Sequence[tuple[Evidence, float]]  # for each component: the evidence, and how much it ages in a day
    surcharge: float = 0.0
    by_age: bool = False

    @cached_property
    def key(self) -> str:
        posed = repr((self.package, self.stops, self.surcharge, self.by_age))
        return derived.fingerprint("range", posed, *(f"{evidence.key} {pace}" for evidence, pace in self.bases))

    def find_range(self) -> derived.Result:
        in_days = {(one, pace): one.doubt and one.doubt.scaled(1 / pace) for one, pace in self.bases}
        plausible = [in_days[basis] for basis in self.bases]
        return asdict(limit_range(self.package, self.stops, plausible, surcharge=self.surcharge, by_age=self.by_age))


def find_ranges(session: Session, units: Sequence[UnitAssessment]) -> None:
    """A limit stands without its range. It has none if the law sets it, or if every estimate is used as given."""
    posed = [
        (one, _problem(one, stops))
        for unit in units
        if (stops := unit.stops)
        for one in unit.entered
        if one.limit and not one.is_set_by_law and any(part.evidence.source != "estimate" for part in one.parts)
    ]
    work = {problem.key: problem.find_range for _, problem in posed}
    results = derived.results(session, work, stage="Working out ranges")
    for one, problem in posed:
        if "error" not in (found := results[problem.key]):
            # The likeliest lifetime can have a limit beyond those of nearly all the others. The range must hold it.
            low = min((end for end in (found["low"], one.interval) if end is not None), default=None)
            high = None if found["high"] is None or one.interval is None else max(found["high"], one.interval)
            one.range = LimitRange(low, high, found["chance_it_pays"], tuple(found["worth_of_knowing"]))


def rehearse() -> None:
    """Solves one problem of great doubt, so that no request waits for SciPy to load, or for the solvers' own tables."""
    evidence = Evidence(Lives([1, 1.5], failed=[True, True]))
    job = Job([Component(evidence.lifetime, failure_cost=10)], preventive_cost=1, hours=1)
    priced_limit(job, Stops(0.1))
    for by_age in (True, False):
        _Problem(job.package(), Stops(0.1), [(evidence, 1)], by_age=by_age).find_range()


def _problem(one: Assessment, stops: Stops) -> _Problem:
    bases = [(part.evidence, part.pace) for part in one.parts]
    if one.priced is None:
        return _Problem(one.model, stops, bases)
    # In steps of 10% of the whole, so that a small move in the price of an hour does not call for every range again.
    cost, surcharge = one.job.preventive_cost, one.priced.surcharge
    if cost > 0 and cost + surcharge > 0:
        surcharge = cost * (1.1 ** round(math.log(1 + surcharge / cost, 1.1)) - 1)
    return _Problem(one.model, one.priced.stops, bases, surcharge, one.priced.by_age)
