"""The home page and the pages of a unit and a package."""

from fastapi import APIRouter, Request, Response

from app.core import clock
from app.core.paging import PageQuery, page_of
from app.core.web.routing import Transaction, asked
from app.core.web.templating import render
from app.history.rhythm import STOPS_FOR_A_RATE, observed_stops
from app.planning.overview import due_work, package_limit, unit_limits
from app.planning.saved import list_saved_plans
from app.planning.schemas import SavedPlanQuery
from app.plant.service import all_units, get_unit

router = APIRouter()


def offer_units(request: Request, session: Transaction) -> None:
    """Fills the form at the top of every page, from which a plan is two inputs away."""
    now = clock.now()
    request.state.units = [unit.code for unit in all_units(session) if not unit.is_retired(now)]


@router.get("/")
def home(request: Request, session: Transaction) -> Response:
    query = PageQuery.parse(asked(request))
    units = due_work(session)
    page = page_of(units, query, searched=("unit", "name"))
    open_plans = list_saved_plans(session, SavedPlanQuery(recorded=False, page_size=5))
    return render(request, "planning/home.html", units=units, page=page, query=query, open_plans=open_plans)


@router.get("/units/{unit:code}")
def unit_page(unit: str, request: Request, session: Transaction) -> Response:
    record = get_unit(session, unit)
    return render(
        request,
        "planning/unit.html",
        unit=record,
        limits=unit_limits(session, unit),
        observed=observed_stops(session, record),
        stops_for_a_rate=STOPS_FOR_A_RATE,
    )


@router.get("/packages/{unit:code}/{package:code}")
def package_page(unit: str, package: str, request: Request, session: Transaction) -> Response:
    return render(request, "planning/package.html", unit=unit, package=package_limit(session, unit, package))
