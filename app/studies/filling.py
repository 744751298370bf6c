"""A model's inputs as the plant's records give them, and how they differ from others."""

from collections.abc import Iterator, Mapping
from typing import Any

from app.studies.base.inputs import Inputs, label_of, slots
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
    return (
        f"Grade {row}" if table == "grades" else f"{ {'years': 'Year', 'parts': 'Part'}.get(table, 'Row') } {row + 1}"
    )


def drifts(schema: type[Inputs], then: Values, now: Values) -> Iterator[Drift]:
    """Ages and today's practice move on by themselves, and are not what an answer rests on."""
    before, after = leaves(schema, then), leaves(schema, now)
    for path, (label, _) in (before | after).items():
        old, new = (side.get(path, ("", None))[1] for side in (before, after))
        if old != new and not path.rpartition(".")[2].startswith("today"):
            yield Drift(input=path, label=label, then=old, now=new)


def overlaid(values: Values, more: Mapping[str, Any]) -> Values:
    """A lifetime of another family takes the old one's place, and so does a table."""
    merged = dict(values)
    for name, value in more.items():
        own = merged.get(name)
        is_same_kind = (
            isinstance(own, dict) and isinstance(value, dict) and value.get("family") in (None, own.get("family"))
        )
        merged[name] = own | value if is_same_kind else value
    return merged


def refreshed(inputs: Values, then: Values, now: Values) -> Values:
    """What was taken from the records follows them, and what was typed over them stays."""
    result = dict(inputs)
    for name, value in now.items():
        own, old = inputs.get(name), then.get(name)
        if (
            isinstance(value, list)
            and isinstance(own, list)
            and isinstance(old, list)
            and len(own) == len(old) == len(value)
        ):
            result[name] = list(map(refreshed, own, old, value))
        elif (
            isinstance(value, dict)
            and isinstance(own, dict)
            and isinstance(old, dict)
            and own.get("family") == old.get("family")
        ):
            result[name] = refreshed(own, old, value)
        elif own == old or (isinstance(value, list) and value != old):
            result[name] = value
    return result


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
