"""One-time links. With one, the first admin is made, and anyone else chooses a password."""

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.accounts.keys import digest, new_key
from app.accounts.models import Person, StoredLink
from app.accounts.passwords import set_password
from app.accounts.people import PEOPLE, admins, held_admins, log_deed
from app.accounts.schemas import PasswordLink, PersonFields
from app.core import clock
from app.core.errors import ConflictError, NotFoundError

_VALID = 3 * clock.DAY


def first_admin_link(session: Session, site: str) -> PasswordLink:
    """It works only while there is no admin."""
    return _make(session, None, site)


def reset_password(session: Session, username: str, site: str) -> PasswordLink:
    """The old password, link and sign-ins stop working at once."""
    person = session.get_one(Person, PEOPLE.lock(session, {"username": username})["id"])
    if not person.active:
        raise ConflictError(f"{person.username} may not sign in. An admin must allow that first.")
    set_password(session, person, None)
    log_deed(session, person.id, person.username, password_link="made")
    return _make(session, person.id, site)


def owner_of_link(session: Session, key: str) -> Person | None:
    """None for the link that makes the first admin. Raises unless the link still works."""
    link = session.scalar(select(StoredLink).filter_by(digest=digest(key)).where(StoredLink.expires_at > clock.now()))
    if link is None or (link.person_id is None and admins(session)):
        raise _spent()
    return session.get_one(Person, link.person_id) if link.person_id else None


def use_link(session: Session, key: str, password_hash: str, first_admin: PersonFields | None) -> Person:
    person = owner_of_link(session, key)
    if not session.scalar(delete(StoredLink).filter_by(digest=digest(key)).returning(StoredLink.id)):
        raise _spent()
    if person is None:
        if first_admin is None or held_admins(session):
            raise _spent()
        person = session.get_one(Person, PEOPLE.create(session, first_admin)["id"])
    set_password(session, person, password_hash)
    return person


def _make(session: Session, person_id: int | None, site: str) -> PasswordLink:
    key, now = new_key(), clock.now()
    session.execute(delete(StoredLink).where(StoredLink.expires_at <= now))
    session.add(StoredLink(digest=digest(key), person_id=person_id, expires_at=now + _VALID))
    return PasswordLink(link=f"{site}/sign-in/welcome?key={key}", expires_at=now + _VALID)


def _spent() -> NotFoundError:
    return NotFoundError("This link has been used, replaced or left too long. Sign in, or ask an admin for a new one.")
