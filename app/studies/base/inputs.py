"""How a model declares its inputs. Its form, its API and its manual are all made from this."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from types import UnionType
from typing import Annotated, Any, Self, Union, get_args, get_origin

from pydantic import Field, ValidationError, model_validator
from pydantic_core import InitErrorDetails

from app.core.fields import MOST_HOURS, MOST_MONEY, Input, number, whole_number
from app.core.forms import is_money
from app.core.settings import currency

Cost = Annotated[float, *number(ge=0.0001, le=MOST_MONEY)]
AnyCost = Annotated[float, *number(ge=0, le=MOST_MONEY)]
Age = Annotated[float, *number(ge=0, le=1_000_000)]
Duration = Annotated[float, *number(ge=0.01, le=MOST_HOURS)]
Percent = Annotated[float, *number(ge=0, le=100)]
Requirement = Annotated[float, *number(ge=0.01, le=99.9999)]
Percents = Annotated[list[Percent], Field(min_length=1, max_length=500)]
Count = Annotated[int, *whole_number(ge=1, le=1_000_000)]

Fault = tuple[str | tuple[str | int, ...], str]


def ask(
    title: str,
    help: str = "",
    *,
    default: Any = ...,
    when: Mapping[str, str] | None = None,
    labels: Mapping[str, str] | None = None,
    section: str = "",
    steady: bool = False,
) -> Any:
    """A field. With `when`, it applies only if another holds one of some words, and is then required like any other.

    `labels` are for its choices, and `section` is a heading above it. The sensitivity leaves a `steady` one alone.
    """
    looks: dict[str, Any] = {"only-if": when and {name: words.split() for name, words in when.items()}}
    looks |= {"labels": labels, "section": section, "steady": steady, "required": bool(when) and default is ...}
    extra: dict[str, Any] = {f"x-{name}": value for name, value in looks.items() if value}
    if "x-required" in extra:  # a stand-in, which spares the model from asking whether it is there
        return Field(default_factory=int, title=title, description=help or None, json_schema_extra=extra)
    return Field(default, title=title, description=help or None, json_schema_extra=extra)


@dataclass(frozen=True)
class Slot:
    """A field as it was declared. `inner` is the schema of a group of fields, or with `is_list`, of a table's rows."""

    name: str
    title: str
    help: str
    default: Any
    is_required: bool
    only_if: Mapping[str, list[str]]
    labels: Mapping[str, str]
    section: str
    is_steady: bool
    inner: "type[Inputs] | None"
    is_list: bool
    sizes: tuple[int, int]  # of a list


class Inputs(Input):
    def faults(self) -> Iterator[Fault]:
        """What is wrong between fields that are each sound."""
        return iter(())

    def values(self) -> dict[str, Any]:
        """As JSON: every field that applies and has a value."""

        def plain(value: Any) -> Any:
            return (
                value.values()
                if isinstance(value, Inputs)
                else list(map(plain, value))
                if isinstance(value, list)
                else value
            )

        own = {slot.name: getattr(self, slot.name) for slot in applying(type(self), vars(self))}
        return {name: plain(value) for name, value in own.items() if value is not None}

    @model_validator(mode="after")
    def _check(self) -> Self:
        faults = list(self._misplaced()) or list(self.faults())
        if faults:
            errors = [
                InitErrorDetails(
                    type="value_error", loc=(at,) if isinstance(at, str) else at, input=None, ctx={"error": message}
                )
                for at, message in faults
            ]
            raise ValidationError.from_exception_data(type(self).__name__, errors)
        return self

    def _misplaced(self) -> Iterator[Fault]:
        in_use = applying(type(self), vars(self))
        for slot in slots(type(self)):
            if slot in in_use and slot.is_required and slot.name not in self.model_fields_set:
                yield slot.name, "This is required."
            elif slot not in in_use and slot.name in self.model_fields_set:
                yield slot.name, f"This applies only if {condition_of(slot)}."


@cache
def slots(schema: type[Inputs]) -> tuple[Slot, ...]:
    found = []
    for name, info in schema.model_fields.items():
        extra: Any = info.json_schema_extra or {}
        kind = _bare(info.annotation)
        is_list = get_origin(kind) is list
        kind = _bare(get_args(kind)[0]) if is_list else kind
        found.append(
            Slot(
                name=name,
                title=info.title or name,
                help=info.description or "",
                default=None if info.is_required() or info.default_factory else info.default,
                is_required=info.is_required() or "x-required" in extra,
                only_if=extra.get("x-only-if", {}),
                labels=extra.get("x-labels", {}),
                section=extra.get("x-section", ""),
                is_steady="x-steady" in extra,
                inner=kind if isinstance(kind, type) and issubclass(kind, Inputs) else None,
                is_list=is_list,
                sizes=(_bound(info.metadata, "min_length"), _bound(info.metadata, "max_length")),
            )
        )
    # What a subclass adds about today stands with the rest of it.
    first = next((place for place, slot in enumerate(found) if slot.name.startswith("today")), len(found))
    return *found[:first], *sorted(found[first:], key=lambda slot: not slot.name.startswith("today"))


def applying(schema: type[Inputs], values: Mapping[str, Any]) -> list[Slot]:
    """The fields that apply, given the choices among these values."""
    chosen = {slot.name: values.get(slot.name) or slot.default for slot in slots(schema)}
    return [slot for slot in slots(schema) if all(chosen[name] in words for name, words in slot.only_if.items())]


def label_of(schema: type[Inputs], slot: Slot) -> str:
    """For where it stands away from its form."""
    return f"{slot.title[0].upper()}{slot.title[1:]}{f', {currency()}' if is_money(schema, slot.name) else ''}"


def condition_of(slot: Slot) -> str:
    return " and ".join(f"{name} is {' or '.join(words)}" for name, words in slot.only_if.items())


def shares(percents: list[float]) -> list[float]:
    return [percent / sum(percents) for percent in percents]


def unless_whole(name: str, percents: list[float]) -> Iterator[Fault]:
    """Three times 33.3 will do."""
    if abs(sum(percents) - 100) > 0.5:
        yield name, f"These must add up to 100, and add up to {sum(percents):g}."


def _bound(constraints: list[Any], name: str) -> int:
    return next((int(getattr(one, name)) for one in constraints if hasattr(one, name)), 0)


def _bare(kind: Any) -> Any:
    while get_origin(kind) in (Annotated, Union, UnionType):
        kind = get_args(kind)[0]
    return kind
