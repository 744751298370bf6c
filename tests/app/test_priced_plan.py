"""Plans under the priced strategy, and under the constraints of a real stop."""

import json
import math
import os

import pytest
import scipy

from tests.support import TURBINE, days_ago, run, sqlite_only

AT = "2024-06-01"


def due(api, code, hours=1, **fields):
    """A package whose cost of waiting is some hundreds."""
    api.job(code, hours=hours, last_done="2024-03-01")
    if fields:
        api.change(f"packages/U/{code}", **fields)


@sqlite_only
class TestRanking:
    def test_a_failure_that_renewed_the_part_counts_unless_the_published_strategy_is_asked_for(self, api):
        api.unit()
        due(api, "seal")
        api.add("events", date="2024-05-20", unit="U", component="seal", kind="failure")
        plan, published = api.plan(at=AT), api.rows(at=AT, strategy="published")["seal"]
        [row] = plan["packages"]
        assert (plan["strategy"], row["status"], row["days_since_done"], row["age_days"]) == (
            "priced",
            "not_due",
            92,
            12,
        )
        assert "seal was renewed on failure 12 days ago, and its age counts from then." in row["reasons"]
        assert (published["status"], published["age_days"]) == ("due", None)

    def test_short_stops_crowd_packages_out_and_leave_spare_hours_to_others(self, api, client):
        run("import", TURBINE)
        api.change("units/GT-1", stop_hours=1)
        plan = api.plan("GT-1", 24, at="2026-01-01")
        rows = plan["packages"]
        assert sum(row["control_limit_days"] is None for row in rows) == 12
        assert {row["status"] for row in rows if row["control_limit_days"] is None} == {"crowded_out"}
        for row in rows:
            assert row["hour_charge"] == plan["hour_price"]
            assert (row["status"] == "due") == (row["cost_of_waiting"] >= row["hour_charge"])
            assert row["selected"] == (row["cost_of_waiting"] > 0)
        assert "Worth spare hours" in client.get("/units/GT-1/plan?hours=24&at=2026-01-01").text

    def test_only_a_package_whose_waiting_costs_more_than_the_production_justifies_its_own_stop(self, api, client):
        api.unit(production_loss_per_hour=100)
        due(api, "short", 2)
        due(api, "long", 20)
        rows = api.rows(hours=1, at=AT)
        assert rows["short"]["own_stop_saving"] == pytest.approx(rows["short"]["cost_of_waiting"] - 200)
        assert rows["long"]["own_stop_saving"] is None
        assert "short justifies a stop of its own" in client.get(f"/units/U/plan?hours=1&at={AT}").text

    @pytest.mark.parametrize(("loss", "best"), [(10, 7), (150, 3), (5000, None)])
    def test_extending_is_weighed_against_the_production_lost(self, api, client, loss, best):
        api.unit(production_loss_per_hour=loss)
        for code, hours in {"A": 1, "B": 2, "C": 4}.items():
            due(api, code, hours)
        found = api.get("units/U/plan/lengths", hours=2, at=AT)
        assert [(one["hours"], one["packages"]) for one in found["lengths"]][-2:] == [(3, 2), (7, 3)]
        assert found["lengths"][-2]["saving"] == pytest.approx(api.plan(hours=3, at=AT)["saving"])
        assert (found["extension"] and found["extension"]["hours"]) == best
        assert ("does not pay" in found["verdict"]) == (best is None)
        assert (">It may<" in client.get(f"/units/U/plan?hours=2&at={AT}").text) == (best is not None)


@sqlite_only
class TestConstraints:
    @pytest.fixture(autouse=True)
    def unit(self, api):
        api.unit()

    def test_teams_work_side_by_side_and_a_stop_can_have_other_teams(self, api, client):
        api.add("trades", unit="U", trade="fitters", teams=2)
        for code in "ABC":
            due(api, code, 3, trade="fitters")
        due(api, "D", 3, trade="electricians")
        plan = api.plan(hours=4, at=AT)
        slots = {(row["trade"], row["team"], row["start_hour"]) for row in plan["packages"] if row["selected"]}
        assert slots == {("fitters", 1, 0), ("fitters", 2, 0), ("electricians", 1, 0)}
        assert plan["hours_used"] == 3
        night = api.rows(hours=4, at=AT, teams=["fitters:3", "electricians:0"])
        assert [row["left_out"] for row in night.values()] == [None, None, None, "no_team"]
        page = client.get(
            "/units/U/plan", params={"hours": 4, "at": AT, "teams:fitters": "3", "teams:electricians": ""}
        )
        assert "fitters 3" in page.text
        assert page.headers["HX-Push-Url"].endswith("teams=fitters%3A3")
        assert "electricians: D from 0 h" in run("plan", "U", "--hours=4", f"--at={AT}").stdout

    def test_budget_covers_packages_and_their_setup(self, api):
        api.add("setups", unit="U", setup="crane", cost=50)
        for code in "ABC":
            due(api, code, setup="crane")
        plan = json.loads(run("plan", "U", "--hours=8", f"--at={AT}", "--budget=299", "--json").stdout)
        assert (len(plan["selected"]), plan["spending"], plan["setup_cost"]) == (2, 250, 50)
        assert plan["net_saving"] == pytest.approx(plan["saving"] - 50)
        assert "With it the work would cost $350, and the budget is $299." in [
            row["why_left_out"] for row in plan["packages"]
        ]

    def test_the_solvers_stray_lines_stay_out_of_the_commands_output(self, api, monkeypatch, capfd):
        api.add("setups", unit="U", setup="crane", cost=50)
        due(api, "A", setup="crane")
        milp, written = scipy.optimize.milp, []

        def chatty(*arguments, **options):
            written.append(os.write(1, b"tmpSolver.run();"))
            return milp(*arguments, **options)

        monkeypatch.setattr(scipy.optimize, "milp", chatty)
        assert "Do A now" in run("plan", "U", "--hours=8", f"--at={AT}").stdout
        assert (bool(written), capfd.readouterr().out) == (True, "")

    def test_spares_go_to_the_package_that_needs_them_most(self, api):
        api.job("older", last_done="2024-02-01", type="seal")
        api.job("old", last_done="2024-03-01", type="seal")
        api.change("types/seal", in_stock=1)
        rows = api.rows(at=AT)
        assert rows["older"]["selected"]
        assert rows["old"]["why_left_out"] == "With older it would take 2 of the spare seal, and only 1 is in stock."

    def test_a_needed_package_comes_along_and_is_paid_for(self, api):
        due(api, "A")
        api.add("packages", unit="U", package="drain", cost=30, hours=2)
        api.add("ties", unit="U", package="A", kind="needs", other_package="drain")
        plan = api.plan(hours=3, at=AT)
        assert (plan["selected"], plan["packages"][1]["needed_by"]) == (["A", "drain"], ["A"])
        assert plan["net_saving"] == pytest.approx(plan["saving"] - 30)
        assert api.rows(at=AT, rule_out="drain")["A"]["why_left_out"] == "It needs drain, which is ruled out."

    def test_ties_that_contradict_each_other_are_pointed_out(self, api):
        for code in "AB":
            due(api, code)
        api.add("ties", unit="U", package="A", kind="needs", other_package="B")
        api.add("ties", unit="U", package="B", kind="excludes", other_package="A")
        plan = api.plan(at=AT)
        assert (plan["selected"], plan["warnings"][0][:17]) == (["B"], "No stop can do A:")

    @pytest.mark.parametrize(
        ("query", "cause"),
        [
            ({"pin": ["A", "B"]}, "The pinned packages cannot all be done: A and B exclude each other."),
            ({"pin": "C", "rule_out": "A"}, "A pinned package needs A, which is ruled out."),
            ({"pin": "C", "budget": 150}, "with A that they need, cost $200, and the budget is $150."),
            ({"teams": "welders:2"}, "There is no trade “welders” in unit U."),
            ({"teams": "1.5"}, "Must be a whole number of teams"),
            ({"budget": "-1"}, "Must be 0 or more."),
        ],
    )
    def test_conflicts_are_put_in_words(self, api, client, query, cause):
        for code in "ABC":
            due(api, code)
        api.add("ties", unit="U", package="A", kind="excludes", other_package="B")
        api.add("ties", unit="U", package="C", kind="needs", other_package="A")
        for path in ("/api/v1/units/U/plan", "/units/U/plan"):
            response = client.get(path, params={"hours": 4} | query)
            assert (response.status_code, cause in response.text) == (422, True)


class TestLegalInterval:
    @sqlite_only
    @pytest.mark.parametrize("strategy", ["priced", "published"])
    def test_goes_first_once_the_risk_is_passed_and_never_runs_to_failure(self, api, client, strategy):
        api.unit(stop_hours=2)
        due(api, "costly", 2)
        api.job("valve", hours=2, last_done="2024-01-01", shape=1)
        api.change("packages/U/valve", legal_interval_days=182)  # until 1 July; 23.03 days before, the risk is 10%

        before = api.rows(hours=2, at="2024-06-07", strategy=strategy)["valve"]
        assert (before["status"], before["selected"], before["due_from"][:10]) == ("not_due", False, "2024-06-07")
        assert before["chance_too_late"] == pytest.approx(math.exp(-2.4))
        plan = api.plan(hours=2, at="2024-06-08", strategy=strategy)
        assert (plan["selected"], plan["packages"][0]["must_do"], plan["alerts"]) == (["valve"], True, [])

        page = client.get("/units/U/plan", params={"hours": 1, "at": "2024-06-08", "strategy": strategy}).text
        alert = page.index(
            "runs out on 1 Jul 2024, and it is not in this plan. It takes 2 h, and the stop has only 1 h."
        )
        assert alert < page.index('id="answer"')
        assert api.get("units/U/plan/lengths", hours=1, at="2024-06-08", strategy=strategy)["legal_hours"] == 2

        api.change("units/U", late_risk_percent=30)
        assert api.plan(hours=2, at="2024-06-08", strategy=strategy)["selected"] == ["costly"]

    def test_an_inspection_needs_only_a_date_and_its_work_list_restarts_it(self, api, client):
        api.unit()
        api.add("packages", unit="U", package="inspect", cost=80, hours=1, legal_interval_days=365)
        assert api.plan()["alerts"] == ["inspect has a legal interval, and when it was last done is not known."]
        api.change("packages/U/inspect", last_done=days_ago(400))
        saved = api.add("plans", unit="U", hours=4, at=days_ago(1))
        assert saved["plan"]["headline"] == "Do inspect now, to keep to the legal interval."
        api.call("PUT", f"plans/{saved['id']}/work", json={"packages": [{"package": "inspect"}]})
        assert api.rows()["inspect"]["status"] == "not_due"
        api.call("DELETE", f"plans/{saved['id']}/work")
        assert api.get("due-work")["items"][0]["legal_deadline"][:10] == days_ago(35)[:10]
        assert "Legal work is overdue" in client.get("/due-work").text

    @sqlite_only
    def test_more_legal_work_than_the_stops_can_hold_still_gets_a_plan(self, api):
        api.unit(stop_hours=1)
        for code, done in {"A": "2024-05-20", "B": "2024-05-10"}.items():
            api.add("packages", unit="U", package=code, cost=80, hours=1, legal_interval_days=25, last_done=done)
        plan = api.plan(hours=1, at=AT)
        assert (plan["selected"], plan["hour_price"], len(plan["alerts"])) == (["B"], None, 1)
        assert "Legal work alone" in plan["warnings"][0]


def test_package_that_is_best_run_to_failure_never_falls_due(api):
    api.unit(stop_hours=8)
    api.job("A", cost=9000, failure_cost=9000, last_done=days_ago(900))
    plan = api.plan()
    assert [(row["status"], row["due_from"]) for row in plan["packages"]] == [("run_to_failure", None)]
    assert plan["headline"] == "Nothing is worth doing at this stop."
