"""A first mapping for a file, from its headings and first values."""

import difflib
import re
from collections import Counter

from app.exchange.mapping.header import Header
from app.exchange.mapping.schemas import uses
from app.exchange.mapping.vocabulary import (
    HEADINGS,
    KINDS,
    LIKELY_KINDS,
    METER_HEADINGS,
    NEWER_FIELDS,
    NEWER_TABLES,
    REASON_COLUMNS,
    YES_OR_NO,
    heading_key,
)
from app.exchange.spelling import words_of
from app.exchange.tables import TABLES

_TIME_ALONE = re.compile(r"\d\d?:\d\d(:\d\d)? ?([ap]\.?m\.?|uhr)?", re.IGNORECASE)
_MAYBE_A_TIME = re.compile(r"^\d\d?[:.]\d\d(\D|$)(?!\d{4})|^\d{6}$|^0[.,]")
_OF_WORK = {"kind", "cost", "downtime_hours", "cause", "status"}
_MEASURES = {"h", "hr", "hrs", "std", "min", "day", "tag", "ea", "pc", "pcs", "st", "stk", "kg", "l", "m"}


def own_columns(table: str, header: Header) -> dict[str, str]:
    """The headings that are the table's own field names."""
    fields = {heading_key(name): name for name in TABLES[table].schema.model_fields}
    own = {heading: fields[key] for heading in header.headings if (key := heading_key(heading)) in fields}
    # "cost (EUR)" is the cost, unless another column could be too.
    texts, rivals = dict(zip(header.headings, map(str, header.cells), strict=False)), Counter(own.values())
    return {
        heading: name
        for heading, name in own.items()
        if rivals[name] == 1 or words_of(texts.get(heading, "")) == words_of(name)
    }


def is_own_format(table: str, header: Header) -> bool:
    return set(required(table)) <= set(own_columns(table, header).values())


def required(table: str) -> list[str]:
    return [name for name, field in TABLES[table].schema.model_fields.items() if field.is_required()]


def misspellings(table: str, header: Header, *, of_newer: bool = False) -> dict[str, str]:
    """The headings that are nearly the name of a field that has no column.

    Fields that a table has gained are asked for apart: a column “grade” is no reason to refuse a file that was good.
    """
    own, fields = own_columns(table, header), TABLES[table].schema.model_fields.keys()
    gained = set() if table in NEWER_TABLES else fields & NEWER_FIELDS
    absent = (gained if of_newer else fields - gained) - {*own.values()}
    return {
        heading: close[0]
        for heading in header.headings
        if heading not in own
        and (close := difflib.get_close_matches(re.sub(r"[\s-]+", "_", heading.lower()), absent, n=1, cutoff=0.8))
    }


def has_only_own_columns(table: str, header: Header) -> bool:
    return 1 < len(own_columns(table, header)) == len(set(header.headings) - set(REASON_COLUMNS))


def is_newer_table(table: str, header: Header) -> bool:
    """Whether what has this table's name is the table, and not a list of rates or a log of changeovers."""
    if has_only_own_columns(table, header) and "unit" in own_columns(table, header).values():
        return True
    is_a_log = "date" in guess_columns("events", header).values()
    return not is_a_log and set(NEWER_TABLES[table]) <= set(guess_columns(table, header).values())


def guess_table(header: Header) -> str | None:
    """A table in Stopwise's own format; failing that, events if there is a date and something else to go on."""
    fitting = [table for table in TABLES if is_own_format(table, header)]
    if newer := [table for table in fitting if table in NEWER_TABLES and has_only_own_columns(table, header)]:
        return newer[0]
    own = {
        table: sum(name not in NEWER_FIELDS for name in own_columns(table, header).values())
        for table in fitting
        if table not in NEWER_TABLES
    }
    orders = set(guess_columns("events", header).values())
    if orders & _OF_WORK:  # a work order may note the meter's reading too
        own.pop("readings", None)
    elif not own and "date" in orders and any(heading_key(one) in METER_HEADINGS for one in header.headings):
        return "readings"
    if (best := max(own, key=own.__getitem__, default=None)) and ("date" not in orders or "date" in required(best)):
        return best
    return "events" if "date" in orders and len(orders) > 1 else best


def guess_columns(table: str, header: Header) -> dict[str, str]:
    found = {use: [heading] for heading, use in reversed(own_columns(table, header).items())}
    # In SAP's lists, "Unit" is that of measure.
    measures = {
        heading for heading, cells in header.samples.items() if cells and set(map(words_of, cells)) <= _MEASURES
    }
    if measures.intersection(found.get("unit", ())) and not is_own_format(table, header):
        del found["unit"]
    for use, keys in HEADINGS[table].items():
        taken = measures.union(*found.values())
        free = [heading for heading in header.headings if heading_key(heading) in keys and heading not in taken]
        if free and use not in found:
            ranked = sorted(free, key=lambda heading: (not header.samples[heading], keys.index(heading_key(heading))))
            # Of several columns of remarks, none is the description more than another.
            are_remarks = use == "description" and keys.index(heading_key(ranked[0])) >= keys.index("comment")
            found[use] = ranked if use == "part_cost" or are_remarks else ranked[:1]
    # Where a file names both a place and the asset in it, the place is what stops.
    if asset := found.pop("asset", None):
        found.setdefault("component" if "unit" in found else "unit", asset)
    if parts := found.pop("part_cost", None):
        found.setdefault("cost", parts)
    if "date" in uses(table):
        _settle_times(found, header)
    if table == "events":
        _settle_failure_column(found, header)
        # An order may be closed with no actual start. But without a status, that is one that has not begun.
        spare = [
            one
            for one in header.headings
            if heading_key(one) in HEADINGS[table]["date"] and one not in set().union(*found.values())
        ]
        if spare and found.keys() >= {"status", "date"}:
            found["other_date"] = spare[:1]
    columns = {heading: use for use, headings in found.items() for heading in headings if use in uses(table)}
    return {heading: columns[heading] for heading in header.headings if heading in columns}


def kind_by_name(name: str) -> str | None:
    """The kind of every row in a file such as failures.csv."""
    kinds = {kind for word in words_of(name).split() if (kind := KINDS.get(word) or LIKELY_KINDS.get(word))}
    return next((kind for kind in ("failure", "install", "preventive") if kind in kinds), None)


def _settle_times(found: dict[str, list[str]], header: Header) -> None:
    def samples(use: str) -> list[str]:
        return header.samples[found[use][0]] if use in found else []

    def are_flags(use: str) -> bool:
        words = set(map(words_of, samples(use)))
        return words <= YES_OR_NO.keys() and not words <= {"0", "1"}

    if are_flags("downtime_hours"):  # as in Maximo
        found["stood_still"] = found.pop("downtime_hours")
    if not are_flags("stood_still"):
        found.pop("stood_still", None)
    for use, of_day in (("date", "time"), ("start", "time"), ("finish", "finish_time")):
        if (known := [cell for cell in samples(use) if len(cell) > 3]) and all(map(_TIME_ALONE.fullmatch, known)):
            found.setdefault(of_day, found.pop(use))
        if not any(map(_MAYBE_A_TIME.search, samples(of_day))):
            found.pop(of_day, None)  # such as the hours that a job took
    if "date" not in found and "finish" in found:
        found["date"] = found.pop("finish")
        found.pop("finish_time", None)

    def has_times(use: str) -> bool:
        return any(re.search(r"\d:\d\d", cell) for cell in samples(use))

    # Dates without times say how many days an order was open, and not how long the unit stood.
    has_start = has_times("start") if "start" in found else "time" in found or has_times("date")
    has_finish = "finish_time" in found or has_times("finish")
    if not (has_start and has_finish) or found.keys() & {"downtime_hours", "hours", "minutes"}:
        for use in ("start", "finish", "finish_time"):
            found.pop(use, None)


def _settle_failure_column(found: dict[str, list[str]], header: Header) -> None:
    """A column “failure” names the part that failed if it holds codes, and describes the failure if not."""
    if (heading := header.find("failure")) and not any(heading in headings for headings in found.values()):
        has_codes = not any(" " in cell or words_of(cell) in YES_OR_NO for cell in header.samples[heading])
        found.setdefault("component" if has_codes else "description", [heading])
