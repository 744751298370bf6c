"""Studies of the plant: filled from its records, saved, compared, outdated and adopted."""

import pytest

from app.studies.service import outdated
from tests.support import days_ago, sqlite_only

A = {"unit": "U", "package": "A"}


@pytest.fixture
def plant(api):
    api.unit(production_loss_per_hour=500)
    api.job("A", type="seal", last_done=days_ago(30), failure_cost=1000, failure_downtime_hours=2)
    api.change("packages/U/A", fixed_interval_days=90)


def interval(api, code="A"):
    return api.get(f"packages/U/{code}")["fixed_interval_days"]


def test_policies_are_filled_from_the_records_and_priced_alike(plant, api):
    found = api.get("policies", **A)
    options = {one["model"]: one for one in found["options"]}
    assert [one["model"] for one in found["options"] if one["rule"]] == ["age", "block", "run-to-failure"]
    assert options["age"]["inputs"]["lifetime"] == {"family": "weibull", "mean_life_days": 100, "shape": 2.5}
    assert (options["age"]["inputs"]["failure_cost"], options["condition"]["needs"]) == (2000, ["grades"])
    for model in ("age", "block"):
        answer = api.add(f"models/{model}", **options[model]["inputs"])
        assert answer["yearly_cost"] == options[model]["yearly_cost"]
        assert answer["yearly_cost_today"] == pytest.approx(found["yearly_cost_today"])
    assert found["yearly_cost_run_to_failure"] == pytest.approx(20 * 365.25)
    assert options["age"]["yearly_cost"] < found["yearly_cost_at_stops"] < found["yearly_cost_today"]

    api.job("B", type="seal", cost=300, failure_cost=2000)
    api.job("C", on_failure="hidden", failure_cost=20)
    api.add("components", unit="U", component="C2", package="C", failure_cost=50, mean_life_days=70, shape=3)
    rows = {row["package"]: row["options"][0] for row in api.get("policies", unit="U")["packages"]}
    assert {code: best["model"] for code, best in rows.items()} == {"A": "age", "B": "age", "C": "group"}
    [of_type, *_] = api.get("policies", type="seal")["options"]
    assert (of_type["inputs"]["units"], of_type["inputs"]["preventive_cost"]) == (2, 200)
    [alone, *_] = api.get("policies", unit="U", component="C")["options"]
    assert (alone["model"], alone["inputs"]["preventive_cost"]) == ("inspection", 50)


@sqlite_only
def test_unit_gives_its_whole_years(api):
    api.unit(production_loss_per_hour=500)
    for ago, cost, hours in [(800, 10, 1), (500, 5, None), (400, 70, 2), (10, 999, 9)]:
        api.add("events", date=days_ago(ago), unit="U", kind="failure", cost=cost, downtime_hours=hours)
    [option] = api.get("policies", unit="U")["options"]
    assert [tuple(year.values()) for year in option["inputs"]["years"]] == [(15, 1), (70, 2)]
    assert option["needs"] == ["purchase_cost"]
    api.unit("V")
    api.add("events", date=days_ago(2000), unit="V", kind="failure")
    assert "years" in api.get("policies", unit="V")["options"][0]["needs"]  # no cost on record is not a cost of 0


def test_study_keeps_its_answer_and_says_what_has_changed(plant, api, client, database):
    study = api.add("studies", name="Seal", model="age", inputs={"preventive_cost": 150}, **A)
    assert (study["inputs"]["preventive_cost"], study["inputs"]["failure_cost"]) == (150, 2000)
    api.change("packages/U/A", fixed_interval_days=60, last_done=days_ago(1))
    assert api.get("studies/1") == study

    api.change("units/U", production_loss_per_hour=1500)
    api.change("packages/U/A", cost=120)
    later = api.get("studies/1")
    assert later["answer"] == study["answer"]
    changes = {one["input"]: (one["then"], one["now"]) for one in later["changed_since"]}
    assert changes == {"preventive_cost": (100, 120), "failure_cost": (2000, 4000)}
    assert "Failure, $ was 2,000, and is 4,000." in client.get("/studies/1").text

    assert api.add("studies/1/copies")["changed_since"] == later["changed_since"]
    fresh = api.add("studies/1/copies", name="Seal again", refresh=True)
    assert (fresh["inputs"]["preventive_cost"], fresh["inputs"]["failure_cost"], fresh["changed_since"]) == (
        150,
        4000,
        [],
    )
    with database.reading() as session:
        assert outdated(session, [1, 2, 3, 4]) == {1, 2}
    differences = api.get("study-comparison", id=[1, 3])["differences"]
    assert {one["input"]: one["values"] for one in differences} == {
        "failure_cost": [2000, 4000],
        "today_interval_days": [90, 60],
    }
    assert "“Seal” costs least" in client.get("/study-comparison?id=3&id=1").text
    assert [one["yearly_cost"] for one in api.get("studies", q="again")["items"]] == [
        pytest.approx(fresh["yearly_cost"])
    ]


@sqlite_only
def test_records_give_only_what_applies_and_what_they_lose_goes(plant, api):
    grades = [{"mean_days": 200, "failing_percent": 1}, {"mean_days": 50, "failing_percent": 100}]
    by_grade = api.add(
        "studies", name="Grades", model="condition", inputs={"grades": grades, "timing": "any_time"}, **A
    )
    assert "wait_days" not in by_grade["inputs"]

    api.change("packages/U/A", legal_interval_days=20)
    life = {"family": "lognormal", "sigma": 0.4}
    bound = api.add("studies", name="Legal", model="age", inputs={"lifetime": life}, **A)
    assert (bound["inputs"]["lifetime"], bound["rule"]) == (life | {"mean_life_days": 100}, "At an age of 20 days")
    api.change("packages/U/A", legal_interval_days=None)
    api.change("components/U/A", mean_life_days=200)
    free = api.add("studies/2/copies", refresh=True)["inputs"]
    assert (free["lifetime"], "max_interval_days" in free) == (life | {"mean_life_days": 200}, False)


def test_adopting_sets_the_interval_takes_the_place_of_the_last_and_is_logged(plant, api, client):
    first, second = (api.add("studies", name=model, model=model, **A) for model in ("age", "block"))
    assert api.call("PUT", "studies/1/adoption")["adopted_by"]
    best = first["answer"]["interval_days"]
    assert best * 0.999 < interval(api) <= best
    adopted, changed = api.get("changes")["items"][:2]
    assert (adopted["kind"], list(adopted["after"]), adopted["request"]) == (
        "study",
        ["adopted_at"],
        changed["request"],
    )
    assert (changed["before"], changed["after"]) == (
        {"fixed_interval_days": 90},
        {"fixed_interval_days": interval(api)},
    )
    assert api.get("studies/1")["changed_since"] == []
    assert client.delete("/api/v1/studies/1").status_code == 409
    assert client.patch("/api/v1/studies/1", json={"package": None}).status_code == 409

    assert "It takes the place of" in client.get("/studies/2").text
    api.call("PUT", "studies/2/adoption")
    assert [bool(one["adopted_at"]) for one in api.get("studies")["items"]] == [False, True]
    api.call("DELETE", "studies/2/adoption")
    assert interval(api) == pytest.approx(second["answer"]["interval_days"], rel=1e-3)
    api.call("PUT", f"studies/{api.add('studies', name='Never', model='run-to-failure', **A)['id']}/adoption")
    assert interval(api) is None


def test_study_of_a_type_is_adopted_for_the_packages_that_renew_nothing_else(plant, api, client):
    api.job("B", type="seal")
    api.job("C", type="seal")
    api.add("components", unit="U", component="C2", package="C")
    api.add("studies", name="Seals", model="age", type="seal")
    api.change("packages/U/B", legal_interval_days=10)
    refused = client.put("/api/v1/studies/1/adoption")
    assert (refused.status_code, refused.json()["detail"], interval(api)) == (
        409,
        "The law allows B at most 10 days.",
        90,
    )
    api.change("packages/U/B", legal_interval_days=None)
    api.call("PUT", "studies/1/adoption")
    assert 10 < interval(api) == interval(api, "B") < 90
    assert interval(api, "C") is None


@sqlite_only
def test_adopted_study_gives_way_only_to_one_that_sets_the_same_interval(plant, api):
    api.job("B", type="seal")
    api.job("C", type="seal")
    api.add("components", unit="U", component="C2", package="C")

    def adopt(name, **subject):
        study = api.add("studies", name=name, model="age", **subject)
        api.call("PUT", f"studies/{study['id']}/adoption")
        return {one["name"] for one in api.get("studies")["items"] if one["adopted_at"]}

    adopt("A", **A)
    adopt("B", unit="U", component="B")
    assert adopt("C", unit="U", component="C") == {"A", "B", "C"}
    assert adopt("Seals", type="seal") == {"Seals", "C"}
    assert adopt("C again", unit="U", component="C") == {"Seals", "C again"}
    assert adopt("A again", unit="U", component="A") == {"A again", "C again"}


@sqlite_only
def test_legal_interval_bounds_the_answer_and_rules_out_never(plant, api, client):
    api.change("packages/U/A", legal_interval_days=20)
    assert {one["rule"] for one in api.get("policies", **A)["options"]} == {
        "At an age of 20 days",
        "Every 20 days",
        None,
    }
    inputs = {"lifetime": {"mean_life_days": 100, "shape": 2}, "failure_cost": 5}
    api.add("studies", name="Never", model="run-to-failure", inputs=inputs, **A)
    assert (client.put("/api/v1/studies/1/adoption").status_code, interval(api)) == (409, 90)


def test_study_belongs_to_a_case_and_outlasts_it(plant, api, client):
    api.add("cases", case="C", title="Leaks", first_day="2024-01-01", last_day="2024-12-31")
    api.add("studies", name="<i>Seal", model="age", **A)
    assert api.change("studies/1", case="C")["case"] == "C"
    assert "&lt;i&gt;Seal" in client.get("/studies?case=C").text
    assert client.delete("/api/v1/packages/U/A").status_code == 409
    api.call("DELETE", "cases/C")
    assert api.get("studies/1")["case"] is None
    assert "<i>Seal" in client.get("/api/v1/export/studies").text


@sqlite_only
@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"model": "astrology"}, "model"),
        ({"package": "Z"}, "package"),
        ({"unit": None}, "unit"),
        ({"type": "seal"}, "type"),
        ({"inputs": {"lifetime": {"shape": -1}}}, "inputs.lifetime.shape"),
        ({"model": "condition"}, "inputs.grades"),
    ],
)
def test_bad_study_is_refused_and_nothing_is_kept(fields, field, plant, api, client):
    response = client.post("/api/v1/studies", json={"name": "Seal", "model": "age"} | A | fields)
    assert (response.status_code, response.json()["errors"][0]["field"]) == (422, field)
    assert api.get("studies")["total"] == 0


def test_filter_is_checked_like_the_field_itself(client):
    """PostgreSQL takes no NUL."""
    assert client.get("/api/v1/studies", params={"model": "a\0"}).status_code == 422
