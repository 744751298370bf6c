"""Several people at one site."""

from playwright.sync_api import expect

from tests.browser.checks import check
from tests.browser.steps import become_admin, choose_password, fill
from tests.support import PASSWORD, TURBINE


def menu(page, entry):
    page.locator(".menu summary").click()
    page.get_by_role("banner").get_by_text(entry, exact=True).click()


def test_import_invite_a_planner_edit_together_and_sign_out(site, new_page):
    admin, planner = new_page(), new_page()
    become_admin(admin, site.invitation)
    admin.get_by_role("link", name="Data").click()
    admin.get_by_label("Drop your files").set_input_files(list(TURBINE.glob("*.csv")))
    admin.get_by_role("button", name="Import at once").click()
    expect(admin.get_by_text("packages: 24 added")).to_be_visible(timeout=60_000)

    menu(admin, "People")
    admin.get_by_role("link", name="Add person").click()
    fill(admin, {"Username": "fitter"})
    admin.get_by_label("Role").select_option("planner")
    admin.get_by_role("button", name="Save").click()
    admin.get_by_role("button", name="Make a link").click()
    planner.goto(admin.locator(".secret code").inner_text())
    check(admin)
    choose_password(planner)

    for page in (admin, planner):
        page.goto(f"{site.address}/components/GT-1/C08/edit")
    expect(planner.get_by_label("Failure cost")).to_be_disabled()
    for page, days in ((planner, "400"), (admin, "500")):
        fill(page, {"Mean life, days": days})
        page.get_by_role("button", name="Save").click()
        page.wait_for_load_state()
    expect(admin.get_by_text("has been set to 400 by fitter")).to_be_visible()
    admin.get_by_role("button", name="Save").click()
    expect(admin.locator(".changes tbody tr").first).to_contain_text("Mean life, days: 400 → 500")

    planner.goto(f"{site.address}/units/GT-1/plan?hours=6")
    admin.goto(f"{site.address}/people/fitter")
    admin.get_by_role("button", name="End").click()
    expect(admin.get_by_text("That sign-in is ended")).to_be_visible()
    planner.get_by_label("Hours", exact=True).fill("7")
    expect(planner.get_by_role("heading", name="Sign in")).to_be_visible()
    fill(planner, {"Username": "fitter", "Password": PASSWORD})
    planner.keyboard.press("Enter")
    expect(planner).to_have_url(f"{site.address}/units/GT-1/plan?hours=6")

    menu(planner, "Sign out")
    expect(planner.get_by_text("You are signed out")).to_be_visible()
    planner.go_back()
    expect(planner.get_by_role("heading", name="Sign in")).to_be_visible()
