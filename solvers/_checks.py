"""The error that solvers raise, and the input checks that they share."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]


class SolverError(ValueError):
    """The input is not valid, or the problem has no answer. The message says why."""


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


def non_negative_array(values: ArrayLike, name: str) -> Floats:
    array = np.asarray(values, dtype=np.float64)
    if array.size and not (array.min() >= 0 and array.max() < math.inf):
        raise SolverError(f"{name} must be finite and 0 or more.")
    return array
