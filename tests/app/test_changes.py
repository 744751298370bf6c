"""The change log."""

import pytest

from tests.support import TURBINE, bearer, days_ago, run, submit


@pytest.fixture(autouse=True)
def plant(api):
    api.unit()
    api.job("A", type="seal", last_done=days_ago(90))


def story(page):
    return [(change["action"], change["kind"], change["record"]) for change in reversed(page["items"])]


def test_record_shows_who_changed_what_even_after_a_new_code(api, client, visitor):
    browser = api.person(visitor(), "fitter", "manager")
    saved = submit(browser, "/packages/U/A/edit", package="B", cost="120.25", name="<b>Seal</b>", hours="1")
    changed, added = api.get("packages/U/B/changes")["items"]
    assert (added["actor"], added["before"], added["after"]["cost"]) == ("admin (token 1)", {}, 100)
    assert (changed["actor"], changed["request"]) == ("fitter", saved.headers["X-Request-ID"])
    assert changed["before"] == {"package": "A", "name": None, "cost": 100}
    assert changed["after"] == {"package": "B", "name": "<b>Seal</b>", "cost": 120.25}

    address = f"/changes?page_size=8&amp;kind=package&amp;record_id={changed['record_id']}"
    assert address in client.get("/packages/U/B").text
    page = client.get(address.replace("&amp;", "&")).text
    assert "<del>$100</del> → <ins>$120.25</ins>" in page
    assert "&lt;b&gt;Seal" in page


def test_what_changes_nothing_is_not_logged(api, client):
    before = api.get("changes")
    api.change("packages/U/A", **api.get("packages/U/A"))
    client.patch("/api/v1/packages/U/A", json={"cost": -1})
    client.post("/add/component", data={"unit": "U", "component": "A", "type": "novel"})
    api.add("events", date="2024-01-01", unit="U", kind="other")
    client.delete("/api/v1/units/U")
    assert api.get("changes")["items"][1:] == before["items"]


def test_what_comes_and_goes_with_another_record_is_logged(api):
    api.call("DELETE", "units/U")
    assert story(api.get("changes"))[1:] == [
        ("added", "unit", "U"),
        ("added", "package", "U / A"),
        ("added", "type", "seal"),
        ("added", "component", "U / A"),
        ("deleted", "component", "U / A"),
        ("deleted", "package", "U / A"),
        ("deleted", "unit", "U"),
    ]
    assert api.get("changes", kind="component", action="deleted")["items"][0]["before"]["failure_cost"] == 2000


def test_recording_and_undoing_work_is_logged(api, client):
    plan = api.add("plans", unit="U", hours=4)["id"]
    recorded = client.put(f"/api/v1/plans/{plan}/work", json={"packages": [{"package": "A"}]})
    made = api.get("changes", request=recorded.headers["X-Request-ID"])
    assert "Made by" in client.get("/changes", params={"request": recorded.headers["X-Request-ID"]}).text
    assert [step[:2] for step in story(made)] == [("added", "stop"), ("added", "event"), ("changed", "plan")]
    api.call("DELETE", f"plans/{plan}/work")
    api.call("DELETE", f"plans/{plan}")
    steps = api.get("changes", kind="plan", record_id=plan)["items"]
    assert [step["after"].get("recorded") for step in steps] == [None, False, True, None]
    assert steps[0]["before"]["selected"] == steps[1]["before"]["done"] == ["A"]
    assert "Deleted plan" in client.get("/changes").text


def test_import_is_logged_row_by_row(api, tmp_path):
    run("import", TURBINE)
    assert api.get("changes", kind="package", q="GT-1 command")["total"] == 24
    (tmp_path / "packages.csv").write_text("unit,package,cost,hours\nU,A,100,3\n")
    run("import", tmp_path / "packages.csv")
    latest = api.get("changes")["items"][0]
    assert (latest["record"], latest["before"], latest["after"]) == ("U / A", {"hours": 1}, {"hours": 3})


def test_only_an_admin_sees_changes_to_people_and_tokens(api, database, visitor):
    api.person(visitor(), "fitter")
    api.change("settings", currency="€")
    manager = visitor(headers=bearer(database, "manager"))
    for kind in ("person", "token", "settings"):
        assert api.get("changes", kind=kind)["total"] > 0
        assert manager.get("/api/v1/changes", params={"kind": kind}).json()["total"] == 0
    assert api.get("people/fitter/changes")["items"][0]["after"] == {"password": "chosen"}
