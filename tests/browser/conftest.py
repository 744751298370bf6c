import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.support import lacking


@pytest.fixture(scope="module")
def browser():
    names = (os.environ.get("STOPWISE_TEST_CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    if not (path := next(filter(None, map(shutil.which, names)), None)):
        lacking("Chromium is not on PATH; install it, or set STOPWISE_TEST_CHROMIUM.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])


@pytest.fixture
def page(browser):
    """A page that fails its test on any script error, or on a request that leaves the server."""
    faults = []
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda sent: sent.url.startswith(("http://127.0.0.1:", "data:")) or faults.append(sent.url))
    yield page
    page.close()
    assert faults == []
