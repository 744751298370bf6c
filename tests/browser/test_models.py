"""The engineer's pages, on the demo."""

import re

from playwright.sync_api import expect

from app.studies.questions import MODELS
from tests.browser.checks import PHONE, check
from tests.browser.steps import fill

# The headline of the page that its button would open, without the cost of drawing that too.
ANSWER_TO_THE_FORM = """async () => {
  const form = document.getElementById("inputs");
  const reply = await fetch(`${form.action}?${new URLSearchParams(new FormData(form, form.querySelector("button")))}`);
  const next = new DOMParser().parseFromString(await reply.text(), "text/html");
  return next.querySelector("#answer .headline").textContent;
}"""


def test_every_model_runs_its_example_and_draws_it(page, demo):
    page.set_viewport_size(PHONE)
    page.goto(f"{demo}/models")
    links = {
        model.name: page.get_by_role("link", name=model.title, exact=True).get_attribute("href")
        for model in MODELS.values()
    }
    for name, link in links.items():
        page.goto(demo + link)
        as_opened = page.locator("#answer .headline").text_content()
        assert page.evaluate(ANSWER_TO_THE_FORM) == as_opened, name
        assert re.search(r"That costs about \$[\d,]+ a year", as_opened)
        expect(page.locator(".cost-curve canvas, .policy-map rect").first).to_be_visible()
        check(page)


def test_from_a_package_to_an_adopted_interval(page, demo):
    page.goto(f"{demo}/packages/WY-1/CHN-01")
    page.get_by_role("link", name="Study this").click()
    page.get_by_role("link", name="Age replacement").click()
    expect(page.get_by_text("Filled in from the plant's records.")).to_be_visible()
    page.get_by_label("Described by").select_option("uniform")
    expect(page.get_by_label("Shape")).to_be_hidden()
    fill(page, {"Shortest life, days": "400", "Longest life, days": "500"})
    expect(page.get_by_role("button", name="Save as a study")).to_be_disabled()
    fill(page, {"Name of the study": "Log deck chain"})
    page.get_by_role("button", name="Work it out").first.click()
    expect(page.locator("#answer")).to_contain_text("Change it at an age of 400 days")
    page.get_by_label("Improvement case").select_option("C-1")
    page.get_by_role("button", name="Save as a study").click()
    page.get_by_role("button", name="Adopt").click()
    expect(page.locator("#adoption")).to_contain_text("CHN-01: every 400 days")
    page.get_by_role("link", name="C-1", exact=True).click()
    expect(page.locator("#tune")).to_contain_text("Log deck chain")
    page.goto(f"{demo}/packages/WY-1/CHN-01")
    expect(page.locator(".changes")).to_contain_text("→ 400")


def test_new_grade_changes_what_the_unit_is_told(page, demo):
    page.goto(f"{demo}/units/PM-1")
    expect(page.locator(".advice li").first).to_contain_text("Act soon")
    page.locator("#advice").get_by_role("link", name="Add grade").click()
    page.get_by_label("Component", exact=True).select_option("gearbox-01")
    fill(page, {"Grade": "4"})
    page.get_by_role("button", name="Save").click()
    expect(page.locator(".advice li").first).to_contain_text("Act now")


def test_long_problem_starts_itself_and_its_answer_comes_in(page, demo):
    page.goto(f"{demo}/models/pair")
    fill(page, {"Looked at every, days": "20"})
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile("period_days=20"))
    expect(page.locator(".cost-curve canvas")).to_be_visible()
    page.goto(f"{demo}/jobs")
    expect(page.get_by_role("link", name="Twin parts")).to_be_visible()
