"""Fields that name another record by its code."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sqlalchemy import null, select
from sqlalchemy.orm import Session

from app.core import wording
from app.core.changes.service import Edit, log_changes
from app.core.database import insert_new
from app.core.errors import InvalidInputError
from app.core.tables import Coded


@dataclass(frozen=True)
class Link:
    """The field `name` holds a code of `model`, and is stored in the column `<name>_id`."""

    name: str
    model: type[Coded]
    within: "Link | None" = None  # the code is unique only within this other link
    made_on_mention: bool = False

    @property
    def column(self) -> str:
        return f"{self.name}_id"

    @property
    def noun(self) -> str:
        """What it names. A second link to one kind of record is called `other_<noun>`."""
        return self.name.removeprefix("other_")

    def codes(self, session: Session, values: Mapping[str, Any]) -> list[str]:
        """The codes that the field may take, given a record's other values."""
        statement = select(self.model.code).order_by(self.model.code)
        if outer := self.within:
            code = str(values.get(outer.name)).replace("\0", "")  # not checked yet, and PostgreSQL takes no NUL
            statement = statement.join(outer.model).where(outer.model.code == code)
        return list(session.scalars(statement))


class Resolver:
    """Turns codes into ids. It asks the database once for each, or with `load_all` once for all."""

    def __init__(self, session: Session, links: tuple[Link, ...], *, load_all: bool = False) -> None:
        self._session = session
        self._links = links
        self._known: dict[tuple[str, int | None, str], int | None] = {}
        for link in links if load_all else ():
            outer = getattr(link.model, link.within.column) if link.within else null()
            rows = session.connection().execute(select(outer, link.model.code, link.model.id))
            self._known |= {(link.name, outer_id, code): own_id for outer_id, code, own_id in rows}

    def ids(self, values: Mapping[str, Any]) -> dict[str, int | None]:
        """The id column of every link. Raises for codes that name nothing."""
        ids: dict[str, int | None] = {}
        faults = {}
        for link in self._links:
            code = values.get(link.name)
            outer_id = ids[link.within.column] if link.within else None
            ids[link.column] = None
            if code is None or (link.within and outer_id is None):
                continue
            key = (link.name, outer_id, code)
            if key not in self._known:
                self._known[key] = self._find(link, outer_id, values)
            ids[link.column] = self._known[key]
            if self._known[key] is None:
                place = f" in {link.within.name} {values[link.within.name]}" if link.within else ""
                faults[link.name] = f"There is no {wording.spelt(link.noun)} “{code}”{place}."
        if faults:
            raise InvalidInputError(faults)
        return ids

    def _find(self, link: Link, outer_id: int | None, values: Mapping[str, Any]) -> int | None:
        columns = {"code": values[link.name]} | ({link.within.column: outer_id} if link.within else {})
        existing = select(link.model.id).filter_by(**columns)
        if (found := self._session.scalar(existing)) or not link.made_on_mention:
            return found
        made = self._session.scalar(insert_new(self._session, link.model).values(columns).returning(link.model.id))
        if made:
            key = {one.noun: values[one.name] for one in (link.within, link) if one}
            log_changes(self._session, link.noun, [Edit(made, " / ".join(key.values()), None, key)])
        return made or self._session.scalar(existing)  # another writer may have been first
