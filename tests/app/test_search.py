import html
import re

from sqlalchemy import event

from tests.support import sqlite_only


def found(api, q, **query):
    return [f"{one['unit']}/{one['code']}" for one in api.get("search", q=q, **query)["items"]]


def package(api, code, name=None, unit="U"):
    api.add("packages", unit=unit, package=code, name=name, cost=1, hours=1)


def test_words_may_be_spread_over_a_record_its_type_and_its_unit(api):
    api.unit("PM-10", name="Board machine")
    api.unit("PM-1", name="Paper machine")
    api.add("types", type="6204", name="Ball bearing")
    for unit in ("PM-10", "PM-1"):
        package(api, "BRG", "Change the bearings", unit)
        package(api, "FLT", "Change the felt", unit)
        api.add("components", unit=unit, component="drive-end", type="6204")

    assert found(api, "pm-1 bearing") == ["PM-1/BRG", "PM-1/drive-end", "PM-10/BRG", "PM-10/drive-end"]
    assert found(api, " FELT  paper") == ["PM-1/FLT"]
    assert found(api, "pm-1")[:2] == ["PM-1/PM-1", "PM-10/PM-10"]
    assert found(api, "felt bearing") == found(api, " ") == []
    assert api.get("search", q="board 6204")["items"] == [
        {"kind": "component", "unit": "PM-10", "code": "drive-end", "name": "Ball bearing"}
    ]


def test_best_match_comes_first_and_pages_hold_the_rest(api):
    api.unit(name="Sealing line")
    worst_first = {"A": None, "B": "Reseal it", "C": "Shaft seal", "SEAL-2": None, "D": "Seal", "SEAL": None}
    for code, name in worst_first.items():
        package(api, code, name)
    packages = [f"U/{code}" for code in reversed(worst_first)]

    assert found(api, "seal") == [*packages[:3], "U/U", *packages[3:]]
    assert found(api, "seal", kind="package", page_size=4, page=2) == packages[4:]
    units = api.get("search", q="seal", kind="unit")
    assert (units["total"], units["counts"]) == (1, {"unit": 1, "package": 6, "component": 0})


def test_case_is_ignored_in_any_alphabet_and_no_character_is_a_wildcard(api):
    api.unit()
    words = ["Ölfilter", "НАСОС", "ΑΤΜΟΣ", "İzmir", "泵"]  # noqa: RUF001
    signs = "%_*?[]^$.\\|+(){}'\"-"
    for code in [*words, "Olfilter", *(f"x{sign}y" for sign in signs)]:
        package(api, code)

    for typed, code in zip(["öLFIL", "насос", "ατμος", "izmir", "泵"], words, strict=True):
        assert found(api, typed) == [f"U/{code}"]
    for sign in signs:
        assert found(api, sign) == [f"U/x{sign}y"]


def test_too_much_is_refused_with_the_limit(client):
    for query, cause in [
        ({"q": "x" * 201}, "q: Must be at most 200 characters long."),
        ({"q": "x " * 11}, "q: Must be at most 10 words."),
        ({"q": "x\0"}, "q: Must not contain control characters."),
        ({"q": "x", "page_size": 101}, "page_size: Must be 100 or less."),
    ]:
        refused = client.get("/api/v1/search", params=query)
        assert (refused.status_code, refused.json()["detail"]) == (422, cause)
    page = client.get("/search", params={"q": "x " * 11})
    assert page.status_code == 422
    assert "Must be at most 10 words." in page.text
    assert f'value="{"x " * 11}"' in page.text


@sqlite_only
def test_page_links_to_each_record_with_as_many_queries_for_one_as_for_all(api, client, database):
    api.unit("A/1", name="<b>Press</b>")
    api.job("P?1", unit="A/1")
    statements = []
    event.listen(database.engine, "before_cursor_execute", lambda *call: statements.append(call[2]))

    page = client.get("/search", params={"q": "<b>"}).text
    for_all = len(statements)
    client.get("/search", params={"q": "<b>", "page_size": 1})
    assert len(statements) == 2 * for_all

    assert "<b>Press" not in page
    links = [html.unescape(link) for link in re.findall(r'<li>\s*<a href="([^"]+)', page)]
    assert links == ["/units/A%2F1", "/packages/A%2F1/P%3F1", "/components/A%2F1/P%3F1"]
    assert all(client.get(link).is_success for link in links)
