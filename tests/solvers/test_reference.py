"""The published cases, and the runner that checks them."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from tests.reference.runner import faults, load

ROOT = Path(__file__).parents[2]
CASES = [case for path in sorted((ROOT / "tests/reference").glob("*.json")) for case in load(path)]
# These take a second each, so a third of them stand for the rest. `python -m tests.reference` runs them all.
SIMULATED = [case for case in CASES if case["model"] in ("group_simulation", "rc1_simulation")]


@pytest.mark.parametrize(
    "case", [case for case in CASES if case not in SIMULATED] + SIMULATED[::3], ids=lambda case: case["id"]
)
def test_case(case):
    assert faults(case) == []


def run(tmp_path, cases, *options):
    path = tmp_path / "cases.json"
    path.write_text(json.dumps({"cases": cases}))
    command = [sys.executable, "-m", "tests.reference", *options, path]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    return result.returncode, result.stdout.splitlines()[-1]


def test_runner_fails_wrong_answers_and_unknown_models(tmp_path):
    right = next(case for case in CASES if case["model"] == "select_packages")
    cases = [right, right | {"expect": {"value": 49}}, right | {"model": "astrology"}]
    assert run(tmp_path, cases) == (1, "1 passed, 2 failed")
    assert run(tmp_path, [right, cases[2]], "--model", "select_packages") == (0, "1 passed, 0 failed")
    assert run(tmp_path, [right], "--model", "misspelt") == (1, "0 passed, 0 failed")
