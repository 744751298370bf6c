"""Saving a plan, recording its work, and learning the stop rate."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support import days_ago

AT = "2024-06-01T08:00:00Z"
REPORT = {"hours": 5, "packages": [{"package": "pump", "hours": 2.5, "cost": 100}]}


@pytest.fixture
def saved(api):
    api.unit()
    api.job("pump", hours=2, last_done="2024-01-01")
    api.job("fan", hours=2, last_done="2024-02-01")
    for code, on_failure in (("bearing", "repair"), ("trip", "hidden")):
        fields = {"failure_cost": 5, "mean_life_days": 300, "shape": 2, "on_failure": on_failure}
        api.add("components", unit="U", component=code, package="pump", **fields)
    return api.add("plans", unit="U", hours=4, at=AT)


def record(api, plan, report=REPORT):
    return api.call("PUT", f"plans/{plan['id']}/work", json=report)


def totals(api):
    return api.get("stops")["total"], api.get("events")["total"]


def test_recording_writes_the_stop_and_restarts_only_the_ticked_clocks(api, saved):
    stop = record(api, saved)["stop"]

    assert (stop["date"], stop["hours"], stop["work"]) == (AT, 5, REPORT["packages"])
    events = api.get("events", sort="component")["items"]
    assert [(event["component"], event["kind"], event["cost"]) for event in events] == [
        ("bearing", "preventive", 33.33),
        ("pump", "preventive", 33.34),
        ("trip", "preventive", 33.33),
    ]
    rows = api.rows(at="2024-06-02T13:00")
    assert (rows["pump"]["status"], rows["pump"]["days_since_done"]) == ("not_due", 1)
    assert rows["fan"]["status"] == "due"


def test_work_in_a_stop_that_is_still_going_shows_at_once(api, saved):
    record(api, api.add("plans", unit="U", hours=4))
    assert api.rows()["pump"]["status"] == "not_due"


def test_failure_that_began_the_stop_does_not_hide_the_work(api, saved):
    api.add("events", date=AT, unit="U", component="pump", kind="failure")
    record(api, saved)
    assert api.rows(at="2024-06-02")["pump"]["status"] == "not_due"


def test_hidden_failure_that_is_found_is_recorded(api, saved):
    record(api, saved, {"packages": [{"package": "pump", "found_failed": ["trip"]}]})
    assert [event["component"] for event in api.get("events", kind="failure")["items"]] == ["trip"]
    assert api.rows(at="2024-06-02")["pump"]["status"] == "not_due"


def test_recording_twice_records_once(api, client, saved):
    with ThreadPoolExecutor(4) as pool:
        replies = list(pool.map(lambda _: record(api, saved), range(4)))
    assert replies == [replies[0]] * 4
    assert client.put(f"/api/v1/plans/{saved['id']}/work", json={"hours": 9}).status_code == 409
    assert totals(api) == (1, 3)


def test_order_of_a_report_does_not_matter(api, saved):
    packages = [{"package": "pump"}, {"package": "fan"}]
    assert record(api, saved, {"packages": packages}) == record(api, saved, {"packages": packages[::-1]})


def test_two_plans_for_one_stop_share_it_and_record_each_package_once(api, client, saved):
    later = api.add("plans", unit="U", hours=6, at="2024-06-01T09:00")
    record(api, saved)
    again = client.put(f"/api/v1/plans/{later['id']}/work", json=REPORT)
    assert f"pump is already recorded in this stop, on work list {saved['id']}." in again.json()["detail"]
    assert api.get("stops")["items"][0]["hours"] == 5

    stop = record(api, later, {"packages": [{"package": "fan"}]})["stop"]
    assert (stop["date"], stop["hours"], [work["package"] for work in stop["work"]]) == (AT, 7, ["pump", "fan"])
    assert totals(api) == (1, 4)

    api.call("DELETE", f"plans/{saved['id']}/work")
    assert totals(api) == (1, 1)
    api.call("DELETE", f"plans/{later['id']}/work")
    assert totals(api) == (0, 0)


@pytest.mark.parametrize(("at", "extends"), [("2020-12-01", True), ("2024-01-01", False)])
def test_work_extends_the_records_unless_they_are_an_old_export(api, at, extends):
    api.unit()
    api.job("A", mean_life_days=None, shape=None)
    for date in ("2020-01-01", "2020-03-01", "2020-06-01", "2020-08-15"):
        api.add("events", date=date, unit="U", component="A", kind="failure")
    before = api.plan()["fits"]
    record(api, api.add("plans", unit="U", hours=4, at=at), {"packages": [{"package": "A"}]})
    assert (api.plan()["fits"] != before) == extends


def test_saving_twice_saves_once(api, saved):
    assert api.add("plans", unit="U", hours=4, at=AT) == saved


def test_saved_plan_keeps_its_figures_and_follows_a_renamed_package(api, saved):
    api.change("components/U/pump", failure_cost=9999)
    api.change("packages/U/pump", package="P-1", cost=777)
    assert api.plan(hours=4, at=AT)["saving"] > saved["saving"]

    recorded = record(api, saved, {"packages": [{"package": "pump"}]})

    assert recorded["plan"] == saved["plan"]
    assert recorded["stop"]["work"] == [{"package": "pump", "hours": 2, "cost": 100}]
    assert api.rows(at="2024-06-02")["P-1"]["status"] == "not_due"


@pytest.mark.parametrize(
    ("report", "field"),
    [
        ({"date": days_ago(-1)}, "date"),
        ({"packages": [{"package": "fan"}, {"package": "nothing"}]}, "packages.1.package"),
        ({"packages": [{"package": "fan"}, {"package": "fan"}]}, "packages.1.package"),
        ({"packages": [{"package": "fan", "cost": -1}]}, "packages.0.cost"),
        ({"packages": [{"package": "pump", "found_failed": ["bearing"]}]}, "packages.0.found_failed"),
    ],
)
def test_bad_report_records_nothing(api, client, saved, report, field):
    response = client.put(f"/api/v1/plans/{saved['id']}/work", json=report)
    assert [fault["field"] for fault in response.json()["errors"]] == [field]
    assert totals(api) == (0, 0)


def test_recorded_plan_and_its_stop_stay_until_the_record_is_undone(api, client, saved):
    stop = record(api, saved)["stop"]
    assert api.get("plans", recorded=True)["total"] == 1
    assert api.get("plans", recorded=False)["total"] == 0
    assert client.delete(f"/api/v1/plans/{saved['id']}").status_code == 409
    assert client.delete(f"/api/v1/stops/{stop['id']}").status_code == 409

    assert "undone" in client.post(f"/plans/{saved['id']}/undo").text
    assert api.rows(at="2024-06-02")["pump"]["status"] == "due"
    client.post(f"/plans/{saved['id']}/delete")
    assert api.get("plans")["total"] == 0


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"done.1": "on", "cost.1": "lots"}, "Must be a number"),
        ({"cost.1": "90"}, "Tick it as done"),
        ({"cost.1": ""}, "Nothing is ticked"),
    ],
)
def test_work_list_keeps_what_was_typed(api, client, saved, typed, message):
    response = client.post(f"/plans/{saved['id']}/work", data=typed)
    assert response.status_code == 422
    assert message in response.text
    assert f'value="{typed["cost.1"]}"' in response.text
    assert totals(api) == (0, 0)


def test_stop_without_work_is_recorded_once_confirmed(api, client, saved):
    assert "no package was done" in client.post(f"/plans/{saved['id']}/work", data={"nothing": "on"}).text
    assert totals(api) == (1, 0)


def test_observed_stops_are_offered_from_the_fifth(api, client):
    api.unit(stop_hours=8)
    for day, hours in ((1, 2), (5, 3), (13, 4), (19, 5)):
        api.add("stops", unit="U", date=f"2024-01-{day:02}", hours=hours)
    api.add("stops", unit="U", date="2024-01-19 01:00", hours=1)  # the same stop, entered again
    assert "Use the observed figures" not in client.get("/units/U").text
    assert client.post("/api/v1/units/U/observed-stops/adopt").status_code == 409

    api.add("stops", unit="U", date="2024-01-29", hours=6)
    assert "Use the observed figures" in client.get("/units/U/plan").text
    assert api.get("units/U")["mean_days_between_stops"] == 10

    assert "Use the observed figures" not in client.post("/units/U/observed-stops/adopt").text
    unit = api.get("units/U")
    assert (unit["mean_days_between_stops"], unit["stop_hours"], unit["stop_interval_cv"]) == (7, 4, 1)


def test_twenty_stops_give_the_rhythm_too(api):
    api.unit()
    for day in range(1, 21):
        api.add("stops", unit="U", date=f"2024-01-{day:02}", hours=1)
    api.call("POST", "units/U/observed-stops/adopt")
    assert api.get("units/U")["stop_interval_cv"] == 0
