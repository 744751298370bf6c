"""The planner's and the manager's pages, on the demo."""

import re

from playwright.sync_api import expect

from tests.browser.checks import PHONE
from tests.browser.steps import fill
from tests.support import days_ago


def test_hours_and_choices_replan_in_place_and_back_undoes_them(page, demo):
    page.goto(f"{demo}/units/PM-1/plan?hours=8")
    page.evaluate("window.sameDocument = true")
    code = page.locator("#due .selected").first.get_attribute("data-package")
    row = page.locator(f"[data-package='{code}']")
    row.locator("summary").click()
    expect(row.locator("canvas")).to_have_count(2)

    page.get_by_label("Hours", exact=True).fill("12")
    expect(page.locator("#comparison")).to_contain_text("more than a stop of 8 h")
    expect(page.get_by_label("Hours", exact=True)).to_be_focused()
    expect(page).to_have_url(f"{demo}/units/PM-1/plan?hours=12")

    row.get_by_label("Rule out").check()
    expect(page.locator("#choices")).to_contain_text("Your choices give up $")
    expect(row).not_to_have_class(re.compile("selected"))
    expect(row.locator("canvas").first).to_be_visible()

    page.locator("#not_due").get_by_label("Pin").first.click()
    expect(page.get_by_text("Pinned", exact=True)).to_be_in_viewport()
    expect(page.locator("#choices")).to_be_in_viewport()

    page.get_by_label("Hours", exact=True).fill("-3")
    expect(page.get_by_role("alert").first).to_have_text("Hours: Must be more than 0.")
    page.get_by_label("Hours", exact=True).fill("9")
    expect(page).to_have_url(re.compile(f"hours=9&pin=.+&rule_out={code}$"))
    assert page.evaluate("window.sameDocument")
    expect(page.locator("#offline")).to_be_hidden()

    page.go_back()
    expect(page.get_by_label("Hours", exact=True)).to_have_value("12")
    expect(page.locator(".scale")).to_contain_text("of 12 h")


def test_teams_and_budget_replan_in_place_and_the_curve_follows(page, demo):
    page.goto(f"{demo}/units/PM-1/plan?hours=8")
    page.get_by_text("Would a longer stop pay?").click()
    expect(page.locator(".lengths canvas")).to_be_visible()
    expect(page.locator(".hours-bar")).to_have_count(3)
    page.get_by_text("Budget, teams and strategy").click()
    page.get_by_label("Teams, mechanical").fill("2")
    expect(page.locator(".hours-bar")).to_have_count(4)
    page.get_by_label("Budget").fill("0")
    expect(page.get_by_role("alert").first).to_contain_text("INS-01: its legal interval runs out")
    expect(page.locator(".lengths")).to_contain_text("A longer stop would save nothing more.")
    expect(page).to_have_url(f"{demo}/units/PM-1/plan?hours=8&budget=0&teams=mechanical%3A2")


def test_simulations_start_by_themselves_and_fit_a_phone(page, demo):
    page.set_viewport_size(PHONE)
    page.goto(f"{demo}/units/LDR-1")
    page.get_by_role("link", name="Strategy").click()
    expect(page.locator("#comparison .spread")).to_have_count(7, timeout=60_000)
    page.get_by_label("Days between stops").fill("5")
    page.get_by_role("button", name="Simulate the change").click()
    expect(page.locator("#what-if-answer")).to_contain_text("That would save about $", timeout=60_000)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    page.get_by_role("link", name="Outlook").click()
    expect(page.locator("#spares")).to_contain_text("bucket-teeth", timeout=60_000)


def test_choices_made_before_the_reply_are_all_kept(page, demo):
    page.goto(f"{demo}/units/BLR-1/plan?hours=8")
    codes = [row.get_attribute("data-package") for row in page.locator(".selected").all()[:2]]
    page.route(re.compile(r"/plan\?"), lambda _unanswered: None)
    for code in codes:
        page.get_by_label(f"Rule out {code}").check()
    page.get_by_label("Hours", exact=True).fill("3")
    page.get_by_role("button", name="Save as a work list").click()

    expect(page.get_by_text("For a stop of 3 h")).to_be_visible()
    expect(page.get_by_text("; ruled out")).to_have_count(2)


def test_package_given_its_data_is_followed_to_its_new_place(page, demo):
    page.goto(f"{demo}/units/PM-1/plan?hours=8")
    row = page.locator("[data-package='GBX-01']")
    row.locator("summary").click()
    row.get_by_label("Last done").fill("2015-01-01")
    row.get_by_role("button", name="Save and replan").click()
    expect(row.get_by_label("Last done")).to_have_count(0)
    row.get_by_role("link", name="Estimate the life").click()
    row.get_by_label("A typical life").check()
    row.get_by_label("Typical life", exact=True).fill("30")
    row.get_by_role("button", name="Save and replan").click()
    expect(row).to_contain_text("Due since")
    expect(row).to_be_in_viewport()


def test_another_unit_from_the_plan(page, demo):
    page.goto(f"{demo}/units/WND-1/plan?hours=8")
    page.get_by_role("combobox", name="Unit").select_option("GT-1")
    expect(page).to_have_url(f"{demo}/units/GT-1/plan?hours=8")
    expect(page.get_by_role("heading", level=1)).to_contain_text("Gas turbine")


def test_list_is_searched_as_you_type(page, demo):
    page.goto(f"{demo}/packages")
    page.get_by_label("Search packages").fill("felt second")
    expect(page.locator("tbody tr")).to_have_count(1)
    page.reload()
    expect(page.locator("tbody tr")).to_contain_text("FLT-02")


def test_search_box_leads_to_a_record_by_keys_alone(page, demo):
    page.goto(f"{demo}/settings")
    page.keyboard.press("/")
    page.keyboard.type("pm-1 BEARING")
    box = page.get_by_role("banner").get_by_role("search")
    expect(box.get_by_role("status")).to_have_text(re.compile(r"^\d\d results$"))
    expect(box.get_by_role("listitem")).to_have_count(7)
    page.keyboard.press("ArrowUp")
    expect(box.get_by_role("link", name="Show all")).to_be_focused()
    page.keyboard.press("Escape")
    expect(box.get_by_role("link")).to_have_count(0)

    page.keyboard.press("Enter")
    expect(page.locator("#results li")).to_have_count(20)
    box.get_by_role("searchbox").fill("second felt")
    expect(page).to_have_url(re.compile(r"/search\?q=second.+felt$"))
    expect(page.locator("#results li")).to_have_count(1)
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page).to_have_url(f"{demo}/packages/PM-1/FLT-02")


def test_form_offers_the_components_of_the_chosen_unit(page, demo):
    page.goto(f"{demo}/add/event")
    page.get_by_label("Cause").fill("Stone")
    page.get_by_label("Unit", exact=True).select_option("WY-1")
    page.get_by_label("Component", exact=True).select_option("chipper-knife-01")
    expect(page.get_by_label("Cause")).to_have_value("Stone")


def test_work_list_prints_without_controls(page, demo):
    page.goto(f"{demo}/plans/2")
    page.emulate_media(media="print")
    expect(page.get_by_role("checkbox").first).to_be_visible()
    expect(page.get_by_role("button")).to_have_count(0)


def test_from_a_red_indicator_through_a_case_to_its_follow_up(page, demo):
    page.goto(f"{demo}/?unit=STK-1")
    expect(page.locator("#attention")).to_contain_text("for the next stop")  # which the page fetches by itself
    expect(page.locator("#failures .tag.bad")).to_have_text("Missed")
    page.locator("#failures").get_by_role("link").click()
    expect(page.locator(".control-chart canvas")).to_be_visible()
    page.get_by_role("link", name="See the Pareto chart").click()
    expect(page.locator(".pareto tbody tr").first).to_contain_text("Screen plugged")
    page.get_by_role("link", name="Start case on Screen plugged").click()
    page.get_by_role("button", name="Save").click()

    expect(page.get_by_role("heading", level=1)).to_have_text("Screen plugged in STK-1 C-4")
    expect(page.locator("#see dd").first).to_have_text("36")
    expect(page.locator("#analyse table")).to_contain_text("36 failures, each about 2 h down")
    page.get_by_label("Possible cause").fill("Worn foils")
    page.get_by_label("Confirmed").check()
    page.get_by_role("button", name="Add cause").click()
    expect(page.locator(".fishbone")).to_contain_text("Worn foils Confirmed")

    page.get_by_role("link", name="Add action").click()
    fill(page, {"Action": "Renew the rotor", "Owner": "Fitters", "Due on": days_ago(70)[:10], "Target": "4"})
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#plan")).to_contain_text("Late")
    page.get_by_role("button", name="Done today").click()
    expect(page.locator("#monitor")).to_contain_text("too early to tell")

    page.locator("#plan").get_by_role("link", name="Renew the rotor").click()
    fill(page, {"Done on": days_ago(70)[:10]})
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#monitor dd b").nth(1)).to_have_text("4")
    expect(page.locator("#monitor")).to_contain_text("Worse, by more than chance")
    expect(page.locator("[aria-current=step]")).to_have_text("7 Monitor")
    page.set_viewport_size(PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
