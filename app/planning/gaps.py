"""The small form with which a package that is short of data gets it, without leaving the plan."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from sqlalchemy.orm import Session

from app.core.access import Actor
from app.core.errors import InvalidInputError
from app.core.forms import FormField, form_field, from_form
from app.core.register.conflicts import update_as_seen
from app.planning.schemas import PackageLimit
from app.plant.schemas import ComponentFields, PackageFields, UnitFields
from app.plant.service import COMPONENTS, PACKAGES, UNITS

_SHAPES = {
    "1": "At random, at any age (shape 1)",
    "1.5": "Wears, but hard to predict (1.5)",
    "2.5": "Wears out (2.5)",
    "4": "Wears out predictably (4)",
}
_ESTIMATE = ("mean_life_days", "shape", "confidence")


def gap_fields(
    package: PackageLimit, actor: Actor, typed: Mapping[str, str], faults: Mapping[str, str]
) -> list[FormField]:
    """A component's field is named FIELD:COMPONENT. With no component, it describes a new one.

    An existing component's estimate has a form of its own.
    """
    fields = list({field.name: field for field in _fields(package)}.values())
    for field in fields:
        field.value, field.error = typed.get(field.name, field.value), faults.get(field.name, "")
        name, colon, component = field.name.partition(":")
        if name in ("last_done", *_ESTIMATE):
            field.help = ""  # it speaks of the full form
        register = COMPONENTS if colon else PACKAGES if name == "last_done" else UNITS
        role = register.written_by if colon and not component else register.role_to_change(name)
        if not actor.may(role):
            field.locked, field.help = True, f"A {role} can fill this in."
    return fields


def fill_gaps(session: Session, unit: str, package: str, typed: Mapping[str, str]) -> None:
    """Store the fields that were filled in. The caller rolls back if this raises."""
    given: dict[str | None, dict[str, str]] = defaultdict(dict)
    for name, text in typed.items():
        field, colon, component = name.partition(":")
        if text.strip():
            given[component if colon else None][field] = text
    if not given:
        raise InvalidInputError({next(iter(typed), "last_done"): "Fill in at least one field."})

    faults: dict[str, str] = {}
    for owner, values in given.items():
        try:
            _store(session, unit, package, owner, values)
        except InvalidInputError as error:
            faults |= {name if owner is None else f"{name}:{owner}": text for name, text in error.faults.items()}
    if faults:
        raise InvalidInputError(faults)


def _store(session: Session, unit: str, package: str, component: str | None, values: dict[str, str]) -> None:
    seen = dict.fromkeys(values, "")  # the form shows gaps, so what has filled one since is not overwritten
    if component is None:
        if of_unit := {name: text for name, text in values.items() if name in ("mean_days_between_stops", "meter")}:
            update_as_seen(session, UNITS, {"unit": unit}, of_unit, seen)
        if done := values.get("last_done"):
            update_as_seen(session, PACKAGES, {"unit": unit, "package": package}, {"last_done": done}, seen)
    elif component:
        update_as_seen(session, COMPONENTS, {"unit": unit, "component": component}, values, seen)
    else:
        codes = {"unit": unit, "package": package, "component": package}
        fields = ComponentFields.parse(from_form(ComponentFields, values) | codes)
        COMPONENTS.create(session, fields)


def _fields(package: PackageLimit) -> Iterator[FormField]:
    for gap in package.missing:
        match gap.field:
            case "mean_days_between_stops" | "meter":
                yield form_field(UnitFields, gap.field)
            case "last_done":
                yield form_field(PackageFields, gap.field, whole_day=True)
            case "components":
                yield from (_component_field(name, "") for name in ("failure_cost", *_ESTIMATE))
            case "failure_cost" if gap.component:
                yield _component_field(gap.field, gap.component)


def _component_field(name: str, component: str) -> FormField:
    field = form_field(ComponentFields, name)
    field.name = f"{name}:{component}"
    if name == "shape":
        field.label, field.kind, field.options = "How it fails", "select", _SHAPES
    if component:
        field.label = f"{component}: {field.label[0].lower()}{field.label[1:]}"
    return field
