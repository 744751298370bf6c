"""From a work-order export to a first plan, with no editing of the file."""

from datetime import date, timedelta

from playwright.sync_api import expect

from tests.browser.steps import become_admin, fill

JOB = {"timeout": 60_000}


def export():
    """Made up. Its dates fall on days that could be months."""
    lines = ["Work orders\t\t", "", "WO\tType\tMachine\tDescription\tDate\tStatus\tLabour cost\tMaterial cost"]
    day = date(2019, 1, 5)
    for number, months in enumerate((0, 5, 6, 4, 5, 7, 5, 6)):
        day = (day + timedelta(days=31 * months)).replace(day=3 + number)
        lines.append(f"00{number}\tZ1\tLoader\tBOOM CYL burst, replaced\t{day:%d/%m/%Y}\tCLOSE\t$1,000.00\t$8,000.00")
    lines += [
        "010\tZ1\tLoader\tBoom cyl credit\t01/02/2020\tCLOSE\t\t($500.00)",
        "011\tZ2\tLoader\t=Grease\t02/02/2020\tCOMP\t$50.00\t",
        "012\tZ2\tLoader\tGrease\tlast week\tCOMP\t$50.00\t",
        "013\tZ2\tLoader\tGrease\t\tWAPPR\t\t",
        "Total\t\t\t\t\t\t$8,100.00\t$63,500.00",
    ]
    return {"name": "orders.txt", "mimeType": "text/plain", "buffer": "\r\n".join(lines).encode("utf-16")}


def test_export_becomes_a_plan(site, page):
    become_admin(page, site.invitation)
    page.get_by_role("link", name="start from your work orders").click()
    page.get_by_label("Drop your files").set_input_files(export())
    page.get_by_role("button", name="Look it over").click()
    confirm = page.get_by_role("button", name="Import", exact=True).first
    expect(page.locator("main").get_by_role("status")).to_have_text("2 things to settle first.")
    expect(confirm).to_be_disabled()
    page.get_by_label("Z1 means").select_option("failure")
    page.get_by_label("Z2 means").select_option("other")
    page.get_by_label("How Date is written").select_option("day-first")
    expect(page.get_by_text("row 14, column Date: Must be a date")).to_be_visible()
    page.get_by_label("Skip 1 bad row").check()
    expect(page.locator("main").get_by_role("status")).to_have_text("This adds 10 events and 1 unit.")
    expect(page.locator(".facts")).to_contain_text("$71,550")
    expect(page.locator(".preview")).to_contain_text("3 Jan 2019")
    page.get_by_label("Save this mapping as").fill("Loaders")
    confirm.click()
    expect(page.get_by_text("It added 10 events and 1 unit.")).to_be_visible(**JOB)

    page.get_by_role("link", name="Write rules").click()
    page.get_by_role("link", name="Make a rule for boom cyl").first.click()
    page.get_by_label("The text has").fill("boom cyl")
    expect(page.locator(".pager")).to_contain_text("9 orders")
    page.get_by_label("The text has").fill("boom cyl, replace")
    expect(page.locator(".pager")).to_contain_text("8 orders")
    page.get_by_role("button", name="Save").click()
    page.get_by_role("link", name="Apply, or see all rules").click()
    page.get_by_role("button", name="Apply to 8 past orders").click()
    page.get_by_role("link", name="Get ready to plan").click(**JOB)

    expect(page.get_by_label("Failure cost")).to_have_value("9000")
    fill(page, {"Days between stops": "14", "Hours of a typical stop": "8", "Hours to renew": "2:30"})
    page.get_by_label("Cost to renew").fill("2,000")
    page.get_by_role("button", name="Save").click()
    page.locator("#guide").get_by_role("link", name="plan a stop of Loader").click()
    expect(page.locator(".package.selected")).to_contain_text("Renew boom-cyl")
    with page.expect_download() as download:
        page.get_by_role("link", name="CSV file of this plan").click()
    assert ",yes,due,2.5,2000," in download.value.path().read_text(encoding="utf-8-sig")
    assert page.request.get(f"{site.address}/api/v1/mappings/Loaders").ok
