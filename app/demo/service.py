"""Fills a database with the simulated mill, through the same import as users' files."""

from datetime import datetime

from sqlalchemy.orm import Session

from app.core import clock
from app.demo.simulation import simulate_mill
from app.exchange.files import Table
from app.exchange.service import import_tables
from app.planning.saved import save_plan
from app.planning.schemas import PackageDone, PlanQuery, WorkReport
from app.planning.service import recompute
from app.planning.work import record_work


def fill_demo(session: Session) -> None:
    now = clock.now().replace(minute=0, second=0)
    tables = []
    for name, rows in simulate_mill(now).items():
        header = list({column: None for row in rows for column in row})
        cells = [["" if row.get(column) is None else str(row[column]) for column in header] for row in rows]
        tables.append(Table(name, name, [header, *cells], point_is_decimal=True))
    import_tables(session, tables)
    _plan_two_stops(session, now)
    recompute(session)


def _plan_two_stops(session: Session, now: datetime) -> None:
    """One work list that is ticked off, and one that is still open."""
    done = save_plan(session, "WY-1", PlanQuery(hours=4, at=now - clock.DAY / 2))
    packages = [PackageDone(package=code) for code in done.plan.selected]
    record_work(session, done.id, WorkReport(cause="No logs", packages=packages))
    save_plan(session, "STK-1", PlanQuery(hours=6, at=now))
