"""Signing in, one's own account, and an admin's people and tokens."""

from app.accounts.pages import account, people, sign_in, tokens
from app.core.web.routing import Router

router = Router()
for module in (sign_in, account, people, tokens):
    router.include_router(module.router)
