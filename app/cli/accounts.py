from typing import Annotated

import typer

from app.accounts import links, tokens
from app.accounts.people import admins
from app.accounts.schemas import TokenFields, as_username
from app.cli.context import opened, operator
from app.core import wording
from app.core.errors import NotFoundError, StopwiseError
from app.core.fields import MOST_ID
from app.core.settings import public_url, settings

commands = typer.Typer()
token = typer.Typer(help="Make, list and revoke API tokens.", no_args_is_help=True)
commands.add_typer(token, name="token")


@commands.command()
def reset_password(username: str) -> None:
    """Take away a lost password, and print a one-time link for choosing a new one."""
    with opened() as database, database.writing(operator()) as session:
        try:
            link = links.reset_password(session, as_username(username), public_url("http://127.0.0.1:8000"))
        except NotFoundError as error:
            names = ", ".join(admins(session))
            advice = f"The admins are: {names}." if names else "Run “stopwise serve” for a link that makes the admin."
            raise NotFoundError(f"{error} {advice}") from None
    typer.echo(f"{username} is signed out. This link works once, until {wording.moment(link.expires_at)}.")
    if not settings().public_url:
        typer.echo("If Stopwise is at another address or port, put that in its place.")
    typer.echo(link.link)


@token.command()
def create(
    name: Annotated[str, typer.Argument(help="The system that will use it.")],
    role: Annotated[str, typer.Option("--role", metavar="ROLE", help="viewer, planner, manager or admin.")],
    expires_at: Annotated[
        str | None, typer.Option(metavar="MOMENT", help="Such as 2030-01-01; never by default.")
    ] = None,
) -> None:
    """Make a token, and print it as the last line."""
    if not name.strip():
        raise StopwiseError("The token needs a name.")
    with opened() as database, database.writing(operator()) as session:
        new = tokens.create_token(session, TokenFields.parse({"name": name, "role": role, "expires_at": expires_at}))
    typer.echo(f"Token {new.id}, {new.name}, has the role {new.role}. It is shown only this once:")
    typer.echo(new.token)


@token.command("list")
def list_tokens() -> None:
    """Show each token's number, role, expiry and last use."""
    with opened() as database, database.reading() as session:
        found = tokens.all_tokens(session)
    for one in found:
        expiry = f"expires {wording.moment(one.expires_at)}" if one.expires_at else "never expires"
        use = f"last used {wording.moment(one.last_used_at)}" if one.last_used_at else "never used"
        typer.echo(f"{one.id:>3}  {one.role:<7}  {one.name}: {expiry}, {use}")
    if not found:
        typer.echo("There are no tokens.")


@token.command()
def revoke(number: Annotated[int, typer.Argument(min=1, max=MOST_ID, help="As the list shows it.")]) -> None:
    """Make a token stop working, at once."""
    with opened() as database, database.writing(operator()) as session:
        tokens.revoke_token(session, number)
    typer.echo(f"Token {number} is revoked.")
