"""API tokens. They belong to a system and not to a person, so they outlast whoever made them."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.accounts.keys import digest, new_key, note_use
from app.accounts.models import StoredToken
from app.accounts.schemas import NewToken, Token, TokenFields
from app.core import clock, wording
from app.core.changes.service import Edit, log_changes
from app.core.database import actor_of
from app.core.errors import NotFoundError, UnknownCallerError
from app.core.paging import Page, PageQuery, page_of


def create_token(session: Session, fields: TokenFields) -> NewToken:
    """Two may have one name, so that a new one can be in use before the old one is revoked."""
    key = f"stopwise_{new_key()}"
    token = StoredToken(digest=digest(key), created_by=actor_of(session).name, created_at=clock.now(), **dict(fields))
    session.add(token)
    session.flush()
    log_changes(session, "token", [Edit(token.id, token.name, None, dict(fields))])
    return NewToken(**dict(Token.model_validate(token)), token=key)


def all_tokens(session: Session) -> list[Token]:
    return [Token.model_validate(token) for token in session.scalars(select(StoredToken).order_by(StoredToken.id))]


def list_tokens(session: Session, query: PageQuery) -> Page[Token]:
    return page_of(all_tokens(session), query, searched=("name",))


def revoke_token(session: Session, token_id: int) -> None:
    if (token := session.get(StoredToken, token_id, with_for_update=True)) is None:
        raise NotFoundError(f"There is no token {token_id}.")
    fields = {name: getattr(token, name) for name in TokenFields.model_fields}
    log_changes(session, "token", [Edit(token.id, token.name, fields, None)])
    session.delete(token)


def use_token(session: Session, key: str) -> StoredToken:
    if (token := session.scalar(select(StoredToken).filter_by(digest=digest(key)))) is None:
        raise UnknownCallerError("This token is not known. It may have been revoked.")
    if token.expires_at and token.expires_at <= clock.now():
        raise UnknownCallerError(f"This token expired on {wording.moment(token.expires_at)}.")
    note_use(session, token)
    return token
