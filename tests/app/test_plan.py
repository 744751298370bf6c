"""The plan: statuses, choices, what is missing, and bad input."""

import re
from datetime import datetime, timedelta

import pytest
from sqlalchemy import event

from tests.support import days_ago, run, sqlite_only

AT = "2024-06-01"


@pytest.fixture
def unit(api):
    api.unit(stop_hours=4)
    api.job("big", hours=3, last_done="2024-03-01", failure_cost=3000)
    api.job("left", hours=2, last_done="2024-03-01")
    api.job("right", hours=2, last_done="2024-03-05")
    api.job("huge", hours=30, last_done="2024-04-01")
    api.job("fresh", last_done="2024-05-30")
    api.job("random", last_done="2024-01-01", shape=1)
    api.job("unknown")


@pytest.mark.usefixtures("unit")
class TestPlan:
    def test_every_package_is_accounted_for(self, api):
        plan = api.plan(hours=4, at=AT, strategy="published")
        assert [(row["package"], row["status"], row["selected"], row["too_long"]) for row in plan["packages"]] == [
            ("big", "due", False, False),
            ("left", "due", True, False),
            ("right", "due", True, False),
            ("huge", "due", False, True),
            ("fresh", "not_due", False, False),
            ("random", "run_to_failure", False, False),
            ("unknown", "needs_data", False, False),
        ]
        costs = [row["cost_of_waiting"] for row in plan["packages"]]
        assert plan["saving"] == pytest.approx(costs[1] + costs[2])
        assert plan["cost_left_waiting"] == pytest.approx(costs[0] + costs[3])
        assert plan["headline"].startswith("Do left and right now, and save about $")

    def test_package_falls_due_when_it_says(self, api):
        due_from = datetime.fromisoformat(api.rows(at=AT)["fresh"]["due_from"])
        margin = timedelta(minutes=1)
        assert api.rows(at=(due_from - margin).isoformat())["fresh"]["status"] == "not_due"
        assert api.rows(at=(due_from + margin).isoformat())["fresh"]["status"] == "due"

    @pytest.mark.parametrize(
        ("choice", "selected"),
        [({"pin": "big"}, ["big"]), ({"rule_out": "left"}, ["big"]), ({"pin": "fresh"}, ["big", "fresh"])],
    )
    def test_a_choice_replans_and_is_priced(self, api, choice, selected):
        free, plan = api.plan(hours=4, at=AT), api.plan(hours=4, at=AT, **choice)
        assert plan["selected"] == selected
        assert plan["cost_of_choices"] == pytest.approx(free["saving"] - plan["saving"])
        assert plan["cost_of_choices"] > 0

    def test_other_hours_are_compared_with_the_typical_stop(self, api):
        assert api.plan(hours=7, at=AT)["comparison"] == {"hours": 4, "saving": api.plan(hours=4, at=AT)["saving"]}

    def test_headline_says_why_nothing_is_selected(self, api):
        assert api.plan(hours=1, at=AT)["headline"] == "Nothing that is due fits in 1 h. The shortest job takes 2 h."
        assert "ruled out" in api.plan(at=AT, rule_out=["big", "left", "right", "huge"])["headline"]

    @pytest.mark.parametrize(
        ("query", "cause"),
        [
            ({"hours": "-1"}, "Must be more than 0."),
            ({"hours": "0"}, "Must be more than 0."),
            ({"hours": "1e12"}, "Must be 8,760 or less."),
            ({"hours": "1e999"}, "Must be 8,760 or less."),
            ({"hours": "six"}, "Must be a number"),
            ({"hours": "nan"}, "Must be a number"),
            ({"at": "yesterday"}, "Must be a date"),
            ({"at": "0001-01-01"}, "The year must be"),
            ({"strategy": "lucky"}, "published"),
            ({"pin": "nothing"}, "There is no package “nothing” in unit U."),
            ({"pin": ["big", "left"]}, "The pinned packages take 5 h, and the stop has only 4 h."),
            ({"pin": "big", "rule_out": "big"}, "both pinned and ruled out"),
        ],
    )
    @sqlite_only
    def test_bad_query_names_its_cause(self, client, query, cause):
        for path in ("/api/v1/units/U/plan", "/units/U/plan"):
            response = client.get(path, params={"hours": 4} | query)
            assert response.status_code == 422
            assert cause in response.text

    @pytest.mark.parametrize("strategy", ["priced", "published"])
    def test_curve_passes_through_today_and_the_limit(self, client, api, strategy):
        api.change("units/U", stop_hours=100)  # or the priced limit would be later than the cheapest
        row, curve = (
            api.rows(at=AT, strategy=strategy)["left"],
            api.get("packages/U/left/curve", at=AT, strategy=strategy),
        )
        today, limit = (curve["days"].index(row[name]) for name in ("days_since_done", "control_limit_days"))
        assert curve["cost_of_waiting"][today] == pytest.approx(row["cost_of_waiting"])
        assert curve["yearly_cost"][limit] == pytest.approx(row["yearly_cost"]) == min(curve["yearly_cost"])
        assert api.get("packages/U/random/curve")["cost_of_waiting"] is None
        assert client.get("/api/v1/packages/U/unknown/curve").status_code == 409

    def test_due_work_adds_up_and_leaves_out_retired_units(self, api):
        api.unit("old", retired_on="2020-01-01")
        [work] = api.get("due-work", at=AT)["items"]
        assert (work["unit"], work["due"], work["due_hours"], work["needs_data"]) == ("U", 4, 37, 1)
        assert work["cost_of_waiting"] == pytest.approx(api.plan(hours=100, at=AT)["saving"])

    def test_yearly_cost_of_running_to_failure_is_cost_over_mean_life(self, api):
        limits = api.get("units/U/limits")
        assert limits["yearly_cost_run_to_failure"] == pytest.approx(365.25 * (3000 + 5 * 2000) / 100)
        assert limits["yearly_cost"] < limits["yearly_cost_run_to_failure"]

    def test_queries_do_not_grow_with_the_plant(self, api, client, database):
        def queries():
            statements = []
            client.get("/panel")
            event.listen(database.engine, "before_cursor_execute", lambda *call: statements.append(call[2]))
            client.get("/panel")
            return len(statements)

        before = queries()
        api.unit("V")
        for code in "abc":
            api.job(code, "V", last_done="2024-01-01", type=code)
        assert queries() == before


def test_home_page_of_a_large_plant_is_searched_and_paged(api, client):
    for number in range(12):
        api.unit(f"U{number:02}", name="Pump" if number % 2 else "Fan")
    page = client.get("/?q=pump&page_size=4&page=2").text
    assert re.findall(r'href="/units/(U\d+)"', page) == ["U09", "U11"]


def test_unknown_unit(client):
    for path in ("/api/v1/units/X/plan?hours=4", "/units/X/plan?hours=4", "/units/X"):
        response = client.get(path)
        assert response.status_code == 404
        assert "There is no unit “X”." in response.text


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["X", "--hours", "4"], "There is no unit “X”."),
        (["X", "--hours", "-4"], "--hours: Must be more than 0."),
        (["X", "--hours", "many"], "--hours: Must be a number, such as 6 or 2.5."),
    ],
)
def test_command_fails_with_a_plain_message(arguments, message):
    result = run("plan", *arguments)
    assert (result.returncode, result.stderr.strip()) == (1, message)


@pytest.mark.parametrize(
    ("loss", "component", "cost"),
    [
        (500, {"failure_cost": 100, "failure_downtime_hours": 2}, 1100),
        (500, {"failure_cost": None, "failure_downtime_hours": 2}, 1000),
        (500, {"failure_cost": 100, "failure_downtime_hours": 2, "on_failure": "hidden"}, 100),
        (None, {"failure_cost": 100, "failure_downtime_hours": 2}, 100),
        (None, {"failure_cost": None, "failure_downtime_hours": 2}, None),
        (500, {"failure_cost": None}, None),
    ],
)
def test_a_blank_cost_is_never_zero(api, loss, component, cost):
    api.unit(production_loss_per_hour=loss)
    api.job("A", last_done=days_ago(50), **component)
    plan = api.plan()
    assert plan["packages"][0]["components"][0]["cost_per_failure"] == cost
    assert (plan["packages"][0]["status"] == "needs_data") == (cost is None)
    assert any("not priced" in warning for warning in plan["warnings"]) == (loss is None)


def test_component_in_no_package_is_pointed_out(api):
    api.unit()
    api.add("components", unit="U", component="stray")
    assert api.plan()["warnings"] == ["No package renews stray, so no plan can include it."]


def test_solver_refusal_holds_back_one_package_only(api):
    api.unit(mean_days_between_stops=500)
    api.job("absurd", last_done=days_ago(50), on_failure="repair", shape=100, mean_life_days=1)
    api.job("sound", last_done=days_ago(50), mean_life_days=2000)
    rows = api.rows()
    assert rows["absurd"]["status"] == "needs_data"
    assert "No limit can be worked out" in rows["absurd"]["missing"][0]["message"]
    assert rows["sound"]["control_limit_days"] > 0


def test_missing_data_is_taken_in_the_row_all_or_nothing(api, client):
    api.unit(mean_days_between_stops=None)
    api.job("A", mean_life_days=None, shape=None, failure_cost=None)
    typed = {
        "mean_days_between_stops": "10",
        "last_done": "2024-01-01",
        "failure_cost:A": "lots",
        "mean_life_days:A": "100",
        "shape:A": "2.5",
    }
    refused = client.post("/units/U/plan/gaps/A?hours=4", data=typed)
    assert refused.status_code == 422
    assert 'value="lots"' in refused.text
    assert len(api.rows()["A"]["missing"]) == 4

    accepted = client.post("/units/U/plan/gaps/A?hours=4", data=typed | {"failure_cost:A": "2000"})
    assert "Do A now" in accepted.text
