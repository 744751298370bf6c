"""The packages to do in a stop: maximise Σ value subject to Σ hours ≤ the stop's hours.

This 0/1 knapsack is solved exactly by the method of Nemhauser and Ullmann. Taking one package at a time, it
keeps only the sets that no other beats on both hours and value. Hours need not be round numbers.
"""

import math
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solvers._checks import Floats, SolverError, non_negative_array, require_non_negative
from solvers.opportunity._unit import SLACK

_MOST_SETS = 20_000_000


@dataclass(frozen=True)
class Selection:
    """The positions of the selected packages, from 0, with their total value and hours."""

    selected: tuple[int, ...]
    value: float
    hours: float


def select_packages(
    values: ArrayLike, hours: ArrayLike, stop_hours: float, *, required: Collection[int] = ()
) -> Selection:
    """The most valuable set that fits, among those that contain the `required` positions.

    Packages of value 0 take hours that are left over, in the order given.
    """
    worth, lengths = np.asarray(values, dtype=np.float64), non_negative_array(hours, "hours")
    require_non_negative(stop_hours=stop_hours)
    if worth.ndim != 1 or worth.shape != lengths.shape or not np.isfinite(worth).all():
        raise SolverError("values and hours must be flat lists of finite numbers, equally long.")
    selected = set(required)
    if not selected <= set(range(worth.size)):
        raise SolverError("required must hold positions in values.")

    def room() -> float:
        return stop_hours * (1 + SLACK) - math.fsum(lengths[list(selected)])

    if room() < 0:
        raise SolverError("The required packages take longer than the stop.")
    free = [index for index in range(worth.size) if index not in selected]
    candidates = [index for index in free if worth[index] > 0]
    selected.update(candidates[index] for index in _knapsack(worth[candidates], lengths[candidates], room()))
    for index in free:
        if worth[index] == 0 and lengths[index] <= room():
            selected.add(index)
    ordered = sorted(selected)
    return Selection(tuple(ordered), math.fsum(worth[ordered]), math.fsum(lengths[ordered]))


def _knapsack(values: Floats, hours: Floats, room: float) -> list[int]:
    if hours.sum() <= room:
        return list(range(values.size))
    set_hours, set_values = np.zeros(1), np.zeros(1)
    steps = []
    work = 0
    for value, length in zip(values, hours, strict=True):
        before = set_hours.size
        fitting = np.searchsorted(set_hours + length, room, side="right")
        set_hours = np.concatenate([set_hours, set_hours[:fitting] + length])
        set_values = np.concatenate([set_values, set_values[:fitting] + value])
        order = np.lexsort((-set_values, set_hours))
        best_so_far = np.maximum.accumulate(set_values[order])
        kept = order[np.append(True, best_so_far[1:] > best_so_far[:-1])]
        set_hours, set_values = set_hours[kept], set_values[kept]
        steps.append((before, kept))
        if (work := work + kept.size) > _MOST_SETS:
            raise SolverError("There are too many equally good sets to compare. Round the packages' hours.")

    chosen = []
    position = set_values.size - 1
    for index, (before, kept) in reversed(list(enumerate(steps))):
        position = int(kept[position])
        if position >= before:
            chosen.append(index)
            position -= before
    return chosen
