"""How often the 95% intervals hold the truth, on simulated histories."""

import math
import sys
from collections import Counter
from functools import cache

import numpy as np

from solvers.lifetimes import (
    Lives,
    NotEstimableError,
    Weibull,
    failure_age,
    fit_weibull,
    plausible_fits,
    weibull_shape_limits,
)
from solvers.opportunity import Component, Package, Stops, control_limit, limit_range

HISTORIES = 2000
GOAL = 0.92, 0.98

_SHAPES = (0.8, 1.5, 2.5, 4)
_POSITIONS = 8
_STOPS = Stops(0.05)


def main() -> int:
    met = True
    for failures in (5, 20, 100):
        shares = coverage(failures, HISTORIES)
        print(f"{failures:3} failures: {', '.join(f'{name} {share:.1%}' for name, share in shares.items())}")
        met &= failures < 20 or all(GOAL[0] <= share <= GOAL[1] for share in shares.values())
    print(f"goal {GOAL[0]:.0%} to {GOAL[1]:.0%} from 20 failures on {'met' if met else 'MISSED'}")
    return 0 if met else 1


def coverage(failures: int, histories: int) -> dict[str, float]:
    """A history that gives no fit counts as a miss. The limit counts only where the truth has one."""
    random = np.random.default_rng(failures)
    covered: Counter[str] = Counter()
    tried: Counter[str] = Counter()
    for index in range(histories):
        truth = Weibull.from_mean(shape=_SHAPES[index % len(_SHAPES)], mean=1)
        true = {"shape": truth.shape, "mean": 1, "B10": failure_age(truth, 0.1), "control limit": _true_limit(truth)}
        found = _intervals(history(truth, failures, random))
        for name, value in true.items():
            if value is not None:
                tried[name] += 1
                covered[name] += name in found and found[name][0] <= value <= found[name][1]
    return {name: covered[name] / tried[name] for name in tried}


def history(truth: Weibull, failures: int, random: np.random.Generator) -> Lives:
    """Eight positions, watched from mid-life until there are so many failures. Some parts are changed early."""
    size = (_POSITIONS, failures + 40)
    lasts, planned = truth.scale * random.weibull(truth.shape, size), random.uniform(0.5, 2, size)
    lengths = np.minimum(lasts, planned)
    ends = np.cumsum(lengths, axis=1) - random.uniform(0, 3, (_POSITIONS, 1))  # records begin at 0
    births = ends - lengths
    last = np.sort(ends[(lasts < planned) & (ends > 0)])[failures - 1]
    seen = (ends > 0) & (births < last)
    ages, failed = np.minimum(ends, last) - births, (lasts < planned) & (ends <= last)
    return Lives(ages[seen], failed[seen], entry_ages=np.maximum(-births, 0)[seen])


def _intervals(lives: Lives) -> dict[str, tuple[float, float]]:
    try:
        fit = fit_weibull(lives).lifetime
    except NotEstimableError:
        return {}
    plausible = plausible_fits(lives)
    limit = limit_range(_package(fit), _STOPS, [plausible])
    return {
        "shape": weibull_shape_limits(lives),
        "mean": plausible.mean_limits(),
        "B10": plausible.failure_age_limits(0.1),
        "control limit": (math.inf if limit.low is None else limit.low, math.inf if limit.high is None else limit.high),
    }


def _package(lifetime: Weibull) -> Package:
    return Package([Component(lifetime, failure_cost=10)], preventive_cost=1)


@cache
def _true_limit(truth: Weibull) -> float | None:
    return control_limit(_package(truth), _STOPS).interval


if __name__ == "__main__":
    sys.exit(main())
