"""Decides once for a column, from all its values, where its decimal mark is and whether days come first."""

from collections.abc import Callable, Iterable, Mapping
from datetime import date
from typing import Any, Literal, TypeVar

from app.core import wording
from app.core.forms import as_text
from app.core.notation import dates, numbers
from app.core.settings import DecimalMark, currency
from app.exchange.importing.cells import Column
from app.exchange.importing.schemas import Notation, Question
from app.exchange.importing.table import Table
from app.exchange.mapping.schemas import ANY
from app.exchange.mapping.vocabulary import heading_key

Style = TypeVar("Style", bound=str)

_ONES = str.maketrans("23456789", "11111111")


def date_order(table: Table, heading: str, column: Column) -> dates.Order | None:
    texts = (cell for cell in column.distinct() if isinstance(cell, str) and cell[4:5] != "-")
    in_figures = dict.fromkeys(match[0] for match in map(dates.IN_FIGURES.search, texts) if match)
    given = _given(table.mapping.date_orders, heading)
    found = {text: dates.readings(text, given) for text in in_figures}
    return _decide(table, "date_order", heading, found, given, _show_day) or given


def decimal_mark(table: Table, heading: str, column: Column, measure: numbers.Measure) -> DecimalMark:
    shapes = {cell.translate(_ONES): cell for cell in column.distinct() if isinstance(cell, str)}
    found = {text: numbers.readings(text, measure) for text in sorted(shapes.values(), key=len)}
    signs = {numbers.currency_in(text) for text in found if found[text]} - {""} if measure == "money" else set()
    if len(signs) > 1:
        table.problem(heading, f"It has amounts in {wording.listing(sorted(signs))}, and Stopwise converts nothing.")
    elif foreign := signs - {numbers.currency_in(f"1 {currency()}")}:
        table.warn(
            f"{heading} is in {min(foreign)}, and the plant's currency is set to {currency()}. Nothing is converted."
        )
    is_own = table.is_own_format and table.grid is not None and table.grid.is_international
    given = _given(table.mapping.decimal_marks, heading)
    if is_own and not any("," in text for text in found if found[text]):
        if given == "comma" and any("." in text for text in found):
            table.note(f"it is in Stopwise's own format, so {heading} was read with a decimal point.")
        return "point"
    return _decide(table, "decimal_mark", heading, found, given, as_text) or "point"


def _given(answers: Mapping[str, Style], heading: str) -> Style | None:
    alike = (style for name, style in answers.items() if name != ANY and heading_key(name) == heading_key(heading))
    return answers.get(heading) or next(alike, answers.get(ANY))


def _decide(
    table: Table,
    option: Literal["date_order", "decimal_mark"],
    heading: str,
    found: Mapping[str, Mapping[Style, Any]],
    given: Style | None,
    show: Callable[[Any], str],
) -> Style | None:
    """`found` has the readings of each text. What they settle holds, whatever was `given`."""
    found = {text: readings for text, readings in found.items() if readings}
    styles = list(dict.fromkeys(style for readings in found.values() for style in readings))
    fitting = [style for style in styles if all(style in readings for readings in found.values())]
    doubts = [text for text, readings in found.items() if len({readings[style] for style in fitting}) > 1]
    if not found or (fitting and not doubts):
        if given in fitting:
            return given
        if given and fitting:
            table.note(f"the values in {heading} fit {fitting[0]} and not {given}, and were read so.")
        return next(iter(fitting), None)
    if fitting:
        choices = {str(style): f"{doubts[0]} is {show(found[doubts[0]][style])}" for style in fitting}
        text = (
            f"“{doubts[0]}” can be {_either(show(found[doubts[0]][one]) for one in fitting)}, and no value settles it."
        )
    else:
        telling = {
            style: min((one for one in found if style in found[one]), key=lambda one: len(found[one]))
            for style in styles
        }
        choices = {str(style): f"{one} is {show(found[one][style])}" for style, one in telling.items()}
        examples = wording.listing([f"“{one}”" for one in dict.fromkeys(telling.values())])
        text = f"It mixes ways of writing, as in {examples}. Rows that do not fit your choice are bad."
    chosen = given if given in choices else None
    table.notations.append(Notation(option=option, column=heading, chosen=chosen, choices=choices))
    if not chosen:
        table.questions.append(Question(option=option, column=heading, text=text, choices=choices))
    return chosen or (fitting or styles)[0]  # until it is answered, for the preview alone


def _either(readings: Iterable[str]) -> str:
    return " or ".join(dict.fromkeys(readings))


def _show_day(day: date) -> str:
    return f"{day.day} {day:%B %Y}"
