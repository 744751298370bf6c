"""Passwords, links, sign-ins, tokens and settings."""

import json
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from sqlalchemy import select

from app.accounts.links import first_admin_link
from app.core import clock
from app.core.settings import settings
from app.core.tables import Base
from tests.support import PASSWORD, days_ago, hidden_fields, run, submit

CHOSEN = {"password": PASSWORD, "again": PASSWORD}


@pytest.fixture
def later(monkeypatch):
    """Moves the clock on."""

    def move(**span):
        moment = clock.now() + timedelta(**span)
        monkeypatch.setattr(clock, "now", lambda: moment)

    return move


def sign_in(browser, username="fitter", password=PASSWORD, path="/sign-in"):
    return browser.post(path, data={"username": username, "password": password})


def me(browser):
    return browser.get("/api/v1/me").json().get("name")


def test_link_makes_the_first_admin_once(database, visitor):
    with database.writing() as session:
        link, spare = (first_admin_link(session, "").link for _ in range(2))
    browser = visitor()
    assert "There is no admin yet" in browser.get("/sign-in").text
    assert browser.post("/sign-in/welcome?key=guess", data=CHOSEN | {"username": "thief"}).status_code == 404
    assert "with no spaces" in browser.post(link, data=CHOSEN | {"username": "the boss"}).text
    assert browser.post(link, data=CHOSEN | {"username": "Boss"}).status_code == 303
    assert browser.get("/api/v1/me").json() == {"name": "boss", "role": "admin"}
    for spent in (link, spare):
        assert visitor().post(spent, data=CHOSEN | {"username": "second"}).status_code == 404


@pytest.mark.parametrize(
    ("password", "again", "cause"),
    [
        ("short", "short", "from 12 to 200"),
        ("x" * 201, "x" * 201, "from 12 to 200"),
        ("abababababab", "abababababab", "too easy"),
        ("Fitter@Plant.Example", "Fitter@Plant.Example", "too easy"),
        (PASSWORD, PASSWORD.upper(), "differ"),
    ],
    ids=lambda text: text[:12],
)
def test_poor_password_is_refused_and_the_link_still_works(password, again, cause, api, visitor):
    api.add("people", username="fitter@plant.example", role="viewer")
    link, browser = api.call("POST", "people/fitter@plant.example/password-link")["link"], visitor()
    refusal = browser.post(link, data={"password": password, "again": again})
    assert (refusal.status_code, cause in refusal.text, again in refusal.text) == (422, True, False)
    assert browser.post(link, data=CHOSEN).status_code == 303


def test_link_is_voided_by_a_newer_one_and_by_time(api, visitor, later):
    api.add("people", username="fitter", role="viewer")
    old, new = (api.call("POST", "people/fitter/password-link")["link"] for _ in range(2))
    assert [visitor().get(link).status_code for link in (old, new)] == [404, 200]
    later(days=3)
    assert visitor().post(new, data=CHOSEN).status_code == 404


def test_sign_in_leads_back_and_sign_out_ends_it_on_the_server(api, visitor):
    api.person(visitor(), "fitter")
    browser = visitor()
    door = browser.get("/units/P%2F1/plan?hours=4").headers["Location"]
    reply = sign_in(browser, " Fitter ", path=door)
    assert reply.headers["Location"] == "/units/P%2F1/plan?hours=4"
    assert {"HttpOnly", "SameSite=lax"} <= set(reply.headers["Set-Cookie"].split("; "))

    thief = visitor(cookies=dict(browser.cookies))
    assert me(thief) == "fitter"
    submit(browser, "/account", "/sign-out")
    assert me(thief) is me(browser) is None
    part = thief.get("/events", headers={"HX-Request": "true", "Referer": "http://testserver/units/U?a=b"})
    assert part.headers["HX-Redirect"] == "/sign-in?next=%2Funits%2FU%3Fa%3Db"


def test_form_sent_after_the_sign_in_ended_is_kept(api, visitor):
    api.unit()
    browser = api.person(visitor(), "fitter")
    typed = hidden_fields(browser.get("/add/event")) | {
        "date": "2024-01-01",
        "unit": "U",
        "kind": "other",
        "cause": '"Öl" & <b>',
    }
    api.call("DELETE", "people/fitter/sign-ins")
    page = browser.post("/add/event", data=typed)
    for password in ("wrong", PASSWORD):
        assert 'action="/sign-in?next=%2Fadd%2Fevent"' in page.text
        page = browser.post(
            "/sign-in?next=/add/event", data=hidden_fields(page) | {"username": "fitter", "password": password}
        )
    assert api.get("events")["total"] == 0
    browser.post("/add/event", data=hidden_fields(page))
    assert api.get("events/1")["cause"] == '"Öl" & <b>'


def test_reloading_a_forms_reply_leads_to_its_page(client):
    assert client.get("/people/a%2Fb/password-link", follow_redirects=False).headers["Location"] == "/people/a%2Fb"


def test_sign_in_never_leads_to_another_site(api, visitor):
    browser = api.person(visitor(), "fitter")
    for target in ("//elsewhere.example", "/\\elsewhere.example", "https://elsewhere.example", "/\t/elsewhere.example"):
        assert browser.get("/sign-in", params={"next": target}).headers["Location"] == "/"


def test_wrong_password_and_unknown_person_get_the_same_answer(api, visitor):
    api.person(visitor(), "fitter")
    api.add("people", username="newbie", role="viewer")
    replies = [
        sign_in(visitor(), name, password) for name, password in (("fitter", "x"), ("nobody", "x"), ("newbie", ""))
    ]
    assert {reply.status_code for reply in replies} == {401}
    assert replies[0].text.replace("fitter", "nobody") == replies[1].text
    assert sign_in(visitor(), "a\0b", "\0").status_code == 401


def test_guessing_is_throttled_even_when_sent_together(api, visitor, later):
    api.person(visitor(), "fitter")
    with ThreadPoolExecutor(8) as pool:
        statuses = sorted(pool.map(lambda guess: sign_in(visitor(), password=guess).status_code, "abcdefgh"))
    assert statuses == [401] * 5 + [429] * 3
    refusal = sign_in(visitor())
    assert (refusal.status_code, "15 minutes" in refusal.text) == (429, True)
    assert 800 < int(refusal.headers["Retry-After"]) <= 900
    assert sign_in(visitor(client=("192.0.2.7", 1))).status_code == 303  # its owner, elsewhere, is not locked out
    later(minutes=15)
    assert sign_in(visitor()).status_code == 303


@pytest.mark.parametrize(("limit", "most"), [("username", 25), ("address", 50)])
def test_guessing_is_throttled_across_addresses_and_usernames(limit, most, visitor):
    guesses = [
        (f"192.0.2.{n}", "fitter") if limit == "username" else ("192.0.2.1", f"name{n}") for n in range(most + 1)
    ]
    statuses = [sign_in(visitor(client=(address, 1)), name).status_code for address, name in guesses]
    assert statuses == [401] * most + [429]


@pytest.mark.parametrize(
    ("method", "path", "body", "password_survives"),
    [
        ("DELETE", "people/fitter/sign-ins", None, True),
        ("POST", "people/fitter/password-link", None, False),
        ("PATCH", "people/fitter", {"active": False}, False),
        ("DELETE", "people/fitter", None, False),
    ],
)
def test_admin_ends_a_sign_in_at_once(method, path, body, password_survives, api, visitor):
    browser = api.person(visitor(headers={"User-Agent": "Mozilla (Windows) Chrome Safari Edg"}), "fitter")
    assert [one["browser"] for one in api.get("people/fitter/sign-ins")["items"]] == ["Edge on Windows"]
    api.call(method, path, json=body)
    assert me(browser) is None
    assert (sign_in(browser).status_code == 303) == password_survives


def test_new_role_holds_at_once_and_old_sign_ins_stay_ended(api, visitor):
    browser = api.person(visitor(), "fitter", "manager")
    api.change("people/fitter", role="viewer")
    assert browser.get("/import").status_code == 403
    api.change("people/fitter", active=False)
    api.change("people/fitter", active=True)
    assert me(browser) is None


def test_sign_in_ends_when_idle_or_old(api, visitor, later):
    busy, idle = api.person(visitor(), "busy"), api.person(visitor(), "idle")
    for _ in range(4):
        later(days=6)
        assert me(busy) == "busy"
    assert me(idle) is None
    later(days=6)
    assert me(busy) is None


def test_own_account(api, visitor):
    browser, phone, other = api.person(visitor(), "fitter"), visitor(), api.person(visitor(), "other")
    sign_in(phone)
    submit(other, "/account", "/account/sign-ins/1/end")
    assert me(browser) == "fitter"

    new = {"password": "Ölwechsel am Montag", "again": "Ölwechsel am Montag"}
    assert "not your password" in submit(browser, "/account", "/account/password", old="wrong", **new).text
    assert me(phone) == "fitter"
    submit(browser, "/account", "/account/password", old=PASSWORD, **new)
    assert (me(browser), me(phone), sign_in(phone).status_code) == ("fitter", None, 401)
    assert sign_in(phone, password="O\u0308lwechsel am Montag").status_code == 303


def test_last_admin_stays_even_if_two_step_down_together(api, client):
    for name in ("one", "two"):
        api.add("people", username=name, role="admin")
    with ThreadPoolExecutor(2) as pool:
        replies = pool.map(lambda name: client.patch(f"/api/v1/people/{name}", json={"role": "viewer"}), ("one", "two"))
    assert sorted(reply.status_code for reply in replies) == [200, 409]
    [last] = api.get("people", role="admin")["items"]
    assert "only admin" in client.post(f"/people/{last['username']}/edit", data={"active": "no"}).text
    assert client.delete(f"/api/v1/people/{last['username']}").status_code == 409


def test_command_resets_a_lost_password(api, visitor):
    browser = api.person(visitor(), "boss", "admin")
    assert "The admins are: boss." in run("reset-password", "bos").stderr
    link = run("reset-password", "Boss").stdout.splitlines()[-1]
    assert (me(browser), sign_in(browser, "boss").status_code) == (None, 401)
    browser.post(link.removeprefix("http://127.0.0.1:8000"), data=CHOSEN)
    assert me(browser) == "boss"


def test_life_of_a_token_by_command(api, visitor):
    assert "--role: Must be 'viewer'" in run("token", "create", "sap", "--role", "boss").stderr
    token = run("token", "create", "sap", "--role", "planner").stdout.splitlines()[-1]
    system = visitor(headers={"Authorization": f"Bearer {token}"})
    assert api.get("tokens", q="sap")["items"][0]["last_used_at"] is None
    assert system.get("/api/v1/me").json() == {"name": "sap (token 2)", "role": "planner"}
    assert "sap: never expires, last used" in run("token", "list").stdout
    run("token", "revoke", 2)
    refusal = system.get("/api/v1/me")
    assert (refusal.status_code, refusal.headers["WWW-Authenticate"]) == (401, "Bearer")


def test_token_expires(api, client, visitor, later):
    assert (
        "in the past" in client.post("/tokens", data={"name": "a", "role": "viewer", "expires_at": "2020-01-01"}).text
    )
    token = api.add("tokens", name="sap", role="viewer", expires_at=days_ago(-1))["token"]
    system = visitor(headers={"Authorization": f"bearer {token}"})
    assert me(system)
    later(days=1, seconds=1)
    assert "expired on" in system.get("/api/v1/me").json()["detail"]


def test_no_secret_is_stored(api, client, database, visitor):
    browser = api.person(visitor(), "fitter")
    sign_in(visitor(), username=PASSWORD)
    api.add("people", username="newbie", role="viewer")
    link = api.call("POST", "people/newbie/password-link", headers={"Idempotency-Key": "1"})["link"]
    making = {"json": {"name": "sap", "role": "viewer"}, "headers": {"Idempotency-Key": "2"}}
    token = api.call("POST", "tokens", **making)["token"]
    assert client.post("/api/v1/tokens", **making).status_code == 409
    with database.reading() as session:
        stored = str([session.execute(select(table)).all() for table in Base.metadata.sorted_tables])
        [password_hash] = session.scalars(
            select(Base.metadata.tables["people"].c.password_hash).filter_by(username="fitter")
        )
    assert password_hash.startswith("$argon2id$")
    assert password_hash not in json.dumps(api.get("changes"))
    for secret in (PASSWORD, token.removeprefix("stopwise_"), link.partition("key=")[2], *browser.cookies.values()):
        assert secret not in stored


def test_stored_settings_hold_for_pages_api_and_commands(api, client):
    api.unit()
    api.job("A", last_done="2024-01-01")
    assert "such as Europe/Berlin" in submit(client, "/settings", timezone="Mars/Olympus").text
    submit(client, "/settings", timezone="europe/berlin", currency="€")
    assert api.get("settings").items() >= {"timezone": "Europe/Berlin", "currency": "€"}.items()
    assert api.add("events", date="2024-07-01 00:30", unit="U", kind="other")["date"] == "2024-06-30T22:30:00Z"
    assert "€100" in client.get("/packages").text
    plan = json.loads(run("plan", "U", "--hours=4", "--at=2024-07-01", "--json").stdout)
    assert (plan["at"], "€" in plan["headline"]) == ("2024-06-30T22:00:00Z", True)


def test_environment_overrides_a_stored_setting(api, client, monkeypatch):
    monkeypatch.setenv("STOPWISE_CURRENCY", "CHF")
    settings.cache_clear()
    changed = api.change("settings", timezone="Europe/Zurich")
    assert (changed["timezone"], changed["currency"]) == ("Europe/Zurich", "CHF")
    assert "STOPWISE_CURRENCY fixes" in client.patch("/api/v1/settings", json={"currency": "€"}).text
