"""An adopted rule says whether to act now, by the latest ages, grades and buffer level."""

import pytest

from app.studies.questions import MODELS
from tests.support import days_ago, sqlite_only


@pytest.fixture
def adopt(api):
    api.unit()

    def adopt(model, parts, inputs=None, **changes):
        """For a package P whose parts are so many days old."""
        api.add("packages", unit="U", package="P", cost=100, hours=1)
        for code, age in parts.items():
            api.add("components", unit="U", component=code, package="P")
            renew(api, code, age)
        given = (inputs or MODELS[model].example) | changes
        study = api.add("studies", name="Rule", model=model, unit="U", package="P", inputs=given)
        api.call("PUT", f"studies/{study['id']}/adoption")
        return study["answer"]["figures"]

    return adopt


def renew(api, code, ago):
    api.add("events", date=days_ago(ago), unit="U", component=code, kind="install")


def grade(api, code, number, ago):
    api.add("grades", date=days_ago(ago), unit="U", component=code, condition_grade=number)


def advice(api):
    [one] = api.get("units/U/advice")
    return one["verdict"], one["reason"]


def test_condition_goes_by_the_latest_grade_since_the_renewal(adopt, api, client):
    assert adopt("condition", {"A": 100}) == {"limit": 1, "forced_limit": 3}
    grade(api, "A", 4, 101)
    assert advice(api) == ("unknown", "A has no grade since the last renewal.")
    verdicts = []
    for ago, number in enumerate((3, 2, 1, 0)):
        grade(api, "A", 3 - number, 50 - ago)
        verdicts.append(advice(api)[0])
    assert verdicts == ["wait", "soon", "soon", "act"]
    grade(api, "A", 0, 60)  # recorded late
    assert "From grade 3, do it at once." in client.get("/units/U/advice").text
    grade(api, "A", 40, 1)
    assert advice(api)[0] == "unknown"
    api.call("DELETE", "studies/1/adoption")
    assert api.get("units/U/advice") == []


def test_buffer_is_filled_first_unless_the_machine_is_too_old(adopt, api):
    rule = adopt("buffer", {"A": 9.5})
    assert (rule["full_buffer_age_days"], rule["general_age_days"]) == (2, 6)  # as in the source
    assert advice(api) == ("unknown", "It is 9.5 days old, and the buffer's level has not been recorded.")

    def at_level(level, ago):
        api.add("levels", date=days_ago(ago), unit="U", buffer_level=level)
        verdict, reason = advice(api)
        return verdict, reason.rpartition(". ")[2]

    assert at_level(2, 3) == ("unknown", "Record the level again.")
    assert at_level(11, 0.4) == ("unknown", "The study has no such level.")
    assert at_level(2, 0.3) == ("act", "Start the service.")
    renew(api, "A", 2.5)
    assert at_level(9, 0.2) == ("soon", "Fill the buffer to 10 first.")
    assert at_level(10, 0.1)[0] == "act"
    renew(api, "A", 0.5)
    assert advice(api)[0] == "wait"


@sqlite_only
def test_twin_goes_too_once_it_is_old_enough(adopt, api):
    rule = adopt("pair", {"L": 230, "R": 100})
    assert (rule["opportunistic_age_days"], rule["preventive_age_days"]) == (90, 225)
    assert advice(api) == ("act", "L is 230 days old, and R 100 days. Change both.")
    renew(api, "R", 80)
    assert advice(api)[1].endswith("Change L alone.")
    renew(api, "L", 200)
    assert advice(api) == ("wait", "L is 200 days old, and R 80 days. If R fails, change L too.")


@sqlite_only
@pytest.mark.parametrize(("model", "more"), [("group", {}), ("two-parts", {"period_days": 10})])
def test_group_goes_by_the_age_of_each_named_part(model, more, adopt, api):
    """Only the seal's age counts for much."""
    seal = {"name": "seal", "mean_life_days": 200, "shape": 3, "failure_cost": 9000}
    cap = {"name": "cap", "mean_life_days": 400, "shape": 3, "failure_cost": 10}
    adopt(model, {"cap": 300, "seal": 150}, {"parts": [seal, cap], "preventive_cost": 1000}, **more)
    assert advice(api)[0] == "act"
    renew(api, "seal", 20)
    assert advice(api)[0] == "wait"
    api.add("components", unit="U", component="third", package="P")
    assert advice(api) == ("unknown", "The rule is for 2 parts, and U / P has 3.")


@sqlite_only
def test_doubtful_parts_are_counted(adopt, api):
    by_look = {"judged_by": "grade", "good_days": 200, "good_failing_percent": 0, "doubtful_days": 60}
    costs = {"doubtful_failing_percent": 50, "preventive_cost": 100, "failure_cost": 300, "group_cost": 350}
    assert (
        adopt("doubtful", dict.fromkeys("ABCD", 50), by_look | costs, components=4, closing_failure="free")["threshold"]
        == 3
    )
    for code, number in zip("ABC", (1, 1, 0), strict=True):
        grade(api, code, number, 9)
    assert advice(api)[0] == "unknown"
    grade(api, "D", 0, 9)
    assert advice(api) == ("wait", "2 of 4 are doubtful or worse, and the limit is 3.")
    grade(api, "A", 2, 8)
    assert advice(api)[1].endswith("Change only A.")
    grade(api, "D", 1, 7)
    assert advice(api)[1].endswith("A is due, so renew them all.")
    grade(api, "A", 1, 6)
    assert advice(api)[0] == "soon"


@sqlite_only
def test_rule_for_other_parts_cannot_be_adopted(api, client):
    api.unit()
    api.job("A")
    api.add("studies", name="Twins", model="pair", unit="U", package="A", inputs=MODELS["pair"].example)
    refused = client.put("/api/v1/studies/1/adoption")
    assert (refused.status_code, refused.json()["detail"]) == (409, "The rule is for 2 parts, and U / A has 1.")
    api.change("components/U/A", type="seal")
    api.add("components", unit="U", component="B", package="A", type="bearing")
    assert "is for like parts, and U / A has the types bearing and seal." in client.get("/studies/1").text
