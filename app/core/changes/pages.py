"""The change log's page. A record's page shows its first rows."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime

from fastapi import APIRouter, Request, Response
from sqlalchemy.orm import Session

from app.core.changes.schemas import Change, ChangeQuery
from app.core.changes.service import ADMINS_KINDS, list_changes
from app.core.database import actor_of
from app.core.forms import is_moment, is_money, shown
from app.core.register.screen import Screen
from app.core.web.routing import Router, asked
from app.core.web.templating import render
from app.core.web.transaction import Transaction
from app.core.wording import exact_money, in_locale


@dataclass(frozen=True)
class _Line:
    label: str
    before: str  # empty where it does not apply
    after: str


def change_pages(screens: Iterable[Screen], *, other_kinds: Iterable[str]) -> APIRouter:
    """A kind of record that has a screen is shown with its labels, and linked to."""
    router = Router()
    by_kind = {screen.register.noun: screen for screen in screens}
    kinds = sorted({*by_kind, *other_kinds, *ADMINS_KINDS})

    @router.get("/changes")
    def listing(request: Request, session: Transaction) -> Response:
        query = ChangeQuery.parse(asked(request))
        page = list_changes(session, query)
        return render(
            request,
            "core/changes.html",
            page=page,
            query=query,
            kinds=[kind for kind in kinds if kind not in ADMINS_KINDS or actor_of(session).may("admin")],
            lines={change.id: list(_lines(change, by_kind.get(change.kind))) for change in page.items},
            links=dict(_links(session, page.items, by_kind)),
        )

    return router


def _links(
    session: Session, changes: list[Change], screens: Mapping[str, Screen]
) -> Iterator[tuple[tuple[str, int], str]]:
    """The pages of the records that still exist."""
    for kind in {change.kind for change in changes} & screens.keys():
        ids = {change.record_id for change in changes if change.kind == kind}
        for record in screens[kind].register.having(session, "id", ids):
            yield (kind, record["id"]), screens[kind].href(record)


def _lines(change: Change, screen: Screen | None) -> Iterator[_Line]:
    for name in {**change.before, **change.after}:
        values = [change.before.get(name), change.after.get(name)]
        label = name.replace("_", " ").capitalize()
        if screen and name in (schema := screen.register.schema).model_fields:
            label = screen.label(name)
            if is_moment(schema, name):
                values = [value and datetime.fromisoformat(value) for value in values]
            elif is_money(schema, name):
                values = [value if value is None else exact_money(value) for value in values]
        elif name == "at" or name.endswith("_at"):
            values = [value and datetime.fromisoformat(value) for value in values]
        before, after = map(_exactly, values)
        yield _Line(label, before if name in change.before else "", after if name in change.after else "")


def _exactly(value: object) -> str:
    """Not rounded, or a small change would read as none."""
    if value is None:
        return "blank"
    if isinstance(value, list):
        return ", ".join(value) or "none"
    return in_locale(f"{value:,.10g}") if isinstance(value, float) else shown(value)
