from typing import Any

from fastapi import Response
from sqlalchemy.orm import Session

from app.core.register.api import Versions, changes_body, tag_reply, takes
from app.core.register.conflicts import expect_version
from app.core.register.service import Values
from app.core.site.service import SETTINGS, overrides
from app.core.web.guard import needs
from app.core.web.routing import Router
from app.core.web.transaction import Transaction

router = Router(tags=["Settings"])


@router.get("/settings", response_model=SETTINGS.read_schema)
def get_settings(session: Transaction, response: Response) -> Any:
    return _in_force(SETTINGS.get(session, {}), response)


@router.patch("/settings", response_model=SETTINGS.read_schema)
@needs("admin")
@takes(changes=changes_body(SETTINGS), versions=Versions, session=Transaction, response=Response)
def change_settings(changes: Values, versions: list[str] | None, session: Session, response: Response) -> Any:
    expect_version(session, SETTINGS, {}, versions)
    return _in_force(SETTINGS.update(session, {}, changes), response)


def _in_force(stored: Values, response: Response) -> Any:
    tag_reply(response, stored)
    values: Values = stored | overrides()
    return SETTINGS.read_schema.model_construct(**values)
