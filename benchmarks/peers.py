"""The solvers beside other libraries: in one process, on the same inputs, with the answers checked.

`make bench` runs it in an environment of its own, made from peers.txt.
"""

import math
import os
import platform
import statistics
import sys
import time
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal, localcontext
from importlib.metadata import version

import lifelines
import numpy as np
import scipy
import surpyval
from numpy.typing import NDArray
from reliability.Fitters import Fit_Weibull_2P
from relife import lifetime_models, policies, stochastic_processes

from solvers.lifetimes import Lives, Weibull, fit_weibull, renewal_function
from solvers.lifetimes._renewal_table import renewal_table
from solvers.single import best_ages

Floats = NDArray[np.float64]
OURS, ROUNDS = "Stopwise", 9
PEERS = "relife", "surpyval", "lifelines", "reliability"


@dataclass(frozen=True)
class Contest:
    """`wrong` says which entries of an answer are. `goal` is how many times faster than any peer ours should be."""

    title: str
    goal: int
    entrants: Mapping[str, Callable[[], object]]
    wrong: Callable[[Floats], NDArray[np.bool_]]


def main() -> int:
    warnings.simplefilter("ignore")  # the peers', about answers that are checked here
    packages = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", *PEERS))
    print(f"Python {platform.python_version()}, {os.cpu_count()} cores; {packages}")
    contests = [fits(20), fits(1000), fits(100_000), ages(), renewals()]
    return 0 if all([hold(contest) for contest in contests]) else 1  # noqa: C419


def hold(contest: Contest) -> bool:
    """The entrants take turns, so that a slow spell of the machine falls on them all."""
    answers = {name: np.asarray(solve(), dtype=np.float64) for name, solve in contest.entrants.items()}
    seconds: dict[str, list[float]] = {name: [] for name in answers}
    for _ in range(ROUNDS):
        for name, solve in contest.entrants.items():
            start, runs = time.perf_counter(), 0
            while (spent := time.perf_counter() - start) < 0.05:
                solve()
                runs += 1
            seconds[name].append(spent / runs)
    medians = {name: statistics.median(times) for name, times in seconds.items()}
    print(f"\n{contest.title}")
    for name, median in medians.items():
        wrong = contest.wrong(answers[name])
        print(
            f"  {name:12} {1000 * median:9.2f} ms  {f'{wrong.sum()} of {wrong.size} wrong' if wrong.any() else 'right'}"
        )
    ratio = min(median for name, median in medians.items() if name != OURS) / medians[OURS]
    met = ratio >= contest.goal and not contest.wrong(answers[OURS]).any()
    print(f"  {ratio:.0f} times as fast as the fastest peer; goal {contest.goal} {'met' if met else 'MISSED'}")
    return met


def fits(size: int) -> Contest:
    """An answer is a shape and a scale. It is right if within 0.01% of the median of all five."""
    random = np.random.default_rng(size)
    lives, ends = 100 * random.weibull(2, size), random.uniform(30, 200, size)
    ages, failed = np.minimum(lives, ends), lives <= ends

    def ours() -> object:
        found = fit_weibull(Lives(ages, failed)).lifetime
        return found.shape, found.scale

    def by_relife() -> object:
        shape, rate = lifetime_models.Weibull().fit(ages, failed, entry=np.zeros(size)).get_params()  # or it takes n²
        return shape, 1 / rate

    def by_lifelines() -> object:
        found = lifelines.WeibullFitter().fit(ages, failed)
        return found.rho_, found.lambda_

    def by_reliability() -> object:
        found = Fit_Weibull_2P(ages[failed], ages[~failed], show_probability_plot=False, print_results=False)
        return found.beta, found.alpha

    entrants: dict[str, Callable[[], object]] = {
        OURS: ours,
        "ReLife": by_relife,
        "SurPyval": lambda: surpyval.Weibull.fit(ages, c=1 - failed).params[::-1],
        "lifelines": by_lifelines,
        "reliability": by_reliability,
    }
    agreed = np.median(np.array([solve() for solve in entrants.values()]), axis=0)
    return Contest(
        f"Censored Weibull fit, {size:,} lives", 10, entrants, lambda found: ~(abs(found / agreed - 1) < 1e-4)
    )


def ages(assets: int = 1000, shape: float = 2.5) -> Contest:
    """Scales and costs differ. ReLife takes only one shape at a time, and the other peers only one asset.

    An age is right if it costs at most a millionth more than the best that SciPy's search finds for that asset.
    """
    random = np.random.default_rng(assets)
    scales, planned = random.uniform(20, 200, assets), random.uniform(100, 1000, assets)
    failure = planned * random.uniform(2, 30, assets)

    def rates(ages: Floats | float, asset: int | slice) -> Floats:
        hazards = (ages / scales[asset]) ** shape
        service = scales[asset] * math.gamma(1 + 1 / shape) * scipy.special.gammainc(1 / shape, hazards)
        return np.asarray((failure[asset] - (failure[asset] - planned[asset]) * np.exp(-hazards)) / service)

    def least(asset: int) -> float:
        bounds = (0, 2 * scales[asset])
        return float(scipy.optimize.minimize_scalar(lambda age: float(rates(age, asset)), bounds=bounds).fun)

    def ours() -> object:
        lifetimes = [Weibull(shape, scale) for scale in scales.tolist()]
        return best_ages(lifetimes, preventive_costs=planned, failure_costs=failure).intervals

    def by_relife() -> object:
        model = lifetime_models.ParametricProportionalHazard(lifetime_models.Weibull(shape, 1), (-shape,))
        return policies.AgeReplacementPolicy(model.freeze(np.log(scales))).compute_optimal_ar(cf=failure, cp=planned)

    limits = np.array([least(asset) for asset in range(assets)]) * (1 + 1e-6)
    entrants = {OURS: ours, "ReLife": by_relife}
    return Contest(f"Best ages of {assets:,} assets", 5, entrants, lambda found: ~(rates(found, slice(None)) <= limits))


def renewals(steps: int = 3300) -> Contest:
    """ReLife needs about that many steps to come within 1e-7. Both give M at each, with nothing cached."""
    lifetime = Weibull(2, 1)
    times = np.linspace(0, 5 * lifetime.mean, steps)

    def ours() -> object:
        renewal_table.cache_clear()
        return renewal_function(lifetime, times)

    def by_relife() -> object:
        return stochastic_processes.RenewalProcess(lifetime_models.Weibull(2, 1)).renewal_function(times[-1], steps)[1]

    exact, entrants = exact_renewals(times), {OURS: ours, "ReLife": by_relife}
    title = "Renewal function to 1e-7, Weibull shape 2, five mean lives"
    return Contest(title, 10, entrants, lambda found: ~(abs(found - exact) <= 1e-7))


def exact_renewals(times: Floats, terms: int = 150) -> Floats:
    """For shape 2 and scale 1, by the power series of Smith & Leadbetter (1963), summed with 60 digits."""
    moments = [math.factorial(2 * n) // math.factorial(n) for n in range(terms)]
    series = [0]
    for n in range(1, terms):
        series.append(moments[n] - sum(moments[j] * series[n - j] for j in range(1, n)))
    with localcontext(prec=60):
        factors = [Decimal(term) / math.factorial(2 * n) for n, term in enumerate(series)]
        squares = (-(Decimal(one) ** 2) for one in times.tolist())
        return np.array([-float(sum(factors[n] * square**n for n in range(1, terms))) for square in squares])


if __name__ == "__main__":
    sys.exit(main())
