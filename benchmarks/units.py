"""Units for the solvers alone: the published one, and seeded random ones."""

from dataclasses import replace
from itertools import product

import numpy as np

from solvers.lifetimes import Gamma, Lifetime, Lognormal, Weibull
from solvers.opportunity import Component, Job, OnFailure, Stops, Unit, priced_limit

_KINDS: tuple[OnFailure, ...] = ("replace", "replace", "replace", "repair", "hidden")


def published_unit(stop_hours: float) -> Unit:
    """The 24 packages of Dekker & Smeitink (1994)."""
    jobs = [
        Job([Component(Weibull.from_mean(shape=shape, mean=mean), failure_cost=cost)], preventive_cost=1, hours=1)
        for mean, shape, cost in product((5, 10, 20), (2, 4), (5, 10, 20, 50))
    ]
    return Unit(jobs, Stops(1), stop_hours=stop_hours)


def random_unit(seed: int) -> Unit:
    """Its stops offer from a third to one and a half times the hours that its packages would take."""
    random = np.random.default_rng([1994, seed])
    stops = Stops(1, cv=(1, 0, 0.5, 0.8, 1.5)[seed % 5])
    trades = ("fitters", "electricians") if seed % 4 == 3 else ("fitters",)
    teams = {"fitters": 2} if seed % 8 == 7 else {}
    jobs = [_random_job(random, str(random.choice(trades))) for _ in range(random.integers(10, 31))]
    wanted = sum(job.hours * priced_limit(job, stops).frequency for job in jobs) / (len(trades) + len(teams))
    hours = max(round(2 * wanted * np.exp(random.uniform(np.log(1 / 3), np.log(1.5)))) / 2, 1)
    jobs = [replace(job, hours=min(job.hours, hours)) for job in jobs]
    return Unit(jobs, stops, stop_hours=hours, stop_hours_cv=(0, 0, 0.5)[seed % 3], teams=teams)


def _random_job(random: np.random.Generator, trade: str) -> Job:
    cost, life, size = (
        random.uniform(0.5, 3),
        np.exp(random.uniform(np.log(4), np.log(30))),
        random.choice([1, 1, 2, 3]),
    )
    components = []
    for _ in range(size):
        kind, mean = _KINDS[random.integers(len(_KINDS))], life * random.uniform(0.7, 1.5)
        ratio = np.exp(random.uniform(np.log(3), np.log(50))) / size / {"replace": 1, "repair": 4, "hidden": mean}[kind]
        components.append(Component(_random_lifetime(random, mean, kind), failure_cost=cost * ratio, on_failure=kind))
    return Job(components, preventive_cost=cost, hours=int(random.integers(1, 9)) / 2, trade=trade)


def _random_lifetime(random: np.random.Generator, mean: float, kind: OnFailure) -> Lifetime:
    """No patched part is lognormal. The strategies take different views of those, which a simulation cannot judge."""
    shape, sigma = random.uniform(2, 10), random.uniform(0.25, 0.7)
    weibull = Weibull.from_mean(shape=random.uniform(1.3, 4), mean=mean)
    lognormal = weibull if kind == "repair" else Lognormal(mean / np.exp(sigma**2 / 2), sigma)
    return (weibull, weibull, Gamma(shape, mean / shape), lognormal)[int(random.integers(4))]
