"""Every list and plan as a file. A list takes the same filters as its JSON route, and gives all its pages."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Annotated, Any

from fastapi import Query, Response
from pydantic import BaseModel, create_model
from sqlalchemy.orm import Session

from app.accounts.people import PEOPLE
from app.accounts.schemas import SignIn, Token
from app.accounts.sign_ins import list_sign_ins
from app.accounts.tokens import list_tokens
from app.core.access import Role
from app.core.changes.schemas import Change, ChangeQuery
from app.core.changes.service import list_changes
from app.core.jobs.schemas import Job, JobQuery
from app.core.jobs.service import list_jobs
from app.core.paging import Page, PageQuery
from app.core.register.api import takes
from app.core.web.guard import needs
from app.core.web.routing import PathId, Router
from app.core.web.transaction import Transaction
from app.core.web.turns import WHOLE_PLANT
from app.exchange.exporting import service
from app.exchange.exporting.replies import FILE_REPLY, FormatQuery, download
from app.exchange.importing.schemas import ImportSummary
from app.exchange.importing.service import list_imports
from app.exchange.mapping.schemas import SavedMapping, TableName
from app.exchange.mapping.service import list_mappings
from app.exchange.quality.schemas import Finding, FindingQuery
from app.exchange.quality.service import list_findings
from app.exchange.rules.schemas import MatchQuery, Order
from app.exchange.rules.service import matching_orders
from app.exchange.tables import TABLES
from app.history.service import GRADES, LEVELS
from app.improvement import registers as improvement
from app.lifetimes.schemas import LifetimeQuery, LifetimeSummary, LivesQuery, RecordedLife
from app.lifetimes.service import list_lifetimes, list_lives
from app.panel.attention import list_alerts
from app.panel.registers import MEASUREMENTS, MEASURES, TARGETS
from app.panel.reports.events import EventShare, ShareQuery, list_shares
from app.panel.schemas import Alert, AttentionQuery
from app.planning.find_out import Unknown, UnknownQuery, list_unknowns
from app.planning.overview import list_due_work, unit_limits
from app.planning.saved import get_saved_plan, list_saved_plans
from app.planning.saved_schemas import SavedPlanQuery, SavedPlanSummary
from app.planning.schemas import DueWork, DueWorkQuery, PlanQuery, StrategyQuery
from app.planning.service import make_plan
from app.planning.setup import LoosePart, page_of_parts, what_is_lacking
from app.planning.simulation.outlook import get_outlook
from app.planning.simulation.schemas import OutlookQuery, WhatIf
from app.planning.simulation.strategy import get_strategy
from app.studies.schemas import StudySummary
from app.studies.service import STUDIES, list_studies

router = Router(prefix="/export", tags=["Export"])


class _TemplateQuery(FormatQuery):
    table: TableName | None = None


class _PlanQuery(PlanQuery, FormatQuery):
    pass


class _OutlookQuery(OutlookQuery, FormatQuery):
    pass


class _ListQuery(PageQuery, FormatQuery):
    pass


class _LimitsQuery(StrategyQuery, FormatQuery):
    pass


@router.get("/plant", dependencies=[WHOLE_PLANT], **FILE_REPLY)
def export_plant(query: Annotated[FormatQuery, Query()], session: Transaction) -> Response:
    """Every table of the plant, in the form that import reads."""
    return download("plant", service.plant_listings(session), query)


@router.get("/templates", **FILE_REPLY)
def export_templates(query: Annotated[_TemplateQuery, Query()]) -> Response:
    """One table, or all, with headings and no rows."""
    return download(query.table or "templates", service.templates([query.table] if query.table else TABLES), query)


@router.get("/units/{unit:code}/plan", **FILE_REPLY)
def export_plan(unit: str, query: Annotated[_PlanQuery, Query()], session: Transaction) -> Response:
    return download(f"plan-{unit}", [service.plan_listing(make_plan(session, unit, query))], query)


@router.get("/units/{unit:code}/limits", **FILE_REPLY)
def export_limits(unit: str, query: Annotated[_LimitsQuery, Query()], session: Transaction) -> Response:
    limits = unit_limits(session, unit, query.at, query.strategy).limits
    return download(f"limits-{unit}", [service.limits_listing(limits)], query)


@router.get("/units/{unit:code}/strategy", **FILE_REPLY)
def export_strategy(unit: str, query: Annotated[FormatQuery, Query()], session: Transaction) -> Response:
    """Refused with 409 until the strategies have been compared."""
    return download(f"strategy-{unit}", service.strategy_listings(get_strategy(session, unit, WhatIf())), query)


@router.get("/outlook", **FILE_REPLY)
def export_outlook(query: Annotated[_OutlookQuery, Query()], session: Transaction) -> Response:
    """Refused with 409 until the outlook has been simulated."""
    return download(f"outlook-{query.unit or 'plant'}", service.outlook_listings(get_outlook(session, query)), query)


@router.get("/plans/{id}", **FILE_REPLY)
def export_saved_plan(id: PathId, query: Annotated[FormatQuery, Query()], session: Transaction) -> Response:
    return download(f"work-list-{id}", [service.plan_listing(get_saved_plan(session, id).plan)], query)


@router.get("/people/{username:code}/sign-ins", **FILE_REPLY)
@needs("admin")
def export_sign_ins(username: str, query: Annotated[_ListQuery, Query()], session: Transaction) -> Response:
    found = service.every_item(partial(list_sign_ins, session, username), query)
    return download(f"sign-ins-{username}", [service.as_listing("sign-ins", list(SignIn.model_fields), found)], query)


def _add_list(
    name: str,
    item: type[BaseModel],
    query_schema: type[PageQuery],
    fetch: Callable[[Session, Any], Page[Any]],
    role: Role = "viewer",
    without: Sequence[str] = (),
) -> None:
    title = name.replace("/", "-")
    columns = [field for field in item.model_fields if field not in without]
    schema = create_model(f"{query_schema.__name__}File", __base__=(query_schema, FormatQuery))

    @router.get(f"/{name}", name=f"export_{title.replace('-', '_')}", dependencies=[WHOLE_PLANT], **FILE_REPLY)
    @needs(role)
    @takes(session=Transaction, query=Annotated[schema, Query()])
    def export_list(session: Session, query: Any) -> Response:
        return download(
            title, [service.as_listing(title, columns, service.every_item(partial(fetch, session), query))], query
        )


for _register in (*TABLES.values(), GRADES, LEVELS, PEOPLE, TARGETS, MEASURES, MEASUREMENTS, *improvement.REGISTERS):
    _add_list(_register.name, _register.schema, _register.query_schema, _register.page, _register.read_by)
_add_list("plans", SavedPlanSummary, SavedPlanQuery, list_saved_plans)
_add_list("studies", StudySummary, STUDIES.query_schema, list_studies)
_add_list("due-work", DueWork, DueWorkQuery, list_due_work)
_add_list("attention", Alert, AttentionQuery, list_alerts)
_add_list("reports/events", EventShare, ShareQuery, list_shares)
_add_list("lifetimes", LifetimeSummary, LifetimeQuery, list_lifetimes)
_add_list("lives", RecordedLife, LivesQuery, list_lives)
_add_list("find-out", Unknown, UnknownQuery, list_unknowns)
_add_list("changes", Change, ChangeQuery, list_changes)
_add_list("jobs", Job, JobQuery, list_jobs, without=("result",))
_add_list("imports", ImportSummary, PageQuery, list_imports)
_add_list("mappings", SavedMapping, PageQuery, list_mappings)
_add_list("loose-parts", LoosePart, PageQuery, lambda session, query: page_of_parts(what_is_lacking(session), query))
_add_list("findings", Finding, FindingQuery, list_findings)
_add_list("rule-matches", Order, MatchQuery, matching_orders)
_add_list("tokens", Token, PageQuery, list_tokens, "admin")
