"""The pages of a register: its list, a record, and the form that adds, edits and deletes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from typing import Any

from fastapi import APIRouter, Request, Response
from sqlalchemy.orm import Session

from app.core import clock, wording
from app.core.errors import ConflictError, InvalidInputError
from app.core.forms import FormField, as_text, form_field, is_number
from app.core.register.api import key_types, record_path, takes
from app.core.register.service import Register, Values
from app.core.web.routing import FormValues, Transaction, asked, see_other, url
from app.core.web.templating import render


@dataclass(frozen=True)
class Screen:
    """How a register looks."""

    register: Register
    siblings: tuple[str, ...]  # the lists in its row of tabs
    about: str
    columns: Mapping[str, str]  # the list's fields and headings; a phone shows the first four
    sections: Mapping[str, str] = field(default_factory=dict)  # headings in the form, by their first field
    related: tuple[str, ...] = ()  # registers whose matching records show on a record's page
    deletes_too: str = ""  # a warning of what goes with a deleted record

    def href(self, record: Mapping[str, Any], *more: str, **query: Any) -> str:
        return url(self.register.name, *(record[name] for name in self.register.key), *more, **query)

    def title(self, record: Values) -> str:
        noun = self.register.noun
        return str(record.get(noun) or f"{record['unit']}, {wording.moment(record['date'])}")

    def label(self, name: str) -> str:
        return self.register.schema.model_fields[name].title or name

    def link(self, name: str, record: Values) -> str | None:
        """The page of the record that a field names."""
        for link in self.register.links:
            if link.name == name and record[name] is not None:
                return url(f"{name}s", *([record[link.within.name]] if link.within else []), record[name])
        return None

    @staticmethod
    def show(value: object) -> str:
        match value:
            case datetime():
                return wording.moment(value)
            case Decimal():
                return wording.exact_money(value)
            case float():
                return wording.figure(value)
            case _:
                return wording.UNKNOWN if value is None else as_text(value)

    def is_number(self, name: str) -> bool:
        return is_number(self.register.schema, name)


def register_pages(screen: Screen, *, record_page: bool = True) -> APIRouter:
    """Pass `record_page=False` where another feature has a fuller page at a record's address."""
    router = APIRouter()
    register = screen.register
    path, key = record_path(register), key_types(register)

    @router.get(f"/{register.name}")
    def listing(request: Request, session: Transaction) -> Response:
        query = register.query_schema.parse(asked(request))
        filters = [_field(session, register, name, asked(request)) for name in _filter_names(register)]
        page = register.page(session, query)
        return render(request, "core/list.html", screen=screen, page=page, query=query, filters=filters)

    @router.get(f"/add/{register.noun}")
    def add_form(request: Request, session: Transaction) -> Response:
        fields = register.schema.model_fields
        values = {name: info.default for name, info in fields.items() if not info.is_required()}
        values["date"] = clock.now().replace(second=0)
        return _form(request, session, screen, values | dict(request.query_params))

    @router.post(f"/add/{register.noun}")
    def add(request: Request, typed: FormValues, session: Transaction) -> Response:
        try:
            with session.begin_nested():
                record = register.create(session, register.schema.parse(dict(typed)))
        except InvalidInputError as error:
            return _form(request, session, screen, typed, error=error)
        return see_other(screen.href(record, notice="added"))

    @router.get(f"{path}/edit")
    @takes(request=Request, session=Transaction, **key)
    def edit_form(request: Request, session: Session, **key: Any) -> Response:
        record = register.get(session, key)
        return _form(request, session, screen, record | dict(request.query_params), record)

    @router.post(f"{path}/edit")
    @takes(request=Request, typed=FormValues, session=Transaction, **key)
    def edit(request: Request, typed: Mapping[str, str], session: Session, **key: Any) -> Response:
        record = register.get(session, key)
        # An untouched field keeps its stored value: its text can be ambiguous, as when the clocks go back.
        before = {name: _field(None, register, name, record).value for name in register.schema.model_fields}
        changes = {name: text for name, text in typed.items() if text != before.get(name)}
        try:
            with session.begin_nested():
                return see_other(screen.href(register.update(session, key, changes), notice="saved"))
        except InvalidInputError as error:
            return _form(request, session, screen, record | dict(typed), record, error=error)

    @router.post(f"{path}/delete")
    @takes(request=Request, session=Transaction, **key)
    def remove(request: Request, session: Session, **key: Any) -> Response:
        try:
            register.delete(session, key)
        except ConflictError as error:
            record = register.get(session, key)
            return _form(request, session, screen, record, record, error=error)
        return see_other(url(register.name, notice="deleted"))

    if record_page:

        @router.get(path)
        @takes(request=Request, session=Transaction, **key)
        def show(request: Request, session: Session, **key: Any) -> Response:
            return render(request, "core/record.html", screen=screen, record=register.get(session, key), key=key)

    return router


def _filter_names(register: Register) -> list[str]:
    return [link.name for link in register.links if link.name == "unit"] + list(register.filters)


def _field(session: Session | None, register: Register, name: str, values: Mapping[str, Any]) -> FormField:
    """With a session, a field that names another record offers the codes that it may take."""
    result = form_field(register.schema, name, values.get(name), whole_day=name != "date")
    for link in register.links:
        if link.name == name and session:
            result.kind = "text" if link.made_on_mention else "select"
            result.options = {code: code for code in link.codes(session, values)}
    return result


def _form(
    request: Request,
    session: Session,
    screen: Screen,
    values: Mapping[str, Any],
    record: Values | None = None,
    *,
    error: InvalidInputError | ConflictError | None = None,
) -> Response:
    register = screen.register
    faults = error.faults if isinstance(error, InvalidInputError) else {}
    fields = [_field(session, register, name, values) for name in register.schema.model_fields]
    for shown in fields:
        shown.error = faults.get(shown.name, "")
        shown.locked = record is not None and shown.name in register.fixed
    beside_fields = faults and faults.keys() <= register.schema.model_fields.keys()
    message = "Nothing was saved. Correct the marked fields." if beside_fields else error
    status = error.status if error else 200
    return render(
        request, "core/form.html", status=status, screen=screen, record=record, fields=fields, message=message
    )
