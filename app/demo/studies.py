"""Studies of the mill, some of them adopted, and the grades and levels that their rules go by."""

from datetime import datetime
from typing import Any

from sqlalchemy.orm import Session

from app.core import clock
from app.history.service import GRADES, LEVELS
from app.plant.service import COMPONENTS
from app.studies.adoption import adopt_study
from app.studies.base.solving import solve
from app.studies.questions import MODELS
from app.studies.schemas import NewStudy
from app.studies.service import draft_study, save_study


def make_studies(session: Session, now: datetime) -> None:
    def study(name: str, model: str, inputs: dict[str, Any] | None = None, /, **about: str) -> int:
        draft = draft_study(session, NewStudy.parse({"name": name, "model": model, "inputs": inputs} | about))
        return save_study(session, draft, solve(draft.model))

    felt = {"unit": "PM-1", "package": "FLT-02"}
    study("Second press felt, by its age", "age", **felt)
    adopt_study(session, study("Second press felt, on a calendar", "block", **felt))
    study(
        "When to replace the packing machine",
        "economic-life",
        MODELS["economic-life"].example,
        unit="PCK-1",
        case="C-2",
    )

    adopt_study(session, study("Chipper knives and the chip silo", "buffer", _SILO, unit="WY-1", package="KNF-01"))
    adopt_study(session, study("Fan pump overhaul", "group", unit="PM-1", package="PMP-01"))
    [part] = COMPONENTS.page(session, COMPONENTS.query_schema.parse({"unit": "PM-1", "package": "GBX-01"})).items
    gearbox = {"unit": "PM-1", "component": part["component"]}
    by_vibration = {
        name: MODELS["condition"].example[name] for name in ("grades", "timing", "at_once_cost", "today_grade")
    }
    adopt_study(
        session,
        study("Wire drive gearbox, by vibration", "condition", by_vibration | {"at_once_cost": 120_000}, **gearbox),
    )
    for days_ago, grade, seen in ((200, 0, "2.1 mm/s"), (95, 1, "3.4 mm/s"), (4, 2, "5.2 mm/s, with sidebands")):
        seen_then = {"date": now - days_ago * clock.DAY, "condition_grade": grade, "description": seen}
        GRADES.create(session, GRADES.schema.parse(gearbox | seen_then))
    for days_ago, level in ((10, 6), (5, 7), (0, 8)):
        LEVELS.create(
            session, LEVELS.schema.parse({"date": now - days_ago * clock.DAY, "unit": "WY-1", "buffer_level": level})
        )


_SILO = {
    "period_hours": 120,
    "production": 5,
    "demand": 4,
    "capacity": 10,
    "lost_lot_cost": 9000,
    "service": {"mean_periods": 1.3},
    "repair": {"mean_periods": 3.5},
}
