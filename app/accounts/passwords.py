"""Hashing and checking passwords. Both are slow on purpose, so neither happens inside a transaction."""

import math
import unicodedata
from datetime import timedelta
from functools import cache

from pwdlib import PasswordHash
from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.accounts.keys import digest, new_key
from app.accounts.models import Guess, Person
from app.accounts.people import lock_out, log_deed
from app.accounts.schemas import as_username
from app.core import clock, wording
from app.core.database import Database, hold
from app.core.errors import InvalidInputError, TooManyError

SHORTEST, _LONGEST = 12, 200

_ARGON2 = PasswordHash.recommended()
_WINDOW = timedelta(minutes=15)
# Wrong passwords within the window. The first limit is the lowest, so that a stranger cannot easily lock someone out.
_MOST_FOR_BOTH, _MOST_FOR_A_USERNAME, _MOST_FOR_AN_ADDRESS = 5, 25, 50


def hash_new_password(password: str, again: str, username: str) -> str:
    if not SHORTEST <= len(password) <= _LONGEST:
        raise InvalidInputError({"password": f"Must be from {SHORTEST} to {_LONGEST} characters long."})
    if as_username(password) == username or len(set(password)) < 5:
        raise InvalidInputError({"password": "This is too easy to guess. Try a few unrelated words."})
    if again != password:
        raise InvalidInputError({"again": "The two passwords differ."})
    return _ARGON2.hash(_normal(password))


def set_password(
    session: Session, person: Person, password_hash: str | None, *, but_sign_in: int | None = None
) -> None:
    """None takes it away. Whoever knew the old one is signed out."""
    if password_hash or person.password_hash:
        log_deed(session, person.id, person.username, password="chosen" if password_hash else "taken away")
    person.password_hash = password_hash
    session.flush()  # this locks the person, so that no sign-in can slip in after the next line
    lock_out(session, person.id, but_sign_in=but_sign_in)
    session.execute(delete(Guess).filter_by(username_digest=digest(person.username)))


def check_password(database: Database, username: str, password: str, address: str) -> Person | None:
    """The person, if the password is theirs and they may sign in. It takes as long for any username."""
    username = as_username(username).replace("\0", "\ufffd")
    guess = Guess(at=clock.now(), username_digest=digest(username), address=address)
    with database.reading() as session:
        _throttle(session, guess)  # a flood must not take the write lock
    with database.writing() as session:
        hold(session, "guesses")
        _throttle(session, guess)
        session.add(guess)  # before the check, or guesses sent together would all get through
        session.execute(delete(Guess).where(Guess.at < guess.at - _WINDOW))
        person = session.scalar(select(Person).filter_by(username=username, active=True))
    stored = person.password_hash if person else None
    if not _ARGON2.verify(_normal(password[: _LONGEST + 1]), stored or _decoy()):
        return None
    with database.writing() as session:
        session.execute(delete(Guess).filter_by(username_digest=guess.username_digest, address=address))
    return person


def _throttle(session: Session, guess: Guess) -> None:
    same_name, same_address = Guess.username_digest == guess.username_digest, Guess.address == guess.address
    recent = select(Guess.at).where(Guess.at > guess.at - _WINDOW).order_by(Guess.at.desc())
    limits = (
        (same_name & same_address, _MOST_FOR_BOTH),
        (same_name, _MOST_FOR_A_USERNAME),
        (same_address, _MOST_FOR_AN_ADDRESS),
    )
    oldest = [at for alike, most in limits if (at := session.scalar(recent.where(alike).offset(most - 1).limit(1)))]
    if oldest:
        seconds = math.ceil((max(oldest) + _WINDOW - guess.at).total_seconds())
        wait = wording.count(math.ceil(seconds / 60), "minute")
        raise TooManyError(f"There have been too many wrong passwords. Try again in {wait}.", wait_seconds=seconds)


def _normal(password: str) -> bytes:
    """Keyboards differ in how they send an accented letter."""
    return unicodedata.normalize("NFKC", password).encode(errors="replace")


@cache
def _decoy() -> str:
    return _ARGON2.hash(new_key())
