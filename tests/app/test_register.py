"""One set of tests over every register, by API and by page."""

from urllib.parse import quote

import pytest

from app.core.settings import settings
from tests.support import days_ago

# For each table: a new record, the rest of its address, and a change.
RECORDS = {
    "units": ({"unit": "N", "name": "new"}, "N", {"stop_hours": 2.5}),
    "types": ({"type": "N", "name": "new"}, "N", {"name": "newer"}),
    "packages": ({"unit": "U", "package": "N", "name": "new", "cost": 1.1, "hours": 2}, "U/N", {"cost": 0.07}),
    "components": ({"unit": "U", "component": "new", "package": "A"}, "U/new", {"on_failure": "repair"}),
    "events": ({"date": "2024-01-01T00:00:00Z", "unit": "U", "kind": "other", "cause": "new"}, "1", {"cost": -5}),
    "stops": ({"date": "2024-01-01T00:00:00Z", "unit": "U", "hours": 3, "cause": "new"}, "1", {"hours": 4}),
}


@pytest.fixture(autouse=True)
def plant(api):
    api.unit()
    api.job("A", type="seal")


@pytest.mark.parametrize("table", RECORDS)
def test_life_of_a_record_by_api(table, api, client):
    fields, key, change = RECORDS[table]
    added = client.post(f"/api/v1/{table}", json=fields)
    assert (added.status_code, added.headers["Location"]) == (201, f"/api/v1/{table}/{key}")
    assert added.json().items() >= fields.items()
    assert api.get(table, q="NEW")["items"] == [added.json()]

    assert api.change(f"{table}/{key}", **added.json() | change) == added.json() | change
    assert api.get(f"{table}/{key}") == added.json() | change

    assert client.delete(f"/api/v1/{table}/{key}").status_code == 204
    assert client.get(f"/api/v1/{table}/{key}").status_code == 404


@pytest.mark.parametrize("table", RECORDS)
def test_life_of_a_record_by_page(table, api, client):
    fields, key, change = RECORDS[table]
    form = client.get(f"/add/{table[:-1]}").text
    assert all(f'name="{name}"' in form for name in fields)
    assert client.post(f"/add/{table[:-1]}", data=fields).url.path == f"/{table}/{key}"
    assert f'href="/{table}/{key}"' in client.get(f"/{table}?q=new").text
    assert f'href="/{table}/{key}"' not in client.get(f"/{table}?q=absent").text

    assert client.get(f"/{table}/{key}/edit").status_code == 200
    assert "Saved." in client.post(f"/{table}/{key}/edit", data=change).text
    assert api.get(f"{table}/{key}").items() >= (fields | change).items()

    assert "Deleted." in client.post(f"/{table}/{key}/delete").text
    assert client.get(f"/{table}/{key}").status_code == 404


@pytest.mark.parametrize(
    ("table", "fields", "field", "cause"),
    [
        ("events", {"date": days_ago(-1)}, "date", "in the future"),
        ("events", {"date": 45000}, "date", "Must be a date"),
        ("events", {"date": "2024-02-30"}, "date", "no such date"),
        ("events", {"unit": "X"}, "unit", "There is no unit “X”."),
        ("events", {"component": "X"}, "component", "There is no component “X” in unit U."),
        ("events", {"kind": "accident"}, "kind", "'failure'"),
        ("events", {"cost": "1e400"}, "cost", "at most"),
        ("events", {"cause": "a\0b"}, "cause", "control characters"),
        ("events", {"colour": "red"}, "colour", "no such field"),
        ("packages", {"cost": -1}, "cost", "0 or more"),
        ("packages", {"hours": True}, "hours", "Must be a number"),
        ("packages", {"hours": " "}, "hours", "required"),
        ("packages", {"last_done": days_ago(-1)}, "last_done", "in the future"),
        ("packages", {"package": "A"}, "package", "This unit already has a package with this code."),
        ("units", {"unit": ".."}, "unit", "more than dots"),
        ("units", {"name": "x" * 201}, "name", "at most 200"),
        ("units", {"observed_from": "2024-02-01", "observed_to": "2024-01-01"}, "observed_to", "before they begin"),
        ("components", {"mean_life_days": 100}, "shape", "both a mean life and a shape"),
        ("components", {"confidence": "low"}, "confidence", "needs an estimate"),
    ],
)
def test_bad_field_is_a_problem_that_names_it(table, fields, field, cause, api, client):
    before = api.get(table)
    response = client.post(f"/api/v1/{table}", json=RECORDS[table][0] | fields)
    assert response.headers["Content-Type"] == "application/problem+json"
    assert response.json()["status"] == response.status_code == (409 if "already" in cause else 422)
    [fault] = response.json()["errors"]
    assert fault["field"] == field
    assert cause in fault["detail"]
    assert api.get(table) == before


@pytest.mark.parametrize(
    ("method", "path", "body", "status"),
    [
        ("POST", "events", "{", 422),
        ("POST", "events", "[]", 422),
        ("POST", "events", "[" * 100_000, 400),
        ("POST", "events", "[" * 33 + "]" * 33, 400),
        ("POST", "events", "[" * 32 + "]" * 32, 422),
        ("POST", "events", '{"cause": "' + '[\\"' * 100 + '"}', 422),
        ("POST", "events", '"' + '\\"' * 400_000, 422),
        ("PATCH", "units/U", '{"\\ud800": 1}', 422),
        ("PATCH", "units/U", '{"name": "\\ud800"}', 422),
        ("POST", "plans", '{"unit": "U", "hours": 1, "pin": ["A"' + ',"A"' * 10_000 + "]}", 422),
        ("GET", "events?q=" + "x" * 32_000, None, 414),
        ("POST", "events", "0" * 2_000_000, 413),
        ("PATCH", "packages/U/A", '{"unit": "V"}', 422),
        ("PATCH", "packages/U/A", '{"cost": NaN}', 422),
        ("PUT", "units", "{}", 405),
        ("GET", "nothing", None, 404),
        ("GET", "units/%00", None, 404),
        ("GET", f"events/{10**30}", None, 422),
        ("GET", "events?page_size=1001", None, 422),
        ("GET", "events?to=9999-12-31", None, 422),
        ("GET", "events?knid=failure", None, 422),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_request_is_a_problem(method, path, body, status, client):
    response = client.request(method, f"/api/v1/{path}", content=body, headers={"Content-Type": "application/json"})
    assert (response.status_code, response.headers["Content-Type"]) == (status, "application/problem+json")


def test_wrong_form_keeps_what_was_typed_and_writes_nothing(api, client):
    typed = {"unit": "U", "component": "B", "type": "novel", "package": "gone"}
    response = client.post("/add/component", data=typed)
    assert response.status_code == 422
    assert 'value="novel"' in response.text
    assert "There is no package “gone” in unit U." in response.text
    assert api.get("types")["total"] == 1


def test_null_clears_a_field_or_restores_its_default(api):
    api.change("units/U", stop_interval_cv=0.5)
    unit = api.change("units/U", stop_interval_cv=None, mean_days_between_stops=None)
    assert (unit["stop_interval_cv"], unit["mean_days_between_stops"]) == (1, None)


def test_history_is_never_deleted_with_its_owner(api, client):
    api.add("events", date="2024-01-01", unit="U", component="A", kind="failure")
    for path in ("units/U", "packages/U/A", "components/U/A", "types/seal"):
        assert client.delete(f"/api/v1/{path}").status_code == 409
    assert "Retire it instead" in client.post("/units/U/delete").text

    api.call("DELETE", "events/1")
    api.call("DELETE", "units/U")
    assert api.get("packages")["total"] == api.get("components")["total"] == 0


def test_lists_are_filtered_sorted_and_paged(api):
    for day, kind, cost in ((1, "failure", 30), (2, "failure", None), (3, "other", 10), (4, "failure", 20)):
        api.add("events", date=f"2024-01-0{day} 23:59", unit="U", kind=kind, cost=cost, cause=f"Öl {day}0%")

    def costs(**query):
        return [event["cost"] for event in api.get("events", **query)["items"]]

    assert costs() == [20, 10, None, 30]
    assert costs(sort="-cost") == [30, 20, 10, None]
    assert costs(sort="cost", page=2, page_size=2) == [30, None]
    assert costs(kind="failure", **{"from": "2024-01-02", "to": "2024-01-04"}) == [20, None]
    assert costs(q="öl 30%") == [10]
    assert costs(q="_") == []
    assert api.get("events", page_size=1)["total"] == 4


@pytest.mark.parametrize("code", ["P-101/A", "50% ö?#", "a%2Fb", "<script>\"x'", "plan"])
def test_any_code_works_in_addresses_and_stays_text(code, api, client):
    api.unit(code)
    api.job(code, code, last_done=days_ago(90))
    segment = quote(code, safe="")
    assert api.plan(segment)["selected"] == [code]
    for path in (
        "/panel",
        "/due-work",
        f"/units/{segment}",
        f"/units/{segment}/plan?hours=4",
        f"/packages/{segment}/{segment}",
    ):
        page = client.get(path)
        assert page.status_code == 200
        assert "<script>" not in page.text


def test_moments_without_a_zone_are_in_the_plants(api, client, monkeypatch):
    monkeypatch.setenv("STOPWISE_TIMEZONE", "Europe/Berlin")
    settings.cache_clear()
    assert api.add("events", date="2024-07-01 00:30", unit="U", kind="other")["date"] == "2024-06-30T22:30:00Z"
    assert api.get("events", to="2024-06-30")["total"] == 0
    assert "1 Jul 2024, 00:30" in client.get("/events").text

    # The second half past two of the night on which the clocks went back survives an edit of another field.
    api.change("events/1", date="2024-10-27T01:30:00Z")
    client.post("/events/1/edit", data={"date": "2024-10-27T02:30", "cause": "late"})
    assert api.get("events/1").items() >= {"date": "2024-10-27T01:30:00Z", "cause": "late"}.items()


def test_openapi_describes_fields_and_problems(client):
    document = client.get("/openapi.json").json()
    schemas, operations = document["components"]["schemas"], document["paths"]["/api/v1/events"]
    assert schemas["EventFields"]["required"] == ["date", "unit", "kind"]
    assert {"q", "page", "kind", "from"} <= {parameter["name"] for parameter in operations["get"]["parameters"]}
    assert operations["post"]["responses"].keys() == {"201", "400", "4XX", "5XX"}
    assert "errors" in schemas["Problem"]["properties"]
    assert schemas["PackageFields"]["properties"]["hours"]["maximum"] == 8760
