from typing import Annotated

from fastapi import Query, Request

from app.accounts import links, sign_ins, tokens
from app.accounts.people import PEOPLE
from app.accounts.schemas import Me, NewToken, PasswordLink, SignIn, Token, TokenFields
from app.core.paging import Page, PageQuery
from app.core.register.api import register_api
from app.core.web.guard import needs, signed_in
from app.core.web.idempotency import shows_secret
from app.core.web.origin import site_of
from app.core.web.routing import PathId, Router
from app.core.web.transaction import Transaction

router = Router()
router.include_router(register_api(PEOPLE))


@router.get("/me", tags=["People"])
def get_me(request: Request) -> Me:
    """Who Stopwise takes you for."""
    actor = signed_in(request).actor
    return Me(name=actor.name, role=actor.role)


@router.post("/people/{username:code}/password-link", tags=["People"], status_code=201)
@needs("admin")
@shows_secret
def make_password_link(username: str, request: Request, session: Transaction) -> PasswordLink:
    """For a new person, or a lost password. Their old password and sign-ins stop working at once."""
    return links.reset_password(session, username, site_of(request))


@router.get("/people/{username:code}/sign-ins", tags=["People"])
@needs("admin")
def list_sign_ins(username: str, query: Annotated[PageQuery, Query()], session: Transaction) -> Page[SignIn]:
    return sign_ins.list_sign_ins(session, username, query)


@router.delete("/people/{username:code}/sign-ins", tags=["People"], status_code=204)
@needs("admin")
def end_sign_ins(username: str, session: Transaction) -> None:
    """Signs the person out everywhere."""
    sign_ins.end_sign_ins(session, PEOPLE.get(session, {"username": username})["id"])


@router.get("/tokens", tags=["Tokens"])
@needs("admin")
def list_tokens(query: Annotated[PageQuery, Query()], session: Transaction) -> Page[Token]:
    return tokens.list_tokens(session, query)


@router.post("/tokens", tags=["Tokens"], status_code=201)
@needs("admin")
@shows_secret
def create_token(fields: TokenFields, session: Transaction) -> NewToken:
    return tokens.create_token(session, fields)


@router.delete("/tokens/{id}", tags=["Tokens"], status_code=204)
@needs("admin")
def revoke_token(id: PathId, session: Transaction) -> None:
    tokens.revoke_token(session, id)
