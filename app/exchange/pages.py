from fastapi import Request, Response

from app.core.errors import InvalidInputError
from app.core.jobs.api import JobQueue
from app.core.web.guard import needs
from app.core.web.limits import with_files
from app.core.web.routing import Router, see_other, url
from app.core.web.sent import FormFiles
from app.core.web.templating import render
from app.core.web.transaction import Transaction
from app.exchange.files import SUFFIXES
from app.exchange.service import REGISTERS
from app.exchange.tasks import start_import

router = Router()


@router.get("/import")
@needs("manager")
def import_form(request: Request) -> Response:
    return _form(request)


@router.post("/import")
@needs("manager")
@with_files
def upload(request: Request, files: FormFiles, session: Transaction, queue: JobQueue) -> Response:
    try:
        return see_other(url("jobs", start_import(session, queue, files).id))
    except InvalidInputError as error:
        return _form(request, error.faults["files"])


def _form(request: Request, fault: str = "") -> Response:
    status = 422 if fault else 200
    return render(request, "exchange/import.html", status=status, fault=fault, suffixes=SUFFIXES, registers=REGISTERS)
