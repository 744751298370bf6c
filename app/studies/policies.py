"""The policies that apply to a component, a type, a package or a unit's packages, side by side."""

from functools import partial
from typing import Any

from sqlalchemy.orm import Session

from app.core import clock
from app.core.errors import InvalidInputError
from app.planning.assessment import assess
from app.planning.reasons import yearly
from app.planning.standing import Assessment
from app.plant.service import get_unit
from app.studies.base.lifetime import lifetime_of
from app.studies.base.model import Model, refusing
from app.studies.base.scope import Scope
from app.studies.filling import filled
from app.studies.questions import MODELS
from app.studies.schemas import Option, Options, Policies, Subject
from app.studies.scopes import Scopes, scope_of
from solvers import groups


def compare_policies(session: Session, subject: Subject) -> Policies:
    if not subject.key:
        raise InvalidInputError({"unit": "Give a unit, with a package or a component if you like, or a type."})
    if subject.type or subject.component:
        scope = scope_of(session, subject)
        return Policies(**dict(_options(scope)), notes=scope.notes, packages=[])
    [assessed] = assess(session, [get_unit(session, subject.unit or "")], clock.now(), brief=True)
    scopes = Scopes(session, [subject], assessed.parts)
    scope, packages = scopes.of(subject), {one.package.code: one for one in assessed.entered}
    if subject.package:
        return Policies(**dict(_options(scope, packages[subject.package])), notes=scope.notes, packages=[])
    rows = [
        _options(scopes.of(Subject(unit=subject.unit, package=code)), one, is_brief=True)
        for code, one in packages.items()
        if one.parts
    ]
    return Policies(**dict(_options(scope)), notes=[], packages=sorted(rows, key=lambda row: -gain_of(row)))


def gain_of(row: Options) -> float:
    """Of its best policy over today's, or failing that over running to failure."""
    best = row.options[0].yearly_cost if row.options else None
    now = row.yearly_cost_today or row.yearly_cost_run_to_failure
    return now - best if now and best is not None else 0.0


def _options(scope: Scope, assessment: Assessment | None = None, *, is_brief: bool = False) -> Options:
    """If brief, only the best of the intervals."""
    kinds = [kind for kind in MODELS.values() if kind.sets_interval or not is_brief]
    options = [option for kind in kinds if (option := _option(kind, scope))]
    # Of two that tie, the one with less to do: running to failure.
    options.sort(
        key=lambda one: (one.yearly_cost is None, round(one.yearly_cost or 0, 4), one.model != "run-to-failure")
    )
    today, never = _baselines(scope)
    return Options(
        title=(assessment.package.name or "") if assessment and is_brief else scope.title,
        package=assessment.package.code if assessment else None,
        today_interval_days=scope.today_interval_days,
        yearly_cost_today=today,
        yearly_cost_run_to_failure=never,
        yearly_cost_at_stops=yearly(assessment.limit.cost_rate) if assessment and assessment.limit else None,
        options=[one for one in options[:1] if one.rule] if is_brief else options,
    )


def _option(kind: type[Model[Any]], scope: Scope) -> Option | None:
    if (inputs := filled(kind, scope)) is None:
        return None
    option = partial(Option, model=kind.name, title=kind.title, inputs=inputs)
    try:
        model = kind(kind.inputs.parse(inputs))
    except InvalidInputError as error:
        return option(needs=list(error.faults))
    try:
        with refusing():
            if not model.is_quick_to_choose():
                return option(obstacle="The records give all that it needs, but it takes a few seconds.")
            return option(rule=model.choice.rule, yearly_cost=model.choice.yearly_cost)
    except InvalidInputError as error:
        return option(obstacle=" ".join(error.faults.values()))


def _baselines(scope: Scope) -> tuple[float | None, float | None]:
    """The yearly costs of today's fixed interval, and of never."""
    if not scope.parts or not all(part.lifetime and part.failure_cost for part in scope.parts):
        return None, None
    price = (scope.preventive_cost or 0) * (len(scope.parts) if scope.are_separate else 1)
    try:
        with refusing():
            parts = [
                groups.Component(
                    lifetime_of(*part.lifetime.values()), failure_cost=part.failure_cost, on_failure=part.on_failure
                )
                for part in scope.parts
                if part.lifetime and part.failure_cost
            ]
            block = groups.GroupBlock(groups.Package(parts, preventive_cost=price or 1))
            interval = scope.today_interval_days
            today = yearly(float(block.cost_rate(interval))) if interval and price else None
            return today, yearly(block.run_to_failure_cost_rate)
    except InvalidInputError:
        return None, None
