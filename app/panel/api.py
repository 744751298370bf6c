from typing import Annotated

from fastapi import Query

from app.core.paging import Page
from app.core.register.api import register_api
from app.core.web.routing import Router
from app.core.web.transaction import Transaction
from app.core.web.turns import WHOLE_PLANT
from app.panel import attention, service
from app.panel.catalogue import get_definition
from app.panel.registers import MEASUREMENTS, MEASURES, TARGETS
from app.panel.reports.budget import Budget, budget_report
from app.panel.reports.detail import Detail, DetailQuery, detail_report
from app.panel.reports.events import EventShare, ShareQuery, list_shares
from app.panel.reports.pareto import Pareto, ParetoQuery, pareto_report
from app.panel.schemas import Alert, AttentionQuery, Indicators, PanelQuery
from app.panel.scope import PeriodQuery, find_scope

_reports = Router(tags=["Panel"])


@_reports.get("/indicators")
def get_indicators(query: Annotated[PanelQuery, Query()], session: Transaction) -> Indicators:
    """For the plant or a unit. `from` and `to` are whole days, both included; without them, all the records."""
    return service.get_indicators(session, query)


@_reports.get("/indicators/{indicator:code}")
def get_indicator(indicator: str, query: Annotated[DetailQuery, Query()], session: Transaction) -> Detail:
    """One indicator as a control chart, and by unit."""
    of = get_definition(session, indicator, query.trade)
    return detail_report(session, find_scope(session, query), of, query.step)


@_reports.get("/attention", dependencies=[WHOLE_PLANT])
def list_alerts(query: Annotated[AttentionQuery, Query()], session: Transaction) -> Page[Alert]:
    """What needs attention, with the most money first."""
    return attention.list_alerts(session, query)


@_reports.get("/reports/pareto")
def get_pareto(query: Annotated[ParetoQuery, Query()], session: Transaction) -> Pareto:
    return pareto_report(session, find_scope(session, query), query.of, query.by)


@_reports.get("/reports/budget")
def get_budget(query: Annotated[PeriodQuery, Query()], session: Transaction) -> Budget:
    return budget_report(session, find_scope(session, query))


@_reports.get("/reports/events")
def list_event_shares(query: Annotated[ShareQuery, Query()], session: Transaction) -> Page[EventShare]:
    """The events behind an amount. Their values add up to it."""
    return list_shares(session, query)


router = Router()
router.include_router(_reports)
for register in (TARGETS, MEASURES, MEASUREMENTS):
    router.include_router(register_api(register))
