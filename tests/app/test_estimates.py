"""Estimates in a fitter's terms."""

import math

import pytest

from tests.support import NO_ESTIMATE, day, hidden_fields, run, sqlite_only

GUESSES = {"first_share": 0.2, "first_age": 4, "second_share": 0.5, "second_age": 6, "time_unit": "months"}
SHAPE = math.log(math.log(0.5) / math.log(0.8)) / math.log(6 / 4)
MONTH = 365.25 / 12


@pytest.fixture(autouse=True)
def seals(api):
    api.unit()
    for code in "AB":
        api.job(code, type="seal", last_done=day(0), **NO_ESTIMATE)


def estimate(api, of="types/seal", **guesses):
    return api.call("PUT", f"{of}/estimate", json=guesses)


def mean_lives(api):
    lives = {code: row["components"][0]["life"] for code, row in api.rows().items()}
    return {code: round(life["mean_life_days"]) for code, life in lives.items() if life}


def test_two_guesses_give_the_weibull_through_them(api):
    estimate(api, **GUESSES)
    stored, curve = api.get("types/seal"), api.get("types/seal/lifetime")["estimate"]
    assert (stored["shape"], stored["confidence"]) == (pytest.approx(SHAPE, rel=1e-5), "medium")
    assert curve["median_life"] == pytest.approx(6 * MONTH, rel=1e-5)
    assert curve["mean_life_low"] < stored["mean_life_days"] < curve["mean_life_high"]


def test_own_estimate_comes_before_the_types_and_the_form_can_replace_it(api, client):
    typical = {"predictability": "high", "confidence": "certain"}
    estimate(api, typical_life=100, **typical)
    estimate(api, "components/U/B", typical_life=2, time_unit="weeks", **typical)
    assert mean_lives(api) == {"A": 100, "B": 14}
    assert [one["title"] for one in api.get("lifetimes", sort="title")["items"]] == ["seal", "U / B"]

    client.post("/components/U/B/estimate", data={"way": "typical", "typical_life": 50, "scope": "type"} | typical)
    assert mean_lives(api) == {"A": 50, "B": 50}
    client.post("/types/seal/estimate/delete")
    assert mean_lives(api) == {}


@sqlite_only
@pytest.mark.parametrize(("age", "agrees"), [(9, True), (20, False), (6.5, False)])
def test_third_guess_is_checked_and_a_preview_stores_nothing(api, age, agrees):
    check = api.get("types/seal/estimate/preview", **GUESSES, check_share=0.9, check_age=age)["check"]
    assert check["agrees"] == agrees
    assert check["expected_age"] == pytest.approx(6 * (math.log(0.1) / math.log(0.5)) ** (1 / SHAPE))
    assert api.get("types/seal")["shape"] is None


@sqlite_only
@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"second_age": 3}, "second_age"),
        ({"second_age": 4}, "second_age"),
        ({"second_age": 4.001}, "second_age"),
        ({"second_share": 0.2}, "second_age"),
        ({"first_share": 1}, "first_share"),
        ({"first_age": None}, "first_age"),
        ({"typical_life": 5}, "typical_life"),
        ({"first_age": 4e8, "second_age": 6e8}, "second_age"),
        ({"check_age": 9}, "check_share"),
    ],
)
def test_guesses_that_give_no_lifetime_are_refused(api, client, change, field):
    reply = client.put("/api/v1/types/seal/estimate", json=GUESSES | change)
    assert (reply.status_code, [error["field"] for error in reply.json()["errors"]]) == (422, [field])
    assert api.get("types/seal")["shape"] is None


@pytest.mark.parametrize("form", ["/components/U/A/estimate", "/units/U/plan/estimates/A?hours=4&open=A"])
def test_refused_form_keeps_what_was_typed_and_the_old_estimate(api, client, form):
    api.change("components/U/A", mean_life_days=90, shape=2)
    reply = client.post(form, data=GUESSES | {"second_age": "3.125", "scope": "type"})
    assert (reply.status_code, 'value="3.125"' in reply.text) == (422, True)
    assert mean_lives(api) == {"A": 90}


@sqlite_only
def test_form_in_a_plan_shows_the_history_up_to_the_plans_moment(api, client):
    api.failures(40, 55, 62)
    page = client.get("/units/U/plan", params={"hours": 4, "at": day(100), "open": "A", "estimate": "A"})
    assert "beside the 2 failures" in page.text
    assert hidden_fields(page)["at"] == day(100)


@sqlite_only
def test_blend_lies_between_estimate_and_history_by_its_confidence_and_a_conflict_is_told(api, client):
    api.failures(40, 55, 62, 47, 70, 35, 58, 66)
    api.change("components/U/B", type=None)
    blends = []
    for confidence in ("low", "medium", "high"):
        estimate(api, typical_life=200, predictability="high", confidence=confidence)
        report = api.get("types/seal/lifetime")
        blends.append(report["blend"]["mean_life"])
    assert blends[0] == pytest.approx(report["fit"]["mean_life"], rel=0.05)
    assert blends[0] < blends[1] < blends[2] < report["estimate"]["mean_life"]
    assert report["conflict"] == "shorter"
    assert "Estimate and history conflict" in client.get("/types/seal").text
    assert any("conflicts with its history" in doubt for doubt in api.rows()["A"]["doubts"])

    estimate(api, typical_life=55, predictability="high")
    report = api.get("types/seal/lifetime")
    assert report["conflict"] is None
    preview = api.get("types/seal/estimate/preview", typical_life=55 / 7, time_unit="weeks", predictability="high")
    assert preview["lifetime"]["blend"]["mean_life"] == pytest.approx(report["blend"]["mean_life"] / 7)


@sqlite_only
@pytest.mark.parametrize("code", "AB")
def test_conflict_of_any_part_marks_its_package(api, code):
    api.change("components/U/B", package="A")
    for part in "AB":
        api.failures(40, 55, 62, 47, 70, 35, component=part)
    assert not api.rows()["A"]["weak"]
    estimate(api, f"components/U/{code}", typical_life=900, predictability="high", confidence="high")
    assert any("conflicts with its history" in doubt for doubt in api.rows()["A"]["doubts"])


def test_undoing_an_import_keeps_what_has_been_given_an_estimate_since(api, tmp_path):
    (tmp_path / "types.csv").write_text("type,mean_life_days,shape\nbelt,,\nhose,90,2\n")
    run("import", tmp_path / "types.csv")
    estimate(api, "types/belt", **GUESSES)
    assert run("undo-import", 1).stdout == "types: 1 deleted, 1 kept, for the estimates given since\n"
    assert api.get("types/belt")["shape"] == pytest.approx(SHAPE, rel=1e-5)
