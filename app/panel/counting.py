"""Fills a ledger from the records. The database does the adding: there may be a million events."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import datetime, timedelta
from functools import cached_property
from itertools import pairwise

import numpy as np
from sqlalchemy import BigInteger, ColumnElement, Double, Text, bindparam, cast, func, select, type_coerce, union_all
from sqlalchemy.orm import Session

from app.history.models import Event, Stop
from app.panel.models import Measure, Measurement
from app.panel.periods import Period
from app.panel.scope import Scope
from app.panel.tally import Ledger, Tally, Trade
from app.planning.models import PlanEvent, StoredPlan, StoredWork
from app.plant import models as plant

# As a float, a sum of stored costs is exact up to 900 billion. As an integer, it could overflow and fail.
STORED_COST: ColumnElement[float] = cast(type_coerce(Event.cost, BigInteger), Double)

_HOUR = timedelta(hours=1)


def count(session: Session, scope: Scope, spans: Sequence[Period]) -> Ledger:
    """The spans follow one another without a gap. A scope that is narrower than a unit has only its events."""
    counting = _Count(session, scope, spans)
    counting.add_service()
    counting.add_events()
    counting.take_out_strays(counting.take_out_repeats())
    if not scope.narrowing:
        counting.add_work_lists()
        counting.add_stops()
        counting.add_measurements()
    return counting.ledger


class _Count:
    def __init__(self, session: Session, scope: Scope, spans: Sequence[Period]) -> None:
        self._execute, self._scope = session.connection().execute, scope
        self._edges = [spans[0].start, *(span.end for span in spans)]
        self._start, self._end = self._edges[0], self._edges[-1]
        self._crews = _Crews(session, scope)
        self.ledger = Ledger(scope.units, len(spans))

    def add_service(self) -> None:
        for unit in self._scope.units:
            began, ended = self._scope.service(unit)
            for tallies, (start, end) in zip(self.ledger.tallies, pairwise(self._edges), strict=True):
                observed = min(unit.observed_to or end, end) - max(unit.observed_from or start, start)
                tallies[unit.id].observed_hours = max(observed / _HOUR, 0)
                tallies[unit.id].service_hours = max((min(ended, end) - max(began, start)) / _HOUR, 0)

    def add_events(self) -> None:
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
        for tallies, (start, end) in zip(self.ledger.tallies, pairwise(self._edges), strict=True):
            span = {"start": start, "end": end}
            for unit_id, kind, events, costed, timed, cost, downtime in self._execute(by_kind, span).all():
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
            for unit_id, ids in self._execute(renewed, span).all():
                self._crews.add_renewals(tallies[unit_id], ids or "")

    def take_out_repeats(self) -> set[int]:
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

    def take_out_strays(self, repeats: set[int]) -> None:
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

    def add_work_lists(self) -> None:
        """Work that was ticked off counts with the hours that it really took, in place of its package's."""
        for unit_id, date, component_id in self._listed.values():
            self._crews.take_out_renewal(self._tally(unit_id, date), component_id)
        lists = select(Stop.unit_id, Stop.date).join_from(StoredPlan, Stop).where(*self._stops)
        for unit_id, date, selected, done in self._execute(
            lists.add_columns(StoredPlan.selected_count, StoredPlan.done_count)
        ):
            tally = self._tally(unit_id, date)
            tally.selected_packages += selected
            tally.done_packages += done
        work = lists.join(StoredWork).add_columns(StoredWork.package_id, StoredWork.hours)
        for unit_id, date, package_id, hours in self._execute(work):
            self._tally(unit_id, date).work_hours[self._crews.trade_of.get(package_id)] += hours

    def add_stops(self) -> None:
        for unit_id, date, hours in self._execute(select(Stop.unit_id, Stop.date, Stop.hours).where(*self._stops)):
            team_hours = self._tally(unit_id, date).team_hours
            for trade, teams in self._crews.teams[unit_id].items():
                team_hours[trade] += teams * hours

    def add_measurements(self) -> None:
        rows = select(Measurement.date, Measure.code, Measurement.unit_id, Measurement.value).join(Measure)
        rows = rows.where(Measurement.date >= self._start, Measurement.date < self._end).order_by(Measurement.date)
        unit = self._scope.unit
        for date, code, unit_id, value in self._execute(rows.where(Measurement.unit_id == unit.id) if unit else rows):
            self.ledger.measured[bisect_right(self._edges, date) - 1].append((code, unit_id, value))

    @property
    def _stops(self) -> list[ColumnElement[bool]]:
        return [Stop.unit_id.in_(self._scope.unit_ids), Stop.date >= self._start, Stop.date < self._end]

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
        return self.ledger.tallies[bisect_right(self._edges, moment) - 1][unit_id]


class _Crews:
    """Who does which work. Renewing a component takes its equal share of its package's hours."""

    def __init__(self, session: Session, scope: Scope) -> None:
        execute, package, component = session.connection().execute, plant.Package, plant.Component
        packages = select(package.id, package.unit_id, package.hours, plant.Trade.code, plant.Trade.teams)
        rows = execute(packages.outerjoin(plant.Trade).where(package.unit_id.in_(scope.unit_ids))).all()
        self.trade_of: dict[int | None, Trade] = {row.id: row.code for row in rows}

        unnamed = {unit.id: unit.teams for unit in scope.units}
        self.teams: dict[int, dict[Trade, int]] = defaultdict(dict)  # of the trades that have work in a unit
        for _, unit_id, _, trade, teams in rows:
            self.teams[unit_id][trade] = teams or unnamed[unit_id]

        packaged = select(component.id, component.package_id).where(component.package_id.is_not(None))
        members = dict(execute(packaged.where(component.unit_id.in_(scope.unit_ids))).all())
        hours, sizes = {row.id: row.hours for row in rows}, Counter(members.values())
        self._trades = list(set(self.trade_of.values()))
        places = {trade: place for place, trade in enumerate(self._trades)}
        # By component id. The last entry stands for all that have no package, or were added a moment ago.
        self._hours = np.zeros(max(members, default=0) + 2)
        self._places = np.zeros(self._hours.size, dtype=np.intp)
        self._hours[list(members)] = [hours.get(one, 0) / sizes[one] for one in members.values()]
        self._places[list(members)] = [places.get(self.trade_of.get(one), 0) for one in members.values()]

    def add_renewals(self, tally: Tally, component_ids: str) -> None:
        ids = np.fromstring(component_ids, dtype=np.intp, sep=",")
        sums = np.bincount(self._places.take(ids, mode="clip"), self._hours.take(ids, mode="clip"))
        for trade, hours in zip(self._trades, sums.tolist(), strict=False):
            if hours:
                tally.work_hours[trade] += hours

    def take_out_renewal(self, tally: Tally, component_id: int | None) -> None:
        if component_id and (hours := float(self._hours.take(component_id, mode="clip"))):
            tally.work_hours[self._trades[self._places[component_id]]] -= hours
