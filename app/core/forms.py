"""Form fields, described from a schema so that a label or a limit is written once."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, time
from decimal import Decimal
from functools import cache
from typing import Any

from app.core import clock
from app.core.fields import MOST_MONEY, Input
from app.core.settings import currency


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
            return f"{value.normalize():f}"
        case float():
            return repr(value).removesuffix(".0")
        case _:
            return str(value)


def form_field(schema: type[Input], name: str, value: object = None, *, whole_day: bool = False) -> FormField:
    """The schema's field, holding a stored value or typed text. `whole_day` asks for a date without a time."""
    info = schema.model_fields[name]
    shape = _shapes(schema)[name]
    result = FormField(name, info.title or name, value=as_text(value), help=info.description or "")
    result.required = info.is_required()
    result.has_default = not result.required and info.default is not None
    if "enum" in shape or shape["type"] == "boolean":
        result.kind = "select"
        result.options = {choice: choice for choice in shape.get("enum", ("yes", "no"))}
    elif is_moment(schema, name):
        if whole_day and isinstance(value, datetime) and clock.local(value).time() == time():
            result.value = result.value.partition("T")[0]
        result.kind = "date" if whole_day and "T" not in result.value else "datetime-local"
    elif is_number(schema, name):
        result.kind = "number"
        if is_money(schema, name):
            result.label += f", {currency()}"
    elif shape.get("maxLength", 0) > 200:
        result.kind = "textarea"
    return result


def is_moment(schema: type[Input], name: str) -> bool:
    return _shapes(schema)[name].get("format") == "date-time"


def is_money(schema: type[Input], name: str) -> bool:
    return _shapes(schema)[name].get("maximum") == MOST_MONEY


def is_number(schema: type[Input], name: str) -> bool:
    return bool(_shapes(schema)[name]["type"] == "number")


@cache
def _shapes(schema: type[Input]) -> dict[str, dict[str, Any]]:
    """Each field's JSON schema, without the alternative of null."""
    properties = schema.model_json_schema()["properties"]
    return {name: shape.get("anyOf", [shape])[0] for name, shape in properties.items()}
