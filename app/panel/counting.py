"""Fills a ledger from the records. The database does the adding: there may be a million events."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any

from sqlalchemy import (
    BigInteger,
    ColumnElement,
    Double,
    Select,
    Text,
    bindparam,
    case,
    cast,
    func,
    literal,
    select,
    type_coerce,
    union_all,
)
from sqlalchemy.orm import Mapped, Session

from app.core.changes.service import state_of_records
from app.history.models import Event, Stop
from app.panel.crews import Crews
from app.panel.models import Measure, Measurement
from app.panel.periods import Period
from app.panel.scope import Scope
from app.panel.tally import Ledger, Measured, Tally
from app.planning.models import PlanEvent, StoredPlan, StoredWork
from app.plant import models as plant

# As a float, a sum of stored costs is exact up to 900 billion. As an integer, it could overflow and fail.
STORED_COST: ColumnElement[float] = cast(type_coerce(Event.cost, BigInteger), Double)

_HOUR = timedelta(hours=1)
_MOST_STATEMENTS = 26  # for each kind of sum. The panel has fewer spans than that.
_Tallies = dict[int, Tally]  # by unit


def count(session: Session, scope: Scope, spans: Sequence[Period]) -> Ledger:
    """The spans follow one another without a gap. A scope that is narrower than a unit has only its events."""
    edges = (spans[0].start, *(span.end for span in spans))
    subject = scope.asked.model_dump_json(exclude={"first_day", "last_day"})
    kept = _kept(session.get_bind().engine.url, state_of_records(session), subject, tuple(scope.unit_ids), edges)
    if not kept:
        kept.append(_Count(session, scope, edges).run())
    covered = {unit.id: (scope.service(unit), (unit.observed_from, unit.observed_to)) for unit in scope.units}
    tallies = [
        # These hours grow by themselves, so they are not kept.
        {
            unit_id: replace(
                counted[unit_id], service_hours=_hours(span, served), observed_hours=_hours(span, observed)
            )
            for unit_id, (served, observed) in covered.items()
        }
        for counted, span in zip(kept[0].tallies, pairwise(edges), strict=True)
    ]
    return Ledger(scope.units, tallies, kept[0].measured)


@lru_cache(maxsize=16)
def _kept(*_inputs: object) -> list[Ledger]:
    """A place for a count, which holds until any record changes."""
    return []


def _hours(span: tuple[datetime, datetime], within: tuple[datetime | None, datetime | None]) -> float:
    (start, end), (began, ended) = span, within
    return max((min(ended or end, end) - max(began or start, start)) / _HOUR, 0)


class _Count:
    def __init__(self, session: Session, scope: Scope, edges: Sequence[datetime]) -> None:
        self._execute, self._scope, self._crews = session.connection().execute, scope, Crews(session, scope.units)
        self._edges, self._start, self._end = edges, edges[0], edges[-1]
        self._tallies = [{unit.id: Tally() for unit in scope.units} for _ in edges[1:]]
        self._measured: list[list[Measured]] = [[] for _ in edges[1:]]

    def run(self) -> Ledger:
        self._add_events()
        self._take_out_strays(self._take_out_repeats())
        if not self._scope.narrowing:
            self._add_work_lists()
            self._add_stops()
            self._add_measurements()
        return Ledger([], self._tallies, self._measured)

    def _add_events(self) -> None:
        within = list(self._scope.events(bindparam("start"), bindparam("end")))
        known = (func.count(), func.count(Event.cost), func.count(Event.downtime_hours))
        sums = (func.coalesce(func.sum(STORED_COST), 0.0), func.coalesce(func.sum(Event.downtime_hours), 0.0))
        by_kind = select(Event.unit_id, Event.kind, *known, *sums).where(*within).group_by(Event.unit_id, Event.kind)
        # One text of ids for each unit is many times faster to fetch than a row for each component.
        renewed = (
            select(Event.unit_id, func.aggregate_strings(cast(Event.component_id, Text), ","))
            .where(*within, Event.kind == "preventive")
            .group_by(Event.unit_id)
        )
        for tallies, (unit_id, kind, events, costed, timed, cost, downtime) in self._by_span(by_kind, Event.date):
            tally = tallies[unit_id]
            tally.events += events
            tally.costed_events += costed
            tally.timed_events += timed
            tally.cost += cost
            tally.downtime_hours += downtime
            if kind == "failure":
                tally.failures, tally.timed_failures = events, timed
                tally.failure_cost, tally.repair_hours = cost, downtime
            elif kind == "preventive":
                tally.preventive_jobs = events
        for tallies, (unit_id, ids) in self._by_span(renewed, Event.date):
            self._crews.add_renewals(tallies[unit_id], ids or "")

    def _take_out_repeats(self) -> set[int]:
        """Their costs and downtime stay in. Returns their ids."""
        rows = select(Event.id, Event.unit_id, Event.date, Event.kind, Event.component_id, Event.downtime_hours)
        rows = rows.where(Event.id.in_(self._scope.repeats(self._start, self._end)), *self._scope.narrowing)
        repeats = self._execute(rows).all()
        for event_id, unit_id, date, kind, component_id, downtime in repeats:
            tally = self._tally(unit_id, date)
            if kind == "failure":
                tally.failures -= 1
                tally.timed_failures -= downtime is not None
            else:
                tally.preventive_jobs -= 1
                if event_id not in self._listed:
                    self._crews.take_out_renewal(tally, component_id)
        return {row.id for row in repeats}

    def _take_out_strays(self, repeats: set[int]) -> None:
        """A failure at the very moment at which its unit is retired is still one of its service."""
        unit = plant.Unit
        outside = {
            "observed_from": [Event.date < unit.observed_from],
            "observed_to": [Event.date >= unit.observed_to],
            "retired_on": [Event.date > unit.retired_on],
        }
        rows = select(Event.id, Event.unit_id, Event.date, Event.kind, Event.downtime_hours).join(unit)
        rows = rows.where(Event.date >= self._start, Event.date < self._end, *self._scope.narrowing)
        parts = [
            rows.where(unit.id.in_(ids), *conditions)
            for name, conditions in outside.items()
            if (ids := [one.id for one in self._scope.units if getattr(one, name)])
        ]
        for event_id, unit_id, date, kind, downtime in set(self._execute(union_all(*parts))) if parts else ():
            tally = self._tally(unit_id, date)
            tally.stray_failures += kind == "failure" and event_id not in repeats
            tally.stray_downtime_hours += downtime or 0

    def _add_work_lists(self) -> None:
        """Work that was ticked off counts with the hours that it really took, in place of its package's."""
        for unit_id, date, component_id in self._listed.values():
            self._crews.take_out_renewal(self._tally(unit_id, date), component_id)
        lists = select(Stop.unit_id, Stop.date).join_from(StoredPlan, Stop)
        lists = lists.where(Stop.unit_id.in_(self._scope.unit_ids), Stop.date >= self._start, Stop.date < self._end)
        for unit_id, date, selected, done in self._execute(
            lists.add_columns(StoredPlan.selected_count, StoredPlan.done_count)
        ):
            tally = self._tally(unit_id, date)
            tally.selected_packages += selected
            tally.done_packages += done
        work = lists.join(StoredWork).add_columns(StoredWork.package_id, StoredWork.hours)
        for unit_id, date, package_id, hours in self._execute(work):
            self._tally(unit_id, date).work_hours[self._crews.trade_of.get(package_id)] += hours

    def _add_stops(self) -> None:
        sums = select(Stop.unit_id, func.sum(Stop.hours)).where(Stop.unit_id.in_(self._scope.unit_ids))
        sums = sums.where(Stop.date >= bindparam("start"), Stop.date < bindparam("end")).group_by(Stop.unit_id)
        for tallies, (unit_id, hours) in self._by_span(sums, Stop.date):
            for trade, teams in self._crews.teams[unit_id].items():
                tallies[unit_id].team_hours[trade] = teams * hours

    def _add_measurements(self) -> None:
        rows = select(Measurement.date, Measure.code, Measurement.unit_id, Measurement.value).join(Measure)
        rows = rows.where(Measurement.date >= self._start, Measurement.date < self._end).order_by(Measurement.date)
        unit = self._scope.unit
        for date, code, unit_id, value in self._execute(rows.where(Measurement.unit_id == unit.id) if unit else rows):
            self._measured[bisect_right(self._edges, date) - 1].append((code, unit_id, value))

    def _by_span(self, sums: Select[*tuple[Any, ...]], date: Mapped[datetime]) -> Iterator[tuple[_Tallies, Any]]:
        """The rows of a grouped statement for each span. It must ask for the dates from `start` to `end`.

        A statement for each span is fastest, as its rows come off the index in order. Many spans share a few dozen.
        """
        size = math.ceil(len(self._tallies) / _MOST_STATEMENTS)
        inner = [(date < bindparam(f"edge{place}"), place) for place in range(size - 1)]
        span = (case(*inner, else_=size - 1) if inner else literal(0)).label("span")
        statement = sums.add_columns(span).group_by(span) if inner else sums.add_columns(span)
        for first in range(0, len(self._tallies), size):
            start, *edges, end = (self._edges[min(first + step, len(self._tallies))] for step in range(size + 1))
            bounds = {"start": start, "end": end} | {f"edge{place}": edge for place, edge in enumerate(edges)}
            for row in self._execute(statement, bounds).all():
                yield self._tallies[first + row.span], row[:-1]

    @cached_property
    def _listed(self) -> dict[int, tuple[int, datetime, int | None]]:
        """The renewals that work lists wrote."""
        rows = select(Event.id, Event.unit_id, Event.date, Event.component_id, Event.kind)
        units = set(self._scope.unit_ids)
        return {  # filtered here, or the database may walk all events in place of these few
            event_id: (unit_id, date, component_id)
            for event_id, unit_id, date, component_id, kind in self._execute(
                rows.where(Event.id.in_(select(PlanEvent.event_id)))
            )
            if kind == "preventive" and unit_id in units and self._start <= date < self._end
        }

    def _tally(self, unit_id: int, moment: datetime) -> Tally:
        return self._tallies[bisect_right(self._edges, moment) - 1][unit_id]
