"""Imports plant files: every row, or none."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from operator import itemgetter
from pathlib import Path
from typing import Any, NamedTuple

from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from app.core import wording
from app.core.database import hold
from app.core.errors import ConflictError, InvalidInputError, StopwiseError
from app.core.progress import tracked
from app.core.register.links import Resolver
from app.core.register.service import Register, Values
from app.exchange.files import Table, read_tables
from app.exchange.rows import Findings, named_rows
from app.history.service import EVENTS, STOPS
from app.plant.service import COMPONENTS, PACKAGES, TYPES, UNITS

# Each comes after those that it names.
REGISTERS = {register.name: register for register in (UNITS, TYPES, PACKAGES, COMPONENTS, EVENTS, STOPS)}


class ImportFaultsError(StopwiseError):
    def __init__(self, faults: Sequence[str], total: int | None = None) -> None:
        listed = f" The first {len(faults):,} are listed." if total and total > len(faults) else ""
        errors = wording.count(total or len(faults), "error")
        super().__init__("\n".join([*faults, f"Nothing was imported: {errors}.{listed}"]))
        self.faults = faults


@dataclass
class Counts:
    added: int = 0
    changed: int = 0
    same: int = 0


@dataclass
class ImportReport:
    tables: dict[str, Counts] = field(default_factory=lambda: defaultdict(Counts))
    notes: list[str] = field(default_factory=list)

    @property
    def lines(self) -> list[str]:
        return [
            f"{name}: {counts.added:,} added, {counts.changed:,} changed, {counts.same:,} already there"
            for name, counts in self.tables.items()
        ]


class _Row(NamedTuple):
    number: int
    cells: dict[str, str]
    values: Values | InvalidInputError  # as a new record


@dataclass
class _CheckedTable:
    table: Table
    rows: list[_Row]
    findings: Findings


@dataclass
class CheckedTables:
    tables: list[_CheckedTable]
    passed_over: Sequence[str]


def check_plant(path: Path) -> CheckedTables:
    return check_tables(*read_tables(path, REGISTERS))


def check_tables(tables: Iterable[Table], passed_over: Sequence[str] = ()) -> CheckedTables:
    """The part of an import that needs no database, and so holds up no other writer."""
    ordered = sorted(tables, key=lambda table: list(REGISTERS).index(table.name))
    return CheckedTables([_check(table) for table in ordered], passed_over)


def store_tables(session: Session, checked: CheckedTables) -> ImportReport:
    """A record with a known code is updated in the columns given. An event that is already there is skipped."""
    hold(session, "import")  # or two imports of one file would each add its events
    report = ImportReport()
    rejected: set[tuple[str, ...]] = set()
    try:
        with session.begin_nested():
            for one in checked.tables:
                _TableImport(session, one, rejected, report.tables[one.table.name]).run()
                report.notes += one.findings.notes
            _raise_faults(checked)
    except IntegrityError:
        raise ConflictError("Someone has just added or deleted a record that the files name. Import again.") from None
    report.notes += [f"{other} is not named after a plant table, and was not read." for other in checked.passed_over]
    return report


def _check(table: Table) -> _CheckedTable:
    register, findings, rows = REGISTERS[table.name], Findings(), []
    for number, cells in tracked(list(named_rows(table, register, findings)), f"Checking {table.source}"):
        try:
            rows.append(_Row(number, cells, dict(register.schema.parse(cells))))
        except InvalidInputError as error:
            rows.append(_Row(number, cells, InvalidInputError(error.faults)))  # without its heavy traceback
    return _CheckedTable(table, rows, findings)


def _raise_faults(checked: CheckedTables) -> None:
    if faults := [text for one in checked.tables for _, text in sorted(one.findings.faults, key=itemgetter(0))]:
        raise ImportFaultsError(faults)


def _order(values: Values) -> tuple[Any, ...]:
    return tuple(values.get(name) for name in ("unit", "component", "kind", "reference"))


class _TableImport:
    def __init__(
        self, session: Session, checked: _CheckedTable, rejected: set[tuple[str, ...]], counts: Counts
    ) -> None:
        self._session, self._counts = session, counts
        self._table, self._rows, self._findings = checked.table, checked.rows, checked.findings
        self._rejected = rejected  # (table, *codes) of bad rows, and (table,) of bad headers
        self._register: Register = REGISTERS[checked.table.name]
        self._resolver = Resolver(session, self._register.links)
        self._new: list[Values] = []
        self._changed: list[Values] = []
        self._first_rows: dict[tuple[Any, ...], int] = {}
        self._stored: dict[tuple[Any, ...], Values] = {}
        self._unmatched: Counter[tuple[Any, ...]] = Counter()
        self._orders = {_order(record) for record in self._sharing("reference")}
        self._repeats: list[int] = []  # new rows whose work order is on record in another form
        for record in self._sharing("date" if "id" in self._register.key else self._register.noun):
            identity = self._identity(record)
            self._stored[identity] = record
            self._unmatched[identity] += 1

    def run(self) -> None:
        for row in self._rows:
            try:
                self._take(row)
            except InvalidInputError as error:
                self._reject(row.number, row.cells, error.faults)
        if not self._rows and self._findings.faults:
            self._rejected.add((self._table.name,))
        if self._repeats:
            self._findings.notes.append(
                f"{self._table.source}, row {wording.listing([str(row) for row in self._repeats], most=10)}: added, "
                "though another event has the same reference and component. Delete that one if this corrects it."
            )
        self._register.write_many(self._session, new=self._new, changed=self._changed)
        self._counts.added += len(self._new)
        self._counts.changed += len(self._changed)

    def _sharing(self, name: str) -> Iterable[Values]:
        """The stored records that have the same in this field as some row. A code counts even in a faulty row."""
        is_code = name == self._register.noun
        given = (row.cells if is_code else row.values for row in self._rows)
        values = {value for one in given if isinstance(one, dict) and (value := one.get(name))}
        return self._register.having(self._session, name, values)

    def _identity(self, values: Mapping[str, Any]) -> tuple[Any, ...]:
        """Events have no code, so two are the same if all their fields are."""
        return tuple(values.get(name) for name in self._register.unique or self._register.schema.model_fields)

    def _take(self, row: _Row) -> None:
        register, (number, cells, values) = self._register, row
        # Codes are text already. Any other identity shows only once the row is read.
        known = self._stored.get(self._identity(cells)) if register.noun in register.unique else None
        if known:
            values = register.changed(known, cells)
        if isinstance(values, InvalidInputError):
            raise InvalidInputError(values.faults)
        identity = self._identity(values)
        if register.unique and (first := self._first_rows.setdefault(identity, number)) != number:
            raise InvalidInputError({register.unique[-1]: f"Row {first} has this {register.noun} already."})
        if self._unmatched[identity] == 0:
            if values.get("reference") and _order(values) in self._orders:
                self._repeats.append(number)
            self._new.append(register.to_columns(self._resolver, values))
            return
        self._unmatched[identity] -= 1
        stored = self._stored[identity]
        values = stored | {name: values[name] for name in cells}
        if values == stored:
            self._counts.same += 1
        else:
            before, after = (register.to_columns(self._resolver, one) for one in (stored, values))
            self._changed.append({name: after[name] for name in after if name == "id" or after[name] != before[name]})

    def _reject(self, number: int, cells: dict[str, str], faults: Mapping[str, str]) -> None:
        register = self._register
        self._rejected.add((register.name, *self._identity(cells)))
        links = {link.name: link for link in register.links}
        try:
            self._resolver.ids({name: cells[name] for name in links if cells.get(name) and name not in faults})
        except InvalidInputError as error:
            faults = {**faults, **error.faults}
        for name, message in faults.items():
            cell = cells.get(name, "")
            if link := links.get(name):
                # A row that names a rejected one is not at fault itself.
                codes = (cells[link.within.name], cell) if link.within else (cell,)
                if cell and self._rejected & {(f"{name}s",), (f"{name}s", *codes)}:
                    continue
            found = f" Found “{cell[:60]}”." if cell and cell not in message else ""
            self._findings.fault(self._table, number, name, message + found)
