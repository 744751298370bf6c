"""The pages of a register: its list, a record, and the form that adds, edits and deletes."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import parse_qsl, urlencode

from fastapi import APIRouter, Request, Response
from sqlalchemy.orm import Session

from app.core import clock
from app.core.database import actor_of
from app.core.errors import ConflictError, InvalidInputError
from app.core.forms import FormField, form_field, from_form
from app.core.register.api import key_types, record_path, takes
from app.core.register.conflicts import (
    OverwriteError,
    edited,
    expect_version,
    form_texts,
    lock_as_seen,
    update_as_seen,
    version_of,
)
from app.core.register.screen import Screen
from app.core.register.service import Key, Register, Values
from app.core.web.guard import needs
from app.core.web.routing import Router, asked, see_other
from app.core.web.sent import FormValues
from app.core.web.templating import render
from app.core.web.transaction import Transaction

_SEEN = "_seen"  # the hidden field in which a form keeps the values that it was opened with


def register_pages(screen: Screen) -> APIRouter:
    router = Router()
    register = screen.register
    path, key = record_path(register), key_types(register)

    @needs(register.read_by)
    def listing(request: Request, session: Transaction) -> Response:
        query = register.query_schema.parse(asked(request))
        filters = [_field(session, register, name, asked(request)) for name in _filter_names(register)]
        page = register.page(session, query)
        labels = screen.options(session)
        return render(request, "core/list.html", screen=screen, page=page, query=query, filters=filters, labels=labels)

    if not screen.own_list:
        router.get(f"/{register.name}")(listing)

    @needs(register.written_by)
    def add_form(request: Request, session: Transaction) -> Response:
        fields = register.schema.model_fields
        values = {name: info.default for name, info in fields.items() if not info.is_required()}
        values["date"] = clock.now().replace(second=0)
        values |= screen.suggests(session, request.query_params)
        return _form(request, session, screen, values | dict(request.query_params))

    @needs(register.written_by)
    def add(request: Request, typed: FormValues, session: Transaction) -> Response:
        try:
            with session.begin_nested():
                record = register.create(session, register.schema.parse(from_form(register.schema, typed)))
        except InvalidInputError as error:
            return _form(request, session, screen, typed, error=error)
        return see_other(screen.after(session, record, "added"))

    if not screen.own_adding:
        router.get(f"/add/{register.noun}")(add_form)
        router.post(f"/add/{register.noun}")(add)

    @router.get(f"{path}/edit")
    @needs(register.edited_by)
    @takes(request=Request, session=Transaction, **key)
    def edit_form(request: Request, session: Session, **key: Any) -> Response:
        record = register.get(session, key)
        return _form(request, session, screen, record | dict(request.query_params), record)

    @router.post(f"{path}/edit")
    @needs(register.edited_by)
    @takes(request=Request, typed=FormValues, session=Transaction, **key)
    def edit(request: Request, typed: Mapping[str, str], session: Session, **key: Any) -> Response:
        record, changes, error = submit_edit(session, register, key, typed)
        if error:
            return _form(request, session, screen, record | changes, record, error=error)
        return see_other(screen.after(session, record, "saved"))

    @router.post(f"{path}/delete")
    @needs(register.written_by)
    @takes(request=Request, typed=FormValues, session=Transaction, **key)
    def remove(request: Request, typed: Mapping[str, str], session: Session, **key: Any) -> Response:
        record = register.get(session, key)
        try:
            expect_version(session, register, key, [typed["version"]] if "version" in typed else None)
            register.delete(session, key)
        except ConflictError as error:
            record = register.get(session, key)
            return _form(request, session, screen, record, record, error=error)
        return see_other(screen.after(session, record, "deleted"))

    if not screen.own_page:

        @router.get(path)
        @needs(register.read_by)
        @takes(request=Request, session=Transaction, **key)
        def show(request: Request, session: Session, **key: Any) -> Response:
            return render(request, "core/record.html", screen=screen, record=register.get(session, key), key=key)

    return router


def submit_edit(
    session: Session, register: Register, key: Key, typed: Mapping[str, str]
) -> tuple[Values, dict[str, str], InvalidInputError | ConflictError | None]:
    """The record as it now stands, the fields that the user changed, and why they were not stored."""
    typed = dict(typed)
    seen = dict(parse_qsl(typed.pop(_SEEN, ""), keep_blank_values=True))
    record = lock_as_seen(session, register, key, seen)
    changes = edited(typed, seen or form_texts(register, record))
    try:
        with session.begin_nested():
            return update_as_seen(session, register, {"id": record["id"]}, changes, seen), changes, None
    except (InvalidInputError, ConflictError) as error:
        return record, changes, error


def form_context(
    register: Register, record: Values | None, fields: list[FormField], error: InvalidInputError | ConflictError | None
) -> dict[str, Any]:
    """What a form's template needs, with each fault beside its field."""
    faults = error.faults if isinstance(error, InvalidInputError) else {}
    for field in fields:
        field.error = faults.get(field.name, "")
        if field.error and isinstance(error, OverwriteError):
            field.help = "Save again to replace that with this."
    message = str(error or "")
    if isinstance(error, OverwriteError):
        message = "Nothing was saved: someone else has changed the marked fields."
    elif faults and faults.keys() <= register.schema.model_fields.keys():
        message = "Nothing was saved. Correct the marked fields."
    return {
        "status": error.status if error else 200,
        "fields": fields,
        "message": message,
        "hidden": {_SEEN: urlencode({"id": record["id"]} | form_texts(register, record))} if record else {},
    }


def _filter_names(register: Register) -> list[str]:
    return [link.name for link in register.links if link.name == "unit"] + list(register.filters)


def _field(session: Session, register: Register, name: str, values: Mapping[str, Any]) -> FormField:
    """A field that names another record offers the codes that it may take."""
    result = form_field(register.schema, name, values.get(name), whole_day=name != "date")
    for link in register.links:
        if link.name == name:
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
    fields = [_field(session, register, name, values) for name in register.schema.model_fields]
    fields = [field for field in fields if record or field.value or field.name not in screen.later]
    options = screen.options(session)
    for field in fields:
        if field.name in options:
            field.kind, field.options = "select", options[field.name]
    for field in fields if record else ():
        field.locked = field.name in register.fixed or not actor_of(session).may(register.role_to_change(field.name))
    context = form_context(register, record, fields, error)
    context["back"] = screen.back(values, record)
    return render(
        request, "core/form.html", screen=screen, record=record, version=record and version_of(record), **context
    )
