"""How much the answer depends on each input: it is worked out again with that one a fifth lower, and a fifth higher."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from app.core.errors import InvalidInputError
from app.core.progress import tracked
from app.studies.base.answers import Sensitivity, Variant
from app.studies.base.inputs import Inputs, label_of, slots
from app.studies.base.model import Model, refusing
from app.studies.base.scope import Values

_STEP = 0.2


class _Lever(NamedTuple):
    """A number among the inputs, or a column of them."""

    path: tuple[str, ...]
    label: str


def sensitivities(model: Model[Any]) -> list[Sensitivity]:
    """The input that moves the cost most comes first."""
    found = [
        Sensitivity(
            input=".".join(lever.path),
            label=lever.label,
            lower=_variant(model, lever, -1),
            higher=_variant(model, lever, 1),
        )
        for lever in tracked(list(_levers(model.inputs, [model.given.values()])), "Varying each input")
    ]
    cost = model.choice.yearly_cost
    return sorted(found, key=lambda one: -max(abs((end.yearly_cost or cost) - cost) for end in (one.lower, one.higher)))


def _levers(schema: type[Inputs], rows: list[Values], outer: tuple[str, ...] = (), of: str = "") -> Iterator[_Lever]:
    for slot in slots(schema):
        values = [row[slot.name] for row in rows if row.get(slot.name)]
        if slot.is_steady or slot.name.startswith("today") or not values:
            continue
        if slot.inner:
            inner = values[0] if slot.is_list else values
            yield from _levers(
                slot.inner,
                inner,
                (*outer, slot.name),
                " (every row)" if slot.is_list else "" if slot.name == "lifetime" else f" ({slot.title.lower()})",
            )
        elif isinstance(values[0], float) or (type(values[0]) is int and values != [slot.default]):
            yield _Lever((*outer, slot.name), label_of(schema, slot) + of)


def _variant(model: Model[Any], lever: _Lever, way: int) -> Variant:
    values, (*outer, name) = model.given.values(), lever.path
    holder = values[outer[0]] if outer else values
    for row in holder if isinstance(holder, list) else [holder]:
        if row.get(name):
            row[name] = _moved(name, row[name], way)
    value = None if isinstance(holder, list) else holder[name]
    try:
        with refusing():
            choice = model.varied(model.inputs.parse(values))
    except InvalidInputError as error:
        return Variant(value=value, yearly_cost=None, rule="", obstacle=" ".join(error.faults.values()))
    return Variant(value=value, yearly_cost=choice.yearly_cost, rule=choice.rule)


def _moved(name: str, value: float, way: int) -> float:
    if isinstance(value, int):
        return value + way * max(round(_STEP * value), 1)
    room = min(value, 100 - value) if name.endswith("_percent") else value  # 99% goes to 98.8% and 99.2%
    return float(f"{value + way * _STEP * room:.10g}")
