import difflib
from typing import Annotated, Any, get_origin

from fastapi import Query, Request, Response

from app.core.errors import InvalidInputError
from app.core.jobs.api import JobQueue, accepted
from app.core.jobs.schemas import Job
from app.core.paging import Page, PageQuery
from app.core.web.guard import needs
from app.core.web.limits import MOST_FILES, with_files
from app.core.web.routing import PathId, Router
from app.core.web.sent import FormFiles, FormValues
from app.core.web.transaction import Transaction
from app.exchange.exporting.replies import FILE_REPLY, bad_rows_reply
from app.exchange.importing import service
from app.exchange.importing.options import ImportOptions
from app.exchange.importing.schemas import Import, ImportSummary
from app.exchange.importing.tasks import start_import, start_undo

router = Router(tags=["Imports"])

# Described by hand: FastAPI would read a declared upload before it knew the caller's role.
_FILES = {"type": "array", "items": {"type": "string", "format": "binary"}, "minItems": 1, "maxItems": MOST_FILES}
_OPTIONS = ImportOptions.model_json_schema()["properties"]
_FORM = {"type": "object", "properties": {"files": _FILES, **_OPTIONS}, "required": ["files"]}
_UPLOAD = {"requestBody": {"required": True, "content": {"multipart/form-data": {"schema": _FORM}}}}


@router.post("/imports", status_code=202, openapi_extra=_UPLOAD)
@needs("manager")
@with_files
def import_files(
    request: Request, files: FormFiles, typed: FormValues, session: Transaction, queue: JobQueue, response: Response
) -> Job:
    """Starts a job that reads the files: every row, or none. The job's `result` is the import's report."""
    options = _options([*request.query_params.multi_items(), *typed.multi_items()])
    return accepted(start_import(session, queue, files, options), response)


@router.get("/imports")
def list_imports(query: Annotated[PageQuery, Query()], session: Transaction) -> Page[ImportSummary]:
    """The latest first."""
    return service.list_imports(session, query)


@router.get("/imports/{id}")
def get_import(id: PathId, session: Transaction) -> Import:
    return service.get_import(session, id)


@router.get("/imports/{id}/bad-rows", **FILE_REPLY)
def get_bad_rows(id: PathId, session: Transaction) -> Response:
    """The rows that were skipped, with their reasons."""
    return bad_rows_reply(service.skipped_rows(session, id))


@router.post("/imports/{id}/undo", status_code=202)
@needs("manager")
def undo_import(id: PathId, session: Transaction, queue: JobQueue, response: Response) -> Job:
    """Starts a job that deletes what the import added, and restores what it changed."""
    return accepted(start_undo(session, queue, id), response)


def _options(given: list[tuple[str, str]]) -> ImportOptions:
    """Other fields are passed over. But one that is nearly an option is refused, or a dry run could write."""
    values: dict[str, Any] = {}
    for name, value in given:
        field = ImportOptions.model_fields.get(name)
        if field and get_origin(field.annotation) is list:
            values.setdefault(name, []).append(value)
        elif field or difflib.get_close_matches(name[:50].lower(), ImportOptions.model_fields, cutoff=0.8):
            values[name] = value
    if blank := [name for name in ("dry_run", "mapping") if name in values and not values[name].strip()]:
        raise InvalidInputError(dict.fromkeys(blank, "This is blank. Give it a value, or leave it out."))
    return ImportOptions.parse(values)
