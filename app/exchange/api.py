from fastapi import Response

from app.core.jobs.api import JobQueue, accepted
from app.core.jobs.schemas import Job
from app.core.web.guard import needs
from app.core.web.limits import MOST_FILES, with_files
from app.core.web.routing import Router
from app.core.web.sent import FormFiles
from app.core.web.transaction import Transaction
from app.exchange.tasks import start_import

router = Router(tags=["Jobs"])

# Described by hand: FastAPI would read a declared upload before it knew the caller's role.
_FILES = {"type": "array", "items": {"type": "string", "format": "binary"}, "minItems": 1, "maxItems": MOST_FILES}
_FORM = {"type": "object", "properties": {"files": _FILES}, "required": ["files"]}
_UPLOAD = {"requestBody": {"required": True, "content": {"multipart/form-data": {"schema": _FORM}}}}


@router.post("/imports", status_code=202, openapi_extra=_UPLOAD)
@needs("manager")
@with_files
def import_files(files: FormFiles, session: Transaction, queue: JobQueue, response: Response) -> Job:
    """Starts a job that reads a workbook, or files named after their tables: every row, or none."""
    return accepted(start_import(session, queue, files), response)
