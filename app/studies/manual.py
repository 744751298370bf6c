"""A model's manual, made from what it declares. `python -m app.studies.manual` writes docs/models from it."""

import json
import textwrap
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import Any

from app.core.forms import choices, is_money
from app.studies.base.inputs import Inputs, condition_of, slots
from app.studies.base.lifetime import LifetimeInputs
from app.studies.base.model import Model
from app.studies.questions import MODELS

Row = tuple[str, str, str]  # a field's name, its label, and notes

_fill = partial(textwrap.fill, width=120, break_on_hyphens=False)


def contents(model: type[Model[Any]]) -> dict[str, Any]:
    figures = [(name, info.title or "", info.description or "") for name, info in model.figures.model_fields.items()]
    body = ",\n".join(f'  "{name}": {_as_json(value)}' for name, value in model.example.items())
    request = f"POST /api/v1/models/{model.name}\n{{\n{body}\n}}"
    has_life = any(slot.inner is LifetimeInputs for slot in slots(model.inputs))
    lifetime = list(_rows(LifetimeInputs, "lifetime.")) if has_life else []
    return {
        "model": model,
        "inputs": list(_rows(model.inputs)),
        "lifetime": lifetime,
        "figures": figures,
        "call": request,
    }


def pages() -> dict[str, str]:
    """As Markdown, by the file's name."""
    index = [
        "# The models",
        "Each has a form under Models, and a route. [Studies](../studies.md) says how to use them, and what every "
        "answer holds. `make docs` writes these pages from the models' own declarations.",
        _table(("Question", "Model", "Source"), list(_index_rows())),
        "## A lifetime",
        _fields("Input", list(_rows(LifetimeInputs, "lifetime."))),
    ]
    found = {"README.md": index} | {f"{name}.md": _page(contents(model)) for name, model in MODELS.items()}
    return {name: "\n\n".join(map(_wrapped, blocks)) + "\n" for name, blocks in found.items()}


def _index_rows() -> Iterator[tuple[str, str, str]]:
    for question, models in groupby(MODELS.values(), lambda model: model.question):
        for place, model in enumerate(models):
            author_and_year = model.source[: model.source.index(")") + 1]
            yield "" if place else question, f"[{model.title}]({model.name}.md)", author_and_year


def _page(parts: dict[str, Any]) -> list[str]:
    model = parts["model"]
    return [
        f"# {model.title}",
        f"**{model.question}** {model.about}",
        "## Method",
        *model.method,
        "## Source",
        model.source,
        "Where we depart from it:",
        _bullets(model.departures),
        "## Assumptions",
        _bullets(model.assumptions),
        "## Inputs",
        _fields("Input", parts["inputs"]),
        *(["[A lifetime](README.md#a-lifetime) has fields of its own."] if parts["lifetime"] else []),
        "## Figures",
        _fields("Figure", parts["figures"]),
        "## Example",
        model.story,
        f"```\n{parts['call']}\n```",
    ]


def _rows(schema: type[Inputs], path: str = "") -> Iterator[Row]:
    for slot in slots(schema):
        words = choices(schema, slot.name) if not slot.inner else []
        default = json.dumps(slot.default).strip('"')
        notes = [
            is_money(schema, slot.name) and "In money.",
            slot.help,
            words and f"One of {', '.join(words)}.",
            slot.inner and slot.is_list and f"A list of {' to '.join(map(str, dict.fromkeys(slot.sizes)))} rows.",
            slot.only_if and f"Only if {condition_of(slot)}.",
            not slot.is_required and ("Optional." if slot.default is None else f"By default {default}."),
        ]
        yield path + slot.name, slot.title, " ".join(note for note in notes if isinstance(note, str) and note)
        if slot.inner and slot.inner is not LifetimeInputs:
            yield from _rows(slot.inner, f"{path}{slot.name}{'[]' * slot.is_list}.")


def _as_json(value: Any) -> str:
    if isinstance(value, list):
        return "[\n" + ",\n".join(f"    {json.dumps(row)}" for row in value) + "\n  ]"
    return json.dumps(value)


def _bullets(texts: Sequence[str]) -> str:
    return "\n".join(_fill(text, initial_indent="- ", subsequent_indent="  ") for text in texts)


def _fields(heading: str, rows: list[Row]) -> str:
    return _table((heading, "On the page", "Notes"), [(f"`{name}`", *rest) for name, *rest in rows])


def _table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(cells)} |" for cells in [headings, ["---"] * len(headings), *rows])


def _wrapped(block: str) -> str:
    return block if "\n" in block else _fill(block)


if __name__ == "__main__":
    for file, text in pages().items():
        Path("docs/models", file).write_text(text, encoding="utf-8")
