"""Trades, set-ups, ties, stock and intervals: stored, shown, imported and exported."""

import pytest
import xlsxwriter
from sqlalchemy import event

from app.plant.service import all_units, packages_of, ties_of, trades_of
from tests.support import day, run, sqlite_only, submit

PLANT = {
    "units": "unit,teams,stop_hours_cv,late_risk_percent\nU,2.0,0.5,5%\nV,,,\n",
    "types": "type,in_stock\nseal,0\nbelt,\n",
    "trades": "unit,trade,teams\nU,Fitters,3\n",
    "setups": "unit,setup,cost\nU,scaffold,1200.50\n",
    "packages": "unit,package,cost,hours,trade,setup,legal_interval_days,fixed_interval_days\n"
    "U,A,1,1,fitters,Scaffold,365,180\nU,B,1,1,Welders,,,\nU,C,1,1,welders,,,\nV,Z,1,1,Fitters,,,\n",
    "ties": "unit,package,kind,other_package\nU,A,Needs,b\nU,C,excludes,A\nU,B,needs,C\n",
}
ORDERS = "Date,Machine,Kind,Trade,Teams\n2024-01-31,U,failure,Fitters,2\n"


def write(folder, **tables):
    folder.mkdir()
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(text)
    return folder


def rows(api, table, *fields):
    return [tuple(item[name] for name in fields) for item in api.get(table)["items"]]


def deleted(api, kind):
    return {change["record"] for change in api.get("changes", kind=kind, action="deleted")["items"]}


@pytest.fixture
def plant(api, tmp_path):
    result = run("import", write(tmp_path / "plant", **PLANT))
    assert result.returncode == 0, result.stderr


def test_import_is_exported_whole_and_undone(api, plant, tmp_path):
    assert rows(api, "units", "teams", "stop_hours_cv", "late_risk_percent") == [(2, 0.5, 5), (1, 0, 10)]
    assert rows(api, "trades", "trade", "teams") == [("Fitters", 3), ("Welders", 1), ("Fitters", 1)]
    assert rows(api, "ties", "package", "kind", "other_package")[0] == ("A", "needs", "B")

    def exported(name):
        run("export", tmp_path / name)
        return {table: (tmp_path / name / f"{table}.csv").read_text("utf-8-sig").splitlines() for table in PLANT}

    first = exported("first")
    assert first["units"][0].endswith(",meter,stop_hours_cv,teams,late_risk_percent")
    assert first["types"][0].endswith(",mean_life_usage,in_stock")
    assert first["packages"][0].endswith(",last_done,trade,setup,legal_interval_days,fixed_interval_days")
    assert first["trades"][:2] == ["unit,trade,teams", "U,Fitters,3"]
    assert "trades: 3 deleted" in run("undo-import", 1).stdout
    assert [api.get(table)["total"] for table in PLANT] == [0] * len(PLANT)
    run("import", tmp_path / "first")
    assert exported("second") == first


def test_ties_go_with_either_package_and_everything_with_its_unit(api, client, plant):
    for path in ("trades/U/Fitters", "setups/U/scaffold"):
        assert client.delete(f"/api/v1/{path}").status_code == 409
    api.call("DELETE", "packages/U/C")
    assert deleted(api, "tie") == {"U / C / excludes / A", "U / B / needs / C"}
    assert api.get("ties")["total"] == 1
    api.call("DELETE", "units/U")
    assert len(deleted(api, "tie")) == 3
    assert deleted(api, "trade") == {"U / Fitters", "U / Welders"}
    assert deleted(api, "setup") == {"U / scaffold"}
    assert [api.get(table)["total"] for table in ("trades", "setups", "ties")] == [1, 0, 0]


@sqlite_only
def test_wrong_values_are_refused_with_the_reason(api, client, plant, tmp_path):
    for other, reason in [("A", "tied to itself"), ("Z", "no package “Z” in unit U"), ("B", "already has a tie")]:
        tie = {"unit": "U", "package": "A", "kind": "excludes", "other_package": other}
        assert reason in client.post("/api/v1/ties", json=tie).text
    assert "no set-up “scaffold” in unit V" in client.patch("/api/v1/packages/V/Z", json={"setup": "scaffold"}).text
    assert [repr(api.change("units/V", teams=teams)["teams"]) for teams in ("2", "2.0", 2.0)] == ["2"] * 3
    for teams, reason in [(2.5, "a whole number"), (0, "1 or more"), ("1e999", "20 or less"), (True, "a number")]:
        assert f"Must be {reason}" in client.patch("/api/v1/units/V", json={"teams": teams}).text
    bad = {"trades": "unit,trade,teams\nU,X,2.5", "ties": "unit,package,kind,other_package\nU,A,needs,a\nU,A,needs,Z"}
    errors = run("import", write(tmp_path / "bad", **bad)).stderr
    assert all(reason in errors for reason in ("whole number", "tied to itself", "no package “Z” in unit U"))


@sqlite_only
def test_pages_link_the_records_and_forms_take_counts(api, client, plant):
    assert 'href="/packages/U/B"' in client.get("/ties/1").text
    assert "Add set-up" in client.get("/setups").text
    assert "Must be a whole number" in submit(client, "/trades/U/Welders/edit", teams="2,5").text
    submit(client, "/types/belt/edit", in_stock="1,200")
    assert api.get("types/belt")["in_stock"] == 1200


@sqlite_only
def test_planning_loads_the_records_in_one_query_each(database, plant):
    with database.reading() as session:
        units, queries = all_units(session)[:1], []
        event.listen(session.connection(), "before_cursor_execute", lambda *call: queries.append(call))
        loaded = [(one.trade.teams, one.setup and one.setup.code) for one in packages_of(session, units)]
        assert loaded == [(3, "scaffold"), (1, None), (1, None)]
        assert (len(trades_of(session, units)), len(ties_of(session, units)), len(queries)) == (2, 3, 3)


@sqlite_only
def test_files_that_only_share_a_word_are_read_as_ever(api, tmp_path):
    namesakes = {"trades": "Trade,Rate\nFitter,80", "setups": "Date,Unit,Setup,Cost\n2024-01-31,U,X,5", "ties": "Cable"}
    result = run("import", write(tmp_path / "plant", units="unit,team\nU,Blue", **namesakes))
    assert result.stdout == "units: 1 added, 0 changed, 0 already there\n"
    assert "Is it teams?" in result.stderr
    assert result.stderr.count("was not read: it is not the table") == 3
    assert "events: 1 added" in run("import", write(tmp_path / "log", trades=ORDERS) / "trades.csv").stdout
    with xlsxwriter.Workbook(tmp_path / "units.xlsx") as book:
        book.add_worksheet("Sheet1").write_column(0, 0, ["unit", "W"])
        book.add_worksheet("Trades").write_column(0, 0, ["Trade", "Fitter"])
    assert run("import", tmp_path / "units.xlsx").stdout.startswith("units: 1 added")


@sqlite_only
def test_variation_in_stop_length_is_observed_from_twenty_stops_on(api, tmp_path):
    stops = "date,unit,hours\n" + "".join(f"{day(10 * number)},U,{2 + number % 2 * 4}\n" for number in range(19))
    run("import", write(tmp_path / "plant", units="unit\nU", stops=stops))
    assert api.get("units/U/observed-stops")["stop_hours_cv"] is None
    api.add("stops", date=day(190), unit="U", hours=6)
    api.call("POST", "units/U/observed-stops/adopt")
    assert api.get("units/U")["stop_hours_cv"] == 0.51
