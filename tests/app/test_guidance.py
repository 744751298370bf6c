"""Pages say where a new installation stands, what is wrong beside its field, and what is out of date."""

import re

from tests.support import days_ago, sqlite_only, submit


def guide(client, path="/settings"):
    """The number of the present step, and where its links lead."""
    found = re.search(r'<section id="guide".*?</section>', client.get(path).text, re.S)
    step = found and re.search(r"aria-current=step>\s*<b[^>]*>(\d)", found[0])
    return found and (int(step[1]), *re.findall(r'href="([^"]+)', found[0]))


def test_each_step_leads_to_the_next_until_a_plan_is_saved(api, client):
    assert guide(client) == (1, "/add/unit", "/import")
    api.unit("OLD", retired_on="2020-01-01")
    api.unit()
    assert guide(client) == (2, "/add/package?unit=U")
    api.add("events", date=days_ago(9), unit="U", kind="failure", description="Seal leak")
    assert guide(client) == (2, "/rules", "/add/package?unit=U")
    api.add("components", unit="U", component="seal")
    assert guide(client) == (2, "/setup")

    api.unit("V")
    api.job("A", unit="V")
    assert guide(client) == (3, "/units/V/plan")
    assert guide(client, "/units/V/plan?hours=4") == (3, "/units/V/plan?hours=4&amp;open=A")
    api.change("packages/V/A", last_done=days_ago(90))
    assert guide(client, "/units/V/plan?hours=4") == (4,)
    assert "your first work list" in client.post("/units/V/plan/save", data={"hours": 4}).text
    assert guide(client) is None
    assert "your first work list" not in client.post("/units/V/plan/save", data={"hours": 5}).text


@sqlite_only
def test_steps_are_for_whoever_can_take_them_and_has_not_hidden_them(api, visitor):
    planner, manager = (api.person(visitor(), role, role) for role in ("planner", "manager"))
    assert guide(planner, "/units") is None
    assert guide(manager, "/units")
    assert submit(manager, "/units", "/first-steps/hide").status_code == 303
    api.unit()
    api.job("A")
    assert guide(planner, "/units") == (3, "/units/U/plan")
    assert guide(manager, "/units") is None


@sqlite_only
def test_swapped_days_are_kept_and_marked(api, client):
    api.unit()
    reports = ["reports/pareto", "reports/budget", "reports/events"]
    for path in ["", "panel", "attention", "indicators/failures", *reports]:
        page = client.get(f"/{path}?unit=U&from=2025-06-01&to=2025-01-01")
        assert page.status_code == 422
        assert re.search(r'is-invalid" type="date" name="to" value="2025-01-01"', page.text), path
        assert 'name="from" value="2025-06-01"' in page.text
        assert "The period cannot end before it begins." in page.text
    assert "The period cannot end before it begins." in client.get("/events?from=2025-06-01&to=2025-01-01").text


@sqlite_only
def test_list_of_studies_marks_those_whose_data_have_changed(api, client):
    api.unit()
    for code in "AB":
        api.job(code)
        api.add("studies", name=f"Study {code}", model="age", unit="U", package=code)
    api.change("packages/U/B", cost=150)
    rows = client.get("/studies").text.split("<tr>")[2:]
    assert ["Data have changed" in row for row in rows] == [False, True]
