"""A model's form: it says the same as the API, and keeps what was typed."""

import html
import re

import pytest

from app.studies.pages.form import as_query
from app.studies.questions import MODELS
from tests.support import hidden_fields, sqlite_only

pytestmark = sqlite_only

COSTS = {"preventive_cost": "100", "failure_cost": "2,000"}


def headline(page):
    return html.unescape(re.search(r'class="headline[^>]*>(.*?)</p>', page.text, re.S)[1])


def test_hidden_fields_are_left_out_and_lists_are_read(api, client):
    table = {"family": "discrete", "period_days": "30", "failing_percent": "10%, 20; 30 40", "shape": "left over"}
    page = client.get("/models/age", params=as_query({"lifetime": table}) | COSTS)
    life = {"family": "discrete", "period_days": 30, "failing_percent": [10, 20, 30, 40]}
    answer = api.add("models/age", lifetime=life, preventive_cost=100, failure_cost=2000)
    assert headline(page) == answer["recommendation"]
    assert answer["yearly_cost"] == pytest.approx((0.9 * 100 + 0.1 * 2000) / 30 * 365.25)


def test_decimal_commas_survive_saving_and_copying(api, client):
    api.change("settings", decimal_mark="comma")
    typed = {"lifetime.family": "discrete", "lifetime.period_days": "30,5", "lifetime.failing_percent": "0,5; 49,5, 50"}
    page = client.get("/models/age", params=typed | {"preventive_cost": "1,125", "failure_cost": "2.000"})
    assert client.post("/studies", data=hidden_fields(page) | {"name": "Felt"}).url.path == "/studies/1"
    inputs = api.get("studies/1")["inputs"]
    assert inputs["lifetime"] == {"family": "discrete", "period_days": 30.5, "failing_percent": [0.5, 49.5, 50]}
    assert (inputs["preventive_cost"], inputs["failure_cost"]) == (1.125, 2000)
    copy = html.unescape(re.search(r'href="([^"]+)">Copy and change', client.get("/studies/1").text)[1])
    assert headline(client.get(copy)) == headline(page)


def test_wrong_cell_is_marked_in_its_row_once_blank_rows_are_dropped(client):
    rows = {"years.0.maintenance_cost": "5", "years.1.maintenance_cost": "", "years.7.maintenance_cost": "<b>lots"}
    page = client.get("/models/economic-life", params=rows | {"purchase_cost": "90", "loss_per_hour": "1"})
    assert page.status_code == 422
    assert re.search(r'is-invalid" name="years.1.maintenance_cost" value="&lt;b&gt;lots"', page.text)
    assert "years.2." not in page.text


def test_rows_are_added_and_removed(client):
    typed = as_query(MODELS["group"].example)
    assert 'name="parts.2.shape"' in client.get("/models/group", params=typed | {"_more": "parts"}).text
    fewer = client.get("/models/group", params=typed | {"_less": "parts.0"})
    assert re.findall(r'id="[^"]+" name="parts.\d.name"[^>]*value="(\w*)"', fewer.text) == ["Bearing"]


def test_form_is_filled_from_the_records_and_marks_what_they_lack(api, client):
    api.unit()
    api.job("A", failure_cost=None)
    page = client.get("/models/age?unit=U&package=A")
    assert (page.status_code, headline(page)) == (200, "The records do not give everything. Fill in the marked field.")
    assert re.findall(r'name="([^"]+)" class="form-control is-invalid"', page.text) == ["failure_cost"]
    assert re.search(r'name="lifetime.shape"[^>]*value="2.5"', page.text)
    assert "not for what U / A is" in client.get("/models/inspection?unit=U&package=A").text
    assert client.get("/models/age?unit=U&package=B").status_code == client.get("/models/astrology").status_code == 404
