"""The commands of the Dockerfile and docker-compose.yml as plain processes, a TLS proxy's headers, and the log."""

import json
import os
import re
import signal
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import httpx2
import pytest
import yaml

from tests.support import PASSWORD, ROOT, STOPWISE, eventually, first_admin_link, serving, started

ADMIN = {"username": "admin", "password": PASSWORD, "again": PASSWORD}
COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text())
DOCKERFILE = (ROOT / "Dockerfile").read_text()


def test_containers_have_no_root_and_no_default_password():
    assert re.findall(r"^USER (.*)", DOCKERFILE, re.MULTILINE) == ["10001"]
    services = COMPOSE["services"].values()
    passwords = [value for one in services for name, value in one["environment"].items() if "PASSWORD" in name]
    assert len(passwords) == 3
    assert all(value.startswith("${STOPWISE_DB_PASSWORD:?") for value in passwords)
    copied = [
        name for line in re.findall(r"^COPY (?!--from)(.*) \S+$", DOCKERFILE, re.MULTILINE) for name in line.split()
    ]
    assert [name for name in copied if not (ROOT / name).exists()] == []


@pytest.mark.parametrize("database_url", ["postgresql"], indirect=True)
def test_compose_commands_run_and_their_health_checks_tell(api, port, tmp_path):
    def here(command):
        places = {"8000": str(port), "0.0.0.0": "127.0.0.1", "/tmp/": f"{tmp_path}/"}
        return [re.sub("|".join(map(re.escape, places)), lambda found: places[found[0]], word) for word in command]

    def healthy(service):
        kind, *check = here(COMPOSE["services"][service]["healthcheck"]["test"])
        path = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
        return (
            subprocess.run(check, shell=kind == "CMD-SHELL", env=os.environ | path, capture_output=True).returncode == 0
        )

    default = json.loads(re.search(r"^CMD (.*)", DOCKERFILE, re.MULTILINE)[1])
    with ExitStack() as running:
        for service in ("web", "worker"):
            assert not healthy(service)
            name, *arguments = here(COMPOSE["services"][service].get("command", default))
            assert name == "stopwise"
            running.enter_context(started(*arguments, command=STOPWISE))
            eventually(lambda service=service: healthy(service))
        assert api.job_when(api.call("POST", "recompute"))["status"] == "done"


@pytest.mark.parametrize("database_url", ["postgresql"], indirect=True)
def test_sign_in_holds_on_every_web_process(database_url):
    with serving("serve") as one, serving("serve") as other, httpx2.Client() as browser:
        browser.post(first_admin_link(one), data=ADMIN)
        assert browser.get(f"{other.address}/api/v1/me").json()["name"] == "admin"
        assert browser.get(first_admin_link(other)).status_code == 404


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_second_process_answers_hands_over_its_jobs_and_ends_with_the_first(api, client, port):
    with serving("serve", "--processes=2", port=port, command=STOPWISE) as first:
        assert client.get("/healthz", headers={"Connection": "close"}).is_success
        first.send_signal(signal.SIGSTOP)  # so that only the second can answer
        try:
            job = api.call("POST", "recompute")
        finally:
            first.send_signal(signal.SIGCONT)
        assert api.job_when(job)["status"] == "done"
        first.kill()
        first.stdout.read()  # which ends once no process has it open
    with pytest.raises(httpx2.ConnectError):
        client.get("/healthz")


@pytest.mark.parametrize("trusted", [True, False])
def test_proxys_headers_count_only_from_a_trusted_proxy(trusted, monkeypatch):
    if not trusted:
        monkeypatch.setenv("STOPWISE_TRUSTED_PROXIES", "192.0.2.0/24")
    proxy = {"Host": "plant.example", "X-Forwarded-Proto": "https", "X-Forwarded-For": "198.51.100.7"}
    with serving("serve") as server, httpx2.Client(headers=proxy) as browser:
        welcome = browser.post(first_admin_link(server), data=ADMIN, headers={"Origin": "https://plant.example"})
        cookie, *flags = welcome.headers["Set-Cookie"].split("; ")
        assert (welcome.headers["Location"][0], "Secure" in flags) == ("/", trusted)
        [sign_in] = browser.get(f"{server.address}/api/v1/people/admin/sign-ins", headers={"Cookie": cookie}).json()[
            "items"
        ]
        assert sign_in["address"] == ("198.51.100.7" if trusted else "127.0.0.1")


def test_log_has_each_request_with_its_id_and_no_secret(monkeypatch):
    monkeypatch.setenv("STOPWISE_PUBLIC_URL", "https://plant.example")
    with serving("serve", stderr=subprocess.PIPE) as server, httpx2.Client(base_url=server.address) as browser:
        link = first_admin_link(server)
        assert link.startswith("https://plant.example/sign-in/")
        welcome = browser.post(link.removeprefix("https://plant.example"), data=ADMIN)
        cookie = welcome.headers["Set-Cookie"].partition(";")[0]
        assert "Secure" in welcome.headers["Set-Cookie"]
        browser.get("/units/a%0Aforged", headers={"Cookie": cookie, "X-Request-ID": "from-the-proxy"})
        browser.get("/api/v1/me", headers={"Authorization": "Bearer stopwise_wrong", "X-Request-ID": "not one word"})
        server.terminate()
        log = server.stderr.read()
    first, second, third = log.splitlines()
    assert f"request={welcome.headers['X-Request-ID']} POST /sign-in/welcome status=303" in first
    assert re.search(r"request=from-the-proxy GET /units/a%0Aforged status=404 .* user='admin'", second)
    assert re.search(r"request=[0-9a-f]{16} GET /api/v1/me status=401", third)
    for secret in (PASSWORD, link.partition("key=")[2], cookie.partition("=")[2], "stopwise_wrong"):
        assert secret not in log
