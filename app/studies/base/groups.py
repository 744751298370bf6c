"""The parts of a package, as the group models ask for them."""

from collections.abc import Sequence
from typing import Literal

from app.core import wording
from app.core.fields import Days, Name
from app.studies.base.answers import Advice
from app.studies.base.inputs import Age, Cost, Inputs, ask
from app.studies.base.lifetime import FAMILIES, Shape, ask_shape, ask_sigma, lifetime_of
from app.studies.base.model import MisfitError
from app.studies.base.scope import Piece, Scope, Values
from solvers import groups
from solvers.opportunity import OnFailure


class Member(Inputs):
    name: Name | None = ask("Name", "Its component's code, if the rule is to be adopted.", default=None)
    family: Literal["weibull", "gamma", "lognormal"] = ask("Lifetime", default="weibull", labels=FAMILIES)
    mean_life_days: Days = ask("Mean life, days")
    shape: Shape = ask_shape()
    sigma: Shape = ask_sigma()
    failure_cost: Cost = ask("Failure", "The whole of it, with the lost production.")
    today_age_days: Age | None = ask("Age now, days", "To ask whether to renew now.", default=None)

    def component(self, on_failure: OnFailure = "replace") -> groups.Component:
        life = lifetime_of(self.family, self.mean_life_days, self.shape or self.sigma)
        return groups.Component(life, failure_cost=self.failure_cost, on_failure=on_failure)


def member_of(part: Piece) -> Values:
    return {"name": part.code, "failure_cost": part.failure_cost, "today_age_days": part.age_days} | (
        part.lifetime or {}
    )


def matched(scope: Scope, names: Sequence[str | None], *, are_alike: bool) -> list[Piece]:
    """The plant's part for each of a rule's. Like parts need no names."""
    if len(scope.parts) != len(names):
        made_for = wording.count(len(names), "part")
        raise MisfitError(f"The rule is for {made_for}, and {scope.title} has {len(scope.parts) or 'none of its own'}.")
    if are_alike and len(types := {part.type for part in scope.parts if part.type}) > 1:
        raise MisfitError(
            f"The rule is for like parts, and {scope.title} has the types {wording.listing(sorted(types))}."
        )
    if are_alike:
        return scope.parts
    by_code = {part.code: part for part in scope.parts}
    if set(names) != by_code.keys():
        raise MisfitError(f"The rule's parts must be named after the components: {wording.listing(list(by_code), 8)}.")
    return [by_code[name or ""] for name in names]


def unknown_ages(parts: Sequence[Piece]) -> Advice | None:
    codes = [part.code for part in parts if part.age_days is None]
    return Advice(verdict="unknown", reason=f"No renewal of {wording.listing(codes)} is on record.") if codes else None
