"""A sign-in is one browser's stay. It lives in the database, so ending it takes effect everywhere at once."""

from sqlalchemy import ColumnElement, delete, select
from sqlalchemy.orm import Session

from app.accounts.keys import digest, new_key, note_use
from app.accounts.models import Person, StoredLink, StoredSignIn
from app.accounts.people import PEOPLE, log_deed
from app.accounts.schemas import SignIn
from app.core import clock
from app.core.paging import Page, PageQuery, page_of

LONGEST_STAY = 30 * clock.DAY
_LONGEST_IDLE = 7 * clock.DAY
# In this order, since each also claims to be those after it.
_BROWSERS = {"Edg": "Edge", "Firefox": "Firefox", "Chrome": "Chrome", "Safari": "Safari"}
_SYSTEMS = {
    "Android": "Android",
    "iPhone": "iPhone",
    "iPad": "iPad",
    "Windows": "Windows",
    "Mac": "Mac",
    "Linux": "Linux",
}


def begin_sign_in(session: Session, person: Person, address: str, user_agent: str) -> str | None:
    """The key for the cookie. None if the person has been locked out since their password was checked."""
    unchanged = select(Person.id).filter_by(id=person.id, active=True, password_hash=person.password_hash)
    if session.scalar(unchanged.with_for_update(read=True)) is None:
        return None
    key, now = new_key(), clock.now()
    session.execute(delete(StoredSignIn).where(~_alive()))
    session.add(
        StoredSignIn(
            digest=digest(key),
            person_id=person.id,
            began_at=now,
            last_used_at=now,
            address=address,
            browser=_browser(user_agent),
        )
    )
    return key


def find_sign_in(session: Session, key: str) -> tuple[StoredSignIn, Person] | None:
    statement = select(StoredSignIn, Person).join(Person).where(StoredSignIn.digest == digest(key))
    if (found := session.execute(statement.where(Person.active, _alive())).first()) is None:
        return None
    sign_in, person = found
    note_use(session, sign_in)
    return sign_in, person


def sign_ins_of(session: Session, person_id: int) -> list[SignIn]:
    statement = select(StoredSignIn).filter_by(person_id=person_id).where(_alive()).order_by(StoredSignIn.id.desc())
    return [SignIn.model_validate(sign_in) for sign_in in session.scalars(statement)]


def list_sign_ins(session: Session, username: str, query: PageQuery) -> Page[SignIn]:
    found = sign_ins_of(session, PEOPLE.get(session, {"username": username})["id"])
    return page_of(found, query, searched=("address", "browser"))


def sign_out(session: Session, sign_in_id: int) -> None:
    session.execute(delete(StoredSignIn).filter_by(id=sign_in_id))


def end_sign_ins(session: Session, person_id: int, only: int | None = None) -> None:
    ending = delete(StoredSignIn).filter_by(person_id=person_id, **{"id": only} if only else {})
    if ended := session.scalars(ending.returning(StoredSignIn.browser)).all():
        log_deed(session, person_id, session.get_one(Person, person_id).username, signed_out=", ".join(ended))


def end_all_sign_ins(session: Session) -> None:
    session.execute(delete(StoredSignIn))
    session.execute(delete(StoredLink))


def _alive() -> ColumnElement[bool]:
    now = clock.now()
    return (StoredSignIn.began_at > now - LONGEST_STAY) & (StoredSignIn.last_used_at > now - _LONGEST_IDLE)


def _browser(user_agent: str) -> str:
    browser, system = (
        next((names[mark] for mark in names if mark in user_agent), "") for names in (_BROWSERS, _SYSTEMS)
    )
    return (browser or "A browser") + (f" on {system}" if system else "")
