import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support import lacking, serving

expect.set_options(timeout=20_000)  # the server shares its cores with other tests


@pytest.fixture(scope="module")
def browser():
    shell = "chromium-headless-shell"  # the same engine, without the cost of a window around each page
    names = (os.environ.get("STOPWISE_TEST_CHROMIUM", shell), "chromium", "chromium-browser", "google-chrome")
    if not (path := next(filter(None, map(shutil.which, names)), None)):
        lacking("Chromium is not on PATH; install it, or set STOPWISE_TEST_CHROMIUM.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])


@pytest.fixture(scope="module")
def demo():
    with serving("demo") as server:
        yield server.address


@pytest.fixture
def new_page(browser):
    """Makes pages with cookies of their own.

    Each fails its test on a script error, a breach of the security policy, or a request that leaves the server.
    """
    faults, pages = [], []

    def make():
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        page.on("request", lambda sent: sent.url.startswith(("http://127.0.0.1:", "data:")) or faults.append(sent.url))
        page.on("request", lambda sent: "_csrf" in sent.url and faults.append(sent.url))
        pages.append(page)
        return page

    yield make
    for page in pages:
        page.close()
    assert faults == []


@pytest.fixture
def page(new_page):
    return new_page()
