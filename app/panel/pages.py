"""The panel's reports, and the lists of targets and of the plant's own indicators."""

from collections.abc import Callable, Mapping
from functools import partial, wraps
from typing import Any

from fastapi import Request, Response
from sqlalchemy.orm import Session

from app.core import clock
from app.core.errors import InvalidInputError
from app.core.register.pages import register_pages
from app.core.register.screen import Screen
from app.core.web.routing import Router, asked
from app.core.web.templating import render
from app.core.web.transaction import Transaction
from app.core.web.turns import WHOLE_PLANT
from app.panel.attention import alerts, page_of_alerts
from app.panel.catalogue import BUILT_IN, Definition, all_definitions, get_definition
from app.panel.counting import count
from app.panel.due import due_state, due_state_if_known
from app.panel.periods import Period
from app.panel.registers import MEASUREMENTS, MEASURES, TARGETS
from app.panel.reports.budget import budget_report
from app.panel.reports.detail import DetailQuery, detail_report, possible_steps
from app.panel.reports.events import ShareQuery, list_shares
from app.panel.reports.pareto import ParetoQuery, narrowed, pareto_report
from app.panel.schemas import AttentionQuery
from app.panel.scope import PeriodQuery, Scope, ScopeQuery, find_scope
from app.panel.service import Panel
from app.panel.targets import Targets
from app.plant.service import all_units

_TABS = ("targets", "measures", "measurements")


def _indicators(session: Session) -> dict[str, Mapping[str, str]]:
    return {"indicator": {code: of.label for code, of in all_definitions(session).items()}}


_TARGETS = Screen(
    TARGETS,
    _TABS,
    about="A target gives an indicator its status on the panel. A benchmark shows beside it what others reach.",
    columns={
        "indicator": "Indicator",
        "unit": "Unit",
        "year": "Year",
        "value": "Target",
        "trade": "Trade",
        "benchmark": "Benchmark",
    },
    sections={"benchmark": "From outside"},
    imported=False,
    options=_indicators,
)
_MEASURES = Screen(
    MEASURES,
    _TABS,
    about="A measure is an indicator of your own, such as absence or scrap. People or other systems feed it.",
    columns={"measure": "Measure", "name": "Name", "measured_in": "Measured in", "better": "Better is"},
    related={"measurement": "planner"},
    imported=False,
)
_MEASUREMENTS = Screen(
    MEASUREMENTS,
    _TABS,
    about="A measurement is one value of a measure. Keep each measure either for the plant or by unit.",
    columns={"date": "When", "measure": "Measure", "unit": "Unit", "value": "Value"},
    imported=False,
    parent="measure",
)
SCREENS = (_TARGETS, _MEASURES, _MEASUREMENTS)

router = Router()
for screen in SCREENS:
    router.include_router(register_pages(screen))


def asks_for_a_period(page: Callable[..., Response]) -> Callable[..., Response]:
    """If the days are wrong, the page gives way to its form, which says so beside them."""

    @wraps(page)
    def showing_faults(request: Request, session: Session, **more: Any) -> Response:
        try:
            return page(request=request, session=session, **more)
        except InvalidInputError as error:
            if not error.faults.keys() <= {"from", "to"}:
                raise
            rest = {name: value for name, value in asked(request).items() if name in ScopeQuery.model_fields}
            frame = _frame(session, find_scope(session, ScopeQuery.parse(rest)))
            return render(request, "panel/wrong_period.html", status=error.status, faults=error.faults, **frame)

    return showing_faults


def panel_view(request: Request, session: Session, *, waits: bool) -> dict[str, Any]:
    """What the panel's template needs. Due work may take a while, so unless it `waits` it takes what is at hand."""
    query = PeriodQuery.parse(asked(request))
    panel = Panel(session, find_scope(session, query, recent=True))
    due = (due_state if waits else due_state_if_known)(session, panel.scope, panel.spans)
    summary = panel.summary(due)
    tiles = list(zip(panel.definitions, summary.indicators, strict=True))
    view = {"summary": summary, "tiles": tiles, "due": due, "alerts": alerts(panel, due)}
    return _frame(session, panel.scope) | view | {"has_targets": bool(panel.targets.unit_ids)}


@router.get("/attention", dependencies=[WHOLE_PLANT])
@asks_for_a_period
def attention_page(request: Request, session: Transaction) -> Response:
    query = AttentionQuery.parse(asked(request))
    panel = Panel(session, find_scope(session, query, recent=True))
    due = due_state(session, panel.scope, panel.spans)
    page = page_of_alerts(panel, due, query)
    return render(request, "panel/attention.html", **_frame(session, panel.scope), page=page, due=due)


@router.get("/indicators/{indicator:code}")
@asks_for_a_period
def indicator_page(indicator: str, request: Request, session: Transaction) -> Response:
    query = DetailQuery.parse(asked(request))
    scope, of = find_scope(session, query, recent=True), get_definition(session, indicator, query.trade)
    detail = detail_report(session, scope, of, query.step)
    is_split = scope.unit and not (query.component or query.no_component)
    return render(
        request,
        "panel/indicator.html",
        **_frame(session, scope),
        of=of,
        detail=detail,
        steps={step: f"{step.title()}s" for step in possible_steps(scope.period.so_far)},
        target_id=_target_id(session, scope, of),
        driver=of.driver and BUILT_IN[of.driver],
        components=pareto_report(session, scope, of.driver, "component") if is_split and of.driver else None,
        narrowed=partial(narrowed, scope, "component"),
    )


@router.get("/reports/pareto")
@asks_for_a_period
def pareto_page(request: Request, session: Transaction) -> Response:
    typed = asked(request)
    shows_all, query = bool(typed.pop("all", None)), ParetoQuery.parse(typed)
    scope = find_scope(session, query, recent=True)
    return render(
        request,
        "panel/pareto.html",
        **_frame(session, scope),
        of=BUILT_IN[query.of],
        report=pareto_report(session, scope, query.of, query.by),
        narrowed=partial(narrowed, scope, query.by),
        shows_all=shows_all,
    )


@router.get("/reports/events")
@asks_for_a_period
def events_page(request: Request, session: Transaction) -> Response:
    query = ShareQuery.parse(asked(request))
    scope, of = find_scope(session, query, recent=True), BUILT_IN[query.of]
    total, page = of.read(count(session, scope, [scope.period]).totals()), list_shares(session, query, scope)
    return render(request, "panel/events.html", **_frame(session, scope), of=of, total=total, page=page)


@router.get("/reports/budget")
@asks_for_a_period
def budget_page(request: Request, session: Transaction) -> Response:
    typed = asked(request)
    days = {} if typed.get("from") or typed.get("to") else Period.year(clock.today().year).as_query
    scope = find_scope(session, PeriodQuery.parse({**typed, **days}))
    report, of = budget_report(session, scope), BUILT_IN["maintenance_cost"]
    target_id = _target_id(session, scope, of)
    return render(request, "panel/budget.html", **_frame(session, scope), of=of, report=report, target_id=target_id)


def _target_id(session: Session, scope: Scope, of: Definition) -> int | None:
    targets, year = Targets(session), scope.period.so_far.last_day.year
    row = targets.row(of, scope.unit, year) or targets.row(of, scope.unit, year, "benchmark")
    return row.id if row else None


def _frame(session: Session, scope: Scope) -> dict[str, Any]:
    """For the form that chooses a unit and a period."""
    today = clock.today()
    presets = {
        "30 days": Period.ending(today, days=30),
        "365 days": Period.ending(today, days=365),
        "This year": Period.year(today.year),
        "Last year": Period.year(today.year - 1),
        "All": scope.all_records,
    }
    codes = [unit.code for unit in all_units(session)]
    return {"scope": scope, "presets": presets, "unit_codes": codes, "today": today, "quick_unit": scope.asked.unit}
