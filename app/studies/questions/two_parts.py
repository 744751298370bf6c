from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Annotated, Any

from pydantic import Field

from app.core import wording
from app.core.fields import Days
from app.studies.base.answers import Advice, Amount, Answer, Output, Point, PolicyMap
from app.studies.base.groups import Member, matched, member_of, unknown_ages
from app.studies.base.inputs import Cost, Inputs, ask
from app.studies.base.intervals import today_interval
from app.studies.base.model import NEAR, YEAR, Choice, Finding, Model
from app.studies.base.scope import Scope, Values
from app.studies.base.words import days, long_period
from solvers import SolverError, groups, lifetimes

_MOST_STATES, _MOST_QUICK_STATES = 100_000, 12_000
_ACTIONS = {
    True: "Renew both now: their ages are in the map's dark area.",
    False: "Leave them for now, and renew both once their ages are in the map's dark area.",
    None: "Renew both once their ages are in the map's dark area.",
}


class TwoPartsInputs(Inputs):
    parts: Annotated[list[Member], Field(min_length=2, max_length=2)] = ask("The two parts")
    preventive_cost: Cost = ask("Renewing both", section="Costs")
    period_days: Days = ask("Decided every, days", "Such as the time between stops.", steady=True)
    renewal_takes_a_period: bool = ask("A renewal takes a whole period", "In which nothing fails.", default=False)
    today_interval_days: Days | None = today_interval()


class TwoPartsFigures(Output):
    block_interval_days: Amount = ask("Best fixed interval", "Null if none pays.")
    gain_percent: float = ask("Gain over it")
    renew_now: bool | None = ask("Renew now", "Null unless both ages are given.")


class TwoPartsModel(Model[TwoPartsInputs]):
    name = "two-parts"
    question = "Should this group be renewed now?"
    title = "Exact rule for two parts"
    about = (
        "For a job that renews two parts: the best possible rule for every pair of ages, and what simple rules lose."
    )
    inputs = TwoPartsInputs
    figures = TwoPartsFigures
    story = "A steam joint and its siphon are overhauled together for 5,000. The decision is made every 30 days."
    example = {
        "parts": [
            {"name": "Joint", "mean_life_days": 320, "shape": 2.5, "failure_cost": 9000, "today_age_days": 60},
            {"name": "Siphon", "mean_life_days": 480, "shape": 3, "failure_cost": 14000, "today_age_days": 330},
        ],
        "preventive_cost": 5000,
        "period_days": 30,
        "today_interval_days": 360,
    }
    method = (
        "The state is the two ages, in periods. Policy iteration finds the best action in each. Ages end where one "
        "part in ten thousand million is left.",
        "The marginal-cost rule renews when the coming period's expected failure cost reaches "
        "the best fixed interval's cost per period. Its second form takes off the job's cost times the chance that "
        "both parts fail anyway.",
        f"It takes up to {_MOST_STATES:,} pairs of ages.",
    )
    assumptions = (
        "A failed part is replaced alone, by the end of its period.",
        "Neither part can be renewed alone before it fails.",
    )
    source = "Dekker and Roelvink (1995), Marginal cost criteria for preventive replacement of a group of components."
    departures = ("The source's tables are up to 0.07% too low, from rounding.",)

    @cached_property
    def _lives(self) -> list[lifetimes.Discrete]:
        return [lifetimes.in_periods(part.component().lifetime, self.given.period_days) for part in self.given.parts]

    @cached_property
    def _found(self) -> groups.TwoPartOptimum:
        given = self.given
        package = groups.Package([part.component() for part in given.parts], preventive_cost=given.preventive_cost)
        return groups.two_part_optimum(
            package, period=given.period_days, renewal_takes_a_period=given.renewal_takes_a_period
        )

    @property
    def _is_never(self) -> bool:
        return self._found.cost_rate >= self._found.run_to_failure_cost_rate * (1 - 1e-6)

    @property
    def _states(self) -> int:
        if (states := len(self._lives[0].probabilities) * len(self._lives[1].probabilities)) > _MOST_STATES:
            raise SolverError(
                f"There are {states:,} pairs of ages, and the limit is {_MOST_STATES:,}. Take a longer period."
            )
        return states

    def is_long(self) -> bool:
        return self._states > _MOST_QUICK_STATES

    def is_quick_to_choose(self) -> bool:
        return self._states <= 4 * _MOST_QUICK_STATES

    @property
    def choice(self) -> Choice:
        return Choice("Run to failure" if self._is_never else "By the map of ages", YEAR * self._found.cost_rate)

    def varied(self, given: TwoPartsInputs) -> Choice:
        return replace(super().varied(given), rule="")

    def finding(self) -> Finding:
        found, given, chart = self._found, self.given, self._map()
        block = found.block_periods and found.block_periods * given.period_days
        simple = {
            "The marginal-cost rule": found.first_criterion_cost_rate,
            "Its second form": found.second_criterion_cost_rate,
            f"Every {days(block)}": found.block_cost_rate,
        }
        now = False if self._is_never else self._renews(chart, [part.today_age_days for part in given.parts])
        near = [name[0].lower() + name[1:] for name, rate in simple.items() if rate <= NEAR * found.cost_rate]
        gain = max(100 * (1 - found.cost_rate / found.block_cost_rate), 0)
        nearness = f"Within 2% of it: {wording.listing(near)}." if near else "No simple rule comes within 2% of it."
        warnings = long_period(given.period_days, min(part.mean_life_days for part in given.parts))
        if given.renewal_takes_a_period:
            warnings.append("A renewal's idle period counts as time without cost, which flatters renewing.")
        return Finding(
            "Run them to failure: renewing both does not pay." if self._is_never else _ACTIONS[now],
            TwoPartsFigures(block_interval_days=block, gain_percent=gain, renew_now=now),
            is_never=self._is_never,
            today=given.today_interval_days and self._fixed(given.today_interval_days),
            run_to_failure=self.choice.yearly_cost if self._is_never else YEAR * found.run_to_failure_cost_rate,
            near_best=nearness if block else "",
            others={name: YEAR * rate for name, rate in simple.items() if block},
            maps=[chart],
            warnings=warnings,
        )

    def advise(self, answer: Answer[Any], scope: Scope) -> Advice:
        first, second = (part.component() for part in self.given.parts)
        parts = matched(scope, [part.name for part in self.given.parts], are_alike=first == second)
        renews = answer.outcome == "act" and self._renews(answer.maps[0], [part.age_days for part in parts])
        ages = " and ".join(f"{part.code} is {days(part.age_days)} old" for part in parts)
        reason = f"{ages}. The map says {'to renew both' if renews else 'to leave them'}."
        return unknown_ages(parts) or Advice(verdict="act" if renews else "wait", reason=reason)

    def _fixed(self, interval: float) -> float:
        """The yearly cost of a fixed interval, taken to the nearest period."""
        given, period = self.given, self.given.period_days
        span = period * max(round(interval / period), 1)
        pairs = zip(given.parts, self._lives, strict=True)
        failures = sum(part.failure_cost * float(lifetimes.renewal_function(life, span)) for part, life in pairs)
        return YEAR * (given.preventive_cost + failures) / (span + period * given.renewal_takes_a_period)

    def _map(self) -> PolicyMap:
        """Up to the ages that one part in a hundred reaches."""
        period = self.given.period_days
        ages = [[period * age for age in range(len(life.probabilities))] for life in self._lives]
        xs, ys = (
            own[: int((life.survival(own) > 0.01).sum()) + 1] for own, life in zip(ages, self._lives, strict=True)
        )
        first, second = (
            part.name or name for part, name in zip(self.given.parts, ("First part", "Second part"), strict=True)
        )
        x, y = (part.today_age_days for part in self.given.parts)
        return PolicyMap(
            title="The best action at each pair of ages",
            x_label=f"{first}, age in days",
            y_label=f"{second}, age in days",
            x_values=list(xs),
            y_values=list(ys),
            rows=[
                "".join("-B"[self._found.renews[i][j] and not self._is_never] for i in range(len(xs)))
                for j in range(len(ys))
            ],
            legend={"-": "Wait", "B": "Renew both"},
            today=None if x is None or y is None else Point(x=x, y=y),
        )

    def _renews(self, chart: PolicyMap, ages: Sequence[float | None]) -> bool | None:
        if ages[0] is None or ages[1] is None:
            return None
        row = chart.rows[min(round(ages[1] / self.given.period_days), len(chart.rows) - 1)]
        return row[min(round(ages[0] / self.given.period_days), len(row) - 1)] == "B"

    @classmethod
    def fill(cls, scope: Scope) -> Values | None:
        if scope.are_separate or [part.on_failure for part in scope.parts] != ["replace"] * 2:
            return None
        return {
            "parts": list(map(member_of, scope.parts)),
            "preventive_cost": scope.preventive_cost,
            "period_days": scope.days_between_stops,
            "today_interval_days": scope.today_interval_days,
        }
