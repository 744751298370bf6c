"""An answer's figures and policy maps, made ready for a template."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from app.core import wording
from app.studies.base.answers import Output, Point, PolicyMap
from app.studies.base.words import days, percent

_MOST_TICKS = 6
_MOST_LETTERS = 26  # across, beyond which they would not fit on a phone


def facts(schema: type[Output], figures: Mapping[str, Any] | None) -> Iterator[tuple[str, str]]:
    """The figures that have a title and a value. A name says what its figure is measured in."""
    for name, info in schema.model_fields.items():
        if info.title and (value := (figures or {}).get(name)) is not None:
            yield info.title, _shown(name, value)


def _shown(name: str, value: float) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    match name.rpartition("_")[2]:
        case "cost" if "daily" in name and value < 100:
            return wording.exact_money(value)
        case "cost" | "value":
            return wording.money(value)
        case "days":
            return days(value)
        case "percent":
            return percent(value)
        case "hours":
            return f"{wording.rounded(value)} h"
    return wording.figure(value) if value == int(value) else wording.rounded(value)


def typed(value: float | str | None) -> str:
    """An input, unrounded."""
    return (
        wording.UNKNOWN if value is None else value if isinstance(value, str) else wording.in_locale(f"{value:,.10g}")
    )


@dataclass(frozen=True)
class Drawing:
    """Places and sizes are percentages, from the top left."""

    blocks: list[tuple[str, float, float, float]]  # an action's letter, its place, and its width
    height: float
    letters: list[tuple[str, float, float]]
    x_ticks: list[tuple[str, float]]
    y_ticks: list[tuple[str, float]]
    today: tuple[float, float] | None


def drawing(chart: PolicyMap) -> Drawing:
    chart = _cropped(chart)
    width, height = 100 / len(chart.x_values), 100 / len(chart.y_values)
    blocks, letters = [], []
    for place, row in enumerate(reversed(chart.rows)):
        for letter, run in groupby(enumerate(row), key=lambda cell: cell[1]):
            columns = [column for column, _ in run]
            blocks.append(
                (letter, round(columns[0] * width, 3), round(place * height, 3), round(len(columns) * width, 3))
            )
            if letter.isdecimal() and max(len(row), len(chart.rows)) <= _MOST_LETTERS:
                letters += [
                    (letter, round((column + 0.5) * width, 3), round((place + 0.5) * height, 3)) for column in columns
                ]
    today = None
    if now := chart.today:
        today = (_nearest(chart.x_values, now.x) + 0.5) * width, 100 - (_nearest(chart.y_values, now.y) + 0.5) * height
    upwards = [(label, round(100 - place, 3)) for label, place in _ticks(chart.y_values)]
    return Drawing(blocks, round(height, 3), letters, _ticks(chart.x_values), upwards, today)


def _nearest(values: list[float | None], wanted: float) -> int:
    return min((abs(value - wanted), place) for place, value in enumerate(values) if value is not None)[1]


def _cropped(chart: PolicyMap) -> PolicyMap:
    """Without most of the great ages at which nothing changes any more. The row and column for failed stay."""

    def kept(lines: list[str], values: list[float | None], label: str, today: float) -> list[int]:
        ages = [place for place, value in enumerate(values) if value is not None]
        changes = [place for place in ages[1:] if lines[place] != lines[place - 1]]
        end = round(1.6 * max(changes, default=0)) + 3 if "age" in label.lower() and changes else len(values)
        return [place for place, value in enumerate(values) if place < end or value is None or value <= today]

    now = chart.today or Point(x=0, y=0)
    xs = kept(["".join(column) for column in zip(*chart.rows, strict=True)], chart.x_values, chart.x_label, now.x)
    ys = kept(chart.rows, chart.y_values, chart.y_label, now.y)
    values = {"x_values": [chart.x_values[x] for x in xs], "y_values": [chart.y_values[y] for y in ys]}
    return chart.model_copy(update=values | {"rows": ["".join(chart.rows[y][x] for x in xs) for y in ys]})


def _ticks(values: list[float | None]) -> list[tuple[str, float]]:
    """The last always, and others where there is room."""
    step, last = -(-len(values) // _MOST_TICKS), len(values) - 1
    places = [*(place for place in range(0, last, step) if last - place >= 0.7 * step), last]
    return [
        (
            "failed" if (value := values[place]) is None else days(value).split()[0],
            round(100 * (place + 0.5) / len(values), 3),
        )
        for place in places
    ]


HELPERS: dict[str, Any] = {"facts": facts, "typed": typed, "drawing": drawing, "in_days": days}
