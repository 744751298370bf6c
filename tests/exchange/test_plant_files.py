"""Files in Stopwise's own format, and what is refused."""

import zipfile
from datetime import datetime
from pathlib import Path

import pytest
import xlsxwriter

from app.exchange.reading import files, text, workbooks
from tests.exchange.support import PLANT, events
from tests.support import days_ago, run, sqlite_only


def assert_plant_is_there(api):
    assert api.get("units/U")["name"] == "Mühle"
    assert api.get("packages/U/007")["cost"] == 1200.10
    assert events(api, "date", "component", "cost", "cause") == [("2024-01-31T14:30:00Z", "A", 99.5, "Öl")]


def test_every_error_is_listed_and_nothing_is_written(api, attempt):
    refusal = attempt(
        units="unit,stop_hours\nU,4\nV,soon\nU,5\n",
        packages="unit,package,cost,hours\nU,P,-1,0\nV,Q,1,1\nW,R,1,1\n",
        components="unit,component,package,type\nU,A,P,seal\n\nU,B,,seal\n",
        events=f"date,unit,component,kind\n{days_ago(-2)},U,Z,failure\n2024-01-01,U,B,failure,extra\n",
    )
    assert [line.partition(":")[0] for line in refusal.stderr.splitlines()] == [
        "units.csv, row 3, column stop_hours",
        "units.csv, row 4, column unit",
        "packages.csv, row 2, column cost",
        "packages.csv, row 2, column hours",
        "packages.csv, row 4, column unit",
        "events.csv, row 2, column date",
        "events.csv, row 2, column component",
        "events.csv, row 3",
        "Nothing was imported",
    ]
    assert api.get("units")["total"] == api.get("types")["total"] == api.get("imports")["total"] == 0


@sqlite_only
@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("name\nMill\n", "row 1, column unit: This column is required."),
        ("", "units.csv is empty."),
        ("unit,stop_huors\nU,4\n", "Is it stop_hours?"),
        ("unit,name,name\nU,a,b\n", "occurs twice"),
        ('unit,name\nU,"open\nV,b\n', "row 2: this is not valid CSV"),
        ("unit,stop_hours\nU,NaN\n", "Must be a number"),
        ("unit,observed_from,observed_to\nU,2024-02-01,2024-01-01\n", "cannot end before they begin"),
        ("unit,production_loss_per_hour\nU,$5\nV,€6\n", "amounts in $ and €"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "is not text or a workbook"),
        (b"%PDF-1.7\n1 0 obj", "is not text or a workbook"),
        ('[{"unit": "U"}]', "is JSON"),
        ("unit," * 300_000, "a line of over"),
        (",".join(["unit", *map(str, range(600))]), "more than 500 columns"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_unclear_file_is_refused_with_its_cause(attempt, content, cause):
    refusal = attempt(units=content)
    assert (refusal.returncode, cause in refusal.stderr) == (1, True), refusal.stderr


def test_workbook(api, tmp_path):
    typed = {"2024-01-31 14:30": datetime.fromisoformat("2024-01-31 14:30"), "1200.10": 1200.1, "10": 10}
    with xlsxwriter.Workbook(tmp_path / "mill.xlsx", {"default_date_format": "dd/mm/yy hh:mm"}) as workbook:
        for name, content in {"Read me": "Hello", **PLANT}.items():
            sheet = workbook.add_worksheet(name.title())
            for number, line in enumerate(content.splitlines()):
                sheet.write_row(number, 0, [typed.get(cell, cell) for cell in line.split(",")])
    assert "sheet Read Me is not named after a plant table" in run("import", tmp_path / "mill.xlsx").stderr
    assert_plant_is_there(api)


@sqlite_only
@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_list_kept_by_hand_as_libreoffice_saves_it(api, kind):
    result = run("import", Path(__file__).parent / f"files/log.{kind}", "--create-unknown", "--kind=X=other")
    assert "left out 1 total row" in result.stderr
    assert events(api, "date", "unit", "component", "kind", "cost", "downtime_hours", "description") == [
        ("2024-02-01T14:30:00Z", "Mühle", "007", "failure", 1.234, 40, "=Lager"),
        ("2024-03-02T06:00:00Z", "Mühle", "12", "preventive", 1250.5, 0.5, "Öl"),
    ]


@sqlite_only
def test_cell_merged_over_rows_holds_for_each_unless_it_is_an_amount(api, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "events.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row("A1", ["date", "unit", "kind", "component", "cost"])
        for column, value in zip("BCDE", (7, "failure", "Seal", 100), strict=True):
            sheet.merge_range(f"{column}2:{column}3", value)
        sheet.write_column("A2", ["2024-01-01", "2024-02-01"])
        sheet.write_row("A4", ["2024-03-01", 7, "other"])
    run("import", tmp_path / "events.xlsx", "--create-unknown")
    assert events(api, "unit", "component", "cost") == [("7", "Seal", 100), ("7", "Seal", None), ("7", None, None)]


@sqlite_only
def test_zipped_export_is_read_and_a_zip_bomb_is_not(api, client, load, tmp_path, monkeypatch):
    load(**PLANT)
    (tmp_path / "plant.zip").write_bytes(client.get("/api/v1/export/plant").content)
    assert run("import", tmp_path / "plant.zip").stdout.count(" 1 already there") == 6
    monkeypatch.setattr(files, "_MOST_UPLOADED_BYTES", 100)
    upload = {"files": ("plant.zip", (tmp_path / "plant.zip").read_bytes())}
    assert "must hold 1 to 20 tables" in client.post("/api/v1/imports", files=upload).json()["detail"]


@sqlite_only
def test_what_only_looks_like_a_table_or_another_code_page_is_no_obstacle(api, load):
    name = "50 m³h, Dušan"
    load(units=f'Anlage,Bezeichnung\nunit,name\nU,"{name}"'.encode("cp1252"), rules="Keep the door shut.")
    assert api.get("units/U")["name"] == name


@sqlite_only
def test_web_page_that_is_named_xls(api, tmp_path):
    rows = "<tr><th>Unit<th>Name</tr><tr><td>007</td><td>A &amp;<br>B</td></tr>"
    (tmp_path / "units.xls").write_text(f"<html><body><table><tr><td colspan=2>List</tr>{rows}</table>Page 1")
    run("import", tmp_path / "units.xls")
    assert api.get("units/007")["name"] == "A & B"


@pytest.mark.parametrize(("cell", "cause"), [("Z1000000", "up to cell Z1000000"), ("XFD1048576", "fits in 2 GB")])
def test_stray_cell_far_out_is_refused(cell, cause, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "mill.xlsx") as workbook:
        sheet = workbook.add_worksheet("units")
        sheet.write_column("A1", ["unit", "U"])
        sheet.write(cell, "x")
    assert cause in run("import", tmp_path / "mill.xlsx").stderr


@sqlite_only
@pytest.mark.parametrize(
    ("module", "limit", "cause"),
    [(files, "MOST_BYTES", "larger than"), (text, "MOST_ROWS", "rows. Split it")],
)
def test_file_past_a_limit_is_refused(module, limit, cause, api, attempt, monkeypatch):
    monkeypatch.setattr(module, limit, 10)
    assert cause in attempt(units="unit\n" + "\n".join(map(str, range(200)))).stderr
    assert api.get("units")["total"] == 0


def test_workbook_that_unpacks_to_too_much_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(workbooks, "_MOST_UNPACKED_BYTES", 2**20)
    with zipfile.ZipFile(tmp_path / "units.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(2**21))
    assert "unpacks to more than 1 MB" in run("import", tmp_path / "units.xlsx").stderr


def test_importing_again_adds_nothing(api, load):
    load(**PLANT)
    assert load().stdout.splitlines() == [f"{name}: 0 added, 0 changed, 1 already there" for name in PLANT]
    assert_plant_is_there(api)


def test_one_file_updates_only_its_columns(api, load):
    load(**PLANT)
    result = load(units="unit,mean_days_between_stops,stop_hours,owner\nU,,6,me\n")
    unit = api.get("units/U")
    assert (unit["name"], unit["mean_days_between_stops"], unit["stop_hours"]) == ("Mühle", None, 6)
    assert "the column owner" in result.stderr


def test_later_file_for_one_table_updates_the_earlier(api, folder):
    (folder / "units.csv").write_text("unit,name\nU,Mill\n")
    (folder / "units.tsv").write_text("unit\tstop_hours\nU\t6\n")
    run("import", folder)
    assert [(unit["name"], unit["stop_hours"]) for unit in api.get("units")["items"]] == [("Mill", 6)]


def test_added_record_is_logged_as_if_it_were_typed(api, load):
    load(**PLANT)
    api.add("events", date="2024-01-31 14:30", unit="U", component="A", kind="failure", cost=99.5, cause="Öl")
    typed, imported = (api.get(f"events/{number}/changes")["items"][0] for number in (2, 1))
    assert [imported[name] for name in ("record", "before", "after")] == [typed["record"], {}, typed["after"]]


@sqlite_only
def test_total_row_is_no_unit_but_a_unit_may_be_called_total(api, load):
    load(units="unit,stop_hours\nU,4\nV,5\nTotal,9\n")
    assert api.get("units")["total"] == 2
    load(units="unit,stop_hours\nU,4\nV,5\nTotal,8\n")
    assert api.get("units/Total")["stop_hours"] == 8


@pytest.mark.parametrize(
    ("name", "cause"),
    [("absent", "There is no file"), ("parts.csv", "no plant table"), ("units.xlsx", "cannot be read as a workbook")],
)
def test_command_refuses_what_is_not_a_plant(folder, name, cause):
    if "." in name:
        (folder / name).write_text("article,quantity,unit\nOil,5,litres\n")
    result = run("import", folder / name)
    assert result.returncode == 1
    assert cause in result.stderr
    assert "Traceback" not in result.stderr
