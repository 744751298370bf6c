"""Form fields, described from a schema so that a label or a limit is written once."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time
from decimal import Decimal
from functools import cache
from typing import Any

from app.core import clock, wording
from app.core.errors import InvalidInputError
from app.core.fields import MOST_MONEY, Input
from app.core.notation import dates, numbers
from app.core.settings import currency, date_order, decimal_mark


@dataclass
class FormField:
    name: str
    label: str
    kind: str = "text"  # an input type, or select, number or textarea
    value: str = ""
    help: str = ""
    error: str = ""
    required: bool = False
    has_default: bool = False
    locked: bool = False
    autocomplete: str = "off"
    options: Mapping[str, str] = field(default_factory=dict)  # a select's choices, or a text's suggestions


def as_text(value: object) -> str:
    """A stored value as it is typed in a form."""
    match value:
        case None:
            return ""
        case bool():
            return "yes" if value else "no"
        case datetime():
            return clock.local(value).strftime("%Y-%m-%dT%H:%M:%S").removesuffix(":00")
        case Decimal():
            return wording.in_locale(f"{value.normalize():f}")
        case float():
            return wording.in_locale(repr(value).removesuffix(".0"))
        case _:
            return str(value)


def shown(value: object) -> str:
    """A stored value as a list or a record's page shows it."""
    match value:
        case datetime():
            return wording.moment(value)
        case date():
            return wording.day(value)
        case Decimal():
            return wording.exact_money(value)
        case float():
            return wording.figure(value)
        case _:
            return wording.UNKNOWN if value is None else as_text(value)


def from_form(schema: type[Input], typed: Mapping[str, Any]) -> dict[str, Any]:
    """What was typed, with its numbers and dates read. The plant's locale decides what can be read two ways."""
    values, faults = dict(typed), {}
    for name, text in typed.items():
        if name not in schema.model_fields or not isinstance(text, str):
            continue
        if is_number(schema, name) and (found := numbers.readings(text, measure_of(schema, name))):
            values[name] = found.get(decimal_mark(), next(iter(found.values())))
        elif is_moment(schema, name):
            fitting = dates.readings(text)
            try:
                values[name] = dates.read_moment(text.strip(), date_order() if date_order() in fitting else None)
            except ValueError as error:
                if fitting:  # anything else is for the schema to refuse, along with the other fields
                    faults[name] = str(error)
    if faults:
        raise InvalidInputError(faults)
    return values


def form_field(schema: type[Input], name: str, value: object = None, *, whole_day: bool = False) -> FormField:
    """The schema's field, holding a stored value or typed text. `whole_day` asks for a date without a time."""
    info = schema.model_fields[name]
    shape = _shapes(schema)[name]
    result = FormField(name, info.title or name, value=as_text(value), help=info.description or "")
    result.required = info.is_required()
    result.has_default = not result.required and info.default is not None
    if choices(schema, name) or is_yes_or_no(schema, name):
        result.kind = "select"
        result.options = {choice: choice for choice in choices(schema, name) or ("yes", "no")}
    elif is_moment(schema, name):
        if whole_day and isinstance(value, datetime) and clock.local(value).time() == time():
            result.value = result.value.partition("T")[0]
        result.kind = "date" if whole_day and "T" not in result.value else "datetime-local"
    elif shape.get("format") == "date":
        result.kind = "date"
    elif is_number(schema, name):
        result.kind = "number"
        if is_money(schema, name):
            result.label += f", {currency()}"
    elif shape.get("maxLength", 0) > 200:
        result.kind = "textarea"
    return result


def form_fields(
    schema: type[Input],
    values: Mapping[str, object],
    faults: Mapping[str, str],
    names: Iterable[str] | None = None,
    *,
    whole_day: bool = False,
) -> list[FormField]:
    """The schema's fields, or those named, each with its value and its fault."""
    return [
        replace(form_field(schema, name, values.get(name), whole_day=whole_day), error=faults.get(name, ""))
        for name in names or schema.model_fields
    ]


def is_moment(schema: type[Input], name: str) -> bool:
    return _shapes(schema)[name].get("format") == "date-time"


def is_money(schema: type[Input], name: str) -> bool:
    return _shapes(schema)[name].get("maximum") == MOST_MONEY


def is_number(schema: type[Input], name: str) -> bool:
    return _shapes(schema)[name].get("type") in ("number", "integer")


def is_yes_or_no(schema: type[Input], name: str) -> bool:
    return _shapes(schema)[name].get("type") == "boolean"


def choices(schema: type[Input], name: str) -> list[str]:
    """Empty unless the field takes one of a few words."""
    return list(_shapes(schema)[name].get("enum", ()))


def measure_of(schema: type[Input], name: str) -> numbers.Measure:
    """A field's name says whether it is in hours, days or percent."""
    if is_money(schema, name):
        return "money"
    if name.endswith("_cv"):  # a ratio, whatever it is of
        return "plain"
    if name.endswith("_percent"):
        return "percent"
    return "hours" if "hours" in name else "days" if "days" in name else "plain"


@cache
def _shapes(schema: type[Input]) -> dict[str, dict[str, Any]]:
    """Each field's JSON schema, without the alternative of null."""
    properties = schema.model_json_schema()["properties"]
    return {name: shape.get("anyOf", [shape])[0] for name, shape in properties.items()}
