"""The kinds of value that users give. Forms, files and the API all read them through these types."""

import re
from collections.abc import Mapping
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainSerializer,
    ValidationError,
    WithJsonSchema,
    model_validator,
)

from app.core import clock
from app.core.errors import InvalidInputError
from app.core.notation.numbers import NOT_A_NUMBER, PLAIN

MONEY_PLACES = 4
MOST_MONEY = 10**12
MOST_HOURS = 8760
MOST_USAGE = 10**13  # on a meter
MOST_ID = 2**31 - 1
MOST_ENTRIES = 10_000  # in a list

_CLOCK_DRIFT = timedelta(minutes=5)  # how far ahead another system's clock may run
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f]")


class Input(BaseModel):
    """What a user sends. A blank is the same as leaving the field out."""

    model_config = ConfigDict(extra="forbid", str_strip_whitespace=True)

    @model_validator(mode="before")
    @classmethod
    def _drop_blanks(cls, values: object) -> object:
        if not isinstance(values, Mapping):
            return values
        return {
            name: value
            for name, value in values.items()
            if value is not None and not (isinstance(value, str) and not value.strip())
        }

    @classmethod
    def parse(cls, values: Mapping[str, Any]) -> Self:
        try:
            return cls.model_validate(values)
        except ValidationError as error:
            raise InvalidInputError.from_pydantic(error.errors()) from None


def _decimal(value: object) -> Decimal:
    if isinstance(value, Decimal) and value.is_finite():
        return value
    text = str(value).strip()
    if len(text) > 400 or not PLAIN.fullmatch(text):
        raise ValueError(NOT_A_NUMBER)
    return Decimal(text)


def _money(value: object) -> Decimal:
    amount = _decimal(value)
    if abs(amount) > MOST_MONEY:
        raise ValueError(f"Must be at most {MOST_MONEY:,} in size.")
    return round(amount, MONEY_PLACES) + 0  # which turns -0 into 0


def _whole(value: object) -> int:
    amount = _decimal(value)
    if amount != amount.to_integral_value():
        raise ValueError("Must be a whole number.")
    return int(amount)


def _not_negative(amount: Decimal) -> Decimal:
    if amount < 0:
        raise ValueError("Must be 0 or more.")
    return amount


def _text(text: str) -> str:
    if _CONTROL.search(text):
        raise ValueError("Must not contain control characters.")
    return re.sub(r"\r+\n", "\n", text) if "\r" in text else text


def _code(text: str) -> str:
    if text in ("", ".", "..") or re.search(r"[\t\r\n]", text):
        raise ValueError("Must be a code on one line, and more than dots.")
    return _text(text)


def _past(moment: datetime) -> datetime:
    if moment > clock.now() + _CLOCK_DRIFT:
        raise ValueError("This is in the future. Only what has already happened can be recorded.")
    return moment


def number(**bounds: Any) -> tuple[Any, BeforeValidator]:
    """The annotations of a finite number within Pydantic's `gt`, `ge` and `le`."""
    return Field(**bounds), BeforeValidator(lambda value: float(_decimal(value)))


def whole_number(*, ge: int, le: int) -> tuple[Any, BeforeValidator]:
    """The annotations of a count. A spreadsheet's 2.0 is one too."""
    return Field(ge=ge, le=le), BeforeValidator(_whole)


ANY_CASE = BeforeValidator(lambda value: value.strip().lower() if isinstance(value, str) else value)

Code = Annotated[str, Field(max_length=100), AfterValidator(_code)]
Codes = Annotated[list[Code], Field(max_length=MOST_ENTRIES)]
Name = Annotated[str, Field(max_length=200), AfterValidator(_text)]
Text = Annotated[str, Field(max_length=4000), AfterValidator(_text)]
Hours = Annotated[float, *number(gt=0, le=MOST_HOURS)]
Downtime = Annotated[float, *number(ge=0, le=10 * MOST_HOURS)]
Days = Annotated[float, *number(ge=0.01, le=1_000_000)]
Day = Annotated[date, Field(ge=date(clock.FIRST_YEAR, 1, 1), le=date(clock.LAST_YEAR, 12, 31))]
Moment = Annotated[datetime, BeforeValidator(clock.to_moment)]
PastMoment = Annotated[Moment, AfterValidator(_past)]
SignedMoney = Annotated[
    Decimal,
    BeforeValidator(_money),
    PlainSerializer(float, return_type=float, when_used="json"),
    WithJsonSchema({"type": "number", "minimum": -MOST_MONEY, "maximum": MOST_MONEY}),
]
Money = Annotated[
    SignedMoney,
    AfterValidator(_not_negative),
    WithJsonSchema({"type": "number", "minimum": 0, "maximum": MOST_MONEY}),
]
