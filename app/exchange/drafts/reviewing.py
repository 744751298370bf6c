"""What a draft's files would do to the plant, with a first guess for whatever has not been chosen."""

from collections.abc import Sequence
from contextlib import suppress

from sqlalchemy.orm import Session

from app.core.errors import StopwiseError
from app.exchange.drafts.schemas import Choices, Part, PartChoice, Review
from app.exchange.importing.checking import check_source
from app.exchange.importing.choosing import fits, peek, tables_by_name
from app.exchange.importing.service import Batch, review
from app.exchange.importing.table import Table
from app.exchange.mapping.guess import guess_table, is_own_format
from app.exchange.mapping.schemas import Mapping, SavedMapping
from app.exchange.mapping.service import saved_mappings
from app.exchange.reading.files import File, Source, sources_in


def review_files(session: Session, files: Sequence[File], choices: Choices) -> tuple[Review, list[Table]]:
    saved = saved_mappings(session)
    parts, tables = [], []
    for place, (source, named, is_wanted) in enumerate(_sources(files)):
        choice = choices.parts.get(place) or (_first_choice(source, named, saved) if is_wanted else PartChoice())
        parts.append(Part(title=source.title, choice=choice))
        if choice.mapping:
            tables.append(check_source(source, choice.mapping, suggest=True))
    report, _ = review(session, Batch("", tables))
    return Review(parts=parts, report=report), tables


def confirmed_tables(files: Sequence[File], choices: Choices) -> list[Table]:
    """Only what was chosen on the page is read, and nothing more is suggested."""
    chosen = ((source, choices.parts.get(place)) for place, (source, _, _) in enumerate(_sources(files)))
    if tables := [check_source(source, choice.mapping) for source, choice in chosen if choice and choice.mapping]:
        return tables
    raise StopwiseError("Nothing was imported: no file is set to be read as a table.")


def _sources(files: Sequence[File]) -> list[tuple[Source, str | None, bool]]:
    """Each with the table that it is named after. Beside such a sheet, others are not wanted unless chosen."""
    found = []
    for file in files:
        sources = sources_in(file)
        names = tables_by_name(sources)
        found += [(source, name, bool(name) or not any(names)) for source, name in zip(sources, names, strict=True)]
    return found


def _first_choice(source: Source, named: str | None, saved: Sequence[SavedMapping]) -> PartChoice:
    table, is_own = named, False
    with suppress(StopwiseError):  # which checking it will report
        header = peek(source, Mapping())
        table = named or guess_table(header)
        is_own = bool(table and is_own_format(table, header))
    fitting = [one for one in saved if not is_own and one.mapping.columns and fits(source, one.mapping)]
    if best := max(fitting, key=lambda one: len(one.mapping.columns), default=None):
        return PartChoice(mapping=best.mapping, taken_from=best.name)
    if table is None and source.sheet and not source.is_first:
        return PartChoice()
    return PartChoice(mapping=Mapping(table=table or "events", create_unknown=not is_own, match_work=True))
