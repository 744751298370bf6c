"""What the pages that take a password share."""

from collections.abc import AsyncIterator, Mapping
from typing import Annotated

from fastapi import Depends, Request

from app.accounts.passwords import SHORTEST
from app.core.database import Database
from app.core.forms import FormField
from app.core.web.transaction import database_of


async def _database(request: Request) -> AsyncIterator[Database]:
    yield database_of(request)


# These pages hash between transactions of their own. Two run at a time, since a hash takes 64 MB and a core.
Hashing = Annotated[Database, Depends(_database, scope="function", max_concurrency=2)]


def new_password_fields(faults: Mapping[str, str]) -> list[FormField]:
    advice = f"At least {SHORTEST} characters. A few unrelated words are strong, and easy to type."
    return [
        FormField(
            name, label, "password", help=text, error=faults.get(name, ""), required=True, autocomplete="new-password"
        )
        for name, label, text in (("password", "New password", advice), ("again", "New password again", ""))
    ]
