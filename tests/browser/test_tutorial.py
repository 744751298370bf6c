"""docs/tutorial.md, followed to the letter: its commands in a shell, and its links and buttons in a browser."""

import re

from playwright.sync_api import expect

from tests.browser.steps import choose_password, fill
from tests.support import ROOT
from tests.terminal import terminal

# An address to open, a button or link to press, or a sentence that the page then shows.
STEP = re.compile(r"<(http://.*?)>|(?:[Pp]ress|and then)\s+\*\*(.*?)\*\*|^> (.*)", re.MULTILINE)


def test_tutorial(page, tmp_path):
    seen = 0
    with terminal(tmp_path) as shell:
        for section in (ROOT / "docs/tutorial.md").read_text(encoding="utf-8").split("\n## "):
            shell.follow(section)
            for address, label, sentence in STEP.findall(section):
                if address:
                    page.goto(shell.here(address))
                elif label == "Save and sign in":
                    page.goto(shell.printed.splitlines()[-1])
                    fill(page, {"Username": "admin"})
                    choose_password(page)
                elif label:
                    page.locator("main :is(a, button)").get_by_text(label, exact=True).click()
                else:
                    expect(page.get_by_role("main")).to_contain_text(sentence)
                    seen += 1
    assert seen == 3
