"""Plant files."""

import codecs
from datetime import datetime

import pytest
import xlsxwriter

from app.core.errors import StopwiseError
from app.exchange import files
from app.exchange.service import check_plant, store_tables
from tests.support import days_ago, run

PLANT = {
    "units": "unit,name,mean_days_between_stops\nU,Mühle,10\n",
    "packages": "unit,package,cost,hours\nU,007,1200.10,2\n",
    "components": "unit,component,package,type\nU,A,007,seal\n",
    "events": "date,unit,component,kind,cost,cause\n2024-01-31 14:30,U,A,failure,99.5,Öl\n",
    "stops": "date,unit,hours\n2024-01-31,U,4\n",
}


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "plant").mkdir()
    return tmp_path / "plant"


@pytest.fixture
def load(database, folder):
    def load(path=folder, **tables):
        for name, content in tables.items():
            (folder / f"{name}.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        with database.writing() as session:
            return store_tables(session, check_plant(path))

    return load


def assert_plant_is_there(api):
    assert api.get("units/U")["name"] == "Mühle"
    assert api.get("packages/U/007")["cost"] == 1200.10
    [event] = api.get("events")["items"]
    assert (event["date"], event["component"], event["cost"], event["cause"]) == (
        "2024-01-31T14:30:00Z",
        "A",
        99.5,
        "Öl",
    )


def test_every_error_is_listed_and_nothing_is_written(api, load):
    with pytest.raises(StopwiseError) as refusal:
        load(
            units="unit,stop_hours\nU,4\nV,soon\nU,5\n",
            packages="unit,package,cost,hours\nU,P,-1,0\nV,Q,1,1\nW,R,1,1\n",
            components="unit,component,package,type\nU,A,P,seal\n\nU,B,,seal\n",
            events=f"date,unit,component,kind\n{days_ago(-2)},U,Z,failure\n2024-01-01,U,B,failure,extra\n",
        )
    assert [line.partition(":")[0] for line in str(refusal.value).splitlines()] == [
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
    assert api.get("units")["total"] == api.get("types")["total"] == 0


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("name\nMill\n", "row 1, column unit: This column is required."),
        ("", "units.csv is empty."),
        ("unit,stop_huors\nU,4\n", "Is it stop_hours?"),
        ("unit,name,name\nU,a,b\n", "occurs twice"),
        ('unit,name\nU,"open\nV,b\n', "row 2: this is not valid CSV"),
        ("unit;stop_hours\nU;1.250\n", "thousands mark"),
        ("unit;stop_hours\nU;1,5\n", "Must be a number"),
        ("unit,retired_on\nU,01/02/2024\n", "Must be a date"),
        (b"\x89PNG\r\n\x1a\n\0\0", "is not text"),
        (b"unit,name\nU," + "Фильтр".encode("cp1251"), "line 2: this is not text in UTF-8"),
        ("unit,name\nU,Mühle\n".encode() + b"V,\xe9\n", "line 3: this is not text in UTF-8"),
    ],
)
def test_unclear_file_is_refused_with_its_cause(load, content, cause):
    with pytest.raises(StopwiseError, match=cause.replace("?", r"\?")):
        load(units=content)


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode(),
        lambda text: codecs.BOM_UTF8 + text.replace("\n", "\r\n").encode(),
        lambda text: text.replace(",", "\t").encode("utf-16"),
        lambda text: text.replace(",", ";").encode("cp1252"),
        lambda text: f"Export of the mill\n\n{text},,\n\n".encode(),
        lambda text: text.replace(",", " , ").replace("unit", "Unit").replace("failure", "FAILURE").encode(),
    ],
    ids=["clean", "bom", "utf-16", "semicolons", "title", "spaces and case"],
)
def test_ordinary_file_reads_like_a_clean_one(api, load, save):
    load(**{name: save(text) for name, text in PLANT.items()})
    assert_plant_is_there(api)


def test_workbook(api, load, tmp_path):
    typed = {"2024-01-31 14:30": datetime.fromisoformat("2024-01-31 14:30"), "1200.10": 1200.1, "10": 10}
    with xlsxwriter.Workbook(tmp_path / "mill.xlsx", {"default_date_format": "dd/mm/yy hh:mm"}) as workbook:
        for name, text in {"Read me": "Hello", **PLANT}.items():
            sheet = workbook.add_worksheet(name.title())
            for number, line in enumerate(text.splitlines()):
                sheet.write_row(number, 0, [typed.get(cell, cell) for cell in line.split(",")])
    assert load(tmp_path / "mill.xlsx").notes == ["sheet Read Me is not named after a plant table, and was not read."]
    assert_plant_is_there(api)


def test_stray_cell_far_out_is_refused_before_the_sheet_is_read(load, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "mill.xlsx") as workbook:
        sheet = workbook.add_worksheet("units")
        sheet.write_column("A1", ["unit", "U"])
        sheet.write_blank("XFD900000", None, workbook.add_format({"bold": True}))  # which takes no memory
        sheet.write("AZ1000000", "x")
    with pytest.raises(StopwiseError, match="with cell AZ1000000, a sheet spans over 25,000,000 cells"):
        load(tmp_path / "mill.xlsx")


def test_importing_again_adds_nothing(api, load):
    load(**PLANT)
    assert [(counts.added, counts.changed, counts.same) for counts in load().tables.values()] == [(0, 0, 1)] * 5
    assert_plant_is_there(api)


def test_equal_events_are_matched_row_for_row(api, load):
    load(**PLANT)
    counts = load(events=PLANT["events"] + PLANT["events"].splitlines()[1]).tables["events"]
    assert (counts.added, counts.same, api.get("events")["total"]) == (1, 1, 2)


def test_corrected_work_order_is_pointed_out(load):
    load(**PLANT | {"events": "date,unit,kind,reference,cost\n2024-01-01,U,failure,WO1,\n"})
    [note] = load(events="date,unit,kind,reference,cost\n2024-01-01,U,failure,WO1,50\n").notes
    assert note.startswith("events.csv, row 2: added, though another event has the same reference")


def test_one_file_updates_only_its_columns(api, load, folder):
    load(**PLANT)
    report = load(folder / "units.csv", units="unit,mean_days_between_stops,stop_hours,owner\nU,,6,me\n")
    unit = api.get("units/U")
    assert (unit["name"], unit["mean_days_between_stops"], unit["stop_hours"]) == ("Mühle", None, 6)
    assert "owner" in report.notes[0]


def test_oversized_file_is_refused(load, monkeypatch):
    monkeypatch.setattr(files, "MOST_BYTES", 10)
    with pytest.raises(StopwiseError, match="larger than"):
        load(**PLANT)


@pytest.mark.parametrize(
    ("name", "cause"),
    [("absent", "There is no file"), ("orders.csv", "no plant table"), ("units.xlsx", "cannot be read as a workbook")],
)
def test_command_refuses_what_is_not_a_plant(folder, name, cause):
    if "." in name:
        (folder / name).write_text("unit\nU\n")
    result = run("import", folder / name)
    assert result.returncode == 1
    assert cause in result.stderr
    assert "Traceback" not in result.stderr
