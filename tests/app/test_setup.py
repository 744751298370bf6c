"""From bare units and components to a plan."""

from tests.support import days_ago, submit


def test_setup_suggests_from_history_and_fills_only_blanks(api, client):
    api.add("units", unit="U", stop_hours=9)
    api.add("units", unit="V", mean_days_between_stops=30)
    for unit, cost in (("U", None), ("V", 7000)):
        api.add("components", unit=unit, component="pump", failure_cost=cost)
    api.add("components", unit="U", component="lamp")
    for day, cost in ((900, 0), (790, 4000), (700, 5000), (580, 9000), (500, None)):
        api.add("events", date=days_ago(day), unit="U", component="pump", kind="failure", cost=cost)
    lacking = api.get("setup")
    assert lacking["units_without_stops"] == ["U"]
    assert [(one["component"], one["units"], one["failure_cost"]) for one in lacking["parts"]] == [
        ("pump", 2, 5000),
        ("lamp", 1, None),
    ]

    typed = {"mean_days_between_stops": "10", "stop_hours": "4", "hours:pump": "1,5", "failure_cost:pump": "5000"}
    refusal = submit(client, "/setup", **typed)
    assert (refusal.status_code, 'value="1,5"' in refusal.text, api.get("packages")["total"]) == (422, True, 0)
    submit(client, "/setup", **typed | {"cost:pump": "300", "hours:lamp": ""})

    assert [(one["mean_days_between_stops"], one["stop_hours"]) for one in api.get("units")["items"]] == [
        (10, 9),
        (30, None),
    ]
    pumps = api.get("components", type="pump")["items"]
    assert [(one["package"], one["failure_cost"]) for one in pumps] == [("pump", 5000), ("pump", 7000)]
    assert api.plan("U", 2)["selected"] == ["pump"]
    assert [one["component"] for one in api.get("setup")["parts"]] == ["lamp"]
    assert client.post("/api/v1/setup", json={"parts": [{"component": "x", "hours": 1, "cost": 1}]}).status_code == 422
