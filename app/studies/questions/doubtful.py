from collections.abc import Iterator
from functools import cached_property
from typing import Annotated, Any, Literal

from app.core import wording
from app.core.fields import Days, whole_number
from app.studies.base.answers import Advice, Amount, Answer, Curve, CurvePoint, Output, Point
from app.studies.base.counting import ByAge, ByGrade, Counted
from app.studies.base.groups import matched
from app.studies.base.inputs import Cost, Fault, Inputs, Percent, ask
from app.studies.base.lifetime import LifetimeInputs
from app.studies.base.model import NEAR, YEAR, Choice, Finding, Model
from app.studies.base.replacement import FAILURE_COST
from app.studies.base.scope import Scope, Values
from app.studies.base.words import between, days
from solvers import groups

_Parts = Annotated[int, *whole_number(ge=1, le=100)]

_BY_AGE, _BY_GRADE = {"judged_by": "age"}, {"judged_by": "grade"}
_POLICIES = {"A": "A: the others, at each job", "B": "B: all, and then at the next job"}


class DoubtfulInputs(Inputs):
    components: Annotated[int, *whole_number(ge=2, le=100)] = ask("Number of parts", section="The group")
    judged_by: Literal["age", "grade"] = ask(
        "A part is doubtful by", default="age", labels={"age": "Its age", "grade": "Its look (grade 1)"}
    )
    policy: groups.Trigger = ask("How they are counted", default="B", labels=_POLICIES)
    good_days: Days = ask("Stays good for, days", "On average.", when=_BY_GRADE)
    good_failing_percent: Percent = ask("Then fails, %", "The rest turn doubtful.", when=_BY_GRADE)
    doubtful_days: Days = ask("Stays doubtful for, days", when=_BY_GRADE)
    doubtful_failing_percent: Percent = ask(
        "A doubtful one fails, %", "The rest turn bad, and are changed.", when=_BY_GRADE
    )
    lifetime: LifetimeInputs = ask("Lifetime", when=_BY_AGE)
    preventive_cost: Cost = ask("Changing one as planned", section="Costs")
    failure_cost: Cost = ask("Failure", FAILURE_COST)
    group_cost: Cost = ask("Renewing them all")
    closing_failure: Literal["costs", "free"] = ask(
        "A failure that sets it off",
        default="costs",
        labels={"costs": "Still does its damage", "free": "Costs no more, as in the source"},
    )
    today_threshold: _Parts | None = ask(
        "Today's count", "Or any rule of yours, to be priced.", default=None, section="Today"
    )
    today_doubtful_days: Days | None = ask("Doubtful from, days", default=None, when=_BY_AGE)
    today_interval_days: Days | None = ask(
        "Changed at, days", "Without a count: the interval for all.", default=None, when=_BY_AGE
    )

    def faults(self) -> Iterator[Fault]:
        if (self.today_threshold or 0) > (most := self.components - (self.policy == "A")):
            yield "today_threshold", f"Must be {most} or less."
        if self.judged_by == "grade" and self.good_failing_percent == 100:
            yield "good_failing_percent", "Must be less than 100, or no part is ever doubtful."
        if self.judged_by == "age" and (self.today_threshold or self.today_doubtful_days):
            own = ("today_threshold", "today_doubtful_days", "today_interval_days")
            yield from ((name, "A rule of your own needs all three.") for name in own if not getattr(self, name))
            if self.today_interval_days and (self.today_doubtful_days or 0) >= self.today_interval_days:
                yield "today_interval_days", "Must be more than the age from which a part is doubtful."


class DoubtfulFigures(Output):
    threshold: int | None = ask("Doubtful parts that call for it", "K. Null if no count pays.")
    doubtful_age_days: Amount = ask("Doubtful from", "r.")
    preventive_age_days: Amount = ask("Changed alone at", "R.")
    cycle_days: Amount = ask("Between full renewals")
    margin_cost: Amount = ask("The yearly cost, give or take", "With 95% confidence. Null if it is exact.")
    approximate_yearly_cost: Amount = ask("The same by approximation", "For policy B by age, with the source's costs.")


class DoubtfulModel(Model[DoubtfulInputs]):
    name = "doubtful"
    question = "How many doubtful parts call for a full renewal?"
    title = "Counting doubtful parts"
    about = "Like parts are changed one by one, until so many are doubtful that the next job should renew them all."
    inputs = DoubtfulInputs
    figures = DoubtfulFigures
    story = "Ten idlers grow noisy before they seize. Changing one costs 250, a failure 400, and the whole row 900."
    example = {
        "components": 10,
        "judged_by": "grade",
        "good_days": 300,
        "good_failing_percent": 5,
        "doubtful_days": 150,
        "doubtful_failing_percent": 40,
        "preventive_cost": 250,
        "failure_cost": 400,
        "group_cost": 900,
        "today_threshold": 8,
    }
    method = (
        "A job is a part failing, or turning bad. Under policy A it becomes a full renewal if K other parts are "
        "doubtful. Under B the first job after the count reaches K does.",
        "Judged by look, each grade lasts an exponential time, and the cost of every K is exact.",
        "Judged by age, a part is doubtful from r and bad at R. One set of simulated histories prices every K and "
        "r, and R is stepped through. The rule found is then simulated afresh, so that its cost is not flattered.",
    )
    assumptions = (
        "The parts are alike and independent, and every change leaves a part as good as new.",
        "A full renewal saves the one change that sets it off. A failure's damage is what it costs beyond that.",
    )
    source = "Vanneste (1992), chapter 4."
    departures = (
        "The source lets a failure that sets off a full renewal go free, and its best rules then wait for one. Here "
        "its damage is paid, unless you ask for the source's costs.",
        "K, r and R are searched by simulation, because the source's approximation jumps at multiples of R.",
        "With the source's costs, its third approximation of policy B is given too, without its smoothing. The answer "
        "warns where it cannot be trusted.",
    )

    @cached_property
    def _counting(self) -> ByAge | ByGrade:
        given = self.given
        common: dict[str, Any] = given.model_dump(
            include={"components", "preventive_cost", "failure_cost", "group_cost"}
        )
        if given.closing_failure == "costs":
            common["damage_cost"] = max(given.failure_cost - given.preventive_cost, 0)
        if given.judged_by == "age":
            return ByAge(groups.DoubtfulGroup(given.lifetime.lifetime, **common), given.policy)
        graded = groups.GradedGroup(
            good_leave_rate=1 / given.good_days,
            doubtful_leave_rate=1 / given.doubtful_days,
            doubtful_chance=1 - given.good_failing_percent / 100,
            bad_chance=1 - given.doubtful_failing_percent / 100,
            **common,
        )
        return ByGrade(graded, given.policy)

    @cached_property
    def _best(self) -> Counted:
        """With no threshold, if changing them one by one is as cheap."""
        counted, alone = self._counting.best, self._counting.one_by_one
        return counted if counted.cost_rate + (counted.margin or 0) < alone.cost_rate * (1 - 1e-6) else alone

    def is_long(self) -> bool:
        return self.given.judged_by == "age" and self.given.components > 16

    @property
    def choice(self) -> Choice:
        best = self._best
        since = f" (from {days(best.doubtful_age)})" if best.doubtful_age else ""
        rule = f"All at {best.threshold} doubtful{since}" if best.threshold else _alone(best)
        return Choice(rule, YEAR * best.cost_rate)

    def varied(self, given: DoubtfulInputs) -> Choice:
        other = DoubtfulModel(given)
        if given.judged_by == "grade":
            return other.choice
        return Choice("", self.choice.yearly_cost * other._counting.roughly(self._best) / self._roughly)

    @cached_property
    def _roughly(self) -> float:
        """Short simulations with one seed differ by the input, and hardly by luck."""
        return self._counting.roughly(self._best)

    def finding(self) -> Finding:
        given, counting, best = self.given, self._counting, self._best
        today = counting.price(given.today_threshold, given.today_doubtful_days, given.today_interval_days)
        rates = counting.by_threshold
        near = [count for count, rate in rates.items() if rate <= NEAR * best.cost_rate]
        others = {_alone(counting.one_by_one): counting.one_by_one.cost_rate} | counting.others()
        figures = DoubtfulFigures(
            threshold=best.threshold,
            doubtful_age_days=best.doubtful_age,
            preventive_age_days=best.preventive_age,
            cycle_days=best.cycle_length,
            margin_cost=best.margin and YEAR * best.margin,
            approximate_yearly_cost=best.approximation and YEAR * best.approximation,
        )
        warnings = [*best.warnings, *(f"Your own rule: {text}" for text in (today.warnings if today else ()))]
        if best.threshold and given.closing_failure == "free" and given.failure_cost > given.preventive_cost:
            warnings.append("One failure in each cycle goes free, which flatters this rule against the others.")
        return Finding(
            self._action(best),
            figures,
            is_never=best.threshold is None,
            today=YEAR * today.cost_rate if today else None,
            run_to_failure=counting.run_to_failure and YEAR * counting.run_to_failure,
            near_best=f"Going by {between(near, 'count')} costs at most 2% more." if near and best.threshold else "",
            others={name: YEAR * rate for name, rate in others.items() if name != "Run to failure"},
            curve=Curve(
                x_label="Doubtful parts that call for a full renewal",
                is_whole=True,
                points=[CurvePoint(x=count, y=YEAR * rate) for count, rate in rates.items()],
                best=Point(x=best.threshold, y=YEAR * rates[best.threshold]) if best.threshold else None,
                today=Point(x=today.threshold, y=YEAR * today.cost_rate) if today and today.threshold else None,
            ),
            warnings=warnings,
        )

    def advise(self, answer: Answer[Any], scope: Scope) -> Advice:
        parts = matched(scope, [None] * self.given.components, are_alike=True)
        rule = DoubtfulFigures.model_validate(answer.figures)
        states: dict[str, float] = {}  # 0 is good, 1 doubtful and 2 bad
        for part in parts:
            if self.given.judged_by == "grade" and part.grade:
                states[part.code] = part.grade.value
            elif self.given.judged_by == "age" and part.age_days is not None:
                is_bad = part.age_days >= (rule.preventive_age_days or float("inf"))
                states[part.code] = 2 if is_bad else part.age_days >= (rule.doubtful_age_days or float("inf"))
        doubtful, bad = sum(state >= 1 for state in states.values()), [code for code in states if states[code] >= 2]
        found = f"{doubtful} of {len(parts)} are doubtful or worse, and the limit is {rule.threshold or 'none'}."
        if rule.threshold and doubtful - bool(bad and self.given.policy == "A") >= rule.threshold:
            if bad:
                return Advice(verdict="act", reason=f"{found} {bad[0]} is due, so renew them all.")
            return Advice(verdict="soon", reason=f"{found} Make the next job a full renewal.")
        if bad:
            return Advice(verdict="act", reason=f"{found} Change only {wording.listing(bad)}.")
        if unseen := [part.code for part in parts if part.code not in states]:
            return Advice(
                verdict="unknown",
                reason=f"{found} The {self.given.judged_by} of {wording.listing(unseen)} is not known.",
            )
        return Advice(verdict="wait", reason=found)

    def _action(self, best: Counted) -> str:
        if not best.threshold:
            return f"No count pays for a full renewal. {_alone(best)}."
        state = f"{days(best.doubtful_age)} old or more" if best.doubtful_age else "doubtful"
        if best.doubtful_age and (best.threshold, self.given.policy) == (1, "B"):
            latest = f"and after {days(best.preventive_age)} at the latest"
            return f"Renew them all at the first failure after {days(best.doubtful_age)}, {latest}."
        alone = f" A job is a failure, or a part reaching {days(best.preventive_age)}." if best.preventive_age else ""
        verb = "is" if best.threshold == 1 else "are"
        if self.given.policy == "A":
            return f"At any job, renew them all if {best.threshold} of the others {verb} {state}.{alone}"
        return f"Once {best.threshold} of them {verb} {state}, make the next job a full renewal.{alone}"

    @classmethod
    def fill(cls, scope: Scope) -> Values | None:
        if not (part := scope.alike()) or len(scope.parts) < 3:
            return None
        known = scope.basics(part) | {"components": len(scope.parts)}
        return known if scope.are_separate else known | {"preventive_cost": None, "group_cost": scope.preventive_cost}


def _alone(rule: Counted) -> str:
    return f"Change each one alone at {days(rule.preventive_age)}" if rule.preventive_age else "Change them one by one"
