"""What is exported comes back unchanged, and runs nothing in a spreadsheet."""

import csv
import io
import json
import shutil
import zipfile
from contextlib import closing
from contextvars import copy_context
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from zoneinfo import ZoneInfo

import pytest
from hypothesis import HealthCheck, Phase, example, given, settings
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from app.core.access import Actor
from app.core.database import Database
from app.core.settings import Locale, stored_locale
from app.exchange.exporting import service
from app.exchange.importing.choosing import choose_tables
from app.exchange.importing.options import ImportOptions
from app.exchange.importing.service import Batch, check_choice, store
from app.exchange.reading.files import files_at
from app.exchange.tables import TABLES
from app.planning.schemas import PlanQuery
from app.planning.service import make_plan
from tests.exchange.support import PLANT
from tests.support import days_ago, run, sqlite_only

AWKWARD = [
    "=1+1",
    "'=x",
    "''-",
    "+49",
    "-",
    "@a",
    "007",
    "7",
    "1.250",
    "1,5",
    "n/a",
    "Total",
    "TRUE",
    'a"b\\"',
    "a;b\tc",
]
AWKWARD += [
    "x\ny\rz",
    "Öl\xa0€",
    "O\u0308l",
    "_x000D_",
    "<r>x</r>",
    "1/2/24",
    "unit",
    "```",
    "'",
    "a\ufeffb",
    "sep=;",
    "PT1H30M00S",
]
LETTERS = st.characters(exclude_categories=["Cc", "Cs"])
TEXTS = st.sampled_from(AWKWARD) | st.text(LETTERS, min_size=1, max_size=12).filter(str.strip)
CODES = TEXTS.map(lambda text: text.strip().translate(str.maketrans("\t\r\n", "   "))).filter(
    lambda code: code not in (".", "..")
)
MOMENTS = st.datetimes(datetime(2015, 1, 1), datetime(2024, 12, 31), timezones=st.just(UTC)) | st.just(  # noqa: DTZ001
    datetime(2023, 10, 29, 1, 30, tzinfo=UTC)  # the second 02:30 of that day in Berlin
)
MONEY = st.decimals(1, 10**5, places=3)


def maybe(values):
    return st.none() | values


@st.composite
def plants(draw):
    def some(values, most=3):
        return draw(st.lists(values, min_size=1, max_size=most, unique=True))

    def record(**fields):
        return {name: draw(one) if isinstance(one, st.SearchStrategy) else one for name, one in fields.items()}

    plant = {name: [] for name in TABLES}
    types = some(CODES)
    for code in types:
        ages_by = draw(st.sampled_from(["days", "km"]))
        mean = {"mean_life_days" if ages_by == "days" else "mean_life_usage": st.floats(100, 900)}
        life = mean | {"shape": st.floats(1.5, 3), "confidence": maybe(st.just("low"))} if draw(st.booleans()) else {}
        family = st.sampled_from(["weibull", "gamma"])
        plant["types"].append(record(type=code, name=maybe(TEXTS), ages_by=ages_by, lifetime_family=family, **life))
    for unit in some(CODES, 2):
        stops = {"mean_days_between_stops": st.floats(5, 30), "stop_interval_cv": st.sampled_from([0, 1])}
        running = {"production_loss_per_hour": maybe(MONEY), "meter": maybe(st.just("km"))}
        plant["units"].append(record(unit=unit, name=maybe(TEXTS), **running, **stops))
        for code in (parts := some(CODES)):
            job = {"cost": st.decimals(1, 900, places=3), "hours": st.floats(0.5, 3), "last_done": maybe(MOMENTS)}
            plant["packages"].append(record(unit=unit, package=code, **job))
            life = record(mean_life_days=st.floats(100, 900), shape=st.floats(1.5, 3)) if draw(st.booleans()) else {}
            failing = {"on_failure": st.sampled_from(["replace", "repair", "hidden"]), "failure_cost": MONEY}
            plant["components"].append(
                record(unit=unit, component=code, package=code, type=maybe(st.sampled_from(types)), **failing, **life)
            )
        for date in draw(st.lists(MOMENTS, max_size=10)):
            what = {"kind": st.sampled_from(["failure", "failure", "preventive", "other"]), "renewed": st.booleans()}
            sizes = {"cost": maybe(st.decimals(-(10**12), 10**12, places=4)), "downtime_hours": maybe(st.floats(0, 99))}
            texts = dict.fromkeys(("cause", "description", "reference"), maybe(TEXTS))
            event = record(date=date, unit=unit, component=maybe(st.sampled_from(parts)), **what, **sizes, **texts)
            plant["events"] += [event] * draw(st.integers(1, 2))
        plant["stops"].append(record(date=MOMENTS, unit=unit, hours=st.floats(0.1, 9), cause=maybe(TEXTS)))
        for date in some(MOMENTS.map(lambda moment: moment.replace(microsecond=0))):
            plant["readings"].append(
                record(date=date, unit=unit, meter_reading=st.floats(0, 9000), new_meter=st.booleans())
            )
        why = {"left_out_because": TEXTS, "keep_as_survivor": st.booleans()}
        plant["omissions"].append(record(date=MOMENTS, unit=unit, component=st.sampled_from(parts), **why))
        rule = record(words="x", component=CODES, unit=maybe(st.just(unit)), renewed=st.booleans())
        plant["rules"] += [rule] * draw(st.integers(0, 2))
    return plant


def contents(session):
    records = {name: [one | {"id": None} for one in register.every(session)] for name, register in TABLES.items()}
    query = PlanQuery(hours=3, at=datetime(2025, 6, 1, tzinfo=UTC))
    return records, [make_plan(session, unit["unit"], query) for unit in records["units"]]


def read_in(session, path):
    choice = choose_tables(files_at(path), ImportOptions(), None, "", is_folder=path.is_dir())
    return store(session, Batch("", check_choice(choice)))


def in_zone(zone, work, *arguments):
    def run_there():
        stored_locale.set(Locale(ZoneInfo(zone)))
        return work(*arguments)

    return copy_context().run(run_there)


EVERY_AWKWARD_TEXT = {
    "units": [{"unit": "U"}],
    "events": [{"date": "1900-01-02", "unit": "U", "kind": "other", "description": text} for text in AWKWARD],
}


@pytest.mark.parametrize(
    ("database_url", "target"), [("sqlite", "plant.xlsx"), ("postgresql", "folder")], indirect=["database_url"]
)
@settings(
    max_examples=20,
    derandomize=True,
    database=None,
    deadline=None,
    phases=[Phase.explicit, Phase.generate],
    suppress_health_check=list(HealthCheck),
)
@given(plant=plants(), zone=st.sampled_from(["UTC", "Europe/Berlin"]))
@example(plant=EVERY_AWKWARD_TEXT, zone="Asia/Kolkata")
def test_exported_plant_gives_the_same_records_and_plans_in_an_empty_database(
    database, migrated_file, target, plant, zone
):
    importer = Actor("test", "admin", "test")
    with TemporaryDirectory() as folder, closing(Database(f"sqlite:///{folder}/first.db")) as first:
        shutil.copy(migrated_file, first.file)
        with first.writing() as session:
            for name, records in plant.items():
                for record in records:
                    TABLES[name].create(session, TABLES[name].schema.parse(record))
            in_zone(zone, service.export_plant, session, path := Path(folder) / target)
            before = contents(session)
        with database.writing(importer) as session, session.begin_nested() as trial:
            in_zone("America/Chicago", read_in, session, path)
            assert contents(session) == before
            again = read_in(session, path)
            assert (again.added, again.changed) == (0, 0)
            trial.rollback()


@sqlite_only
def test_work_ticked_off_after_a_long_silence_gives_the_same_plan_once_moved(api, monkeypatch, tmp_path):
    api.unit()
    api.job("A", mean_life_days=None, shape=None)
    for day in (2000, 1890, 1800, 1680, 1600):
        api.add("events", date=days_ago(day), unit="U", component="A", kind="failure")
    api.add("plans", unit="U", hours=4, at=days_ago(90))
    api.call("PUT", "plans/1/work", json={"packages": [{"package": "A"}]})
    plan = ("plan", "U", "--hours=4", f"--at={days_ago(0)}", "--json")
    before = run(*plan).stdout
    assert run("export", tmp_path / "out").returncode == 0
    monkeypatch.setenv("STOPWISE_DATABASE_URL", f"sqlite:///{tmp_path / 'other.db'}")
    run("import", tmp_path / "out")
    assert '"due"' in before
    assert run(*plan).stdout == before


def table(reply):
    assert reply.status_code == 200, reply.text
    if reply.content.startswith(b"PK"):
        return CalamineWorkbook.from_filelike(io.BytesIO(reply.content)).get_sheet_by_index(0).to_python()
    return list(csv.reader(io.StringIO(reply.content.decode("utf-8-sig"))))


@sqlite_only
def test_text_stays_text_in_a_spreadsheet(api, client):
    api.unit('=U/"é', name="@SUM(A1)")
    api.add("events", date="2024-01-01", unit='=U/"é', kind="other", cost=-5, cause="+1", description="-2+3")
    row = table(client.get("/api/v1/export/events"))[1]
    assert row == ["2024-01-01 00:00:00", "'=U/\"é", "", "other", "yes", "-5", "", "'+1", "'-2+3", ""]
    workbook = client.get("/api/v1/export/plant?format=xlsx").content
    with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
        sheets = b"".join(archive.read(name) for name in archive.namelist() if "worksheets/" in name)
    assert (b"@SUM(A1)" in sheets, b"<f>" in sheets) == (True, False)
    disposition = client.get("/api/v1/export/units/=U%2F%22é/plan?hours=1").headers["Content-Disposition"]
    assert disposition == "attachment; filename=\"plan-_U__.csv\"; filename*=UTF-8''plan-_U_%C3%A9.csv"


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_every_list_gives_all_its_pages_with_its_filters(kind, api, client, load, monkeypatch):
    monkeypatch.setattr(service, "_AT_ONCE", 2)
    load(
        **PLANT | {"events": "date,unit,kind,description\n" + "2024-01-31,U,other,Leak\n" * 5 + "2024-02-01,U,failure,"}
    )
    api.add("rules", words="leak", component="A")
    api.add("people", username="fitter", role="viewer")
    api.add("plans", unit="U", hours=4)
    lists = [*TABLES, "people", "tokens", "plans", "due-work", "changes", "jobs", "imports", "findings"]
    lists += ["lifetimes", "lives", "find-out"]
    for name, query in [
        *((name, {}) for name in lists),
        ("events", {"kind": "other"}),
        ("rule-matches", {"words": "leak"}),
    ]:
        rows = table(client.get(f"/api/v1/export/{name}", params=query | {"format": kind}))
        assert len(rows) - 1 == api.get(name, **query)["total"], name
    assert f"/api/v1/export/events?kind=other&amp;format={kind}" in client.get("/events?kind=other&page=1").text


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_mappings_loose_parts_and_sign_ins_are_exported_from_their_pages(kind, api, client, visitor):
    def exported(page, name):
        address = f"/api/v1/export/{name}?format={kind}"
        assert f'href="{address}"' in client.get(page).text
        header, *rows = table(client.get(address))
        return [dict(zip(header, row, strict=True)) for row in rows]

    api.call("PUT", "mappings/sap", json={"columns": {"Störungsbeginn": "date"}})
    (saved,) = exported("/mappings", "mappings")
    assert saved | {"mapping": json.loads(saved["mapping"])} == api.get("mappings/sap")

    api.unit()
    api.add("components", unit="U", component="SEAL")
    api.add("events", date="2024-01-01", unit="U", component="SEAL", kind="failure", cost=900)
    (part,) = exported("/setup", "loose-parts")
    assert (part["component"], float(part["failures"]), float(part["failure_cost"])) == ("SEAL", 1, 900)

    api.person(visitor(headers={"User-Agent": "Mozilla (Windows) Chrome Safari Edg"}), "fitter")
    api.person(visitor(), "other")
    assert [one["browser"] for one in exported("/people/fitter", "people/fitter/sign-ins")] == ["Edge on Windows"]
    assert client.get("/api/v1/export/people/nobody/sign-ins").status_code == 404


@sqlite_only
def test_plan_is_exported_with_its_figures(api, client):
    api.unit()
    for code in "AB":
        api.job(code, last_done=days_ago(90))
    asked = {"hours": 1, "at": days_ago(0), "rule_out": ["A"]}
    plan = api.add("plans", unit="U", **asked)["plan"]
    header, *rows = table(client.get("/api/v1/export/units/U/plan", params=asked))
    shown = [dict(zip(header, row, strict=True)) for row in rows]
    assert [(one["package"], one["selected"]) for one in shown] == [("A", "no"), ("B", "yes")]
    assert float(shown[1]["cost_of_waiting"]) == plan["saving"]
    assert header.index("stop_hours") < header.index("chance_it_pays")  # later columns displace none
    assert table(client.get("/api/v1/export/plans/1")) == [header, *rows]
    assert len(table(client.get("/api/v1/export/units/U/limits?format=xlsx"))) == 3


@sqlite_only
def test_templates_are_empty_tables_that_import_reads(client, tmp_path):
    (tmp_path / "blank.xlsx").write_bytes(client.get("/api/v1/export/templates?format=xlsx").content)
    assert run("import", tmp_path / "blank.xlsx").stdout.count(": 0 added") == len(TABLES)
    assert table(client.get("/api/v1/export/templates?table=stops")) == [["date", "unit", "hours", "cause"]]
    assert len(zipfile.ZipFile(io.BytesIO(client.get("/api/v1/export/plant").content)).namelist()) == len(TABLES)


def test_export_that_cannot_finish_replaces_no_file(tmp_path):
    (tmp_path / "out/units.csv").mkdir(parents=True)
    (tmp_path / "out/events.csv").write_text("old")
    assert "units.csv is a folder" in run("export", tmp_path / "out").stderr
    assert (len(list((tmp_path / "out").iterdir())), (tmp_path / "out/events.csv").read_text()) == (2, "old")
