"""Recomputing does no more than it must, and workers share it."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Barrier

import pytest
from sqlalchemy import select, text

from app.core import cores, derived
from app.planning import tasks
from tests.support import TURBINE, day, run

postgresql_only = pytest.mark.parametrize("database_url", ["postgresql"], indirect=True)


def stored(database):
    with database.reading() as session:
        return dict(session.execute(select(derived.Derived.fingerprint, derived.Derived.result)).all())


def new_results(database, *options):
    """The kinds of those that the command adds to the cache."""
    before = stored(database)
    assert run("recompute", *options).returncode == 0
    kinds = {"shape": "fit", "never": "limit", "limits": "prices", "chance_it_pays": "range"}
    return sorted(
        kinds[name]
        for key, result in stored(database).items()
        if key not in before
        for name in kinds.keys() & result.keys()
    )


@pytest.fixture
def three_units(api):
    """U and V share a type, and W has one of its own. The records end on day 2000."""
    for unit, part, cost in (("U", "seal", 100), ("V", "seal", 110), ("W", "belt", 120)):
        api.unit(unit)
        api.job("A", unit, cost=cost, type=part, mean_life_days=None, shape=None)
        api.failures(300, cost + 300, 500, 450, unit=unit)
    api.add("events", date=day(2000), unit="W", kind="other")


def test_one_new_event_recomputes_only_what_depends_on_it(api, database, three_units):
    assert new_results(database) == ["fit"] * 2 + ["limit"] * 3 + ["prices"] * 3
    assert new_results(database) == []
    api.record((2000.03, "failure"), unit="U")
    assert new_results(database) == ["fit"] + ["limit"] * 2 + ["prices"] * 2
    api.record((1900, "failure"), unit="W")
    assert new_results(database) == ["fit", "limit", "prices"]


def test_ranges_are_worked_out_if_asked_for(database, three_units):
    assert "range" not in new_results(database)
    assert new_results(database, "--ranges") == ["range"] * 3


def test_plan_finds_the_ranges_of_packages_that_share_a_cost(api, database, three_units):
    api.add("setups", unit="U", setup="crane", cost=40)
    api.change("packages/U/A", setup="crane")
    new_results(database, "--ranges")
    before = stored(database)
    assert api.rows()["A"]["control_limit_days"]
    assert stored(database).keys() == before.keys()


def test_large_plant_gets_the_same_results_on_all_cores(database, monkeypatch):
    def results():
        with database.writing() as session:
            derived.clear(session)
        derived._shared.cache_clear()
        run("recompute")
        return stored(database)

    run("import", TURBINE)
    on_one = results()
    monkeypatch.setattr(tasks, "_WORTH_SHARING", 24)
    monkeypatch.setattr(cores, "_LOTS", 1)
    assert results() == on_one != {}


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux forks.")
def test_other_cores_do_the_work_and_this_one_what_they_drop(monkeypatch):
    def step(number, fatal):
        if number == fatal and os.getpid() != parent:
            os._exit(1)
        return number, os.getpid()

    parent = os.getpid()
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1})
    for fatal, last_is_here in ((None, False), (40, True)):
        numbers, processes = zip(*cores.on_all_cores([partial(step, one, fatal) for one in range(64)]), strict=True)
        assert (numbers, processes[-1] == parent) == (tuple(range(64)), last_is_here)


@postgresql_only
def test_processes_divide_the_work_and_each_gets_all_the_results(database):
    both_at_work, done = Barrier(2), {"first": [], "second": []}

    def solve(process, number):
        if not done[process]:
            both_at_work.wait(20)
        done[process].append(number)
        return {"number": number}

    def take_part(process):
        work = {derived.fingerprint("shared", str(number)): partial(solve, process, number) for number in range(120)}
        with database.reading() as session:
            derived.share_work(session)
            return sorted(result["number"] for result in derived.results(session, work, stage="Counting").values())

    with ThreadPoolExecutor() as pool:
        assert list(pool.map(take_part, done)) == [list(range(120))] * 2
    assert sorted(done["first"] + done["second"]) == list(range(120))


@postgresql_only
def test_a_process_that_is_stuck_holds_no_other_up(database, monkeypatch):
    monkeypatch.setattr(derived, "_PATIENCE_SECONDS", 0.1)
    key = derived.fingerprint("stuck")
    with database.writing() as stuck, database.reading() as session:
        stuck.execute(text("SELECT pg_advisory_xact_lock(:lot)"), {"lot": int(key[:15], 16)})
        derived.share_work(session)
        assert derived.results(session, {key: lambda: {"number": 1}}, stage="Counting") == {key: {"number": 1}}


@postgresql_only
def test_each_worker_is_asked_to_help_with_a_large_plant(api, database, monkeypatch):
    def titles():
        return [job["title"] for job in api.get("jobs", status="queued")["items"]]

    with database.writing() as session:
        session.execute(text("INSERT INTO procrastinate_workers (last_heartbeat) VALUES (now()), (now())"))
    run("import", TURBINE)
    assert "24 packages" in run("recompute").stdout
    assert titles() == []
    monkeypatch.setattr(tasks, "_WORTH_SHARING", 24)
    api.call("POST", "recompute")
    assert titles() == ["Help to recompute", "Recompute fits and limits"]
    with database.writing() as session:
        derived.clear(session)
    assert len(new_results(database)) == 24 + 6 + 1  # though no helper comes
    assert titles().count("Help to recompute") == 3
