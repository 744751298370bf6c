"""What simulations report."""

import math
from dataclasses import dataclass

import scipy

from solvers._checks import Floats


@dataclass(frozen=True)
class Estimate:
    """The true figure is within `margin` of `mean`, with 95% confidence."""

    mean: float
    margin: float


def margin_of(errors: Floats) -> float:
    return float(scipy.special.stdtrit(errors.size - 1, 0.975) * errors.std(ddof=1) / math.sqrt(errors.size))


def rate_of(amounts: Floats, times: Floats) -> Estimate:
    """The amount per unit of time, from independent stretches that each have an amount and a length."""
    mean = float(amounts.sum() / times.sum())
    return Estimate(mean, margin_of((amounts - mean * times) / times.mean()))
