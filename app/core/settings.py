"""Settings: from environment variables that start with STOPWISE_, and those that an admin stores."""

from contextvars import ContextVar
from functools import cache
from typing import Literal, NamedTuple
from zoneinfo import ZoneInfo

from platformdirs import user_data_path
from pydantic import Field, HttpUrl, ValidationError, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from app.core.errors import StopwiseError


def _default_database_url() -> str:
    return f"sqlite:///{user_data_path('stopwise', appauthor=False) / 'stopwise.db'}"


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="STOPWISE_", env_ignore_empty=True)

    database_url: str = Field(default_factory=_default_database_url)
    timezone: ZoneInfo | None = None
    currency: str | None = Field(default=None, max_length=8)
    public_url: HttpUrl | None = None
    trusted_proxies: str = "127.0.0.1,::1"

    @field_validator("public_url")
    @classmethod
    def _at_the_root(cls, url: HttpUrl | None) -> HttpUrl | None:
        if url and (url.path != "/" or url.query or url.fragment):
            raise ValueError("give a host without a path, such as https://stopwise.example.com")
        return url


@cache
def settings() -> Settings:
    try:
        return Settings()
    except ValidationError as error:
        faults = (f"STOPWISE_{str(fault['loc'][0]).upper()}: {fault['msg']}." for fault in error.errors())
        raise StopwiseError(" ".join(faults)) from None


def public_url(otherwise: str) -> str:
    """Where users reach Stopwise, with no slash at the end."""
    return str(settings().public_url or otherwise).removesuffix("/")


DecimalMark = Literal["point", "comma"]
DateOrder = Literal["day-first", "month-first"]


class Locale(NamedTuple):
    timezone: ZoneInfo = ZoneInfo("UTC")
    currency: str = "$"
    decimal_mark: DecimalMark = "point"
    date_order: DateOrder | None = None


# Each request, command and job sets this from the database as it begins.
stored_locale: ContextVar[Locale] = ContextVar("stored_locale")
_DEFAULTS = Locale()


def timezone() -> ZoneInfo:
    return settings().timezone or stored_locale.get(_DEFAULTS).timezone


def currency() -> str:
    return settings().currency or stored_locale.get(_DEFAULTS).currency


def decimal_mark() -> DecimalMark:
    return stored_locale.get(_DEFAULTS).decimal_mark


def date_order() -> DateOrder | None:
    return stored_locale.get(_DEFAULTS).date_order
