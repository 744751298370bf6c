"""Compares a table of units, packages, stops or the like with what is stored."""

from collections import defaultdict
from typing import Any

from sqlalchemy.orm import Session

from app.core.errors import InvalidInputError
from app.core.progress import tracked
from app.core.register.service import Register, Values
from app.exchange.importing.changes import Change, Changes
from app.exchange.importing.table import Table


class RecordComparison:
    """A known record changes in the fields that a table has. Rules have no code, and match if all their fields do."""

    def __init__(self, session: Session, register: Register) -> None:
        self._register = register
        self._known: dict[tuple[Any, ...], list[Values]] = defaultdict(list)  # as earlier tables have left them
        for record in register.every(session):
            self._known[self._identity(record)].append(record)

    def compare(self, table: Table) -> Changes:
        register, changes = self._register, Changes()
        fields = register.schema.model_fields
        defaults = {name: field.default for name, field in fields.items() if not field.is_required()}
        rows: dict[tuple[Any, ...], list[int]] = defaultdict(list)
        for index in tracked(table.good_rows(), f"Comparing {table.title}"):
            given = table.row(index)
            earlier = rows[identity := self._identity(defaults | given)]
            try:
                if register.unique and earlier:
                    raise InvalidInputError(
                        {register.unique[-1]: f"Row {earlier[0]} has this {register.word} already."}
                    )
                self._take(index, given, self._known[identity], len(earlier), changes)
                earlier.append(table.numbers[index])
            except InvalidInputError as error:
                for name, message in error.faults.items():
                    table.fault(table.numbers[index], table.heading(name), message)
        return changes

    def _take(self, index: int, given: Values, known: list[Values], occurrence: int, changes: Changes) -> None:
        if occurrence >= len(known):
            known.append(dict(self._register.schema.parse(given)) | {"id": None})
            changes.new.append(index)
            changes.records.append(known[-1])
        elif fields := {name: value for name, value in given.items() if value != known[occurrence][name]}:
            record = known[occurrence]
            before = tuple(record[name] for name in fields)
            record |= self._register.changed(record, fields)
            if record["id"]:  # or else an earlier table is about to add it
                changes.changed.append(Change(index, record["id"], fields, before))

    def _identity(self, values: Values) -> tuple[Any, ...]:
        return tuple(values[name] for name in self._register.unique or self._register.schema.model_fields)
