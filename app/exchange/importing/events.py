"""Compares a table of events with what is stored, so that nothing is added twice.

Each stored event is matched with one row at most. In turn, a row is matched
1. with an event that came from the same row, whatever has been corrected in it since;
2. with an event of the same content, as the row has it or as a text rule completes it;
3. with an event of the same work order and component, which it then updates;
4. with work that was ticked off on a plan.
"""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any

from sqlalchemy.orm import Session

from app.core import progress, wording
from app.core.bulk import Columns
from app.core.database import batches
from app.exchange.codes import Codes
from app.exchange.importing.changes import Changes
from app.exchange.importing.doubts import doubt_new_events
from app.exchange.importing.orders import OrderMatcher
from app.exchange.importing.origins import DIGESTED, digests_of, stored_origins
from app.exchange.importing.recorded import match_recorded_work
from app.exchange.importing.table import Table
from app.exchange.rules.service import rulebook
from app.history.service import EVENTS


class EventComparison:
    """For all the tables of events in one import, since they may overlap each other too."""

    def __init__(self, session: Session, codes: Codes) -> None:
        self._session, self._codes, self._rules = session, codes, rulebook(session)
        self._earlier: list[tuple[Table, Changes]] = []
        self._taken: set[int] = set()  # the events that those have matched

    def compare(self, table: Table) -> Changes:
        given, changes = list(table.values), Changes()
        table.values = {name: table.values.get(name) or _defaults(name, table) for name in EVENTS.schema.model_fields}
        for batch in progress.batched(range(len(table.numbers)), f"Comparing {table.title}"):
            changes.digests.extend(digests_of(columns_of(table, batch)))
        taken: set[int] = set()
        rows = table.good_rows()
        rows = _unmatched(rows, changes.digests, stored_origins(self._session, changes.digests), taken)
        rows = _unmatched(rows, changes.digests, enumerate(self._pending_digests()), set())
        ids, contents = self._by_content({table.values["date"][row] for row in rows})
        rows = _unmatched(rows, changes.digests, zip(ids, contents, strict=True), taken)

        changes.ruled = self._apply_rules(table, rows)
        if ruled := sorted(changes.ruled):
            digests = dict(zip(ruled, digests_of(columns_of(table, ruled)), strict=True))
            still_new = set(_unmatched(ruled, digests, zip(ids, contents, strict=True), taken))
            rows = [row for row in rows if row not in digests or row in still_new]
        rows = OrderMatcher(self._session, table, changes, given).match(rows, taken, self._taken, self._earlier)
        taken |= self._taken
        changes.new = array("i", match_recorded_work(self._session, table, rows, changes, taken))
        doubt_new_events(self._session, table, changes.new, taken)
        if count := sum(row in changes.ruled for row in changes.new):
            table.note(f"text rules gave a component to {wording.count(count, 'new order')}.")
        for _, earlier in self._earlier:
            earlier.new = array("i", (row for row in earlier.new if row not in earlier.superseded))
        self._earlier.append((table, changes))
        self._taken = taken
        return changes

    def _pending_digests(self) -> Iterator[int]:
        """Of the rows that earlier tables add or change."""
        for _, changes in self._earlier:
            changed = (change.row for change in changes.changed if change.row is not None)
            yield from map(changes.digests.__getitem__, chain(changes.new, changed))

    def _by_content(self, dates: set[Any]) -> tuple[Sequence[int], Sequence[int]]:
        """The ids and digests of the events at these moments."""
        ids, digests = array("q"), array("q")
        for batch in batches(EVENTS.having(self._session, "date", dates)):
            ids.extend(event["id"] for event in batch)
            digests.extend(digests_of({name: [event[name] for event in batch] for name in DIGESTED}))
        return ids, digests

    def _apply_rules(self, table: Table, rows: Sequence[int]) -> dict[int, bool]:
        ruled, values = {}, table.values
        for row in rows if self._rules else ():
            unit = values["unit"][row]
            if not values["component"][row] and (rule := self._rules.rule_for(unit, values["description"][row])):
                ruled[row] = values["renewed"][row]
                values["component"][row] = self._codes.spelling("component", unit, rule.component)
                values["renewed"][row] &= rule.renewed
        return ruled


def columns_of(table: Table, rows: Sequence[int]) -> Columns:
    return {name: list(map(column.__getitem__, rows)) for name, column in table.values.items()}


def _defaults(name: str, table: Table) -> list[Any]:
    return [EVENTS.schema.model_fields[name].default] * len(table.numbers)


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
