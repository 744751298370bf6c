"""Stopwise as users install it: away from the checkout, with its templates and migrations inside."""

import json
import os
import shutil
import subprocess
import sys
from functools import partial
from urllib.request import Request, urlopen

import pytest

from tests.support import ROOT, TURBINE, lacking, run, run_process, serving

PIP = [sys.executable, "-m", "pip", "--quiet"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]


def wheel(folder):
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, ROOT], check=True)
    return next(folder.glob("*.whl"))


def git_url(_folder):
    if not (shutil.which("git") and (ROOT / ".git").exists()):
        lacking("This is not a git checkout, or git is missing.")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize(("source", "processes"), [(wheel, 2), (git_url, 1)])
def test_installed_copy_makes_its_database_and_serves_plans(source, processes, tmp_path):
    site = tmp_path / "site"
    subprocess.run([*PIP, "install", *OFFLINE, "--no-compile", "--target", site, source(tmp_path)], check=True)
    place = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}
    assert str(site) in run_process("-c", "import app; print(app.__file__)", command=[sys.executable], **place).stdout
    installed = {"command": [site / "bin/stopwise"], **place}

    with serving("serve", f"--processes={processes}", **installed) as server:
        importing = partial(run_process, **installed) if source is wheel else run  # each process takes seconds
        assert importing("import", TURBINE).returncode == 0
        token = run("token", "create", "test", "--role", "viewer").stdout.splitlines()[-1]

        def get(path):
            with urlopen(Request(f"{server.address}/{path}", headers={"Authorization": f"Bearer {token}"})) as reply:
                return reply.read().decode()

        plan = json.loads(get("api/v1/units/GT-1/plan?hours=6&at=2026-01-01"))
        assert sorted(plan["selected"]) == json.loads((TURBINE / "expected.json").read_text())["selected"]
        for path, text in (("healthz", "ok"), ("units/GT-1/plan", "P08"), ("static/stopwise.css", ".headline")):
            assert text in get(path)
