import os
import re
import shutil
import socket
from threading import Thread
from types import SimpleNamespace

import pytest
import uvicorn
from playwright.sync_api import expect, sync_playwright

from app.accounts.links import first_admin_link
from tests.browser.checks import DESK, PHONE
from tests.support import lacking, serving

expect.set_options(timeout=20_000)  # the server shares its cores with other tests

# No page lives long enough to repay optimising its scripts, or collecting their garbage on other threads.
FLAGS = [
    "--disable-background-networking",
    "--disable-gpu",
    "--disable-software-rasterizer",
    "--js-flags=--no-opt --no-maglev --no-flush-bytecode --min-semi-space-size=64 --single-threaded",
]
REFUSAL = re.compile(r"Failed to load resource: the server responded with a status of (401|409|422) ")


@pytest.fixture(scope="package")
def browser():
    shell = "chromium-headless-shell"  # the same engine, without the cost of a window around each page
    names = (os.environ.get("STOPWISE_TEST_CHROMIUM", shell), "chromium", "chromium-browser", "google-chrome")
    if not (path := next(filter(None, map(shutil.which, names)), None)):
        lacking("Chromium is not on PATH; install it, or set STOPWISE_TEST_CHROMIUM.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture(scope="package")
def demo():
    """The tests share it, in any order, so none may count on a record that another changes."""
    with serving("demo") as server:
        yield server.address


@pytest.fixture
def database_url(default_settings):
    return os.environ["STOPWISE_DATABASE_URL"]


@pytest.fixture
def site(client, database):
    """An empty installation, with its `address` and the `invitation` for its first admin.

    It is served from the test's own process, where the routes and templates are already compiled.
    """
    with socket.create_server(("127.0.0.1", 0)) as listener:
        address = f"http://127.0.0.1:{listener.getsockname()[1]}"
        server = uvicorn.Server(uvicorn.Config(client.app, log_config=None, timeout_graceful_shutdown=5))
        with database.writing() as session:
            invitation = first_admin_link(session, address).link
        thread = Thread(target=server.run, args=([listener],))
        thread.start()
        yield SimpleNamespace(address=address, invitation=invitation)
        server.should_exit = True
        thread.join()


@pytest.fixture
def new_page(browser):
    """Makes pages with cookies of their own.

    Each fails its test on an error in the console, such as a breach of the security policy, or a request that leaves
    the server. Chromium counts a refused form as an error too, which a test that `sends_wrong_forms` lets pass.
    """
    pages = []

    def make(size=DESK, *, sends_wrong_forms=True):
        page = browser.new_page(viewport=size)
        page.faults = faults = []

        def on_console(line):
            if line.type == "error" and not (sends_wrong_forms and REFUSAL.match(line.text)):
                faults.append(f"{page.url}: {line.text}")

        page.on("console", on_console)
        page.on("pageerror", lambda error: faults.append(f"{page.url}: {error}"))
        page.on("request", lambda sent: sent.url.startswith(("http://127.0.0.1:", "data:")) or faults.append(sent.url))
        page.on("request", lambda sent: "_csrf" in sent.url and faults.append(sent.url))
        pages.append(page)
        return page

    yield make
    for page in pages:
        page.close()
    assert [fault for page in pages for fault in page.faults] == []


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def phone(new_page):
    return new_page(PHONE, sends_wrong_forms=False)
