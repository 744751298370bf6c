"""Imports plant files: every row, or none."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from sqlalchemy.orm import Session

from app.core import wording
from app.core.errors import InvalidInputError
from app.core.register.links import Resolver
from app.core.register.service import Register, Values
from app.exchange.files import Table, read_tables
from app.exchange.rows import Findings, named_rows
from app.history.service import EVENTS, STOPS
from app.plant.service import COMPONENTS, PACKAGES, TYPES, UNITS

# Each comes after those that it names.
_REGISTERS = {register.name: register for register in (UNITS, TYPES, PACKAGES, COMPONENTS, EVENTS, STOPS)}


@dataclass
class Counts:
    added: int = 0
    changed: int = 0
    same: int = 0


@dataclass
class ImportReport:
    tables: dict[str, Counts] = field(default_factory=lambda: defaultdict(Counts))
    notes: list[str] = field(default_factory=list)


def import_plant(session: Session, path: Path) -> ImportReport:
    tables, others = read_tables(path, _REGISTERS)
    report = import_tables(session, tables)
    report.notes += [f"{other} is not named after a plant table, and was not read." for other in others]
    return report


def import_tables(session: Session, tables: Iterable[Table]) -> ImportReport:
    """A record with a known code is updated in the columns given. An event that is already there is skipped."""
    findings = Findings()
    report = ImportReport(notes=findings.notes)
    rejected: set[tuple[str, ...]] = set()
    with session.begin_nested():
        for table in sorted(tables, key=lambda table: list(_REGISTERS).index(table.name)):
            _TableImport(session, table, findings, rejected, report.tables[table.name]).run()
        findings.raise_faults()
    return report


def _order(values: Values) -> tuple[Any, ...]:
    return tuple(values.get(name) for name in ("unit", "component", "kind", "reference"))


class _TableImport:
    def __init__(
        self,
        session: Session,
        table: Table,
        findings: Findings,
        rejected: set[tuple[str, ...]],
        counts: Counts,
    ) -> None:
        self._session, self._table, self._findings, self._counts = session, table, findings, counts
        self._rejected = rejected  # (table, *codes) of bad rows, and (table,) of bad headers
        self._register: Register = _REGISTERS[table.name]
        self._resolver = Resolver(session, self._register.links)
        self._new: list[Values] = []
        self._changed: list[Values] = []
        self._first_rows: dict[tuple[Any, ...], int] = {}
        self._stored: dict[tuple[Any, ...], Values] = {}
        self._unmatched: Counter[tuple[Any, ...]] = Counter()
        self._orders: set[tuple[Any, ...]] = set()
        self._repeats: list[int] = []  # new rows whose work order is on record in another form
        for record in self._register.all(session):
            self._orders.add(_order(record))
            self._stored[self._identity(record)] = record
            self._unmatched[self._identity(record)] += 1

    def run(self) -> None:
        faults_before, read_any = len(self._findings.faults), False
        for number, cells in named_rows(self._table, self._register, self._findings):
            read_any = True
            try:
                self._take(number, cells)
            except InvalidInputError as error:
                self._reject(number, cells, error.faults)
        if not read_any and len(self._findings.faults) > faults_before:
            self._rejected.add((self._table.name,))
        if self._repeats:
            self._findings.notes.append(
                f"{self._table.source}, row {wording.listing([str(row) for row in self._repeats], most=10)}: added, "
                "though another event has the same reference and component. Delete that one if this corrects it."
            )
        self._register.write_many(self._session, new=self._new, changed=self._changed)
        self._counts.added += len(self._new)
        self._counts.changed += len(self._changed)

    def _identity(self, values: Mapping[str, Any]) -> tuple[Any, ...]:
        """Events have no code, so two are the same if all their fields are."""
        return tuple(values.get(name) for name in self._register.unique or self._register.schema.model_fields)

    def _take(self, number: int, cells: dict[str, str]) -> None:
        register = self._register
        # Codes are text already. Any other identity shows only once the row is read.
        known = self._stored.get(self._identity(cells)) if register.noun in register.unique else None
        values = register.changed(known, cells) if known else dict(register.schema.parse(cells))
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
            self._changed.append(register.to_columns(self._resolver, values))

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
