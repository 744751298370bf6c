"""What the records say about a case's subject."""

from dataclasses import replace

from sqlalchemy.orm import Session

from app.core import clock
from app.core.register.service import Values
from app.improvement.schemas import Evidence
from app.panel import formulas
from app.panel.catalogue import get_definition
from app.panel.periods import Period
from app.panel.reports.pareto import By, pareto_report
from app.panel.scope import Scope, ScopeQuery, find_scope
from app.panel.service import Panel
from app.panel.tally import Totals

SUBJECT = ("indicator", "unit", "component", "cause", "first_day", "last_day")

_BARS = 6


def scope_of(session: Session, case: Values, period: Period | None = None) -> Scope:
    subject = {name: case[name] for name in ("unit", "component", "cause")}
    scope = find_scope(session, ScopeQuery.parse(subject | Period(case["first_day"], case["last_day"]).as_query))
    return replace(scope, period=period) if period else scope


def gather_evidence(session: Session, case: Values) -> Evidence:
    scope, of = scope_of(session, case), get_definition(session, case["indicator"])
    panel, amount = Panel(session, scope), of.driver or "failures"
    totals, by = panel.totals, _split(case)
    cost, years = full_cost(totals), years_in(totals)
    return Evidence(
        **vars(scope.period),
        made_at=clock.now(),
        indicator=panel.indicator(of),
        failures=formulas.failures(totals).value,
        downtime_hours=formulas.downtime(totals).value,
        maintenance_cost=formulas.maintenance_cost(totals).value,
        production_loss=formulas.production_loss(totals).value,
        annual_cost=cost / years if cost is not None and years and of.driver else None,
        of=amount,
        by=by,
        bars=pareto_report(session, scope, amount, by).bars[:_BARS] if of.driver else [],
    )


def full_cost(totals: Totals) -> float | None:
    """Maintenance cost and production loss, as far as either is known."""
    parts = [read(totals).value for read in (formulas.maintenance_cost, formulas.production_loss)]
    return None if parts == [None, None] else sum(part or 0 for part in parts)


def years_in(totals: Totals) -> float:
    """For which the records cover the unit that they cover longest."""
    return max((tally.service_hours for tally in totals.units.values()), default=0) / (24 * clock.DAYS_PER_YEAR)


def _split(case: Values) -> By:
    return "component" if case["cause"] and not case["component"] else "cause"
