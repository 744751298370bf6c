from collections.abc import Mapping
from typing import Any

from fastapi import Request, Response
from pydantic import Field

from app.core.errors import InvalidInputError
from app.core.forms import form_fields
from app.core.settings import DecimalMark
from app.core.web.guard import needs
from app.core.web.routing import Router
from app.core.web.sent import FormValues
from app.core.web.templating import render
from app.core.web.turns import WHOLE_PLANT
from app.exchange.pasting.reading import read_lives
from app.lifetimes.report import fit_data
from app.lifetimes.report_schemas import FitChoices, LifeData, Measure

_EXAMPLE = """age, status, count
310, failed, 1
420, failed, 1
505, failed, 2
640, failed, 1
200, running, 3
700, running, 1"""

router = Router()


class _Choices(FitChoices):
    measure: Measure | None = Field(  # type: ignore[assignment]
        default=None, title="Ages are in", description="If blank, what their heading says, or days."
    )
    decimal_mark: DecimalMark | None = Field(default=None, title="Decimal mark", description="Only if it is in doubt.")


@router.get("/fit-data")
def form(request: Request) -> Response:
    return _fit(request, {"lives": _EXAMPLE}) if "example" in request.query_params else _show(request, {}, {})


@router.post("/fit-data", dependencies=[WHOLE_PLANT])
@needs("viewer")
def fit(request: Request, typed: FormValues) -> Response:
    """A family's own button comes before the form's choice of family, and so overrules it."""
    return _fit(request, dict(reversed(typed.multi_items())))


def _fit(request: Request, typed: Mapping[str, str]) -> Response:
    try:
        choices = _Choices.parse({name: typed.get(name) for name in _Choices.model_fields})
        lives, unread, measure = read_lives(typed.get("lives", ""), choices.decimal_mark)
        data = {"lives": lives, "measure": choices.measure or measure}
        report = fit_data(LifeData.parse(choices.model_dump(exclude={"decimal_mark"}) | data))
    except InvalidInputError as error:
        return _show(request, typed, error.faults)
    return _show(request, typed, {}, report=report, unread=unread)


def _show(request: Request, typed: Mapping[str, str], faults: Mapping[str, str], **result: Any) -> Response:
    defaults = {name: info.default for name, info in _Choices.model_fields.items()}
    fields = form_fields(_Choices, {**defaults, **typed}, faults)
    context = {"report": None, "text": typed.get("lives", ""), "fault": faults.get("lives"), "fields": fields}
    return render(request, "exchange/fit_data.html", status=422 if faults else 200, **context | result)
