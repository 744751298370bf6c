"""A model's form. Its fields are named by their paths, such as lifetime.shape and years.0.maintenance_cost."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from app.core.forms import FormField, as_text, form_field, from_form
from app.core.notation.numbers import readings
from app.core.settings import decimal_mark
from app.studies.base.inputs import Inputs, Slot, applying, slots
from app.studies.base.model import Model
from app.studies.base.scope import Values
from app.studies.filling import row_name
from app.studies.schemas import SUBJECT

MORE, _LESS = "_more", "_less"  # the buttons that add rows to a table, and remove one

_CONTEXT = (*SUBJECT, "case", "name")  # what a form hands on to the study that is saved from it
_MOST_COLUMNS = 4  # with more, each row is a block of its own


@dataclass(frozen=True)
class Shown:
    """When a part of the form applies: if the field `name` holds one of the `words`."""

    name: str = ""
    words: tuple[str, ...] = ()
    is_hidden: bool = False


Box = tuple[FormField, Shown]


@dataclass
class Section:
    heading: str = ""
    help: str = ""
    shown: Shown = field(default_factory=Shown)
    boxes: list[Box] = field(default_factory=list)
    table: str = ""
    rows: list[tuple[str, list[Box]]] = field(default_factory=list)
    is_grid: bool = False
    may_grow: bool = False
    may_shrink: bool = False
    error: str = ""


def as_query(values: Mapping[str, Any], path: str = "") -> dict[str, str]:
    """Inputs as the form holds them."""
    flat: dict[str, str] = {}
    for name, value in values.items():
        if isinstance(value, dict):
            flat |= as_query(value, f"{path}{name}.")
        elif isinstance(value, list) and value and isinstance(value[0], dict):
            flat |= as_query(dict(enumerate(value)), f"{path}{name}.")  # type: ignore[arg-type]
        else:
            flat[f"{path}{name}"] = _text(value)
    return flat


def gathered(schema: type[Inputs], flat: Mapping[str, str], path: str = "") -> Values:
    """What was typed, nested like the inputs. Blank rows are dropped, unless more have just been asked for."""
    tree: Values = {}
    for slot in slots(schema):
        own = path + slot.name
        if slot.inner and slot.is_list:
            places = {
                int(found[1])
                for name in flat
                if (found := re.match(rf"{re.escape(own)}\.(\d{{1,4}})\.", name, re.ASCII))
            }
            rows = [
                gathered(slot.inner, flat, f"{own}.{row}.")
                for row in sorted(places)
                if flat.get(_LESS) != f"{own}.{row}"
            ]
            if flat.get(MORE) == own:
                tree[slot.name] = rows + [{}] * min(3 if _is_grid(slot.inner) else 1, slot.sizes[1] - len(rows))
            else:
                tree[slot.name] = [row for row in rows if not _is_blank(slot.inner, row)]
        elif slot.inner:
            tree[slot.name] = gathered(slot.inner, flat, f"{own}.")
        elif own in flat:
            tree[slot.name] = flat[own]
    return tree


def readable(schema: type[Inputs], tree: Mapping[str, Any]) -> Values:
    """Ready to be parsed: with its numbers read, and without the fields that the form was hiding."""
    values: Values = {}
    for slot in applying(schema, tree):
        value = tree.get(slot.name)
        if slot.inner and slot.is_list:
            values[slot.name] = [readable(slot.inner, row) for row in value or ()] or None
        elif slot.inner:
            values[slot.name] = readable(slot.inner, value or {})
        elif slot.is_list and isinstance(value, str):
            values[slot.name] = list(_numbers(value)) or None
        else:
            values[slot.name] = value
    return from_form(schema, values)


def sections(schema: type[Inputs], tree: Mapping[str, Any], faults: Mapping[str, str], path: str = "") -> list[Section]:
    found = [Section()]
    for slot in slots(schema):
        own, value = path + slot.name, tree.get(slot.name)
        shown = _shown(schema, slot, tree, path)
        if slot.inner and slot.is_list:
            found += [_table(slot, slot.inner, own, value or [], faults, shown), Section()]
        elif slot.inner:
            [inner] = sections(slot.inner, value or {}, faults, f"{own}.")
            found += [Section(slot.title, slot.help, shown, inner.boxes, error=faults.get(own, "")), Section()]
        else:
            if slot.section:
                found.append(Section(slot.section))
            found[-1].boxes.append((_field(schema, slot, own, value, faults), shown))
    return [section for section in found if section.boxes or section.rows]


def _shown(schema: type[Inputs], slot: Slot, tree: Mapping[str, Any], path: str) -> Shown:
    is_hidden = slot not in applying(schema, tree)
    return next((Shown(path + name, tuple(words), is_hidden) for name, words in slot.only_if.items()), Shown())


def _table(
    slot: Slot, schema: type[Inputs], path: str, rows: list[Values], faults: Mapping[str, str], shown: Shown
) -> Section:
    fewest, most = slot.sizes
    rows = rows + [{}] * (fewest - len(rows))
    return Section(
        slot.title,
        slot.help,
        shown,
        table=path,
        rows=[
            (
                row_name(slot.name, place),
                sections(schema, row, faults, f"{path}.{place}.")[0].boxes,
            )
            for place, row in enumerate(rows)
        ],
        is_grid=_is_grid(schema),
        may_grow=len(rows) < most,
        may_shrink=len(rows) > fewest,
        error=faults.get(path, ""),
    )


def _field(schema: type[Inputs], slot: Slot, path: str, value: Any, faults: Mapping[str, str]) -> FormField:
    result = form_field(schema, slot.name, _text(slot.default if value is None else value))
    result.name, result.required, result.options = path, slot.is_required, slot.labels or result.options
    result.error = next((fault for at, fault in faults.items() if at == path or at.startswith(f"{path}.")), "")
    return result


def _text(value: Any) -> str:
    return " ".join(map(as_text, value)) if isinstance(value, list) else as_text(value)


def _numbers(text: str) -> Iterator[Any]:
    """They stand apart by spaces or semicolons, and by any comma that is not a decimal mark."""
    apart = r"[\s;,]+" if decimal_mark() == "point" else r",?[\s;]+"
    for entry in filter(None, re.split(apart, text.replace("%", " "))):
        found = readings(entry, "percent")
        yield found.get(decimal_mark(), next(iter(found.values()), entry))


def _is_grid(schema: type[Inputs]) -> bool:
    return len(slots(schema)) <= _MOST_COLUMNS


def _is_blank(schema: type[Inputs], row: Mapping[str, str]) -> bool:
    return all(row.get(slot.name, "").strip() in ("", _text(slot.default)) for slot in slots(schema))


def context_of(query: Mapping[str, str]) -> dict[str, str]:
    return {name: query[name] for name in _CONTEXT if name in query}


def model_in(kind: type[Model[Any]], typed: Mapping[str, str]) -> Model[Any]:
    return kind(kind.inputs.parse(readable(kind.inputs, gathered(kind.inputs, typed))))
