"""The mill's targets, three troubles that its packages do not cover, and a case for each.

The packing machine's figures are those of a concrete plant, from Vanneste (1992), chapter 6. Its events are simulated.
"""

from collections.abc import Iterator
from datetime import date, datetime
from typing import Any

import numpy as np
from sqlalchemy.orm import Session

from app.core import clock
from app.core.register.service import Register
from app.demo.simulation import Rows
from app.improvement.registers import ACTIONS, CASES, FACTORS, REMEDIES
from app.panel.registers import MEASUREMENTS, MEASURES, TARGETS
from app.panel.schemas import PanelQuery
from app.panel.service import get_indicators

_SEED = 1992
_FIXED_DAYS_AGO = 150
_BENCHMARK = {"benchmark_source": "An invented survey of mills"}
_PACKING_FAULTS = ("Pack misaligned", "Pack misaligned", "Pack misaligned", "Gripper jammed", "Strap not fed")


def troubles(now: datetime) -> Rows:
    """Screens that plug ever more often, a packing machine that is always down, and log jams that were cured."""
    random = np.random.default_rng(_SEED)

    def failures(unit: str, days_ago: Any, causes: tuple[str, ...], hours: float, cost: float) -> Iterator[Any]:
        for days in days_ago:
            when = (now - float(days) * clock.DAY).replace(second=0, microsecond=0)
            details = {"cause": random.choice(causes), "cost": round(cost * random.lognormal(0, 0.2), 2)}
            yield {"date": when, "unit": unit, "kind": "failure", "downtime_hours": hours, **details}

    working_weeks = [week for week in range(5 * 52) if week % 13 < 10]  # 40 a year, with 1.5 hours lost in each
    packing = [7 * week + random.uniform(0.5, 5) + 1.1 * (week // 52) for week in working_weeks]
    jams = [*random.uniform(_FIXED_DAYS_AGO, 1800, 160), *random.uniform(1, _FIXED_DAYS_AGO, 3)]
    return {
        "units": [{"unit": "PCK-1", "name": "Packing machine", "production_loss_per_hour": 3400}],
        "events": [
            *failures("STK-1", 1 + 300 * random.beta(1, 3, 36), ("Screen plugged",), 2, 240),
            *failures("PCK-1", packing, _PACKING_FAULTS, 1.5, 160),
            *failures("WY-1", jams, ("Log jam",), 1.25, 90),
        ],
    }


def set_targets(session: Session, now: datetime) -> None:
    """Each is a round figure near the last year's result, so that some are met and some are missed."""
    days = {"from": _ago(364), "to": _ago(0)}
    shares: dict[str | None, dict[str, float]] = {
        None: {"failures": 0.97, "downtime_hours": 0.85, "maintenance_cost": 0.97, "production_loss": 0.85}
        | {"mttr_hours": 1.1, "mtbf_days": 0.95, "preventive_percent": 1.2},
        "PM-1": {"maintenance_cost": 1.1, "downtime_hours": 1.1},
        "STK-1": {"maintenance_cost": 0.85, "failures": 0.5},
        "PCK-1": {"downtime_hours": 0.5},
    }
    for unit, own in shares.items():
        found = get_indicators(session, PanelQuery.parse(days | {"unit": unit}))
        for code, share in own.items():
            _add(session, TARGETS, indicator=code, unit=unit, value=float(f"{share * getattr(found, code):.2g}"))
    _add(session, TARGETS, indicator="availability_percent", value=99, benchmark=99.3, **_BENCHMARK)
    _add(session, TARGETS, indicator="packages_done_percent", value=90)

    random = np.random.default_rng(_SEED)
    for code, name, definition, level, target in (
        ("absence", "Absence", "Hours off sick, as a share of the maintenance crew's rostered hours.", 4.2, 5),
        ("scrap", "Scrap", "Broke, as a share of all the paper that was made.", 6.1, 6),
    ):
        _add(session, MEASURES, measure=code, name=name, measured_in="%", definition=definition)
        _add(session, TARGETS, indicator=code, value=target)
        for month in range(26):
            value = round(level * random.lognormal(0, 0.12), 1)
            _add(session, MEASUREMENTS, measure=code, date=now - (30 * month + 10) * clock.DAY, value=value)


def open_cases(session: Session) -> None:
    """One is being analysed, one has its remedies to weigh, and one is being followed up."""
    last_year = {"first_day": _ago(364), "last_day": _ago(0)}
    _open(
        session,
        {"case": "C-1", "title": "Log jams at the debarking drum", "unit": "WY-1", "cause": "Log jam"}
        | {"first_day": _ago(900), "last_day": _ago(200), "package": "CHN-01"}
        | {"problem": "Logs cross on the deck and jam the infeed, every week or two."}
        | {"procedure": "Check the guide plates' gap whenever the log deck chain is replaced."},
        ("machine", "The infeed chute has no side guides", True),
        ("material", "Logs of mixed length", True),
        ("people", "The deck is loaded too fast", False),
        ("environment", "Frozen logs slide", False),
    )
    guides = {"investment": 60_000, "depreciation_years": 6, "chosen": True}
    _remedy(session, "C-1", "Fit guide plates to the chute", 50_000, 75_000, **guides)
    _remedy(session, "C-1", "Buy logs cut to length", 30_000, 60_000, extra_annual_cost=48_000)
    done = {"due_on": _ago(_FIXED_DAYS_AGO + 5), "done_on": _ago(_FIXED_DAYS_AGO), "target": 10}
    _add(session, ACTIONS, case="C-1", name="Weld in the guide plates", owner="Woodyard fitters", **done)

    _open(
        session,
        {"case": "C-2", "title": "Downtime of the packing machine", "unit": "PCK-1", "indicator": "downtime_hours"}
        | last_year
        | {
            "problem": "It stops the line for 1.5 hours in each of 40 weeks, at 3,400 an hour. These figures and the "
            "three remedies are a concrete plant's, from Vanneste (1992), chapter 6. The events and causes are "
            "simulated."
        },
        ("machine", "The aligning arms are worn", True),
        ("method", "It is set up by eye after each change of product", False),
        ("material", "Packs vary in height", False),
    )
    _remedy(session, "C-2", "Renew the machine", 100_000, 160_000, investment=800_000, depreciation_years=8)
    _remedy(session, "C-2", "Modify it", 60_000, 140_000, investment=250_000, depreciation_years=8)
    _remedy(session, "C-2", "Maintain it more", 20_000, 60_000, extra_annual_cost=20_000)

    _open(
        session,
        {"case": "C-3", "title": "The pressure screen plugs", "unit": "STK-1", "cause": "Screen plugged"}
        | last_year
        | {"problem": "It was unknown a year ago, and now happens about twice a week."},
        ("material", "More plastic in the recycled bales", False),
        ("machine", "The rotor's foils are worn", False),
        ("measurement", "The consistency transmitter drifts", False),
        ("method", "The reject valve is purged less often", False),
    )


def _open(session: Session, case: dict[str, Any], *factors: tuple[str, str, bool]) -> None:
    _add(session, CASES, **case)
    for branch, name, confirmed in factors:
        _add(session, FACTORS, case=case["case"], branch=branch, name=name, confirmed=confirmed)


def _remedy(session: Session, case: str, name: str, low: int, high: int, **more: Any) -> None:
    _add(session, REMEDIES, case=case, name=name, annual_saving_low=low, annual_saving_high=high, **more)


def _add(session: Session, register: Register, **fields: Any) -> None:
    register.create(session, register.schema.parse(fields))


def _ago(days: int) -> date:
    return clock.today() - days * clock.DAY
