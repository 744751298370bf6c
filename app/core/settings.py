"""Settings, from environment variables that start with STOPWISE_."""

from functools import cache
from zoneinfo import ZoneInfo

from platformdirs import user_data_path
from pydantic import Field, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from app.core.errors import StopwiseError


def _default_database_url() -> str:
    return f"sqlite:///{user_data_path('stopwise', appauthor=False) / 'stopwise.db'}"


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="STOPWISE_", env_ignore_empty=True)

    database_url: str = Field(default_factory=_default_database_url)
    timezone: ZoneInfo = ZoneInfo("UTC")
    currency: str = Field(default="$", max_length=8)


@cache
def settings() -> Settings:
    try:
        return Settings()
    except ValidationError as error:
        faults = (f"STOPWISE_{str(fault['loc'][0]).upper()}: {fault['msg']}." for fault in error.errors())
        raise StopwiseError(" ".join(faults)) from None
