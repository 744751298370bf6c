from playwright.sync_api import expect

from tests.support import PASSWORD


def fill(page, fields):
    for label, value in fields.items():
        page.get_by_role("main").get_by_label(label, exact=True).fill(value)


def choose_password(page):
    fill(page, {"New password": PASSWORD, "New password again": PASSWORD})
    page.get_by_role("button", name="Save and sign in").dblclick(delay=30)
    expect(page.get_by_text("you are signed in")).to_be_visible()


def become_admin(page, invitation):
    page.goto(invitation)
    fill(page, {"Username": "admin"})
    choose_password(page)
