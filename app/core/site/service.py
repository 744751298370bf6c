from functools import cache
from typing import Annotated
from zoneinfo import ZoneInfo, available_timezones

from pydantic import AfterValidator, Field
from sqlalchemy import Text, select
from sqlalchemy.orm import Mapped, Session, mapped_column

from app.core.errors import InvalidInputError
from app.core.fields import ANY_CASE, Code, Input
from app.core.register.service import Register, Values
from app.core.settings import DateOrder, DecimalMark, Locale, settings
from app.core.tables import Record


class StoredSettings(Record):
    """It has one row."""

    __tablename__ = "settings"

    timezone: Mapped[str]
    currency: Mapped[str]
    decimal_mark: Mapped[DecimalMark] = mapped_column(Text, server_default="point")
    date_order: Mapped[DateOrder | None] = mapped_column(Text)


@cache
def zones() -> list[str]:
    return sorted(available_timezones() - {"localtime", "Factory"})


def _zone(name: str) -> str:
    if known := next((zone for zone in zones() if zone.lower() == name.lower()), None):
        return known
    raise ValueError("Must be a time zone such as Europe/Berlin, America/Chicago or UTC.")


def _short(sign: str) -> str:
    if len(sign) > 8:
        raise ValueError("Must be at most 8 characters long.")
    return sign


class SettingsFields(Input):
    timezone: Annotated[str, AfterValidator(_zone)] = Field(
        title="Time zone",
        description="Moments are typed and shown in it. Set it before importing: stored moments do not move.",
    )
    currency: Annotated[Code, AfterValidator(_short)] = Field(
        title="Currency", description="The sign or code before amounts. Nothing is converted."
    )
    decimal_mark: Annotated[DecimalMark, ANY_CASE] = Field(
        default="point",
        title="Decimal mark",
        description="For pages and forms. point: 1,250.5. comma: 1.250,5. Files are read by what they hold.",
    )
    date_order: Annotated[DateOrder, ANY_CASE] | None = Field(
        default=None,
        title="Order of day and month",
        description="For a date such as 01/02/2025 in a form. If blank, such a date is refused.",
    )


def overrides() -> dict[str, str]:
    """The settings that the environment fixes."""
    return {name: str(value) for name in ("timezone", "currency") if (value := getattr(settings(), name))}


def _refuse_overridden(_session: Session, before: Values, after: Values | None) -> None:
    for name, fixed in overrides().items():
        if after and after[name] not in (before[name], fixed):
            raise InvalidInputError({name: f"STOPWISE_{name.upper()} fixes this on the server."})


SETTINGS = Register(
    noun="settings",
    model=StoredSettings,
    schema=SettingsFields,
    key=(),
    searched=(),
    order="timezone",
    written_by="admin",
    before_change=_refuse_overridden,
)


def read_locale(session: Session) -> Locale:
    zone, *rest = (
        session.connection().execute(select(*(getattr(StoredSettings, name) for name in Locale._fields))).one()
    )
    return Locale(ZoneInfo(zone), *rest)
