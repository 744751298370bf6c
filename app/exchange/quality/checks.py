"""Each check takes the events of one unit, in time order. Costs are compared across the plant."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np

from app.core import clock, wording
from app.exchange.importing.recorded import NEAR
from app.exchange.quality.schemas import Check, Finding
from app.history.records import is_ticked_off

_LEAST_PEERS = 8
_LEAST_FACTOR, _LEAST_FACTOR_OF_MIXED_WORK = 10, 50
_DEVIATIONS = 3.5  # Iglewicz & Hoaglin's limit for the modified z-score
_MAD_TO_SIGMA = 1.4826


class Event(NamedTuple):
    id: int
    date: datetime
    unit: str
    component: str | None
    type: int | None
    on_failure: str | None
    kind: str
    renewed: bool
    cost: Decimal | None
    description: str | None
    reference: str | None


class Usual(NamedTuple):
    median: float
    low: float
    high: float


def duplicates(events: Sequence[Event]) -> Iterator[Finding]:
    """Events that differ at most in their reference and details, and ticked-off work that came back as an order."""
    first: dict[tuple[Any, ...], Event] = {}
    latest: dict[tuple[str | None, str], Event] = {}
    for event in events:
        key = (event.date, event.component, event.kind, event.cost, event.description)
        before = latest.get((event.component, event.kind), event)
        if key in first:
            yield _finding("duplicates", event, "Another event has the same moment, kind, cost and text.", first[key])
        elif is_ticked_off(before.reference) != is_ticked_off(event.reference) and event.date - before.date <= NEAR:
            ticked, order = (event, before) if is_ticked_off(event.reference) else (before, event)
            reason = f"It was ticked off on a plan, and is also on record as an order of {wording.day(order.date)}."
            yield _finding("duplicates", ticked, reason, order)
        first.setdefault(key, event)
        if event.component:
            latest[event.component, event.kind] = event


def short_lives(events: Sequence[Event]) -> Iterator[Finding]:
    """Mostly one job that was booked twice. Events at one moment count once, and so make no life."""
    born: dict[str, Event] = {}
    for event in events:
        is_patched = event.kind == "failure" and event.on_failure == "repair"
        if event.component and event.renewed and event.kind != "other" and not is_patched:
            before = born.get(event.component)
            if before and before.date < event.date <= before.date + clock.DAY:
                hours = wording.hours(24 * ((event.date - before.date) / clock.DAY))
                yield _finding("short-lives", event, f"It renews a part that was renewed {hours} before.", before)
            born[event.component] = event


def _peers(kind: str, unit: str, component: str | None, type_id: int | None) -> tuple[Any, ...]:
    """Work of one kind on one type; without a type, on one component; without that, on one unit."""
    return (kind, type_id) if type_id else (kind, unit, component)


def usual_costs(costs: Iterable[Sequence[Any]]) -> dict[tuple[Any, ...], Usual]:
    """Each is a positive cost, and what `_peers` takes. Costs are skewed, so they are compared by their logarithms."""
    logs = defaultdict(list)
    for cost, *place in costs:
        logs[_peers(*place)].append(math.log(cost))
    usual = {}
    for peers, values in logs.items():
        if len(values) >= _LEAST_PEERS:
            middle = float(np.median(values))
            spread = _MAD_TO_SIGMA * float(np.median(np.abs(np.array(values) - middle)))
            reach = max(_DEVIATIONS * spread, math.log(_LEAST_FACTOR if peers[-1] else _LEAST_FACTOR_OF_MIXED_WORK))
            usual[peers] = Usual(*map(math.exp, (middle, middle - reach, middle + reach)))
    return usual


def outlying_costs(events: Sequence[Event], usual: dict[tuple[Any, ...], Usual]) -> Iterator[Finding]:
    for event in events:
        cost, like = float(event.cost or 0), usual.get(_peers(event.kind, event.unit, event.component, event.type))
        if cost < 0 and event.kind == "failure":
            reason = f"A failure that cost {wording.exact_money(cost)} is likely a credit note, of the kind “other”."
            yield _finding("outlying-costs", event, reason)
        elif cost > 0 and like and not like.low < cost < like.high:
            amounts = f"{wording.exact_money(cost)}, where such work is usually about {wording.money(like.median)}"
            yield _finding("outlying-costs", event, f"It cost {amounts}.")


def _finding(check: Check, event: Event, reason: str, other: Event | None = None) -> Finding:
    return Finding(
        check=check,
        unit=event.unit,
        component=event.component,
        date=event.date,
        description=event.description,
        reason=reason,
        event_id=event.id,
        other_event_id=other.id if other else None,
    )
