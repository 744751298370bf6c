"""From an empty database to recorded work, by typing on a phone."""

from playwright.sync_api import expect

from tests.browser.checks import PHONE, check
from tests.browser.steps import become_admin, fill
from tests.support import days_ago


def test_first_plan_and_its_work(site, page):
    page.set_viewport_size(PHONE)
    become_admin(page, site.invitation)
    page.get_by_role("link", name="Add unit").click()
    fill(page, {"Code": "GT-1", "Days between stops": "often"})
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_label("Days between stops")).to_have_value("often")
    expect(page.get_by_text("Must be a number")).to_be_visible()
    check(page)
    fill(page, {"Days between stops": "30"})
    page.get_by_role("button", name="Save").click()

    guide = page.locator("#guide")
    guide.get_by_role("link", name="add a package to GT-1").click()
    fill(page, {"Code": "SEAL", "Name": "Change the shaft seal", "Cost, $": "1000", "Hours": "2"})
    page.get_by_role("button", name="Save").click()

    page.get_by_label("Hours of the stop").fill("6")
    page.get_by_role("button", name="Plan a stop").click()
    headline = page.locator(".headline")
    expect(headline).to_contain_text("short of data")
    guide.get_by_role("link", name="fill in what SEAL needs").click()
    fill(page, {"Failure cost, $": "20000", "Mean life, days": "150", "Last done": days_ago(90)[:10]})
    page.get_by_label("How it fails").select_option("4")
    check(page)
    page.get_by_role("button", name="Save and replan").click()
    expect(headline).to_contain_text("Do SEAL now, and save about $")
    expect(page.get_by_role("img", name="Cost of waiting. Today: day 9")).to_be_visible()

    expect(guide.locator("[aria-current]")).to_contain_text("Work list")
    page.get_by_role("button", name="Save as a work list").click()
    page.get_by_role("checkbox", name="Change the shaft seal").check()
    fill(page, {"Real hours of SEAL": "2.5", "Real cost of SEAL": "1140.50"})
    page.get_by_role("button", name="Record the work").click()
    expect(headline).to_have_text("Recorded: 1 package done in 2.5 h, for $1,140.50.")

    page.get_by_role("link", name="See the new plan").click()
    expect(headline).to_contain_text("Nothing is worth doing at this stop. The next package falls due on")
    page.get_by_role("link", name="GT-1", exact=True).click()
    expect(page.get_by_role("row").filter(has_text="preventive")).to_contain_text("$1,140.50")
