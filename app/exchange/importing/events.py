"""Compares a table of events with what is stored, so that nothing is added twice.

Each stored event is matched with one row at most. In turn, a row is matched
1. with an event that came from the same row, whatever has been corrected in it since;
2. with an event of the same content, as the row has it or as a text rule completes it;
3. with an event of the same work order and component, which it then updates;
4. with work that was ticked off on a plan.
"""

from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from hashlib import blake2b
from itertools import chain, islice
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.core import progress, wording
from app.core.bulk import Columns, stream
from app.core.database import BATCH, batches
from app.core.register.service import Values
from app.exchange.codes import Codes
from app.exchange.importing.changes import Change, Changes
from app.exchange.importing.models import EventOrigin
from app.exchange.importing.recorded import match_recorded_work
from app.exchange.importing.table import Table
from app.exchange.rules.service import rulebook
from app.history.service import EVENTS

# Digests are stored, so these stay as they are when events get more fields.
_CONTENT = ("unit", "component", "kind", "renewed", "cost", "downtime_hours", "cause", "description", "reference")
_MOST_TWINS = 50  # an order with more events than this is a standing one


class EventComparison:
    """For all the tables of events in one import, since they may overlap each other too."""

    def __init__(self, session: Session, codes: Codes) -> None:
        self._session, self._codes, self._rules = session, codes, rulebook(session)
        self._earlier = array("q")  # the digests of the rows that earlier tables add or change
        self._matched: set[int] = set()  # the events that any table has matched

    def compare(self, table: Table) -> Changes:
        stage, given = f"Comparing {table.title}", list(table.values)
        progress.report(stage)
        table.values = {name: table.values.get(name) or _defaults(name, table) for name in EVENTS.schema.model_fields}
        changes = Changes()
        for batch in progress.batched(range(len(table.numbers)), stage):
            changes.digests.extend(_digests(columns_of(table, batch)))
        taken: set[int] = set()
        rows = table.good_rows()
        rows = _unmatched(rows, changes.digests, self._by_origin(changes.digests), taken)
        rows = _unmatched(rows, changes.digests, ((-1 - place, one) for place, one in enumerate(self._earlier)), taken)
        ids, contents = self._by_content({table.values["date"][row] for row in rows})
        rows = _unmatched(rows, changes.digests, zip(ids, contents, strict=True), taken)

        changes.ruled = self._apply_rules(table, rows)
        if ruled := sorted(changes.ruled):
            digests = dict(zip(ruled, _digests(columns_of(table, ruled)), strict=True))
            still_new = set(_unmatched(ruled, digests, zip(ids, contents, strict=True), taken))
            rows = [row for row in rows if row not in digests or row in still_new]
        taken |= self._matched  # the small set into the large
        self._matched = taken
        rows = self._by_reference(table, rows, given, changes)
        changes.new = array("i", match_recorded_work(self._session, table, rows, changes, self._matched))
        changes.ruled.intersection_update(changes.new)
        if changes.ruled:
            table.note(f"text rules gave a component to {wording.count(len(changes.ruled), 'new order')}.")
        touched = chain(changes.new, (change.row for change in changes.changed if change.row is not None))
        self._earlier.extend(changes.digests[row] for row in touched)
        return changes

    def _by_origin(self, digests: Sequence[int]) -> Iterable[tuple[int, int]]:
        origins = select(EventOrigin.event_id, EventOrigin.digest)
        return stream(
            self._session, origins.where(EventOrigin.digest.in_(digests)) if len(digests) <= BATCH else origins
        )

    def _by_content(self, dates: set[Any]) -> tuple[Sequence[int], Sequence[int]]:
        """The ids and digests of the events at these moments."""
        ids, digests = array("q"), array("q")
        for batch in batches(EVENTS.having(self._session, "date", dates)):
            ids.extend(event["id"] for event in batch)
            digests.extend(_digests({name: [event[name] for event in batch] for name in ("date", *_CONTENT)}))
        return ids, digests

    def _apply_rules(self, table: Table, rows: Sequence[int]) -> set[int]:
        ruled, values = set(), table.values
        for row in rows if self._rules else ():
            unit = values["unit"][row]
            if not values["component"][row] and (rule := self._rules.rule_for(unit, values["description"][row])):
                values["component"][row] = self._codes.spelling("component", unit, rule.component)
                values["renewed"][row] = rule.renewed
                ruled.add(row)
        return ruled

    def _by_reference(self, table: Table, rows: Sequence[int], given: list[str], changes: Changes) -> Sequence[int]:
        """Returns the rows that are still unmatched."""
        values = table.values
        orders: dict[tuple[str, str], list[Values]] = defaultdict(list)
        for event in EVENTS.having(
            self._session, "reference", filter(None, (values["reference"][row] for row in rows))
        ):
            orders[event["unit"], event["reference"]].append(event)
        if not orders:
            return rows
        on_day: dict[tuple[Any, ...], list[Values]] = defaultdict(list)
        for event in (event for events in orders.values() for event in events if event["id"] not in self._matched):
            on_day[event["unit"], event["reference"], event["date"]].append(event)
        in_file = Counter(
            line
            for line in zip(values["unit"], values["reference"], values["component"], strict=True)
            if line[:2] in orders
        )
        rest = []
        for row in rows:
            new = {name: column[row] for name, column in values.items()}
            order = new["unit"], new["reference"]
            is_sole = in_file[*order, new["component"]] == 1
            fields = given
            if row in changes.ruled or not new["component"]:
                new["component"] = None
            twins = [one for one in orders.get(order, [])[:_MOST_TWINS] if _is_same_part(new, one, given)]
            # An order that is booked again and again says which event is meant only with its date.
            if not (is_sole and len(twins) == 1):
                twins = [
                    one for one in on_day.get((*order, new["date"]), [])[:_MOST_TWINS] if _is_same_part(new, one, given)
                ]
            if not (free := [one for one in twins if one["id"] not in self._matched]):
                rest.append(row)
                continue
            event = min(free, key=lambda one: [one[name] != new[name] for name in ("component", "kind", "description")])
            self._matched.add(event["id"])
            on_day[*order, event["date"]].remove(event)
            if not new["component"]:  # a rule or a person may have found it since
                fields = [name for name in given if name not in ("component", "renewed")]
            if differences := {name: new[name] for name in fields if new[name] != event[name]}:
                changes.changed.append(Change(row, event["id"], differences, tuple(map(event.get, differences))))
        return rest


def columns_of(table: Table, rows: Sequence[int]) -> Columns:
    return {name: list(map(column.__getitem__, rows)) for name, column in table.values.items()}


def _defaults(name: str, table: Table) -> list[Any]:
    return [EVENTS.schema.model_fields[name].default] * len(table.numbers)


def _is_same_part(row: Values, event: Values, given: list[str]) -> bool:
    if row["component"] and event["component"]:
        return bool(row["component"] == event["component"])
    return (
        row["component"] == event["component"]
        or "component" not in given
        or (row["description"] == event["description"] and row["description"] is not None)
    )


def _digests(columns: Columns) -> list[int]:
    seconds = (moment and moment.timestamp() for moment in columns["date"])
    texts = map(
        "\x1f".join, zip(*(map(str, one) for one in (seconds, *map(columns.__getitem__, _CONTENT))), strict=True)
    )
    return [int.from_bytes(blake2b(text.encode(), digest_size=8).digest(), signed=True) for text in texts]


def _unmatched(
    rows: Sequence[int], digests: Sequence[int] | dict[int, int], stored: Iterable[tuple[int, int]], taken: set[int]
) -> Sequence[int]:
    """Of equal rows, the first are matched, as far as there are stored events for them."""
    if not (first := list(islice(stored := iter(stored), 1))):
        return rows
    waiting = Counter(map(digests.__getitem__, rows))
    for event_id, digest in chain(first, stored):
        if waiting.get(digest) and event_id not in taken:
            waiting[digest] -= 1
            taken.add(event_id)
    rest = array("i")
    for row in reversed(rows):
        if waiting[digests[row]]:
            waiting[digests[row]] -= 1
            rest.append(row)
    return rest[::-1]
