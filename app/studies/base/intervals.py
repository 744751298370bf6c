"""What the models share whose answer is one interval."""

import math
from abc import abstractmethod
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from app.studies.base.answers import Amount, Curve, CurvePoint, Output, Point
from app.studies.base.inputs import ask
from app.studies.base.lifetime import LifetimeInputs
from app.studies.base.model import YEAR, Choice, Finding, Given, Model
from app.studies.base.words import days, stretch
from solvers import InfeasibleError, SolverError, single

_REQUIRED = ("reliability", "availability")


def today_interval() -> Any:
    return ask("Today's interval, days", "To show what a change would save.", default=None, section="Today")


def whole_periods(section: str = "") -> Any:
    return ask("In whole periods of, days", "Such as 7 for whole weeks.", default=None, steady=True, section=section)


def longest_allowed(section: str = "") -> Any:
    return ask("Longest allowed interval, days", "Such as a legal one.", default=None, section=section)


def like_parts() -> Any:
    return ask("Number of such parts", default=1)


class IntervalFigures(Output):
    shortest_near_best_days: Amount = ask("", "With the next, the intervals within 2% of the best.", default=None)
    longest_near_best_days: Amount = ask("", "Null if there is no end to them.", default=None)


class IntervalModel(Model[Given]):
    sets_interval = True

    rule: ClassVar[str] = "Every {}"
    never_rule: ClassVar[str] = "Run to failure"
    never_action: ClassVar[str] = "Run it to failure: no interval pays, however long."
    axis: ClassVar[str] = "Interval, days"

    @property
    @abstractmethod
    def policy(self) -> single.IntervalPolicy: ...

    @property
    @abstractmethod
    def action(self) -> str:
        """What to do, with {} for the interval."""

    @abstractmethod
    def figures_at(self, interval: float | None) -> IntervalFigures: ...

    @property
    def per_year(self) -> float:
        """What turns the policy's cost rate into a year's cost."""
        return YEAR

    @property
    def period(self) -> float | None:
        period: float | None = getattr(self.given, "period_days", None)
        return period

    @property
    def requirements(self) -> dict[str, Any]:
        """As `best_interval` takes them."""
        shares = {f"min_{name}": getattr(self.given, f"min_{name}_percent", None) for name in _REQUIRED}
        longest = getattr(self.given, "max_interval_days", None)
        return {name: percent / 100 for name, percent in shares.items() if percent} | {"max_interval": longest}

    def warnings(self) -> list[str]:
        return []

    def others(self) -> dict[str, float]:
        return {}

    @cached_property
    def best(self) -> single.Optimum:
        try:
            return self.search()
        except InfeasibleError:
            if any(self.requirements.values()):
                raise
            raise SolverError("The period is longer than any interval that has a cost. Take a shorter one.") from None

    def search(self) -> single.Optimum:
        return single.best_interval(self.policy, period=self.period, **self.requirements)

    @property
    def choice(self) -> Choice:
        rule = self.never_rule if self.best.interval is None else self.rule.format(days(self.best.interval))
        return Choice(rule, self.per_year * self.best.cost_rate)

    @property
    def today(self) -> float | None:
        interval: float | None = getattr(self.given, "today_interval_days", None)
        return interval

    def yearly(self, interval: float) -> float:
        return self.per_year * float(self.policy.cost_rate(interval))

    def yearly_today(self, interval: float) -> float:
        return self.yearly(interval)

    def finding(self) -> Finding:
        best, warnings = self.best, self.warnings()
        ends = {"shortest_near_best_days": best.shortest, "longest_near_best_days": best.longest}
        is_exact = best.interval and not self.period and not best.is_at_least
        if is_exact and self.yearly((best.interval or 0) * (1 + 1e-9)) > 1.001 * self.choice.yearly_cost:
            warnings.append(f"Act just before {days(best.interval)}: there the cost jumps.")
        if self.today and self.yearly_today(self.today) == math.inf:
            warnings.append("Today's interval is beyond what the model can price.")
        if best.interval and 0 < best.saving < 0.01:
            warnings.append("This saves under 1% against never doing it, which is hardly worth the trouble.")
        return Finding(
            self.never_action if best.interval is None else self.action.format(days(best.interval)),
            self.figures_at(best.interval).model_copy(update=ends),
            is_never=best.interval is None,
            today=self.yearly_today(self.today) if self.today else None,
            run_to_failure=self.per_year * best.run_to_failure_cost_rate,
            near_best=self._near_best(),
            interval_days=best.interval,
            others=self.others(),
            curve=self._curve(),
            warnings=warnings,
        )

    def _near_best(self) -> str:
        shortest, longest = self.best.shortest, self.best.longest
        if shortest is None or (self.best.interval is None and shortest > self._span()):
            return ""
        if days(shortest) == days(longest):
            return f"No other {'allowed ' * any(self.requirements.values())}interval comes within 2% of its cost."
        return f"An interval of {stretch(shortest, longest)} costs at most 2% more."

    def _curve(self) -> Curve:
        best = self.best
        end = max(3 * best.interval if best.interval else self._span(), 1.1 * (self.today or 0))
        intervals = np.linspace(0, end, 161)[1:]
        if self.period:
            intervals = self.period * np.maximum(np.rint(np.append(intervals, 4 * self.period) / self.period), 1)
        intervals = np.union1d(intervals, [best.interval] if best.interval else [])
        costs = (self.per_year * self.policy.cost_rate(intervals)).tolist()
        allowed = intervals <= (self.requirements["max_interval"] or math.inf) * (1 + 1e-9)
        for name in _REQUIRED:
            if least := self.requirements.get(f"min_{name}"):
                allowed &= getattr(self.policy, name)(intervals) >= least * (1 - 1e-9)
        points = zip(intervals.tolist(), costs, allowed.tolist(), strict=True)
        today = self.yearly_today(self.today) if self.today else math.inf
        return Curve(
            x_label=self.axis,
            is_whole=bool(self.period) and intervals.size <= 40,
            points=[CurvePoint(x=x, y=y, is_allowed=is_allowed) for x, y, is_allowed in points if y < math.inf],
            best=Point(x=best.interval, y=self.choice.yearly_cost) if best.interval else None,
            today=Point(x=self.today, y=today) if self.today and today < math.inf else None,
        )

    def _span(self) -> float:
        """How far to draw the curve if never is best."""
        lifetime: LifetimeInputs = vars(self.given)["lifetime"]
        return 4 * lifetime.lifetime.mean
