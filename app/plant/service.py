from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import or_, select
from sqlalchemy.orm import Session

from app.core.errors import NotFoundError
from app.core.register.links import Link
from app.core.register.service import Register, Values
from app.plant.models import Component, ComponentType, Package, Unit
from app.plant.schemas import ESTIMATE_FIELDS, ComponentFields, PackageFields, TypeFields, UnitFields

UNIT_LINK = Link("unit", Unit)


def _log_cascade(session: Session, unit: Values, after: Values | None) -> None:
    if after is None:
        for register in (COMPONENTS, PACKAGES):
            register.log(session, ((record, None) for record in register.having(session, "unit", [unit["unit"]])))


UNITS = Register(
    noun="unit",
    model=Unit,
    schema=UnitFields,
    key=("unit",),
    unique=("unit",),
    searched=("unit", "name"),
    order="unit",
    in_use="it has events, stops, readings, saved plans or rules. Retire it instead, by giving the day for that.",
    before_change=_log_cascade,
)
TYPES = Register(
    noun="type",
    model=ComponentType,
    schema=TypeFields,
    key=("type",),
    unique=("type",),
    searched=("type", "name"),
    order="type",
    in_use="components still have this type. Give them another first.",
    planners_fields=(*ESTIMATE_FIELDS, "lifetime_family"),
)
PACKAGES = Register(
    noun="package",
    model=Package,
    schema=PackageFields,
    key=("unit", "package"),
    unique=("unit", "package"),
    fixed=("unit",),
    links=(UNIT_LINK,),
    searched=("unit", "package", "name"),
    order="unit",
    in_use="it still renews components. Take them out of the package first; they keep their events.",
    planners_fields=("last_done",),
)
COMPONENTS = Register(
    noun="component",
    model=Component,
    schema=ComponentFields,
    key=("unit", "component"),
    unique=("unit", "component"),
    fixed=("unit",),
    links=(
        UNIT_LINK,
        Link("package", Package, within=UNIT_LINK),
        Link("type", ComponentType, made_on_mention=True),
    ),
    filters=("on_failure",),
    searched=("unit", "component", "package", "type"),
    order="unit",
    in_use="it has events, or lives that are left out. To keep it out of plans, take it out of its package.",
    planners_fields=ESTIMATE_FIELDS,
)


def get_unit(session: Session, code: str) -> Unit:
    if unit := session.scalar(select(Unit).filter_by(code=code)):
        return unit
    raise NotFoundError(f"There is no unit “{code}”.")


def get_type(session: Session, code: str) -> ComponentType:
    return session.get_one(ComponentType, TYPES.get(session, {"type": code})["id"], populate_existing=True)


def get_component(session: Session, unit: str, code: str) -> Component:
    found = COMPONENTS.get(session, {"unit": unit, "component": code})
    return session.get_one(Component, found["id"], populate_existing=True)


def all_units(session: Session) -> Sequence[Unit]:
    return session.scalars(select(Unit).order_by(Unit.code)).all()


def units_in_service(session: Session, at: datetime) -> list[Unit]:
    return [unit for unit in all_units(session) if not unit.is_retired(at)]


def codes_in_service(session: Session, at: datetime) -> Sequence[str]:
    in_service = or_(Unit.retired_on.is_(None), Unit.retired_on > at)
    return session.connection().scalars(select(Unit.code).where(in_service).order_by(Unit.code)).all()


def packages_of(session: Session, units: Sequence[Unit]) -> Sequence[Package]:
    """In the order in which they were entered."""
    ids = [unit.id for unit in units]
    return session.scalars(select(Package).where(Package.unit_id.in_(ids)).order_by(Package.id)).all()


def components_and_peers(session: Session, units: Sequence[Unit]) -> Sequence[Component]:
    """The units' components, and those elsewhere that share a type with one of them."""
    own = Component.unit_id.in_([unit.id for unit in units])
    types = select(Component.type_id).where(own).correlate(None)
    return session.scalars(select(Component).where(or_(own, Component.type_id.in_(types))).order_by(Component.id)).all()


def components_in(session: Session, package: Package) -> Sequence[Component]:
    return session.scalars(select(Component).filter_by(package_id=package.id).order_by(Component.id)).all()


def lock_unit(session: Session, unit_id: int) -> Unit:
    """Hold the unit until the transaction ends. On SQLite a writer holds everything already."""
    if unit := session.scalar(select(Unit).filter_by(id=unit_id).with_for_update(key_share=True)):
        return unit
    raise NotFoundError("This unit has just been deleted.")
