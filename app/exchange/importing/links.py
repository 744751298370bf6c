"""Checks the codes by which a table's rows name other records."""

from app.core import wording
from app.core.register.links import Link
from app.exchange.codes import Codes
from app.exchange.importing.table import Table

Rejected = set[tuple[str | None, ...]]  # the noun, unit and code of each bad row, and the noun alone of a bad table

_CREATED = ("unit", "component")  # a package needs a cost and hours


def resolve_links(table: Table, codes: Codes, rejected: Rejected) -> None:
    """Spells each code as its record does, and faults the rows that name nothing."""
    for link in table.register.links:
        if link.name == "type" or link.name not in table.values:  # a type is taken as it is spelt
            continue
        noun, heading = link.noun, table.heading(link.name)
        units = table.values["unit"] if link.within else [None] * len(table.numbers)
        given = table.values[link.name]
        spelt = {
            (unit, code): codes.spelling(noun, unit, code) if code else None
            for unit, code in dict.fromkeys(zip(units, given, strict=True))
        }
        table.values[link.name] = list(map(spelt.__getitem__, zip(units, given, strict=True)))
        if others := {f"“{code}” as “{meant}”": None for (_, code), meant in spelt.items() if code != meant}:
            table.note(f"read the {wording.spelt(noun)} {wording.listing(list(others))}.")
        faults = {
            (unit, code): fault
            for (unit, _), code in spelt.items()
            if code and (fault := _fault(table, codes, rejected, link, unit, code))
        }
        for number, place in (
            zip(table.numbers, zip(units, table.values[link.name], strict=True), strict=True) if faults else ()
        ):
            if place in faults:
                message, is_knock_on = faults[place]
                table.fault(number, heading, message, is_knock_on=is_knock_on)


def _fault(
    table: Table, codes: Codes, rejected: Rejected, link: Link, unit: str | None, code: str
) -> tuple[str, bool] | None:
    noun, word = link.noun, wording.spelt(link.noun)
    if codes.has(noun, unit, code):
        return None
    if rejected & {(noun,), (noun, unit, code)}:
        return f"The {word} “{code}” is in a bad row.", True
    if link.made_on_mention or (table.mapping.create_unknown and noun in _CREATED):
        return None
    if link.within and not (unit and (codes.has("unit", None, unit) or table.mapping.create_unknown)):
        return None  # the row's fault is its unit
    return f"There is no {word} “{code}”{f' in unit {unit}' if unit else ''}.", False
