"""A model's inputs as the plant's records give them, and how they differ from others."""

from collections.abc import Iterator, Mapping
from typing import Any

from app.studies.base.inputs import Inputs, applying, label_of, slots
from app.studies.base.model import Model
from app.studies.base.scope import Scope, Values
from app.studies.schemas import Drift

Leaves = dict[str, tuple[str, Any]]


def filled(model: type[Model[Any]], scope: Scope) -> Values | None:
    """Without what is unknown. None if the model does not apply."""
    return None if (values := model.fill(scope)) is None else _known(values)


def leaves(schema: type[Inputs], values: Mapping[str, Any], path: str = "", place: str = "") -> Leaves:
    """Each single input's label and value, by its path."""
    found: Leaves = {}
    for slot in slots(schema):
        if (value := values.get(slot.name)) is None:
            continue
        if slot.inner and slot.is_list:
            for row, own in enumerate(value):
                found |= leaves(
                    slot.inner, own, f"{path}{slot.name}.{row}.", f"{own.get('name') or row_name(slot.name, row)}: "
                )
        elif slot.inner:
            found |= leaves(
                slot.inner, value, f"{path}{slot.name}.", "" if slot.name == "lifetime" else f"{slot.title}: "
            )
        else:
            found[path + slot.name] = place + label_of(schema, slot), _plain(value, slot.labels)
    return found


def row_name(table: str, row: int) -> str:
    noun = {"grades": "Grade", "years": "Year", "parts": "Part"}.get(table, "Row")
    return f"{noun} {row + (table != 'grades')}"


def drifts(schema: type[Inputs], then: Values, now: Values) -> Iterator[Drift]:
    """Ages and today's practice move on by themselves, and are not what an answer rests on."""
    before, after = leaves(schema, then), leaves(schema, now)
    for path, (label, _) in (before | after).items():
        old, new = (side.get(path, ("", None))[1] for side in (before, after))
        if old != new and not path.rpartition(".")[2].startswith("today"):
            yield Drift(input=path, label=label, then=old, now=new)


def overlaid(schema: type[Inputs], known: Values, given: Values) -> Values:
    """What is given, and what is known of the rest that then applies. A table is given whole."""
    merged = known | given
    for slot in slots(schema):
        if slot.inner and isinstance(own := known.get(slot.name), dict) and isinstance(given.get(slot.name), dict):
            merged[slot.name] = overlaid(slot.inner, own, given[slot.name])
    in_use = {slot.name for slot in applying(schema, merged)}
    return {name: value for name, value in merged.items() if name in given or name in in_use}


def refreshed(schema: type[Inputs], inputs: Values, then: Values, now: Values) -> Values:
    """What was taken from the records follows them, and what was typed over them stays."""
    result = dict(inputs)
    for slot in slots(schema):
        own, old, new = (side.get(slot.name) for side in (inputs, then, now))
        if not (slot.inner and own and old and new):
            result[slot.name] = new if own == old else own
        elif not slot.is_list:
            result[slot.name] = refreshed(slot.inner, own, old, new)
        elif len(own) == len(old) == len(new):
            result[slot.name] = [refreshed(slot.inner, *rows) for rows in zip(own, old, new, strict=True)]
        elif len(new) != len(old):
            result[slot.name] = new
    return {slot.name: result[slot.name] for slot in applying(schema, result) if result[slot.name] is not None}


def _plain(value: Any, labels: Mapping[str, str]) -> float | str:
    match value:
        case bool():
            return "yes" if value else "no"
        case list():
            return " ".join(f"{entry:g}" for entry in value)
        case str():
            return labels.get(value, value)
    return float(value)


def _known(values: Any) -> Any:
    if isinstance(values, dict):
        return {name: _known(value) for name, value in values.items() if value is not None}
    return list(map(_known, values)) if isinstance(values, list) else values
