import re
import unicodedata
from datetime import datetime
from typing import Annotated

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from app.core import clock
from app.core.access import Role
from app.core.fields import ANY_CASE, Code, Input, Moment, Name

_ROLES = (
    "viewer: reads. planner: also saves plans, records work, and gives estimates and last-done dates. "
    "manager: also edits the plant, and imports. admin: also people, tokens and settings."
)


def as_username(typed: str) -> str:
    return unicodedata.normalize("NFKC", typed).strip().lower()


def _username(typed: str) -> str:
    if not re.fullmatch(r"\w[\w.@+-]{0,99}", username := as_username(typed)):
        raise ValueError("Must be letters, digits and . @ + - _, with no spaces. An email address will do.")
    return username


def _future(moment: datetime) -> datetime:
    if moment <= clock.now():
        raise ValueError("This is in the past.")
    return moment


class PersonFields(Input):
    username: Annotated[str, Field(max_length=100), AfterValidator(_username)] = Field(
        title="Username", description="To sign in with. The change log shows it, so it cannot be changed."
    )
    name: Name | None = Field(default=None, title="Name")
    role: Annotated[Role, ANY_CASE] = Field(title="Role", description=_ROLES)
    active: Annotated[bool, ANY_CASE] = Field(
        default=True, title="May sign in", description="“No” also ends their sign-ins at once."
    )


class TokenFields(Input):
    name: Code = Field(title="Name", description="The system that will use it. The change log shows it.")
    role: Annotated[Role, ANY_CASE] = Field(title="Role", description="Posting events takes a planner.")
    expires_at: Annotated[Moment, AfterValidator(_future)] | None = Field(
        default=None, title="Expires", description="As this day begins. If blank, never."
    )


class Token(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    id: int
    name: str
    role: Role
    created_by: str
    created_at: datetime
    expires_at: datetime | None
    last_used_at: datetime | None = Field(description="To within a minute.")


class NewToken(Token):
    token: str = Field(description="The bearer token. It is never shown again.")


class SignIn(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    id: int
    began_at: datetime
    last_used_at: datetime
    address: str
    browser: str


class PasswordLink(BaseModel):
    link: str = Field(description="It works once. Whoever opens it chooses the password.")
    expires_at: datetime


class Me(BaseModel):
    name: str = Field(description="As the change log shows it.")
    role: Role
