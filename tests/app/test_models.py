"""The model base, by its API: the examples, the plant's units, and what is said where there is no plain answer."""

import math

import pytest

from app.studies.questions import MODELS
from tests.support import bearer, sqlite_only

pytestmark = sqlite_only

YEAR = 365.25
WEARING = {"mean_life_days": 100, "shape": 2.5}
PART = {"lifetime": WEARING, "preventive_cost": 100, "failure_cost": 2000}


def example(model, **changes):
    return MODELS[model].example | changes


def solve(api, model, inputs):
    return api.call("POST", f"models/{model}", json=inputs)


def faults(client, model, inputs):
    response = client.post(f"/api/v1/models/{model}", json=inputs)
    assert response.status_code == 422
    return {error["field"]: error["detail"] for error in response.json()["errors"]}


def test_every_example_gives_a_whole_answer_and_stores_nothing(api):
    listed = api.get("models")
    assert [one["model"] for one in listed] == list(MODELS)
    for one in listed:
        answer = solve(api, one["model"], one["example"])
        assert "a year" in answer["recommendation"]
        assert answer["policies"][0]["yearly_cost"] == answer["yearly_cost"] > 0
        assert answer["curve"] or answer["maps"]
        assert answer["assumptions"]
        assert all(row["lower"]["yearly_cost"] or row["higher"]["yearly_cost"] for row in answer["sensitivity"])
        assert len(answer["sensitivity"]) >= 2
        if one["model"] != "run-to-failure":
            assert answer["saving_against_today"] == pytest.approx(answer["yearly_cost_today"] - answer["yearly_cost"])
            assert answer["saving_against_today"] > 0
            assert "2%" in answer["near_best"]
    assert api.get("jobs")["total"] == api.get("studies")["total"] == 0


UNIFORM = {"family": "uniform", "shortest_days": 10, "longest_days": 20}
SOURCES = {"lifetime": {"mean_life_days": 50 * math.gamma(1.5), "shape": 2}}


@pytest.mark.parametrize(
    ("model", "inputs", "interval", "daily_cost"),
    [
        ("age", {"lifetime": UNIFORM, "preventive_cost": 600, "failure_cost": 1000}, 13.0278, 57.370),
        ("block", {"lifetime": UNIFORM, "preventive_cost": 600, "failure_cost": 1000}, 10, 60),
        ("minimal-repair", example("minimal-repair"), 365.3 * 2 * math.sqrt(6), 5798 / 365.7),
        ("wear", example("wear"), math.sqrt(2 * 9600 * 1.5), math.sqrt(2 * 9600 / 1.5)),
        ("run-to-failure", example("run-to-failure"), None, 8 * 4500 / 620),
        ("economic-life", example("economic-life"), None, 216_000 / YEAR),
        ("supply", example("supply", **SOURCES), 16.2432, 325.931),
        ("supply", example("supply", areas="published", **SOURCES), 14.9051, 308.333),
    ],
)
def test_published_answers_in_days_and_money(model, inputs, interval, daily_cost, api):
    answer = solve(api, model, inputs)
    assert answer["interval_days"] == (interval and pytest.approx(interval, rel=1e-3))
    assert answer["yearly_cost"] == pytest.approx(YEAR * daily_cost, rel=1e-3)


def test_buffer_in_shifts_loses_three_times_as_much_as_in_days(api):
    in_days = solve(api, "buffer", example("buffer"))
    thrice = {"lifetime": {"mean_life_days": 8.2 / 3, "shape": 2.5}, "period_hours": 8, "today_interval_days": 3}
    in_shifts = solve(api, "buffer", example("buffer", **thrice))
    for name in ("yearly_cost", "yearly_cost_today", "yearly_cost_run_to_failure"):
        assert in_shifts[name] == pytest.approx(3 * in_days[name])
    assert in_days["yearly_cost"] == pytest.approx(in_days["figures"]["lost_demand_percent"] / 100 * 4 * 1500 * YEAR)


def test_sensitivity_is_the_answer_with_that_input_changed(api):
    answer = solve(api, "age", PART)
    rows = {row["input"]: row for row in answer["sensitivity"]}
    assert rows.keys() == {"lifetime.mean_life_days", "lifetime.shape", "preventive_cost", "failure_cost"}
    dearer = solve(api, "age", PART | {"failure_cost": 2400})
    assert rows["failure_cost"]["higher"] == {
        "value": 2400,
        "yearly_cost": dearer["yearly_cost"],
        "rule": dearer["rule"],
        "obstacle": "",
    }
    assert rows["lifetime.mean_life_days"]["lower"]["yearly_cost"] == pytest.approx(answer["yearly_cost"] / 0.8)
    for end in ("shortest_near_best_days", "longest_near_best_days"):
        there = solve(api, "age", PART | {"today_interval_days": answer["figures"][end]})
        assert there["yearly_cost_today"] == pytest.approx(1.02 * answer["yearly_cost"])


def test_todays_calendar_is_priced_as_a_block(api):
    today = PART | {"today_interval_days": 150}
    by_calendar = solve(api, "age", today | {"today_by": "calendar", "units": 3})["yearly_cost_today"]
    assert by_calendar == pytest.approx(3 * solve(api, "block", today)["yearly_cost_today"])
    assert by_calendar != pytest.approx(3 * solve(api, "age", today)["yearly_cost_today"], rel=0.01)


def test_discount_rate_is_by_the_year(api):
    """Random failures cost a steady 7,305 a year, which at 10% is worth that over ln 1.1."""
    random = PART | {"lifetime": {"family": "exponential", "mean_life_days": 100}, "discount_percent": 10}
    assert solve(api, "block", random)["figures"]["present_value"] == pytest.approx(20 * YEAR / math.log(1.1))


@pytest.mark.parametrize("model", ["age", "block"])
def test_requirements_are_met_or_said_to_be_out_of_reach(model, api):
    free = solve(api, model, PART)
    reliable = solve(api, model, PART | {"min_reliability_percent": 99.5})
    assert free["figures"]["reliability_percent"] < reliable["figures"]["reliability_percent"] == pytest.approx(99.5)
    timed = PART | {"preventive_hours": 12, "failure_hours": 24}
    assert solve(api, model, timed | {"min_availability_percent": 98.8})["figures"][
        "availability_percent"
    ] == pytest.approx(98.8)
    beyond = solve(api, model, timed | {"min_availability_percent": 99.9})
    assert (beyond["outcome"], beyond["yearly_cost"], beyond["interval_days"]) == ("infeasible", None, None)
    assert "No interval gives an availability of 99.9%. The most is 9" in beyond["recommendation"]


RANDOM = {"lifetime": {"mean_life_days": 40, "shape": 1}}


@pytest.mark.parametrize(
    ("model", "changes", "outcome", "words"),
    [
        ("age", RANDOM, "never", "no interval pays"),
        (
            "block",
            {"lifetime": {"mean_life_days": 1, "shape": 6}, "preventive_cost": 7560},
            "never",
            "no interval pays",
        ),
        ("inspection", {"failure_cost": 0.1}, "never", "No interval pays"),
        ("group", {"preventive_cost": 50_000}, "never", "however old the parts are"),
        ("two-parts", {"preventive_cost": 50_000}, "never", "does not pay"),
        ("condition", {"failure_cost": 5000}, "never", "at no grade"),
        ("pair", RANDOM | {"period_days": 20}, "never", "only when it fails, and leave its twin"),
        ("doubtful", {"group_cost": 90_000}, "never", "No count pays"),
        ("buffer", {"lifetime": {"mean_life_days": 3, "shape": 1}}, "never", "saves no demand"),
        ("supply", {"min_availability_percent": 95}, "infeasible", "No rule gives an availability of 95%"),
        ("supply", {"areas": "published"}, "act", "The source's areas are off: in a simulation this rule costs 6."),
        ("economic-life", {"purchase_cost": 9e6}, "act", "Keep it for at least 10 years"),
        ("age", {"lifetime": WEARING | {"cap_days": 20}}, "act", "Act just before 20 days"),
        ("age", {"period_days": 30, "today_interval_days": 80}, "act", "the same as today"),
        ("block", {"period_days": 240}, "act", "The period is 100% of the mean life"),
        ("age", RANDOM | {"max_interval_days": 30}, "act", "Only a requirement calls for this work"),
        ("wear", {"max_interval_days": 100, "period_days": 7}, "act", "Renew it every 98 days"),
        (
            "wear",
            {"growth": "table", "daily_cost": None, "at_age_days": None}
            | {"table": [{"age_days": 0, "daily_cost": 0}, {"age_days": 30, "daily_cost": 10}]},
            "act",
            "Keep it running for at least 30 days",
        ),
        ("minimal-repair", {"max_interval_days": 1000}, "act", "Renew it every 1,000 days"),
        ("minimal-repair", {"overhaul_cost": 30_000}, "act", "Renew it every 1,097 days"),
    ],
)
def test_what_has_no_plain_answer_is_said_in_words(model, changes, outcome, words, api):
    answer = solve(api, model, example(model, **changes))
    assert answer["outcome"] == outcome
    assert words in " ".join([answer["recommendation"], *answer["warnings"]])


def test_doubtful_rule_by_age_beats_the_calendar_and_a_poor_approximation_is_called_one(api):
    """Problem 3 of the source, whose approximation gives 44.4 where its simulation gives 37."""
    group = {"components": 16, "lifetime": {"mean_life_days": 88.62, "shape": 2}, "closing_failure": "free"}
    own = {"today_threshold": 12, "today_doubtful_days": 33, "today_interval_days": 50}
    answer = solve(api, "doubtful", group | own | {"preventive_cost": 100, "failure_cost": 200, "group_cost": 800})
    assert answer["yearly_cost_today"] == pytest.approx(37 * YEAR, rel=0.02)
    assert any(text.startswith("Your own rule: The approximation is outside its range") for text in answer["warnings"])
    assert answer["yearly_cost"] == min(policy["yearly_cost"] for policy in answer["policies"])
    assert answer["figures"]["approximate_yearly_cost"] == pytest.approx(answer["yearly_cost"], rel=0.05)


@pytest.mark.parametrize(
    ("model", "changes", "field", "words"),
    [
        ("age", {"lifetime": {"mean_life_days": 5}}, "lifetime.shape", "required"),
        ("age", {"lifetime": UNIFORM | {"shape": 2}}, "lifetime.shape", "only if family is weibull or gamma"),
        (
            "age",
            {"lifetime": {"family": "discrete", "period_days": 7, "failing_percent": [50, 40]}},
            "lifetime.failing_percent",
            "add up to 90",
        ),
        ("age", {"min_availability_percent": 90}, "failure_hours", "needs the time"),
        ("age", {"failure_cost": "NaN"}, "failure_cost", "a number"),
        ("condition", {"grades": [{"mean_days": 5, "failing_percent": 1}] * 2}, "grades.1.failing_percent", "100"),
        ("minimal-repair", {"lifetime": {"family": "lognormal", "mean_life_days": 99, "sigma": 0.5}}, "inputs", "free"),
        ("wear", {"growth": "clogging", "limit_days": 100, "period_days": 200}, "inputs", "period is longer"),
        ("pair", {"period_days": 1}, "inputs", "more than 120 periods, which is the limit"),
        ("buffer", {"capacity": 500}, "inputs", "504 levels, and the limit is 100"),
        ("two-parts", {"period_days": 1}, "inputs", "the limit is 100,000"),
        ("doubtful", {"components": 101}, "components", "100 or less"),
    ],
)
def test_bad_or_too_large_input_is_refused_with_its_cause(model, changes, field, words, client, api):
    assert words in faults(client, model, example(model, **changes))[field]
    assert api.get("jobs")["total"] == 0


def test_long_problem_is_a_job_that_takes_a_planner(api, client, database, visitor):
    long = example("pair", period_days=20)
    viewer = visitor(headers=bearer(database, "viewer"))
    assert viewer.post("/api/v1/models/pair", json=long).status_code == 403
    response = client.post("/api/v1/models/pair", json=long)
    assert (response.status_code, response.headers["Location"]) == (202, "/api/v1/jobs/1")
    answer = api.job_when(response.json())["result"]["answer"]
    assert answer["figures"]["preventive_age_days"] % 20 == 0

    assert api.add("studies", name="Bearings", model="pair", inputs=long)["answer"] == answer  # from the job, at once
    saving = api.job_when(api.add("studies", name="Dearer", model="pair", inputs=long | {"joint_cost": 3500}))
    assert api.get(f"studies/{saving['result']['study']}")["yearly_cost"] > answer["yearly_cost"]
