"""The manual's examples give what they show, and its links lead somewhere. The tutorial is in tests/browser."""

import doctest
import importlib
import pkgutil
import re

import pytest

import solvers
from app.studies import manual
from tests.support import ROOT
from tests.terminal import COVERED_ELSEWHERE, examples, terminal

PAGES = {page: page.read_text(encoding="utf-8") for page in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]}


def test_commands_of_the_readme_and_then_the_curl_examples(tmp_path):
    with terminal(tmp_path) as shell:
        for page in ("README.md", "docs/integrator.md", "docs/api.md"):
            shell.follow(PAGES[ROOT / page])
        assert shell.printed


@pytest.mark.parametrize(
    ("page", "fault"),
    [
        ("```sh\necho 1\n```\n\n```text\n2\n```\n", "The page shows"),
        ("```sh\nstopwise plan GT-9 --hours 1\n```\n", "GT-9"),
        ("```sh\nmake install\n```\n", "make install"),
        ("Run this:\n\n    stopwise recompute\n", "No test would run"),
        ("```bash\nstopwise recompute\n```\n", "No test would run"),
    ],
)
def test_a_wrong_example_fails(page, fault, tmp_path):
    with terminal(tmp_path) as shell, pytest.raises(AssertionError, match=fault):
        shell.follow(page)


def test_commands_that_are_not_run_are_in_use_and_have_a_place():
    text = PAGES[ROOT / "README.md"] + PAGES[ROOT / "docs/tutorial.md"]
    assert set(COVERED_ELSEWHERE) <= {command for commands, _ in examples(text) for command in commands}
    assert [place for place in COVERED_ELSEWHERE.values() if not (ROOT / place).exists()] == []


def test_python_examples():
    results = [
        doctest.testfile(str(page), module_relative=False, encoding="utf-8")
        for page, text in PAGES.items()
        if ">>> " in text
    ]
    assert results
    assert sum(result.failed for result in results) == 0


def test_each_solver_subpackage_has_an_example_and_each_public_function_is_listed():
    text = PAGES[ROOT / "docs/solvers.md"]
    names = [f"solvers.{one.name}" for one in pkgutil.iter_modules(solvers.__path__) if one.ispkg]
    assert names
    assert [name for name in names if f">>> from {name} import" not in text] == []
    functions = [public for name in names for public in importlib.import_module(name).__all__ if public.islower()]
    assert [function for function in functions if f"`{function}`" not in text] == []


def test_models_pages_are_as_make_docs_writes_them():
    assert {page.name: text for page, text in PAGES.items() if page.parent.name == "models"} == manual.pages()


def anchors(page):
    """As GitHub makes them from headings."""
    headings = re.findall(r"^#+ (.*)", PAGES[page], re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_lead_somewhere_and_to_every_page():
    links = [
        (page.name, (page.parent / (target or page.name)).resolve(), anchor)
        for page, text in PAGES.items()
        for target, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", text)
    ]
    assert [link for link in links if not link[1].exists()] == []
    assert [(name, anchor) for name, target, anchor in links if anchor and anchor not in anchors(target)] == []
    assert set(PAGES) <= {target for _, target, _ in links}
