"""Whole plants with known answers, through the command, the API and the page."""

import json
import os
import re
from pathlib import Path

import pytest

from tests.support import ROOT, TURBINE, run

OUTSIDE = Path(os.environ.get("STOPWISE_TEST_PLANTS", ROOT.parent / "shared/plants"))
PLANTS = {name: OUTSIDE / name for name in ("excavators", "machines")}
PLANTS |= {path.parent.name: path.parent for path in OUTSIDE.glob("*/expected.json")} | {"turbine": TURBINE}


def expected_of(name):
    if not PLANTS[name].is_dir():
        pytest.skip(f"{name} is other people's data, and is not in {OUTSIDE}")
    return json.loads((PLANTS[name] / "expected.json").read_text())


def assert_same_fits(plan, expected):
    assert plan["fits"].keys() == expected["fits"].keys()
    for name, fit in expected["fits"].items():
        assert {field: plan["fits"][name][field] for field in fit} == pytest.approx(fit, rel=1e-5)


@pytest.mark.parametrize("name", sorted(PLANTS))
def test_plant_gives_its_expected_plan(name, client, api):
    expected = expected_of(name)
    unit, query = expected["unit"], {field: expected[field] for field in ("hours", "at", "strategy")}

    assert run("import", PLANTS[name]).returncode == 0
    plan = json.loads(run("plan", unit, "--json", *(f"--{field}={value}" for field, value in query.items())).stdout)

    assert sorted(plan["selected"]) == expected["selected"]
    assert plan["saving"] == pytest.approx(expected["saving"], rel=1e-5)
    assert plan["warnings"] == []
    assert_same_fits(plan, expected)
    for row, right in zip(plan["packages"], expected["packages"], strict=True):
        for field, value in right.items():
            assert row[field] == (value if isinstance(value, str) else pytest.approx(value, rel=1e-4))
        assert row["selected"] == (row["package"] in expected["selected"])

    assert api.plan(unit, **query) == plan

    page = client.get(f"/units/{unit}/plan", params=query).text
    assert plan["headline"] in page
    marked = re.findall(r'class="package (selected)?[^"]*" data-package="([^"]+)"', page)
    assert sorted((code, bool(mark)) for mark, code in marked) == sorted(
        (row["package"], row["selected"]) for row in plan["packages"]
    )


def test_old_records_give_the_same_fits_today_and_a_warning(api):
    expected = expected_of("machines")
    run("import", PLANTS["machines"])

    plan = api.plan(expected["unit"])

    assert_same_fits(plan, expected)
    assert plan["warnings"][0].startswith("The records are old: they end on 1 Jan 2016")
