"""The manual's Python examples give what they show, and its links lead somewhere."""

import doctest
import re

from app.studies import manual
from tests.support import ROOT


def test_python_examples():
    result = doctest.testfile(str(ROOT / "docs/method.md"), module_relative=False, encoding="utf-8")
    assert result.attempted > 0
    assert result.failed == 0


def test_models_pages_are_as_make_docs_writes_them():
    assert {page.name: page.read_text(encoding="utf-8") for page in (ROOT / "docs/models").iterdir()} == manual.pages()


def test_links():
    links = [
        page.parent / target
        for page in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]
        for target in re.findall(r"\]\((?!https:)([^)#]+)", page.read_text(encoding="utf-8"))
    ]
    assert links
    assert [link for link in links if not link.exists()] == []
