"""The error that solvers raise, and the input checks that they share."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Progress = Callable[[float], None]  # is told the share of the work that is done


class SolverError(ValueError):
    """The input is not valid, or the problem has no answer. The message says why."""


class InfeasibleError(SolverError):
    """No policy meets the requirements. The message says which one stands in the way."""


def require_positive(**values: float) -> None:
    for name, value in values.items():
        if not 0 < value < math.inf:
            raise SolverError(f"{name} must be a finite number above 0, not {value}.")


def require_non_negative(**values: float) -> None:
    for name, value in values.items():
        if not 0 <= value < math.inf:
            raise SolverError(f"{name} must be a finite number, 0 or more, not {value}.")


def require_share(**values: float) -> None:
    for name, value in values.items():
        if not 0 < value < 1:
            raise SolverError(f"{name} must lie between 0 and 1, not {value}.")


def require_chance(**values: float) -> None:
    for name, value in values.items():
        if not 0 <= value <= 1:
            raise SolverError(f"{name} must be from 0 to 1, not {value}.")


def require_whole(least: int, most: int, /, **values: int) -> None:
    for name, value in values.items():
        if not isinstance(value, int | np.integer) or not least <= value <= most:
            raise SolverError(f"{name} must be a whole number from {least:,} to {most:,}, not {value}.")


def require_shares_of_a_whole(shares: ArrayLike, name: str) -> None:
    array = non_negative_array(shares, name)
    if array.ndim != 1 or abs(array.sum() - 1) > 1e-6:
        raise SolverError(f"{name} must be a list that adds up to 1, not to {array.sum():.6g}.")


def checked_survival(chances: ArrayLike, most: int) -> tuple[float, ...]:
    """The chance of lasting one more period, at each age from 0 on."""
    array = non_negative_array(chances, "survival")
    if array.ndim != 1 or array.size < 2 or array.max() > 1 or array[-1]:
        raise SolverError("survival must be a list of two or more chances, of which the last is 0.")
    if array.size > most + 1:
        raise SolverError(f"There are {array.size - 1:,} ages, and the limit is {most:,}. Take a longer period.")
    return tuple(array.tolist())


def non_negative_array(values: ArrayLike, name: str) -> Floats:
    array = np.asarray(values, dtype=np.float64)
    if array.size and not (array.min() >= 0 and array.max() < math.inf):
        raise SolverError(f"{name} must be finite and 0 or more.")
    return array
