"""The strategy page and the outlook, with the jobs behind them."""

import io
import math
import zipfile

import pytest
from scipy import stats

from tests.support import days_ago, sqlite_only, submit


def finished(api, path, **fields):
    job = api.job_when(api.add(path, **fields))
    assert job["status"] == "done", job["error"]
    return job


def tables(client, path):
    return zipfile.ZipFile(io.BytesIO(client.get(f"/api/v1/export/{path}").content)).namelist()


@pytest.fixture
def unit(api):
    api.unit(stop_hours=1, production_loss_per_hour=500)
    for code in "ABCDEF":
        api.job(code, last_done=days_ago(30), mean_life_days=60, failure_cost=1000, failure_downtime_hours=2)
    api.job("cheap", last_done=days_ago(30), failure_cost=400)
    api.job("unknown")


@pytest.mark.usefixtures("unit", "worker")
def test_strategies_are_compared_by_a_job_and_go_out_of_date(api, client):
    api.change("packages/U/A", fixed_interval_days=40)
    before = api.get("units/U/strategy")
    assert before["comparison"] == {"job": None, "result": None}
    assert [one["package"] for one in before["crowded_out"]] == ["cheap"]
    assert before["hour_price_per_year"] == pytest.approx(36.525 * api.plan()["hour_price"])
    assert client.get("/api/v1/export/units/U/strategy").status_code == 409

    job = finished(api, "units/U/strategy")

    found = api.get("units/U/strategy")["comparison"]["result"]
    costs = {one["strategy"]: one for one in found["strategies"]}
    assert (len(costs), found["strategies"][-1]["strategy"], found["outdated"]) == (7, "priced", False)
    assert found["one_more_hour"] > found["one_more_hour_margin"]
    assert found["lower_bound"] < costs["priced"]["cost"]
    never = costs["run_to_failure"]
    assert never["cost"] == pytest.approx(365.25 * (6 * 2000 / 60 + 400 / 100), rel=0.01)
    assert never["downtime_hours"] == pytest.approx(365.25 * 6 * 2 / 60, rel=0.01)
    assert costs["fixed"]["packages"] == pytest.approx(365.25 / 50, rel=0.02)
    assert "Not counted, for lack of data: unknown." in found["notes"]
    assert found["headline"] in client.get("/units/U/strategy").text
    assert 'href="/units/U/strategy"' in client.get(f"/jobs/{job['id']}").text
    assert "passed-over.csv" in tables(client, "units/U/strategy")

    api.change("packages/U/A", cost=120)
    assert api.get("units/U/strategy")["comparison"]["result"]["outdated"]


@sqlite_only
@pytest.mark.usefixtures("unit")
def test_another_team_saves_what_twice_the_hours_do_and_a_higher_loss_costs_more(api, client):
    def tried(**change):
        finished(api, "units/U/strategy", **change)
        return api.get("units/U/strategy", **change)["what_if"]["result"]

    team, hours = tried(extra_team="-"), tried(stop_hours=2)
    assert abs(team["saving"] - hours["saving"]) < hours["saving_margin"] < 0.05 * hours["saving"]
    assert tried(production_loss_per_hour=1000)["saving"] < 0 < tried(mean_days_between_stops=5)["saving"]
    assert "That would save about" in client.get("/units/U/strategy?stop_hours=2").text
    for typed, cause in [({"stop_hours": "lots"}, "Must be a number"), ({"extra_team": "x"}, "There is no trade")]:
        refused = submit(client, "/units/U/strategy", **typed)
        assert (refused.status_code, cause in refused.text) == (422, True)
    assert api.get("jobs")["total"] == 4


@sqlite_only
def test_a_unit_without_a_typical_stop_says_what_it_lacks(api, client):
    api.unit()
    api.job("A", last_done=days_ago(30))
    cause = "How long a typical stop of U lasts is not known."
    assert cause in client.get("/units/U/strategy").text
    refused = client.post("/api/v1/units/U/strategy")
    assert (refused.status_code, cause in refused.text) == (409, True)


@sqlite_only
def test_outlook_adds_up_units_and_gives_spares_for_any_service_level(api, client):
    """Parts that fail at random make a Poisson count, whatever is planned."""
    random = {"type": "lamp", "shape": 1, "mean_life_days": 73.05, "failure_cost": 300}
    for unit in "UV":
        api.unit(unit, stop_hours=4)
        api.job("A", unit, last_done=days_ago(30), **random)
    api.add("components", unit="V", component="loose", **random)
    api.add("events", unit="V", component="loose", kind="install", date=days_ago(9))
    api.change("units/U", stop_interval_cv=0)
    api.add("packages", unit="U", package="check", cost=10, hours=2, trade="inspectors")
    api.change("packages/U/check", legal_interval_days=5, last_done=days_ago(1))
    api.change("types/lamp", in_stock=6)

    finished(api, "outlook")

    found = api.get("outlook")["result"]
    total = found["total"]
    assert total["failures"] == pytest.approx(15, abs=3 * math.sqrt(15 / 2000))
    assert (total["failures_low"], total["failures_high"]) == pytest.approx(stats.poisson.ppf([0.05, 0.95], 15), abs=1)
    assert total["cost"] == pytest.approx(sum(one["cost"] for one in found["units"]))
    assert total["cost"] == pytest.approx(300 * total["failures"] + 10 * total["packages"])
    assert {one["trade"]: one["hours"] for one in found["trades"]}["inspectors"] == pytest.approx(2 * 36.525, abs=0.1)
    for level in (50, 90):
        [spare] = api.get("outlook", service_level=level)["result"]["spares"]
        assert (spare["needed"], spare["to_order"] + 6) == (stats.poisson.ppf(level / 100, 15),) * 2
    assert found["headline"] in client.get("/outlook").text
    assert client.get("/outlook?service_level=100").status_code == 422
    assert tables(client, "outlook") == ["outlook.csv", "hours.csv", "spares.csv"]
    assert api.get("outlook", unit="U")["result"] is None
