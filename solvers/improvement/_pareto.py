"""The few items that make up most of a total."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Literal

from solvers._checks import SolverError

AbcClass = Literal["A", "B", "C"]

_A_UNTIL, _B_UNTIL = 0.8, 0.95


@dataclass(frozen=True)
class ParetoBar:
    """`place` is the item's position in the input. `cumulative` is its share and that of all larger ones."""

    place: int
    share: float
    cumulative: float
    abc: AbcClass


def pareto(values: Sequence[float]) -> list[ParetoBar]:
    """The largest first. Class A is the fewest items that reach 80% of the total, and with B they reach 95%.

    A value below 0, such as a credit, has no share, and leaves the shares of the others as they are.
    """
    if not all(map(math.isfinite, values)):
        raise SolverError("values must be finite.")
    order = sorted(range(len(values)), key=lambda place: -values[place])
    sizes = [max(values[place], 0) for place in order]
    reached = list(accumulate(sizes, initial=0.0))
    total = reached[-1] or 1
    return [
        ParetoBar(place, size / total, (before + size) / total, _abc(before / total) if size else "C")
        for place, size, before in zip(order, sizes, reached, strict=False)
    ]


def _abc(share_before: float) -> AbcClass:
    share = round(share_before, 12)
    return "A" if share < _A_UNTIL else "B" if share < _B_UNTIL else "C"
