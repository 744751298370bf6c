"""Errors whose message is meant for the user. Pages, API and command line each show them their own way."""

from collections.abc import Iterable, Mapping
from itertools import islice
from types import MappingProxyType
from typing import Any, Self

_MESSAGES = {
    "missing": "This is required.",
    "extra_forbidden": "There is no such field.",
    "greater_than": "Must be more than {gt}.",
    "greater_than_equal": "Must be {ge} or more.",
    "less_than_equal": "Must be {le} or less.",
    "literal_error": "Must be {expected}.",
    "string_too_long": "Must be at most {max_length} characters long.",
    "too_long": "Must have at most {max_length} entries.",
    "too_short": "Must have at least {min_length} entries.",
    "list_type": "Must be a list.",
    "bool_parsing": "Must be yes or no.",
    "int_parsing": "Must be a whole number.",
    "date_from_datetime_parsing": "Must be a day, such as 2025-03-31.",
    "date_from_datetime_inexact": "Must be a day without a time, such as 2025-03-31.",
    "json_invalid": "The body is not valid JSON.",
    "model_attributes_type": "Must be a JSON object, sent as application/json.",
    "value_error": "{error}",
}
_MOST_FAULTS = 100


class StopwiseError(Exception):
    status = 400
    headers: Mapping[str, str] = MappingProxyType({})


class UnknownCallerError(StopwiseError):
    status = 401
    headers = MappingProxyType({"WWW-Authenticate": "Bearer"})


class ForbiddenError(StopwiseError):
    status = 403


class NotFoundError(StopwiseError):
    status = 404


class ConflictError(StopwiseError):
    """The request is sound, but what is stored forbids it."""

    status = 409


class StaleError(ConflictError):
    """The record is no longer as the caller last saw it."""

    status = 412


class TooManyError(StopwiseError):
    status = 429

    def __init__(self, message: str, *, wait_seconds: int) -> None:
        super().__init__(message)
        self.headers = {"Retry-After": str(wait_seconds)}


class InvalidInputError(StopwiseError):
    """`faults` says, for each wrong field, what is wrong with it."""

    status = 422

    def __init__(self, faults: Mapping[str, str]) -> None:
        super().__init__(" ".join(f"{field}: {message}" for field, message in faults.items()))
        self.faults = dict(faults)

    @classmethod
    def from_pydantic(cls, errors: Iterable[Mapping[str, Any]]) -> Self:
        faults: dict[str, str] = {}
        for error in islice(errors, _MOST_FAULTS):
            context = {
                name: f"{value:,.10g}" if isinstance(value, int | float) else value
                for name, value in error.get("ctx", {}).items()
            }
            template = _MESSAGES.get(error["type"])
            message = template.format(**context) if template else f"{error['msg']}."
            faults.setdefault(".".join(map(str, error["loc"])), message)
        return cls(faults)


class DuplicateError(InvalidInputError):
    """Another record has the same code, or whatever else must be its own."""

    status = 409
