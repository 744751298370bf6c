"""Stopwise as users install it: away from the checkout, with its templates and migrations inside."""

import json
import os
import shutil
import subprocess
import sys
from urllib.request import Request, urlopen

import pytest

from tests.support import ROOT, TURBINE, lacking, run_process, serving

PIP = [sys.executable, "-m", "pip", "--quiet"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]


def wheel(folder):
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, ROOT], check=True)
    return next(folder.glob("*.whl"))


def git_url(_folder):
    if not (shutil.which("git") and (ROOT / ".git").exists()):
        lacking("This is not a git checkout, or git is missing.")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_installed_copy_imports_plans_and_serves(source, tmp_path):
    site = tmp_path / "site"
    subprocess.run([*PIP, "install", *OFFLINE, "--target", site, source(tmp_path)], check=True)
    place = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}
    assert str(site) in run_process("-c", "import app; print(app.__file__)", command=[sys.executable], **place).stdout
    installed = {"command": [site / "bin/stopwise"], **place}

    assert run_process("import", TURBINE, **installed).returncode == 0
    plan = json.loads(run_process("plan", "GT-1", "--hours=6", "--at=2026-01-01", "--json", **installed).stdout)
    assert sorted(plan["selected"]) == json.loads((TURBINE / "expected.json").read_text())["selected"]
    token = run_process("token", "create", "test", "--role", "viewer", **installed).stdout.splitlines()[-1]
    with serving("serve", "--processes=2", **installed) as server:
        for path, text in (("healthz", "ok"), ("units/GT-1/plan", "P08"), ("static/stopwise.css", ".headline")):
            with urlopen(Request(f"{server.address}/{path}", headers={"Authorization": f"Bearer {token}"})) as reply:
                assert text in reply.read().decode()
