"""The panel, its reports and a case as files. Each takes the same query as its JSON route."""

from typing import Annotated

from fastapi import Query, Response

from app.core.web.routing import Router
from app.core.web.transaction import Transaction
from app.core.web.turns import WHOLE_PLANT
from app.exchange.exporting.replies import FILE_REPLY, FormatQuery, download
from app.exchange.exporting.service import listing_in_order, whole_listing
from app.improvement.registers import ACTIONS, CASES, FACTORS
from app.improvement.schemas import FollowUp, RankedRemedy, RatedMode
from app.improvement.service import case_report, records_of
from app.panel.catalogue import get_definition
from app.panel.reports.budget import BudgetLine, budget_report
from app.panel.reports.detail import ChartPoint, DetailQuery, UnitValue, detail_report
from app.panel.reports.pareto import Bar, ParetoQuery, pareto_report
from app.panel.schemas import Indicator, PanelQuery
from app.panel.scope import PeriodQuery, find_scope
from app.panel.service import get_indicators

router = Router(prefix="/export", tags=["Export"], dependencies=[WHOLE_PLANT])


class _PanelQuery(PanelQuery, FormatQuery):
    pass


class _DetailQuery(DetailQuery, FormatQuery):
    pass


class _ParetoQuery(ParetoQuery, FormatQuery):
    pass


class _BudgetQuery(PeriodQuery, FormatQuery):
    pass


@router.get("/indicators", **FILE_REPLY)
def export_indicators(query: Annotated[_PanelQuery, Query()], session: Transaction) -> Response:
    found = get_indicators(session, query)
    about = found.model_dump(include={"unit", "first_day", "last_day"})
    columns = [*(name for name in Indicator.model_fields if name != "trend"), *about]
    rows = (dict(one) | about for one in found.indicators)
    return download("indicators", [listing_in_order("indicators", columns, rows)], query)


@router.get("/indicators/{indicator:code}", **FILE_REPLY)
def export_indicator(indicator: str, query: Annotated[_DetailQuery, Query()], session: Transaction) -> Response:
    of = get_definition(session, indicator, query.trade)
    found = detail_report(session, find_scope(session, query), of, query.step)
    units = [whole_listing("units", UnitValue, found.units)] if found.units else []
    return download(indicator, [whole_listing("periods", ChartPoint, found.points), *units], query)


@router.get("/reports/pareto", **FILE_REPLY)
def export_pareto(query: Annotated[_ParetoQuery, Query()], session: Transaction) -> Response:
    found = pareto_report(session, find_scope(session, query), query.of, query.by)
    return download(f"{query.of}-by-{query.by}", [whole_listing("pareto", Bar, found.bars)], query)


@router.get("/reports/budget", **FILE_REPLY)
def export_budget(query: Annotated[_BudgetQuery, Query()], session: Transaction) -> Response:
    found = budget_report(session, find_scope(session, query))
    units = [whole_listing("units", UnitValue, found.units)] if found.units else []
    return download("budget", [whole_listing("periods", BudgetLine, found.lines), *units], query)


@router.get("/cases/{case:code}", **FILE_REPLY)
def export_case(case: str, query: Annotated[FormatQuery, Query()], session: Transaction) -> Response:
    report = case_report(session, case)
    compared = [name for name in FollowUp.model_fields if not name.endswith("_days")]
    listings = [
        listing_in_order("case", list(CASES.schema.model_fields), [CASES.get(session, {"case": case})]),
        whole_listing("evidence", Bar, report.evidence.bars),
        listing_in_order("factors", list(FACTORS.schema.model_fields), records_of(session, FACTORS, case)),
        whole_listing("fmea", RatedMode, report.modes),
        whole_listing("remedies", RankedRemedy, report.remedies),
        listing_in_order("actions", list(ACTIONS.schema.model_fields), records_of(session, ACTIONS, case)),
        listing_in_order("follow-up", compared, report.follow_ups),
    ]
    return download(f"case-{case}", listings, query)
