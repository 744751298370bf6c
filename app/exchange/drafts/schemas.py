"""Drafts are stored in this form, so a field that is added needs a default."""

from pydantic import BaseModel

from app.core.fields import Code, Input
from app.exchange.importing.schemas import FileReport, Report
from app.exchange.mapping.schemas import Mapping


class PartChoice(Input):
    mapping: Mapping | None = None  # None is not to import it
    save_as: Code | None = None
    taken_from: str | None = None  # the saved mapping that it began as


class Choices(BaseModel):
    parts: dict[int, PartChoice] = {}  # by their place among the files' sheets. One that is absent is guessed.
    skip_bad_rows: bool = False


class Part(BaseModel):
    """One text file, or one sheet."""

    title: str
    choice: PartChoice


class Review(BaseModel):
    parts: list[Part]
    report: Report

    def file(self, part: Part) -> FileReport | None:
        return next((file for file in self.report.files if file.title == part.title), None)
