"""Two writers at one record, and one request sent twice."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import text

from app.core import clock
from app.core.web import idempotency
from app.planning import overview
from tests.support import bearer, days_ago, eventually, hidden_fields

EVENT = {"date": "2024-01-01", "unit": "U", "kind": "other"}
PACKAGE = "/api/v1/packages/U/A"


@pytest.fixture(autouse=True)
def plant(api):
    api.unit()
    api.job("A")


def together(action, values):
    with ThreadPoolExecutor(len(values)) as pool:
        return list(pool.map(action, values))


def test_stale_tag_is_refused(api, client):
    tag = client.get(PACKAGE).headers["ETag"]
    first = client.patch(PACKAGE, json={"cost": 1}, headers={"If-Match": f'"other", W/{tag}'})
    assert first.headers["ETag"] == client.get(PACKAGE).headers["ETag"] != tag
    for method in ("PATCH", "DELETE"):
        stale = client.request(method, PACKAGE, json={"cost": 2}, headers={"If-Match": tag})
        assert (stale.status_code, "by admin (token 1)" in stale.json()["detail"]) == (412, True)
    assert api.get("packages/U/A")["cost"] == 1
    assert client.patch(PACKAGE, json={"cost": 2}, headers={"If-Match": "*"}).status_code == 200


def test_of_writers_with_one_tag_only_one_wins(api, client):
    headers = {"If-Match": client.get(PACKAGE).headers["ETag"]}
    statuses = together(lambda cost: client.patch(PACKAGE, json={"cost": cost}, headers=headers).status_code, range(6))
    assert sorted(statuses) == [200] + [412] * 5
    assert api.get("packages/U/A")["cost"] == statuses.index(200)


def test_writers_of_different_fields_lose_nothing(api):
    changes = {"name": "N", "stop_hours": 2, "stop_interval_cv": 3, "production_loss_per_hour": 4}
    together(lambda name: api.change("units/U", **{name: changes[name]}), changes)
    assert api.get("units/U").items() >= changes.items()


def test_forms_merge_different_fields_and_warn_of_the_same(api, client):
    form = {"name": "", "cost": "100", "hours": "1"} | hidden_fields(client.get("/packages/U/A/edit"))
    del form["version"]
    api.change("packages/U/A", cost=150)
    client.post("/packages/U/A/edit", data=form | {"hours": "2"})
    assert api.get("packages/U/A").items() >= {"cost": 150, "hours": 2}.items()

    clash = client.post("/packages/U/A/edit", data=form | {"cost": "170", "name": "Seal"})
    assert clash.status_code == 409
    for shown in ("“Cost” has been set to 150 by admin (token 1).", 'value="170"', 'value="Seal"', 'value="2"'):
        assert shown in clash.text
    assert api.get("packages/U/A")["name"] is None

    client.post("/packages/U/A/edit", data={"_seen": hidden_fields(clash)["_seen"], "cost": "170", "hours": "2"})
    assert api.get("packages/U/A")["cost"] == 170


def test_form_follows_a_new_code_and_tells_of_a_delete(api, client):
    form = {"component": "A", "failure_cost": "7", "_seen": hidden_fields(client.get("/components/U/A/edit"))["_seen"]}
    api.change("components/U/A", component="B")
    api.add("components", unit="U", component="A")
    assert client.post("/components/U/A/edit", data=form).url.path == "/components/U/B"
    assert [api.get(f"components/U/{code}")["failure_cost"] for code in "AB"] == [None, 7]
    api.call("DELETE", "components/U/B")
    assert "has been deleted by admin (token 1)" in client.post("/components/U/A/edit", data=form).text


def test_page_does_not_delete_what_has_changed(api, client):
    api.add("events", **EVENT)
    form = hidden_fields(client.get("/events/1/edit"))
    api.change("events/1", cost=5)
    assert client.post("/events/1/delete", data=form).status_code == 412
    assert api.get("events")["total"] == 1


def test_gap_that_was_filled_meanwhile_is_not_overwritten(api, client):
    api.change("packages/U/A", last_done="2024-01-01")
    late = client.post("/units/U/plan/gaps/A?hours=4", data={"last_done": "2024-05-05"})
    assert "“Last done” has been set to 1 Jan 2024 by admin (token 1)." in late.text
    assert api.get("packages/U/A")["last_done"] == "2024-01-01T00:00:00Z"


def post(client, key, event=EVENT, path="events"):
    return client.post(f"/api/v1/{path}", json=event, headers={"Idempotency-Key": key})


def test_repeats_sent_together_write_once_and_get_one_reply(api, client):
    replies = together(lambda key: post(client, key), ["order 17"] * 6)
    assert {(reply.status_code, reply.headers["Location"], reply.text) for reply in replies} == {
        (201, "/api/v1/events/1", replies[0].text)
    }
    assert sum("Idempotent-Replayed" in reply.headers for reply in replies) == 5
    assert api.get("events")["total"] == 1


def test_key_belongs_to_one_caller_and_one_request_for_a_week(api, client, database, visitor, monkeypatch):
    assert post(client, "k").json() == post(client, "k", dict(reversed(EVENT.items()))).json()
    for other in (post(client, "k", EVENT | {"cost": 1}), post(client, "k", path="stops"), post(client, "k" * 256)):
        assert (other.status_code, other.json()["errors"][0]["field"]) == (422, "Idempotency-Key")
    assert post(visitor(headers=bearer(database)), "k").json()["id"] == 2
    for days, event_id in ((6, 1), (2, 3)):
        monkeypatch.setattr(clock, "now", lambda moment=clock.now() + days * clock.DAY: moment)  # noqa: B008
        assert post(client, "k").json()["id"] == event_id


def test_refused_request_does_not_use_up_its_key(api, client):
    event = EVENT | {"unit": "V"}
    assert post(client, "k", event).status_code == 422
    api.unit("V")
    assert post(client, "k", event).status_code == 201


def test_write_is_not_kept_without_its_reply(api, client, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(idempotency, "bytes", lambda _: object(), raising=False)  # which cannot be stored
        assert post(client, "k").status_code == 500
    assert api.get("events")["total"] == 0
    assert post(client, "k").status_code == 201


def test_double_click_adds_once_but_other_values_add_again(api, client):
    form = hidden_fields(client.get("/add/event")) | EVENT
    pages = [client.post("/add/event", data=typed).url.path for typed in (form, form, form | {"cost": 1})]
    assert pages == ["/events/1", "/events/1", "/events/2"]


def test_pages_do_not_queue_behind_blocked_writers(api, client, database):
    with ThreadPoolExecutor(20) as pool:
        with database.writing() as session:
            session.execute(text("UPDATE packages SET hours = 2"))
            writes = [pool.submit(api.change, "packages/U/A", last_done=days_ago(day)) for day in range(20)]
            for _ in range(5):
                assert client.get("/units/U/plan?hours=4").status_code == 200
            assert not any(write.done() for write in writes)
        assert {write.result()["hours"] for write in writes} == {2}


def test_pages_do_not_queue_behind_slow_overviews(client, monkeypatch):
    begun, released = [], []
    monkeypatch.setattr(overview, "assess", lambda *_, **__: begun.append(1) or (eventually(lambda: released) and []))
    with ThreadPoolExecutor(20) as pool:
        slow = [pool.submit(client.get, "/due-work") for _ in range(20)]
        eventually(lambda: begun)
        assert client.get("/units/U/plan?hours=4").status_code == 200
        released.append(1)
    assert {reply.result().status_code for reply in slow} == {200}
