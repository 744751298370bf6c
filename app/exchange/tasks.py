"""Importing uploaded files, as a background job."""

import re
from dataclasses import asdict
from functools import partial
from pathlib import Path

from sqlalchemy.orm import Session

from app.core import progress, wording
from app.core.errors import InvalidInputError
from app.core.jobs.schemas import Job
from app.core.jobs.service import Queue, start_job
from app.core.jobs.tasks import Files, Outcome, Save, Task
from app.exchange.files import SUFFIXES, File, read_files
from app.exchange.service import REGISTERS, ImportFaultsError, check_tables, store_tables

_MOST_FAULTS = 200
_FILE_NAME = re.compile(r"[^\x00-\x1f\ud800-\udfff]+")


def _prepare(_session: Session, files: Files) -> Save:
    progress.report("Reading the files")
    uploads = [File(name, partial(bytes, content)) for name, content in files]
    checked = check_tables(*read_files(uploads, REGISTERS, "The upload", alone=len(files) == 1))

    def save(writer: Session) -> Outcome:
        try:
            report = store_tables(writer, checked)
        except ImportFaultsError as error:
            raise ImportFaultsError(error.faults[:_MOST_FAULTS], len(error.faults)) from None
        tables = {name: asdict(counts) for name, counts in report.tables.items()}
        return Outcome(report.lines + report.notes, {"tables": tables, "notes": report.notes})

    return save


IMPORT = Task("import", _prepare)


def start_import(session: Session, queue: Queue, uploads: Files) -> Job:
    files = [(re.split(r"[/\\]", name)[-1], content) for name, content in uploads]
    names = [name for name, _ in files]
    if not files:
        raise InvalidInputError({"files": "Choose at least one file."})
    for name in names:
        if not _FILE_NAME.fullmatch(name) or len(name.encode()) > 200:
            raise InvalidInputError({"files": "A file's name is too long, or has control characters."})
        if Path(name).suffix.lower() not in SUFFIXES:
            raise InvalidInputError({"files": f"{name} is none of these kinds: {', '.join(SUFFIXES)}."})
        if sum(name.lower() == other.lower() for other in names) > 1:
            raise InvalidInputError({"files": f"Two files are named {name}."})
    return start_job(session, queue, IMPORT, f"Import {wording.listing(names)}", files)
