"""Before, predicted and actual, and whether the difference is more than chance."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from statistics import fmean

from sqlalchemy.orm import Session

from app.core import clock, wording
from app.core.register.service import Values
from app.improvement.evidence import full_cost, scope_of, years_in
from app.improvement.schemas import FollowUp, RankedRemedy, Verdict
from app.panel.catalogue import BUILT_IN, Amount, Definition, all_definitions
from app.panel.formulas import Reading
from app.panel.periods import Period
from app.panel.reports.events import amounts_by_event
from app.panel.schemas import Days
from app.panel.service import Panel
from solvers.improvement import level_change, rate_change

FULL_COST = replace(
    BUILT_IN["production_loss"],
    code="full_cost",
    name="Maintenance cost and production loss",
    read=lambda totals: Reading(full_cost(totals), "No event records a cost, or a downtime that has a price."),
)

_SIGNIFICANT = 0.05
# The indicators that rise or fall with a sum over events. Any other is compared by its values over time.
_SUMS: dict[str, Sequence[Amount]] = {
    "failures": ["failures"],
    "mtbf_days": ["failures"],
    "downtime_hours": ["downtime_hours"],
    "availability_percent": ["downtime_hours"],
    "maintenance_cost": ["maintenance_cost"],
    "production_loss": ["production_loss"],
    FULL_COST.code: ["maintenance_cost", "production_loss"],
}


def follow_ups(
    session: Session, case: Values, actions: Sequence[Values], remedies: Sequence[RankedRemedy]
) -> Iterator[FollowUp]:
    """One for each action. Then one for the chosen remedies' saving, which counts once all actions are done."""
    known = all_definitions(session)
    for action in actions:
        if of := known.get(action["indicator"] or case["indicator"]):
            found = _compare(session, case, of, action["done_on"], action["done_on"])
            found.action, found.title = action["id"], action["name"]
            found.predicted_low = found.predicted_high = action["target"]
            yield found
    if chosen := [remedy for remedy in remedies if remedy.chosen]:
        done = [action["done_on"] for action in actions if action["done_on"]]
        finished = max(done) if done and len(done) == len(actions) else None
        found = _compare(session, case, FULL_COST, min(done, default=None), finished)
        found.indicator, found.title = None, wording.listing([remedy.name for remedy in chosen])
        if found.before is not None:
            found.predicted_low = max(found.before - sum(remedy.annual_saving_high for remedy in chosen), 0)
            found.predicted_high = max(found.before - sum(remedy.annual_saving_low for remedy in chosen), 0)
        yield found


@dataclass(frozen=True)
class _Side:
    """The time before or after a change."""

    of: Definition
    panel: Panel

    @property
    def years(self) -> float:
        return self.panel.period.days / clock.DAYS_PER_YEAR if self.of.group == "own" else years_in(self.panel.totals)

    @property
    def reading(self) -> Reading:
        value, note = self.of.read(self.panel.totals)
        if not self.years:
            return Reading(None, "No records cover these days.")
        return Reading(value / self.years if value is not None and self.of.adds_up else value, note)

    def series(self) -> list[float]:
        if self.of.group == "own":
            return self.panel.totals.measured[self.of.code]
        values = [point.value for point in self.panel.indicator(self.of).trend if point.value is not None]
        return values or [self.reading.value or 0]


def _compare(session: Session, case: Values, of: Definition, began: date | None, finished: date | None) -> FollowUp:
    """The days of the change itself belong to neither side."""
    early = Period(case["first_day"], case["last_day"]).so_far
    if began:
        eve = began - clock.DAY
        early = Period(early.first_day, eve) if early.first_day <= eve else Period.ending(eve, days=365)
    end = case["closed_on"] or clock.today()
    late = Period(finished + clock.DAY, end) if finished and finished < end else None
    before = _Side(of, Panel(session, scope_of(session, case, early)))
    after = _Side(of, Panel(session, scope_of(session, case, late))) if late else None
    p_value: float | None = None
    verdict: Verdict
    if after is None:
        verdict = "unknown" if finished else "not_done"
        summary = "It is too early to tell: no day has passed since." if finished else "The work is not done yet."
    elif lack := _lack(of, before, after):
        verdict, summary = "unknown", lack
    else:
        p_value, has_risen = _test(session, of, before, after)
        verdict = "chance" if p_value >= _SIGNIFICANT else "better" if has_risen == (of.better == "higher") else "worse"
        since, how_often = wording.count(after.panel.period.days, "day"), wording.chance(p_value)
        summary = f"After {since}, luck alone would show so large a difference {how_often} of the time."
    return FollowUp(
        action=None,
        title="",
        indicator=of.code,
        is_per_year=of.adds_up,
        before_days=Days(**vars(early)),
        after_days=late and Days(**vars(late)),
        before=before.reading.value,
        predicted_low=None,
        predicted_high=None,
        actual=after.reading.value if after else None,
        p_value=p_value,
        verdict=verdict,
        summary=summary,
    )


def _lack(of: Definition, before: _Side, after: _Side) -> str | None:
    """An MTBF has no value without a failure, which is the best news that there can be."""
    for name, side in (("before", before), ("since", after)):
        if side.reading.value is None and not (of.code == "mtbf_days" and side.years):
            return f"There is no figure for the time {name}. {side.reading.note}"
    return None


def _test(session: Session, of: Definition, before: _Side, after: _Side) -> tuple[float, bool]:
    """The p-value, and whether the indicator has risen."""
    if of.code not in _SUMS or of.group == "own":
        early, late = before.series(), after.series()
        return level_change(early, late), fmean(late) > fmean(early)
    early, late = (amounts_by_event(session, side.panel.scope, _SUMS[of.code]) for side in (before, after))
    time_before, time_after = (side.panel.totals.all.service_hours for side in (before, after))
    is_faster = sum(late) / time_after > sum(early) / time_before
    return rate_change(early, late, time_before=time_before, time_after=time_after), is_faster == (of.better == "lower")
