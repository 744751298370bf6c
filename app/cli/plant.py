"""The commands that work on the plant. They run in their own process, and need no server or worker."""

import sys
from contextlib import nullcontext
from typing import Annotated

import typer

from app.cli.context import opened, operator
from app.cli.progress import showing_progress
from app.core.jobs.tasks import prepare
from app.core.processes import seldom_collecting, without_stdout
from app.planning.schemas import PlanQuery
from app.planning.service import make_plan
from app.planning.tasks import RECOMPUTE, order_for_a_command
from app.planning.text import plan_as_text

commands = typer.Typer()


@commands.command()
def plan(
    unit: Annotated[str, typer.Argument(help="The unit's code.")],
    hours: Annotated[str, typer.Option(metavar="H", help="How long the stop lasts.")],
    at: Annotated[str | None, typer.Option(metavar="MOMENT", help="Such as 2025-03-31T14:30; now by default.")] = None,
    strategy: Annotated[str | None, typer.Option(metavar="NAME", help="priced (the default) or published.")] = None,
    pin: Annotated[list[str] | None, typer.Option(metavar="PACKAGE", help="Do it whatever its rank.")] = None,
    rule_out: Annotated[list[str] | None, typer.Option(metavar="PACKAGE", help="It cannot be done now.")] = None,
    budget: Annotated[str | None, typer.Option(metavar="MONEY", help="The most that the work may cost.")] = None,
    teams: Annotated[list[str] | None, typer.Option(metavar="TRADE:N", help="Teams at this stop.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the plan as the API gives it.")] = False,
) -> None:
    """Rank a unit's packages for a stop, and select those that fit."""
    with opened() as database, database.reading() as session:
        choices = {"pin": pin, "rule_out": rule_out, "budget": budget, "teams": teams}
        query = PlanQuery.parse({"hours": hours, "at": at, "strategy": strategy} | choices)
        with without_stdout():
            result = make_plan(session, unit, query)
    typer.echo(result.model_dump_json(indent=2, ensure_ascii=True) if as_json else plan_as_text(result))


@commands.command()
def recompute(
    ranges: Annotated[bool, typer.Option("--ranges", help="The limits' ranges too, which takes far longer.")] = False,
) -> None:
    """Bring every fit and limit up to date."""
    with opened() as database, showing_progress() if sys.stderr.isatty() else nullcontext(), seldom_collecting():
        queue = None
        if database.file is None:
            from app.core.jobs.shared import SharedQueue  # which needs the postgres extra

            queue = SharedQueue()
        with (database.writing if queue else database.reading)(operator()) as session:
            order = order_for_a_command(session, queue, ranges=ranges)
        save = prepare(database, operator(), RECOMPUTE, order)
        with database.writing() as session:
            outcome = save(session)
    typer.echo("\n".join(outcome.messages))
