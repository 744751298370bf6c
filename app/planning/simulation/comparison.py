"""The jobs that simulate a unit in the long run: under every strategy, and under a what-if."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice

from sqlalchemy.orm import Session

from app.core import clock, progress
from app.core.errors import ConflictError
from app.core.jobs.tasks import Order, Save, Task
from app.core.wording import about, count, days, exact_money, hours, listing, money
from app.planning.assessment import assess
from app.planning.simulation import runs
from app.planning.simulation.model import habit, simulated, trade_of, without_endless
from app.planning.simulation.schemas import PackageFate, StrategyComparison, StrategyCost, WhatIf, WhatIfResult
from app.planning.standing import UnitAssessment
from app.plant import models
from solvers import SolverError
from solvers.opportunity import Performance, Strategy, Unit, compare_strategies, price_stops

_NAMES: dict[Strategy, str] = {
    "run_to_failure": "Run to failure",
    "fixed": "Fixed intervals",
    "random": "At random",
    "random_leftovers_first": "Leftovers first",
    "corf": "Corf rule",
    "published": "Published",
    "priced": "Priced",
}
_YEAR = clock.DAYS_PER_YEAR
_BURSTY = 3  # as a coefficient of variation


def _compare(session: Session, order: Order) -> Save:
    made, assessed = runs.stamp(session), _assess(session, order)
    [unit], endless = without_endless(assessed, simulated(assessed))
    has_intervals = any(job.fixed_interval is not None for job in unit.jobs)
    found = _simulate(unit, [name for name in _NAMES if has_intervals or name != "fixed"], "Comparing strategies")
    costs = {name: _cost(assessed, unit, name, one, found["priced"]) for name, one in found.items()}
    longer = _simulate(replace(unit, stop_hours=(unit.stop_hours or 0) + 1), ["priced"], "Trying one more hour")
    pricing, gain = price_stops(unit), longer["priced"].saving_over(found["priced"])
    result = StrategyComparison(
        made_at=made["made_at"],
        headline=_headline(costs),
        stops=found["priced"].stops,
        lower_bound=pricing.lower_bound * _YEAR,
        bound_is_proven=pricing.bound_is_proven,
        one_more_hour=gain.mean * _YEAR,
        one_more_hour_margin=gain.margin * _YEAR,
        strategies=sorted(costs.values(), key=lambda one: -one.cost),
        packages=sorted(_fates(assessed, unit, found), key=lambda one: -one.passed_over["priced"]),
        notes=[*_caveats(assessed, endless), *_about_yardsticks(assessed, endless)],
    )
    return runs.saving(result.model_dump(mode="json") | made | {"unit": assessed.unit.code})


def _what_if(session: Session, order: Order) -> Save:
    made, assessed = runs.stamp(session), _assess(session, order)
    what_if = WhatIf.parse(order.arguments["what_if"])
    (today, changed), endless = without_endless(assessed, simulated(assessed), simulated(assessed, what_if))
    before = _simulate(today, ["priced"], "Simulating the unit as it is")["priced"]
    after = _simulate(changed, ["priced"], "Simulating the change")["priced"]
    gain, pricing = after.saving_over(before), price_stops(changed)
    saving, margin = gain.mean * _YEAR, gain.margin * _YEAR
    verdict = f"{'save' if saving > 0 else 'add'} about {money(abs(saving))} a year, give or take {money(margin)}"
    if abs(saving) <= margin:
        verdict = "make no difference" + f" beyond the noise, which is {money(margin)} a year" * (margin > 0)
    result = WhatIfResult(
        made_at=made["made_at"],
        headline=f"That would {verdict}.",
        changes=list(_changes(assessed, what_if)),
        saving=saving,
        saving_margin=margin,
        today=_cost(assessed, today, "priced", before, before),
        changed=_cost(assessed, changed, "priced", after, after),
        hour_price=pricing.hour_price,
        crowded_out=[
            one.package.code for one, limit in zip(assessed.entered, pricing.limits, strict=True) if limit.crowded_out
        ],
        notes=[
            *_about_the_price(assessed, what_if, today, changed),
            *_caveats(assessed, endless, " in either column"),
        ],
    )
    place = {"unit": assessed.unit.code, "what_if": order.arguments["what_if"]}
    return runs.saving(result.model_dump(mode="json") | made | place)


COMPARE, WHAT_IF = Task("compare-strategies", _compare), Task("what-if", _what_if)


def _assess(session: Session, order: Order) -> UnitAssessment:
    if (unit := session.get(models.Unit, order.arguments["unit_id"])) is None:
        raise ConflictError("The unit has been deleted.")
    return assess(session, [unit], clock.now(), brief=True)[0]


def _simulate(unit: Unit, strategies: Sequence[Strategy], stage: str) -> dict[Strategy, Performance]:
    """A large unit has fewer futures: its many parts even out each other's luck."""
    futures = min(max(12_000 // (sum(len(job.components) for job in unit.jobs) or 1), 30), 400)
    try:
        return compare_strategies(unit, strategies, futures=futures, progress=partial(progress.report, stage))
    except SolverError as error:
        raise ConflictError(f"This cannot be simulated. {error}") from None


def _cost(assessed: UnitAssessment, unit: Unit, name: Strategy, own: Performance, priced: Performance) -> StrategyCost:
    parts = [part for one, job in zip(assessed.entered, unit.jobs, strict=True) if job.components for part in one.parts]
    pairs = zip(parts, own.failure_rates, strict=True)
    downtimes = [part.downtime_hours * rate for part, rate in pairs if part.downtime_hours is not None]
    excess = priced.saving_over(own)
    return StrategyCost(
        strategy=name,
        name=_NAMES[name],
        cost=own.cost_rate.mean * _YEAR,
        cost_margin=own.cost_rate.margin * _YEAR,
        above_priced=excess.mean * _YEAR,
        above_priced_margin=excess.margin * _YEAR,
        failures=sum(own.failure_rates) * _YEAR,
        downtime_hours=sum(downtimes) * _YEAR if downtimes else None,
        packages=sum(own.job_rates) * _YEAR,
    )


def _fates(assessed: UnitAssessment, unit: Unit, found: dict[Strategy, Performance]) -> Iterator[PackageFate]:
    priced = found["priced"]
    failure_rates = iter(priced.failure_rates)
    for place, (one, job) in enumerate(zip(assessed.entered, unit.jobs, strict=True)):
        if job.components or job.legal_interval:
            yield PackageFate(
                package=one.package.code,
                name=one.package.name,
                hours=job.hours,
                done_per_year=priced.job_rates[place] * _YEAR,
                failures_per_year=sum(islice(failure_rates, len(job.components))) * _YEAR,
                legally_late=(priced.late[place] if priced.job_rates[place] else 1) if job.legal_interval else None,
                passed_over={name: own.passed_over[place] for name, own in found.items()},
            )


def _headline(costs: dict[Strategy, StrategyCost]) -> str:
    def against(other: StrategyCost, what: str) -> str:
        if abs(other.above_priced) <= other.above_priced_margin:
            return f"about the same as {what}"
        return f"{money(abs(other.above_priced))} {'less' if other.above_priced > 0 else 'more'} than {what}"

    today = (costs["fixed"], "fixed intervals") if "fixed" in costs else (costs["run_to_failure"], "running to failure")
    others = f"{against(*today)}, and {against(costs['published'], 'the published method')}"
    return f"Priced plans cost about {money(costs['priced'].cost)} a year: {others}."


def _caveats(assessed: UnitAssessment, endless: list[str], where: str = "") -> Iterator[str]:
    if short := [one.package.code for one in assessed.entered if one.missing]:
        yield f"Not counted, for lack of data: {listing(short)}."
    if assessed.unit.stop_interval_cv > _BURSTY:
        yield "Stops come in such bursts that rare long gaps weigh much, so costs and ranges may be understated."
    if endless:
        yield f"Not counted{where}: {listing(endless)}, whose patched parts fail ever more often if no stop fits them."


def _about_yardsticks(assessed: UnitAssessment, endless: list[str]) -> Iterator[str]:
    known = [one for one in assessed.entered if one.limit and one.package.code not in endless]
    given = sum(one.package.fixed_interval_days is not None for one in known)
    inferred = sum(one.package.fixed_interval_days is None and habit(one) is not None for one in known)
    if given or inferred:
        sources = {"as entered": given, "as their history suggests": inferred, "none": len(known) - given - inferred}
        told = (f"{source} for {count(number, 'package')}" for source, number in sources.items() if number)
        yield f"Fixed intervals: {', '.join(told)}."
    else:
        yield "No package has a fixed interval, or a history that shows one. Enter them to compare with those too."
    if patched := [one.package.code for one in known if one.worsens_without_end]:
        yield f"Left alone, patched parts would fail ever more often. So run to failure still does {listing(patched)}."


def _changes(assessed: UnitAssessment, what_if: WhatIf) -> Iterator[str]:
    if what_if.mean_days_between_stops:
        yield f"a stop every {days(what_if.mean_days_between_stops)}"
    if what_if.stop_hours:
        yield f"stops of {hours(what_if.stop_hours)}"
    if what_if.extra_team:
        yield f"one more {trade_of(assessed, what_if) or 'general'} team"
    if what_if.production_loss_per_hour is not None:
        yield f"a production loss of {exact_money(what_if.production_loss_per_hour)} an hour"


def _about_the_price(assessed: UnitAssessment, what_if: WhatIf, today: Unit, changed: Unit) -> Iterator[str]:
    before, after = ((unit.stop_hours or 0) * _YEAR / unit.stops.mean_interval for unit in (today, changed))
    loss = what_if.production_loss_per_hour
    loss = assessed.unit.production_loss_per_hour if loss is None else loss
    if extra := round(after - before, 1):
        worth = f", worth {money(abs(extra) * float(loss))} of production" if loss else ""
        change = f"{about(abs(extra))} h {'more' if extra > 0 else 'less'}"
        yield f"The unit would stand still {change} a year{worth}. That is not counted."
    if what_if.extra_team:
        yield "What the team itself costs is not counted."
