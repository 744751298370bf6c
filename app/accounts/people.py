"""The register of people."""

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.accounts.models import Person, StoredLink, StoredSignIn
from app.accounts.schemas import PersonFields
from app.core.changes.service import Edit, log_changes
from app.core.database import hold
from app.core.errors import ConflictError
from app.core.register.service import Register, Values


def admins(session: Session) -> list[str]:
    """The usernames of those who may sign in as one."""
    return list(session.scalars(select(Person.username).filter_by(role="admin", active=True).order_by(Person.id)))


def held_admins(session: Session) -> list[str]:
    """The same, and nobody else adds the first or removes the last until the transaction ends."""
    hold(session, "admins")
    return admins(session)


def lock_out(session: Session, person_id: int, *, but_sign_in: int | None = None) -> None:
    """End a person's sign-ins, and void their link."""
    session.execute(delete(StoredSignIn).filter_by(person_id=person_id).where(StoredSignIn.id != but_sign_in))
    session.execute(delete(StoredLink).filter_by(person_id=person_id))


def log_deed(session: Session, person_id: int, username: str, **deed: str) -> None:
    """For what the change log must tell without its values, such as a new password."""
    log_changes(session, "person", [Edit(person_id, username, {}, deed)])


def _before_change(session: Session, before: Values, after: Values | None) -> None:
    stays_admin = after is not None and after["active"] and after["role"] == "admin"
    if not stays_admin and held_admins(session) == [before["username"]]:
        raise ConflictError(f"{before['username']} is the only admin. Make someone else one first.")
    if after and not after["active"]:
        lock_out(session, before["id"])


PEOPLE = Register(
    noun="person",
    model=Person,
    schema=PersonFields,
    key=("username",),
    unique=("username",),
    fixed=("username",),
    filters=("role",),
    searched=("username", "name"),
    order="username",
    read_by="admin",
    written_by="admin",
    before_change=_before_change,
)
