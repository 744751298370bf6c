"""How long `stopwise import` takes, how much memory it needs, and how soon it refuses a file."""

import argparse
import random
import sys
import zipfile
from collections.abc import Iterator
from contextlib import closing
from datetime import timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import func, select
from xlsxwriter import Workbook

from app.core import clock, migrate
from app.core.database import Database
from app.history.models import Event
from benchmarks.commands import stopwise

GOAL_SECONDS = {100_000: 10, 1_000_000: 100}
GOAL_MEGABYTES, GOAL_TO_REFUSE = 1000, 5
UNITS, COMPONENTS = 200, 25
WORDS = ("replace", "repair", "pump", "seal", "bearing", "leak", "motor", "belt", "valve", "worn", "noisy", "left")
GERMAN = ("--kind=PM02=failure", "--kind=PM03=preventive", "--create-unknown")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--database", help="the URL of an empty database, for one import; SQLite by default")
    parser.add_argument("--events", type=int, choices=GOAL_SECONDS, help="only this size")
    arguments = parser.parse_args()
    print("\nImports, from the start of the command to its end")
    met = True
    for count in [arguments.events] if arguments.events else GOAL_SECONDS:
        for is_foreign in (False,) if arguments.database else (False, True):
            with TemporaryDirectory() as folder:
                url = arguments.database or f"sqlite:///{Path(folder) / 'bench.db'}"
                met &= measure(Path(folder), url, count, is_foreign=is_foreign)
    with TemporaryDirectory() as folder:
        met &= refusals(Path(folder))
    return 0 if met else 1


def measure(folder: Path, url: str, count: int, *, is_foreign: bool) -> bool:
    file = folder / ("orders.csv" if is_foreign else "events.csv")
    with file.open("w", encoding="cp1252" if is_foreign else "utf-8") as stream:
        stream.writelines(f"{line}\n" for line in lines(count, is_foreign=is_foreign))
    met = True
    for what in ("German export" if is_foreign else "own format", "the same again"):
        run = stopwise(url, "import", str(file), *GERMAN)
        if run.failed or stored_events(url) != count:
            raise RuntimeError(run.output)
        progress = sum(line.endswith("%") for line in run.output.splitlines())
        is_met = run.seconds < GOAL_SECONDS[count] and run.megabytes < GOAL_MEGABYTES and (progress or run.seconds < 10)
        figures = f"{run.seconds:5.1f} s, {run.megabytes:4.0f} MB, {progress:2} lines of progress"
        goal = f"goal {GOAL_SECONDS[count]} s and {GOAL_MEGABYTES} MB {'met' if is_met else 'MISSED'}"
        print(f"  {count:9,} events, {file.stat().st_size / 1e6:3.0f} MB, {what:15} {figures}; {goal}")
        met &= bool(is_met)
    return met


def lines(count: int, *, is_foreign: bool) -> Iterator[str]:
    """In no order of time. Nearly every moment, cost, text and reference is a new one."""
    draw, now = random.Random(4), clock.now().replace(tzinfo=None)
    if is_foreign:
        yield "Datum;Uhrzeit;Techn. Platz;Equipment;Auftragsart;Kosten;Ausfallzeit;Kurztext;Auftrag;Systemstatus"
    else:
        yield "date,unit,component,kind,cost,downtime_hours,description,reference"
    for number in range(count):
        moment = now - timedelta(seconds=draw.randrange(86_400, 20 * 365 * 86_400))
        unit, component, failed = f"U-{draw.randrange(UNITS)}", f"C-{draw.randrange(COMPONENTS)}", draw.random() < 0.3
        cost, quarters, text = draw.lognormvariate(6, 1), draw.randrange(40), " ".join(draw.choices(WORDS, k=5))
        if is_foreign:
            amount = f"{cost:,.2f}".translate(str.maketrans(".,", ",."))
            kind, hours = "PM02" if failed else "PM03", f"{quarters // 4}:{15 * (quarters % 4):02}"
            yield f"{moment:%d.%m.%Y;%H:%M:%S};{unit};{component};{kind};{amount};{hours};{text} Öl;{number:09};TABG"
        else:
            kind = "failure" if failed else "preventive"
            yield f"{moment},{unit},{component},{kind},{cost:.2f},{quarters / 4},{text},WO-{number}"


def refusals(folder: Path) -> bool:
    with (folder / "too large.csv").open("wb") as stream:
        stream.truncate(201 * 2**20)
    (folder / "too many rows.csv").write_text("date,unit,kind\n" + "2020-01-01,U,other\n" * 2_100_000)
    (folder / "a picture.csv").write_bytes(b"\x89PNG\r\n\x1a\n" + random.Random(4).randbytes(50 * 2**20))
    with zipfile.ZipFile(folder / "unpacks to 600 MB.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(600 * 2**20))
    with Workbook(folder / "a cell at XFD1048576.xlsx") as workbook:
        sheet = workbook.add_worksheet("events")
        sheet.write("A1", "date")
        sheet.write("XFD1048576", "x")
    met, url = True, f"sqlite:///{folder / 'data' / 'bench.db'}"
    for file in sorted(folder.iterdir()):
        run = stopwise(url, "import", str(file))
        is_met = (
            run.failed and "Traceback" not in run.output and run.seconds < GOAL_TO_REFUSE and not stored_events(url)
        )
        print(
            f"  {file.name:27} refused in {run.seconds:.1f} s; goal {GOAL_TO_REFUSE} s {'met' if is_met else 'MISSED'}"
        )
        met &= is_met
    return met


def stored_events(url: str) -> int:
    with closing(Database(url)) as database:
        migrate.upgrade(database)
        with database.reading() as session:
            return session.execute(select(func.count()).select_from(Event)).scalar_one()


if __name__ == "__main__":
    sys.exit(main())
