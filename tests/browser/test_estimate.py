"""A fleet whose pumps were mostly changed in time, so that their history alone supports no preventive work."""

import re
from itertools import accumulate

from playwright.sync_api import expect

from tests.browser.steps import become_admin
from tests.support import days_ago, run

# Each pump's lives in days, the latest first. That one is still running, and a negative one ended in failure.
PUMPS = {
    "EX-1": [420, 310, -15, 280],
    "EX-2": [150, -330, 390, 240],
    "EX-3": [90, 350, -6, 300, -70],
    "EX-4": [260, 410],
}


def write_fleet(folder):
    tables = {
        "units": ["unit,mean_days_between_stops", *(f"{unit},14" for unit in PUMPS)],
        "packages": ["unit,package,cost,hours", *(f"{unit},pump,4000,5" for unit in PUMPS)],
        "components": ["unit,component,package,type,failure_cost", *(f"{one},pump,pump,pump,30000" for one in PUMPS)],
        "events": ["date,unit,component,kind"],
    }
    for unit, lives in PUMPS.items():
        for ago, before in zip(accumulate(map(abs, lives)), [*lives[1:], 0], strict=True):
            tables["events"].append(f"{days_ago(ago)},{unit},pump,{'failure' if before < 0 else 'preventive'}")
    for name, rows in tables.items():
        (folder / f"{name}.csv").write_text("\n".join(rows))


def test_one_estimate_gives_a_recommendation_with_its_range_without_leaving_the_plan(site, page, tmp_path):
    (fleet := tmp_path / "fleet").mkdir()
    write_fleet(fleet)
    assert run("import", fleet).returncode == 0
    become_admin(page, site.invitation)
    page.goto(f"{site.address}/units/EX-1/plan?hours=8")
    page.evaluate("window.sameDocument = true")
    row = page.locator("[data-package='pump']")
    expect(row).to_contain_text("Run to failure, unproven")

    row.locator("summary").click()
    row.get_by_role("link", name="Estimate the life of pump").click()
    row.get_by_label("First age").fill("14")
    row.get_by_label("Second age").fill("20")
    curve = row.get_by_role("img", name="Share still working. Estimate. History. Blend")
    expect(curve).to_be_visible()
    expect(row).to_contain_text("So you expect 20")
    row.get_by_label("Third age").fill("60")
    expect(row).to_contain_text("Your check disagrees")
    expect(row.get_by_label("Third age")).to_be_focused()
    row.get_by_label("Third age").fill("30")
    expect(row).to_contain_text("Your check agrees")
    row.get_by_role("button", name="Save and replan").click()

    expect(page.locator(".headline")).to_contain_text("Do pump now")
    expect(row.locator("summary")).to_contain_text(re.compile(r"limit \d+ to \d+ days"))
    expect(row).to_contain_text("The chance that preventive work pays at all is")
    assert page.evaluate("window.sameDocument")

    page.goto(f"{site.address}/types/pump")
    expect(page.locator("canvas")).to_have_count(3)
    page.get_by_role("row").filter(has_text="6 days").filter(has_text="Failed").get_by_text("Leave out").click()
    page.get_by_label("Reason").fill("Run dry at start-up")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Left out: Run dry at start-up")).to_be_visible()
    expect(page.locator(".facts")).to_contain_text("3 failures")
