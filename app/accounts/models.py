"""No secret is stored: passwords are Argon2 hashes, and the rest are digests."""

from datetime import datetime

from sqlalchemy import ForeignKey, Text, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from app.core.access import Role
from app.core.tables import LASTING_IDS, Record


class Person(Record):
    __tablename__ = "people"
    __table_args__ = (UniqueConstraint("username"), LASTING_IDS)

    username: Mapped[str]
    name: Mapped[str | None]
    role: Mapped[Role] = mapped_column(Text)
    active: Mapped[bool]
    password_hash: Mapped[str | None]


class StoredSignIn(Record):
    __tablename__ = "sign_ins"
    __table_args__ = (UniqueConstraint("digest"), LASTING_IDS)

    digest: Mapped[str]
    person_id: Mapped[int] = mapped_column(ForeignKey("people.id", ondelete="CASCADE"), index=True)
    began_at: Mapped[datetime]
    last_used_at: Mapped[datetime]
    address: Mapped[str]
    browser: Mapped[str]


class StoredLink(Record):
    """A one-time link with which a person chooses a password. Without a person, it makes the first admin."""

    __tablename__ = "links"
    __table_args__ = (UniqueConstraint("digest"),)

    digest: Mapped[str]
    person_id: Mapped[int | None] = mapped_column(ForeignKey("people.id", ondelete="CASCADE"), index=True)
    expires_at: Mapped[datetime]


class StoredToken(Record):
    __tablename__ = "tokens"
    __table_args__ = (UniqueConstraint("digest"), LASTING_IDS)

    digest: Mapped[str]
    name: Mapped[str]
    role: Mapped[Role] = mapped_column(Text)
    created_by: Mapped[str]
    created_at: Mapped[datetime]
    expires_at: Mapped[datetime | None]
    last_used_at: Mapped[datetime | None]


class Guess(Record):
    """A password that was wrong, or is being checked."""

    __tablename__ = "guesses"

    at: Mapped[datetime] = mapped_column(index=True)
    username_digest: Mapped[str]  # people do type a password into the wrong box
    address: Mapped[str]
