"""Cases, and the four kinds of record that a case holds."""

from functools import partial

from sqlalchemy import update
from sqlalchemy.orm import Session

from app.core.errors import InvalidInputError
from app.core.register.links import Link
from app.core.register.service import Register, Values
from app.improvement.evidence import SUBJECT, gather_evidence
from app.improvement.fields import ActionFields, CaseFields, FactorFields, ModeFields, RemedyFields
from app.improvement.fmea import draft_modes
from app.improvement.models import Action, Case, Factor, Mode, Remedy
from app.panel.catalogue import Definition, get_definition
from app.panel.registers import checked_definition
from app.plant.models import Component, Package
from app.plant.service import UNIT_LINK


def can_be_followed(of: Definition) -> bool:
    return of.code not in ("due_work", "trade_hours")


def _check_indicator(session: Session, code: str, case: Values, target: float | None = None) -> None:
    of = checked_definition(session, code, target=target)
    if not can_be_followed(of):
        raise InvalidInputError({"indicator": f"A case cannot follow {of.name.lower()}. Take what it should improve."})
    if case["component"] or case["cause"]:
        of.expect_narrowable()


def _follow_subject(session: Session, before: Values | None, case: Values) -> None:
    if before is None or any(before[name] != case[name] for name in SUBJECT):
        _check_indicator(session, case["indicator"], case)
        evidence = gather_evidence(session, case).model_dump(mode="json")
        session.execute(update(Case).filter_by(id=case["id"]).values(evidence=evidence))
    if before is None:
        for mode in draft_modes(session, case) if get_definition(session, case["indicator"]).driver else ():
            MODES.create(session, mode)
    elif before["indicator"] != case["indicator"]:
        for action in list(ACTIONS.having(session, "case", [case["case"]])):
            if action["indicator"] is None and action["target"] is not None:  # which is in the old one's terms
                ACTIONS.update(session, {"id": action["id"]}, {"indicator": before["indicator"]})


def _check_action(session: Session, before: Values | None, action: Values) -> None:
    if before is None or any(before[name] != action[name] for name in ("indicator", "target")):
        case = CASES.get(session, {"case": action["case"]})
        _check_indicator(session, action["indicator"] or case["indicator"], case, action["target"])


def _log_cascade(session: Session, case: Values, after: Values | None) -> None:
    if after is None:
        for register in (FACTORS, MODES, REMEDIES, ACTIONS):
            register.log_cascade(session, "case", case["case"])


CASES = Register(
    noun="case",
    model=Case,
    schema=CaseFields,
    key=("case",),
    unique=("case",),
    links=(UNIT_LINK, Link("component", Component, within=UNIT_LINK), Link("package", Package, within=UNIT_LINK)),
    searched=("case", "title", "problem", "unit", "component", "cause"),
    order="case",
    written_by="planner",
    before_change=_log_cascade,
    after_write=_follow_subject,
)

_of_a_case = partial(
    Register,
    key=("id",),
    named_by=("case", "name"),
    fixed=("case",),
    links=(Link("case", Case),),
    written_by="planner",
)
FACTORS = _of_a_case("factor", Factor, FactorFields, searched=("case", "name"), order="case")
MODES = _of_a_case("mode", Mode, ModeFields, searched=("case", "name", "part"), order="case")
REMEDIES = _of_a_case("remedy", Remedy, RemedyFields, searched=("case", "name"), order="case")
ACTIONS = _of_a_case(
    "action", Action, ActionFields, searched=("case", "name", "owner"), order="due_on", after_write=_check_action
)
REGISTERS = (CASES, FACTORS, MODES, REMEDIES, ACTIONS)
