"""From a model and its inputs to the whole answer."""

import math
from typing import Any

from app.core import wording
from app.studies.base.answers import Answer, Policy
from app.studies.base.model import Finding, Model, refusing
from app.studies.base.sensitivity import sensitivities
from solvers import InfeasibleError


def is_long(model: Model[Any]) -> bool:
    with refusing():
        return model.is_long()


def solve(model: Model[Any]) -> Answer[dict[str, Any]]:
    common: dict[str, Any] = {"model": model.name, "assumptions": model.assumptions}
    with refusing():
        try:
            choice, finding = model.choice, model.finding()
        except InfeasibleError as error:
            advice = str(error)
            return Answer(outcome="infeasible", recommendation=advice, rule="Nothing meets the requirements", **common)
        sensitivity = sensitivities(model)
    cost, today, never = choice.yearly_cost, finding.today, finding.run_to_failure
    policies: dict[str, float | None] = {choice.rule: cost, **finding.others, "Today": today}
    warnings = list(finding.warnings)
    if never is not None and cost > 1.0005 * never and not finding.is_never:
        warnings.append("Only a requirement calls for this work. It costs more than it saves.")
    if not (finding.is_never and never == cost):
        policies["Run to failure"] = never
    return Answer(
        outcome="never" if finding.is_never else "act",
        recommendation=f"{finding.action} {_worth(cost, finding)}",
        rule=choice.rule,
        interval_days=finding.interval_days,
        yearly_cost=cost,
        yearly_cost_today=today,
        yearly_cost_run_to_failure=never,
        saving_against_today=None if today is None else today - cost,
        saving_against_run_to_failure=None if never is None else never - cost,
        near_best=finding.near_best,
        warnings=warnings,
        figures=finding.figures.model_dump(),
        policies=[Policy(name=name, yearly_cost=value) for name, value in policies.items() if value is not None],
        curve=finding.curve,
        maps=finding.maps,
        sensitivity=sensitivity,
        **common,
    )


def _worth(cost: float, finding: Finding) -> str:
    def against(other: float, name: str) -> str:
        if abs(other - cost) <= 0.0005 * cost:
            return f"the same as {name}"
        if other > 1000 * cost > 0:
            return f"far less than {name}"
        return f"{wording.money(abs(other - cost))} {'less' if other > cost else 'more'} than {name}"

    never = None if finding.is_never and finding.run_to_failure == cost else finding.run_to_failure
    others = ((finding.today, "today"), (never, "running to failure"))
    gains = [against(other, name) for other, name in others if other is not None and other < math.inf]
    return f"That costs about {wording.money(cost)} a year{': ' if gains else ''}{', and '.join(gains)}."
