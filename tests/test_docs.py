"""The manual's Python examples give what they show, and its links lead somewhere."""

import doctest
import re

from tests.support import ROOT


def test_python_examples():
    result = doctest.testfile(str(ROOT / "docs/method.md"), module_relative=False, encoding="utf-8")
    assert result.attempted > 0
    assert result.failed == 0


def test_links():
    links = [
        page.parent / target
        for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
        for target in re.findall(r"\]\((?!https:)([^)#]+)", page.read_text(encoding="utf-8"))
    ]
    assert links
    assert [link for link in links if not link.exists()] == []
