"""Where a case stands in the cycle, and all that is worked out from its records."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import count
from typing import Any, get_args

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.core import clock
from app.core.register.service import Register, Values
from app.improvement.follow_up import follow_ups
from app.improvement.models import Case
from app.improvement.registers import ACTIONS, CASES, FACTORS, MODES, REMEDIES, can_be_followed
from app.improvement.schemas import CaseReport, Evidence, Phase, Progress, RankedRemedy, RatedMode
from app.panel.catalogue import all_definitions
from app.panel.periods import Period
from solvers import improvement

_PHASES: tuple[Phase, ...] = get_args(Phase)

_MONEY = ("annual_saving_low", "annual_saving_high", "investment", "depreciation_years", "extra_annual_cost")


def case_report(session: Session, code: str) -> CaseReport:
    case = CASES.get(session, {"case": code})
    progress, remedies = progress_of(session, [case])[code], _ranked(records_of(session, REMEDIES, code))
    return CaseReport(
        case=code,
        phase=progress.phase,
        phases_done=progress.phases_done,
        evidence=Evidence.model_validate(session.scalar(select(Case.evidence).filter_by(id=case["id"]))),
        modes=sorted(map(_rated, records_of(session, MODES, code)), key=lambda mode: -(mode.risk_priority or 0)),
        remedies=remedies,
        follow_ups=list(follow_ups(session, case, records_of(session, ACTIONS, code), remedies)),
    )


def records_of(session: Session, register: Register, code: str) -> list[Values]:
    """A case's, in the order in which they were added."""
    return sorted(register.having(session, "case", [code]), key=lambda record: record["id"])


def open_cases(session: Session, unit: str | None) -> list[Values]:
    return [case for case in CASES.every(session) if not case["closed_on"] and unit in (None, case["unit"])]


def progress_of(session: Session, cases: Sequence[Values]) -> dict[str, Progress]:
    """By code. Nobody sets a phase: it follows from what the case holds, and one may be skipped."""
    held: dict[tuple[str, str], list[Values]] = defaultdict(list)
    for register in (FACTORS, REMEDIES, ACTIONS):
        for record in register.having(session, "case", [case["case"] for case in cases]):
            held[record["case"], register.noun].append(record)
    return {
        case["case"]: _progress(case, *(held[case["case"], noun] for noun in ("factor", "remedy", "action")))
        for case in cases
    }


def suggest_case(session: Session, given: Mapping[str, str]) -> Values:
    """The next free code, the last 365 days, and a title that says what the case is about."""
    taken = set(session.scalars(select(Case.code)))
    values: dict[str, Any] = vars(Period.ending(clock.today(), days=365)) | {
        "case": next(code for number in count(len(taken) + 1) if (code := f"C-{number}") not in taken)
    }
    if (of := all_definitions(session).get(given.get("indicator", ""))) and can_be_followed(of):
        place = " / ".join(filter(None, (given.get("unit"), given.get("component")))) or "the plant"
        values["title"] = (f"{given['cause']} in {place}" if given.get("cause") else f"{of.name} of {place}")[:200]
    return values


def _progress(case: Values, factors: list[Values], remedies: list[Values], actions: list[Values]) -> Progress:
    waiting = [action["due_on"] for action in actions if not action["done_on"]]
    has_remedy = any(remedy["chosen"] for remedy in remedies)
    is_done: dict[Phase, object] = {
        "see": True,
        "analyse": any(factor["confirmed"] for factor in factors),
        "weigh": has_remedy,
        "tune": case["procedure"] or (case["package"] and has_remedy),  # an alert names the package from the start
        "plan": actions,
        "act": actions and not waiting,
        "monitor": case["lessons"] and not waiting,
        "adapt": case["closed_on"],
    }
    done = [phase for phase in _PHASES if is_done[phase]]
    phase = None if case["closed_on"] else _PHASES[_PHASES.index(done[-1]) + 1]
    return Progress(phase=phase, phases_done=done, open_actions=len(waiting), next_due=min(waiting, default=None))


def _rated(mode: Values) -> RatedMode:
    ratings = [mode[name] for name in ("severity", "occurrence", "detection")]
    return RatedMode.model_validate(mode | {"risk_priority": math.prod(ratings) if all(ratings) else None})


def _ranked(records: Sequence[Values]) -> list[RankedRemedy]:
    remedies = [improvement.Remedy(**{name: float(record[name]) for name in _MONEY}) for record in records]
    return [
        RankedRemedy.model_validate(
            records[place] | {name: getattr(remedies[place], name) for name in ("annual_cost", "net_low", "net_high")}
        )
        for place in improvement.rank_remedies(remedies)
    ]
