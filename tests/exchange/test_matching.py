"""Nothing is added twice, bad rows can be skipped, and an import can be undone."""

import csv

import pytest

from tests.exchange.support import PLANT, events, finish
from tests.support import days_ago, run, sqlite_only

HEAD = "date,unit,component,kind,cost,description,reference\n"


@pytest.fixture(autouse=True)
def plant(api):
    api.unit()
    for code in "AB":
        api.add("components", unit="U", component=code)


def counts(result):
    return [int(word) for word in result.stdout.splitlines()[-1].split() if word.isdigit()]


def test_identical_rows_are_kept_pointed_out_and_matched_one_for_one(api, load):
    row = "2024-01-01,U,A,failure,5,Leak,\n"
    assert "kept 1 row identical to an earlier one: row 3." in load(events=HEAD + 2 * row).stderr
    assert counts(load(events=HEAD + row)) == [0, 0, 1]
    assert counts(load(events=HEAD + 3 * row)) == [1, 0, 2]
    assert api.get("events")["total"] == 3


def test_overlapping_export_updates_an_order_by_reference_and_component(api, load):
    load(events=HEAD + "2024-01-01,U,A,failure,5,,W1\n2024-01-01,U,B,failure,6,,W1\n2024-01-02,U,,other,7,,W2\n")
    api.change("events/2", cause="Typed by hand")
    later = "2024-01-03,U,B,failure,60,,W1\n2024-01-02,U,,other,7,,W2\n2024-01-04,U,A,failure,8,,W3\n"
    assert counts(load(events=HEAD + later)) == [1, 1, 1]
    assert events(api, "reference", "cost", "cause") == [
        ("W1", 5, None),
        ("W1", 60, "Typed by hand"),
        ("W2", 7, None),
        ("W3", 8, None),
    ]
    assert api.get("imports/2")["report"]["files"][0]["changes"] == [
        "Row 2 (W1): date 1 Jan 2024 → 3 Jan 2024; cost 6 → 60"
    ]
    assert counts(load()) == [0, 0, 3]


def test_standing_order_does_not_overwrite_its_earlier_bookings(api, load):
    load(events=HEAD + "2024-01-01,U,,other,1,Greasing,W9\n2024-01-08,U,,other,2,Greasing,W9\n")
    assert counts(load(events=HEAD + "2024-01-08,U,,other,3,Greasing,W9\n2024-01-15,U,,other,4,Greasing,W9\n")) == [
        1,
        1,
        0,
    ]
    assert counts(load(events=HEAD + "2024-01-22,U,,other,5,Greasing,W9\n")) == [1, 0, 0]
    assert events(api, "cost") == [1, 3, 4, 5]


def test_correction_by_hand_outlasts_the_next_import(api, load):
    load(events=HEAD + "2024-01-01,U,,failure,5000,Leak,\n2024-01-01,U,,failure,1,Noise,W1\n")
    api.change("events/1", date="2023-06-01", component="A", cost=50)
    api.change("events/2", component="B", renewed=False)
    assert counts(load()) == [0, 0, 2]
    assert counts(load(events=HEAD + "2024-01-01,U,,failure,2,Noise,W1\n")) == [0, 1, 0]
    assert events(api, "component", "renewed", "cost") == [("A", True, 50), ("B", False, 2)]


def test_event_that_came_another_way_is_matched_by_content(api, load):
    api.add("events", date="2024-01-01", unit="U", kind="other", cost=0, downtime_hours=2)
    assert counts(load(events="date,unit,kind,cost,downtime_hours\n01.01.2024,u,Other,0.00,2:00\n")) == [0, 0, 1]


def test_files_of_one_import_may_overlap(api, client):
    rows = [f"2024-01-0{day},U,A,failure,,,\n" for day in (1, 2, 3)]
    files = [("files", (f"part {start}.csv", HEAD + "".join(rows[start : start + 2]))) for start in (0, 1)]
    job = finish(client, api.call("POST", "imports", files=files))
    assert job["result"]["tables"] == {"events": {"added": 3, "changed": 0, "same": 1}}


@pytest.mark.parametrize(("component", "text"), [("A", ""), ("", "Did the OVERHAUL today")])
def test_ticked_off_work_that_comes_back_counts_once(component, text, api, load):
    api.add("packages", unit="U", package="P", name="Overhaul", cost=100, hours=1)
    for code in "AB":
        api.change(f"components/U/{code}", package="P")
    api.add("plans", unit="U", hours=4, at=days_ago(20))
    api.call("PUT", "plans/1/work", json={"packages": [{"package": "P"}]})
    ticked = events(api, "date", "cost", "reference")
    rows = "".join(f"{days_ago(ago)[:10]},U,{component},preventive,130,{text},W{ago}\n" for ago in (40, 22, 14))

    assert "1 order not matched" in load("--dry-run", events=HEAD + rows).stderr
    assert counts(load("--match-work")) == [2, 1, 0]
    assert events(api, "date", "cost", "reference")[:2] == [
        (ticked[0][0], 130, "W22"),
        (ticked[1][0], 0, "Stopwise plan 1"),
    ]
    assert counts(load("--match-work")) == [0, 0, 3]
    run("undo-import", 1)
    assert events(api, "date", "cost", "reference") == ticked

    load("--match-work")
    assert counts(load("--match-work", events=HEAD + rows.replace("130", "150"))) == [0, 3, 0]
    api.call("DELETE", "plans/1/work")
    assert [event for event in events(api, "date", "cost", "reference") if event[0] == ticked[0][0]] == [
        (ticked[0][0], 150, "W22")
    ]


def test_dry_run_says_what_the_import_then_does(api, load):
    dry = load("--dry-run", "--create-unknown", **PLANT | {"stops": "date,unit,hours\n2024-01-31,New,4\n"})
    assert [api.get(name)["total"] for name in ("events", "types", "imports")] == [0, 0, 0]
    assert "units: 1 added, 1 changed" in dry.stdout
    assert load("--create-unknown").stdout == dry.stdout


def test_bad_rows_are_skipped_on_request_and_can_be_imported_once_corrected(api, client, attempt, load, tmp_path):
    rows = (
        "date;unit;kind;cost;description\n2024-01-01;U;other;1,5;\n2024-02-30;U;other;-2,5;=1+1\n2024-01-03;V;other;;\n"
    )
    assert attempt(events=rows).returncode == 1
    assert events(api, "cost") == []
    load("--skip-bad-rows", f"--bad-rows={tmp_path / 'bad.csv'}")
    bad = client.get("/api/v1/imports/1/bad-rows")
    assert bad.content == (tmp_path / "bad.csv").read_bytes()
    assert [row[:2] + row[-1:] for row in csv.reader(bad.text.splitlines()[1:], delimiter=";")] == [
        ["3", "date: There is no such date or time. Found “2024-02-30”.", "'=1+1"],
        ["4", "unit: There is no unit “V”.", ""],
    ]
    load(fixed=bad.content.replace(b";2024-02-30", b";2024-02-28").replace(b";V;", b";U;"))
    assert events(api, "cost", "description") == [(1.5, None), (-2.5, "=1+1"), (None, None)]


def test_row_that_names_a_skipped_row_is_skipped_too(api, load):
    tables = {"units": "unit,stop_hours\nV,soon\n", "events": "date,unit,kind\n2024-01-01,V,other\n2024-01-01,U,other"}
    assert "Skipped: 2 bad rows." in load("--skip-bad-rows", "--create-unknown", **tables).stderr
    assert (events(api, "unit"), api.get("units")["total"]) == (["U"], 1)


def snapshot(api):
    return [api.get(name)["items"] for name in PLANT | {"types": None}]


def test_undo_leaves_the_plant_as_it_was(api, client, load):
    load(events=HEAD + "2024-01-01,U,A,failure,5,,W1\n")
    before = snapshot(api)
    load("--create-unknown", **PLANT | {"events": HEAD + "2024-01-02,U,A,other,,Now,W1\n2024-01-02,V,X,failure,,,\n"})
    assert snapshot(api) != before

    assert finish(client, api.call("POST", "imports/2/undo"))["status"] == "done"
    assert snapshot(api) == before
    assert "This import was undone" in client.get("/imports/2").text
    assert client.post("/api/v1/imports/2/undo").status_code == 409
    assert counts(load(events=HEAD + "2024-01-02,U,A,other,,Now,W1\n")) == [0, 1, 0]


def test_undo_keeps_what_later_work_needs_or_has_changed(api, load):
    load(units="unit,name,stop_hours\nU,Mill,4\nV,,\nW,,\n")
    api.change("units/U", stop_hours=5)
    api.add("packages", unit="V", package="P", cost=1, hours=1)
    assert run("undo-import", 1).stdout == (
        "units: 1 changed again since, and not fully restored, 1 deleted, 1 kept, since later records need them\n"
    )
    assert [(one["unit"], one["name"], one["stop_hours"]) for one in api.get("units")["items"]] == [
        ("U", None, 5),
        ("V", None, None),
    ]
    assert api.get("packages")["total"] == 1


@pytest.mark.parametrize(
    ("first", "second", "costs"),
    [
        ("2024-01-10,U,A,failure,1,Leak,W1", "2024-06-20,U,A,failure,2,Leak again,W1", [1, 2]),
        ("2024-01-10,U,A,failure,1,Leak,n/a", "2024-01-10,U,A,failure,2,Noise,n/a", [1, 2]),
        ("2024-01-10,U,A,failure,5,Leak,W1", "2024-01-11,U,A,other,-2,Leak,W1", [5, -2]),
        ("2024-01-10,U,,other,1,Scaffolding,W1", "2024-01-12,U,,other,2,Crane hire,W1", [1, 2]),
        ("2024-01-10,U,,failure,1,Seal replaced,W1", "2024-01-10,U,,failure,2,Belt replaced,W1", [1, 2]),
        ("2024-01-10,U,A,failure,1,Leak,W1", "2024-01-10,U,B,failure,2,Leak,W1", [1, 2]),
        ("2024-01-10,U,,failure,1,Seal leak,W1", "2024-01-10,U,,failure,2,Seal was replaced,W1", [2]),
        ("2024-01-10,U,,failure,1,Leak,W1", "2024-01-10,U,B,failure,2,Belt torn,W1", [2]),
        (
            "2024-03-10,U,A,failure,1,,W1\n2024-04-01,U,A,other,3,,W2",
            "2024-01-10,U,A,other,2,,W1\n2024-04-01,U,A,other,3,,W2",
            [2, 3],
        ),
        ("2024-03-10,U,A,other,1,,W1", "2024-01-10,U,A,other,2,,W2\n2024-04-01,U,A,other,3,,W1", [1, 2, 3]),
    ],
    ids=[
        "booked again months later",
        "no real reference",
        "a credit",
        "another line of the order",
        "a line for another part, by the rules",
        "another component",
        "text edited",
        "component filled in",
        "date corrected in an export that covers the old one",
        "booked again in a file of new rows",
    ],
)
@sqlite_only
def test_same_reference_updates_an_event_only_if_it_is_the_same_work(first, second, costs, api, load):
    for words, component in (("seal", "A"), ("belt", "B")):
        api.add("rules", words=words, component=component)
    load(events=HEAD + first)
    load(events=HEAD + second)
    assert events(api, "cost") == costs


def test_update_keeps_a_corrected_date_and_component_and_so_does_its_undoing(api, load):
    original = HEAD + "2024-01-10,U,A,failure,1,Leak,W1"
    load(events=original)
    api.change("events/1", date="2023-12-01", component="B", description="Corrected")
    load(events=original.replace(",1,", ",2,"))
    assert events(api, "date", "component", "cost") == [("2023-12-01T00:00:00Z", "B", 2)]
    run("undo-import", 2)
    assert counts(load(events=original)) == [0, 0, 1]


@sqlite_only
def test_later_file_of_one_import_has_the_newer_form_of_an_order(api, load):
    row = "2024-01-10,U,A,{},{},,W1".format
    load("--table=events", a=HEAD + row("failure", 1), b=HEAD + row("failure", 2), c=HEAD + row("preventive", 3))
    assert events(api, "cost") == [2, 3]


@sqlite_only
def test_import_in_another_time_zone_is_warned_of(api, load):
    assert "on record" not in load(events=HEAD + "2024-01-10,U,A,failure,1,,\n2024-02-10,U,,other,1,Wash,").stderr
    api.change("settings", timezone="Asia/Tokyo")
    assert "2 new events may be on record in another form (rows 2 and 3)" in load("--dry-run").stderr
