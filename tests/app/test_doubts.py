"""How sure the advice is, and what would make it surer."""

import pytest

from tests.support import NO_ESTIMATE, day, run, sqlite_only

WEARING = [88, 120, 65, 101, 140, 79, 110, 95, 52, 130, 105, 72, 115, 98, 84, 125]


@pytest.fixture(autouse=True)
def unit(api):
    api.unit()


@sqlite_only
def test_run_to_failure_on_few_failures_is_unproven(api, client):
    api.job("A", **NO_ESTIMATE)
    api.failures(10, 200, 40, 400)
    plan = api.plan(at=day(650))
    [row] = plan["packages"]
    assert (row["status"], row["summary"], row["weak"]) == ("run_to_failure", "Run to failure, unproven", True)
    assert 0.1 < row["chance_it_pays"] < 0.5
    assert row["control_limit_low_days"] > 0
    assert row["control_limit_high_days"] is None
    assert "too thin to be sure" in plan["headline"]
    page = client.get("/units/U/plan?hours=4").text
    assert ("Run to failure, unproven" in page, "Best run to failure" in page) == (True, False)

    api.change("packages/U/A", cost=2000)  # as much as a failure, so no lifetime would make it pay
    assert api.rows()["A"]["summary"] == "Best run to failure"


@sqlite_only
def test_range_narrows_and_the_mark_goes_as_failures_come_in(api, client):
    api.job("A", **NO_ESTIMATE)
    api.failures(*WEARING)
    few, many = (api.rows(at=day(sum(WEARING[:count])))["A"] for count in (5, 16))
    widths = []
    for row in (few, many):
        assert row["control_limit_low_days"] < row["control_limit_days"] < row["control_limit_high_days"]
        widths.append(row["control_limit_high_days"] / row["control_limit_low_days"])
    assert widths[0] > 1.5 * widths[1]
    assert (few["weak"], many["weak"], many["doubts"]) == (True, False, [])
    assert few["chance_it_pays"] < many["chance_it_pays"]

    at = day(sum(WEARING[:5]))
    assert "Weak evidence" in client.get(f"/units/U/plan?hours=4&at={at}").text
    assert "weak evidence" in run("plan", "U", "--hours=4", f"--at={at}").stdout


@sqlite_only
def test_limit_far_beyond_every_age_on_record_is_extrapolated(api):
    api.job("A", mean_life_days=1000, confidence="high")
    api.record((0, "install"), (50, "preventive"), (100, "preventive"))
    assert api.rows()["A"]["extrapolated"]
    api.record((500, "preventive"))
    assert not api.rows()["A"]["extrapolated"]


@sqlite_only
def test_estimate_used_as_given_has_no_range(api):
    api.job("A", last_done=day(0))
    row = api.rows()["A"]
    assert (row["chance_it_pays"], row["control_limit_low_days"], row["weak"]) == (None, None, False)


def test_what_to_find_out_is_ranked_by_money(api, client):
    for code, confidence, times in [("sure", "high", 1), ("unsure", "low", 1), ("dear", "low", 10)]:
        api.job(code, type=code, confidence=confidence, cost=100 * times, failure_cost=2000 * times, last_done=day(0))
    for code in ("P1", "P2"):
        api.job(code, type="pump", last_done=day(0), **NO_ESTIMATE)
    api.job("undated", failure_cost=500)

    dear, unsure, sure, pumps, undated = api.get("find-out")["items"]
    assert [one["type"] for one in (dear, unsure, sure)] == ["dear", "unsure", "sure"]
    assert dear["worth_per_year"] == pytest.approx(10 * unsure["worth_per_year"], rel=1e-3)
    assert (pumps["question"], pumps["packages"], pumps["failure_costs"]) == ("How long does “pump” last?", 2, 4000)
    assert (undated["field"], undated["package"]) == ("last_done", "undated")
    assert "How long does “dear” last? Knowing that is worth most" in client.get("/find-out").text

    api.change("units/U", retired_on=day(1))
    assert api.get("find-out")["items"] == []
