"""A lifetime, as a model asks for it."""

import math
from collections.abc import Iterator
from typing import Annotated, Any, Literal

from app.core.fields import Days, number
from app.studies.base.inputs import Age, Fault, Inputs, Percents, Requirement, ask, shares, unless_whole
from solvers import SolverError, lifetimes

Shape = Annotated[float, *number(ge=0.02, le=1000)]

FAMILIES = {"weibull": "Weibull", "gamma": "Gamma", "lognormal": "Lognormal"}

_OTHERS = {
    "exponential": "Random failures (exponential)",
    "uniform": "Any life in a range (uniform)",
    "discrete": "A table by period (discrete)",
    "guesses": "Two guesses (Weibull)",
}
_GUESSED = {"family": "guesses"}


def ask_shape() -> Any:
    return ask("Shape", "Above 1 it wears out; 2 to 4 is usual.", when={"family": "weibull gamma"})


def ask_sigma() -> Any:
    return ask("Sigma", "The spread of the life's logarithm; 0.2 to 0.8 is usual.", when={"family": "lognormal"})


class LifetimeInputs(Inputs):
    family: Literal["weibull", "gamma", "lognormal", "exponential", "uniform", "discrete", "guesses"] = ask(
        "Described by", default="weibull", labels=FAMILIES | _OTHERS
    )
    mean_life_days: Days = ask("Mean life, days", when={"family": "weibull gamma lognormal exponential"})
    shape: Shape = ask_shape()
    sigma: Shape = ask_sigma()
    shortest_days: Age = ask("Shortest life, days", when={"family": "uniform"})
    longest_days: Days = ask("Longest life, days", when={"family": "uniform"})
    period_days: Days = ask("Period, days", when={"family": "discrete"})
    failing_percent: Percents = ask(
        "Failing in each period, %", "From the first period on. They add up to 100.", when={"family": "discrete"}
    )
    first_age_days: Days = ask("By this age, days", when=_GUESSED)
    first_failed_percent: Requirement = ask("this share has failed, %", when=_GUESSED)
    second_age_days: Days = ask("And by this age, days", when=_GUESSED)
    second_failed_percent: Requirement = ask("this share has failed by then, %", when=_GUESSED)
    failure_free_days: Age | None = ask(
        "Failure-free time, days",
        "Comes before the life above.",
        default=None,
        when={"family": "weibull gamma lognormal exponential"},
    )
    cap_days: Days | None = ask(
        "Longest possible life, days",
        "A part that reaches it fails there.",
        default=None,
        when={"family": "weibull gamma lognormal exponential"},
    )

    def faults(self) -> Iterator[Fault]:
        if self.family == "uniform" and self.longest_days <= self.shortest_days:
            yield "longest_days", "Must be more than the shortest life."
        if self.family == "discrete":
            yield from unless_whole("failing_percent", self.failing_percent)
        if (
            self.family == "guesses"
            and math.prod(later - earlier for earlier, later in zip(*self.guesses, strict=True)) <= 0
        ):
            yield "second_failed_percent", "The greater age must have the greater share."
        if self.cap_days and self.cap_days <= (self.failure_free_days or 0):
            yield "cap_days", "Must be more than the failure-free time."

    @property
    def guesses(self) -> tuple[tuple[float, float], tuple[float, float]]:
        first, second = self.first_failed_percent / 100, self.second_failed_percent / 100
        return (self.first_age_days, first), (self.second_age_days, second)

    @property
    def period(self) -> float | None:
        return self.period_days if self.family == "discrete" else None

    @property
    def lifetime(self) -> lifetimes.Lifetime:
        match self.family:
            case "uniform":
                return lifetimes.Uniform(self.shortest_days, self.longest_days)
            case "discrete":
                return lifetimes.Discrete(shares(self.failing_percent), self.period_days)
            case "guesses":
                return lifetimes.weibull_through(*self.guesses)
        life = lifetime_of(self.family, self.mean_life_days, self.shape or self.sigma or 1)
        life = lifetimes.Shifted(life, self.failure_free_days) if self.failure_free_days else life
        return lifetimes.Truncated(life, self.cap_days) if self.cap_days else life

    def survival(self, period: float, *, most: int) -> tuple[float, ...]:
        """By age in periods, up to one that only one part in 10,000 outlasts."""
        life = self.lifetime
        if (oldest := int((life.survival([period * age for age in range(1, most + 2)]) > 1e-4).sum())) > most:
            raise SolverError(
                f"The longest lives last more than {most} periods, which is the limit. Take a longer period."
            )
        return lifetimes.period_survival(life, period=period, oldest=max(oldest, 1))


def lifetime_of(family: str, mean: float, shape: float) -> lifetimes.Lifetime:
    if family == "lognormal":
        return lifetimes.Lognormal(mean * math.exp(-(shape**2) / 2), shape)
    return (
        lifetimes.Gamma(shape, mean / shape)
        if family == "gamma"
        else lifetimes.Weibull.from_mean(shape=shape, mean=mean)
    )
