"""These tests run the real commands as processes."""

import httpx2
import pytest

from tests.support import bearer, free_port


@pytest.fixture
def port():
    return free_port()


@pytest.fixture
def client(database, port):
    """For whichever server the test starts on `port`."""
    with httpx2.Client(base_url=f"http://127.0.0.1:{port}", headers=bearer(database), timeout=60) as client:
        yield client
