"""Due work, limits and cost curves: the views that need no stop."""

from datetime import datetime

import numpy as np
from sqlalchemy.orm import Session

from app.core import clock
from app.core.errors import ConflictError
from app.core.paging import Page, page_of
from app.planning import reasons
from app.planning.assessment import Assessment, UnitAssessment, assess
from app.planning.schemas import Curve, DueWork, DueWorkQuery, PackageLimit, UnitLimits
from app.planning.service import assess_unit
from app.planning.warnings import warnings_for
from app.plant.service import PACKAGES, units_in_service
from solvers import SolverError, opportunity


def due_work(session: Session, at: datetime | None = None) -> list[DueWork]:
    """For each unit in service, costliest first."""
    at = at or clock.now()
    units = units_in_service(session, at)
    return sorted(map(_due_work, assess(session, units, at, brief=True)), key=lambda work: -work.cost_of_waiting)


def list_due_work(session: Session, query: DueWorkQuery) -> Page[DueWork]:
    return page_of(due_work(session, query.at), query, searched=("unit", "name"))


def unit_limits(session: Session, unit: str, at: datetime | None = None) -> UnitLimits:
    assessed = assess_unit(session, unit, at)
    limits = [reasons.describe(assessment) for assessment in assessed.packages]
    comparable = [limit for limit in limits if limit.yearly_cost_run_to_failure is not None]
    return UnitLimits(
        **dict(_due_work(assessed)),
        at=assessed.at,
        yearly_cost=sum(limit.yearly_cost or 0 for limit in comparable),
        yearly_cost_run_to_failure=sum(limit.yearly_cost_run_to_failure or 0 for limit in comparable),
        warnings=list(warnings_for(assessed)),
        limits=limits,
    )


def package_limit(session: Session, unit: str, package: str) -> PackageLimit:
    return reasons.describe(_assess_package(session, unit, package, None))


def cost_curve(session: Session, unit: str, package: str, at: datetime | None = None) -> Curve:
    assessment = _assess_package(session, unit, package, at)
    limit, elapsed = assessment.limit, assessment.elapsed
    if assessment.problem is None or limit is None or elapsed is None:
        raise ConflictError(f"{package} has no cost curve. {assessment.missing[0].message}")
    model, stops = assessment.problem.package, assessment.problem.stops
    reach = limit.interval if limit.interval is not None else min(c.lifetime.mean for c in model.components)
    end = max(2 * reach, 1.25 * elapsed, stops.mean_interval)
    days = np.union1d(np.linspace(0, end, 101), [elapsed, reach])
    try:
        rates = opportunity.cost_rates(model, stops, days)
        waiting = None if limit.interval is None else opportunity.cost_of_waiting(model, stops, limit, days)
    except SolverError as error:
        raise ConflictError(f"{package} has no cost curve. {error}") from None
    return Curve(
        days=days.tolist(),
        cost_of_waiting=None if waiting is None else np.where(days >= reach, waiting.clip(0), waiting).tolist(),
        yearly_cost=(rates * clock.DAYS_PER_YEAR).tolist(),
        yearly_cost_run_to_failure=reasons.yearly(limit.run_to_failure_cost_rate),
        days_since_done=elapsed,
        control_limit_days=limit.interval,
        days_of_use=assessment.metered is not None,
    )


def _assess_package(session: Session, unit: str, package: str, at: datetime | None) -> Assessment:
    package_id = PACKAGES.get(session, {"unit": unit, "package": package})["id"]
    return next(one for one in assess_unit(session, unit, at).packages if one.package.id == package_id)


def _due_work(assessed: UnitAssessment) -> DueWork:
    due = [one for one in assessed.packages if one.status == "due"]
    coming = [one.due_from for one in assessed.packages if one.status == "not_due" and one.due_from]
    return DueWork(
        unit=assessed.unit.code,
        name=assessed.unit.name,
        stop_hours=assessed.unit.stop_hours,
        packages=len(assessed.packages),
        due=len(due),
        needs_data=sum(one.status == "needs_data" for one in assessed.packages),
        due_hours=sum(one.package.hours for one in due),
        cost_of_waiting=sum(one.cost_of_waiting for one in due),
        next_due=min(coming, default=None),
        records_are_old=assessed.records_are_old,
    )
