"""Selection under every kind of constraint, against trying every way."""

from collections import Counter, defaultdict
from itertools import pairwise, product

import numpy as np
import pytest

import solvers
from solvers import SolverError
from solvers.opportunity import Job, Setup, Stop, schedule, why_not


def problem(seed, size=7):
    random = np.random.default_rng(seed)
    setups = [None, None, Setup("scaffold", 4), Setup("crane", 1.5)] if seed % 4 else [None]

    def others(index):
        return [other for other in range(size) if other != index and seed % 4 and random.random() < 0.05]

    jobs = [
        Job(
            preventive_cost=random.integers(1, 9),
            hours=random.integers(3, 40) / 10,
            trade="ab"[random.random() < 0.3],
            needs=others(index),
            excludes=others(index),
            setup=setups[random.integers(len(setups))],
            spares=["seal"] * random.integers(3),
        )
        for index in range(size)
    ]
    stop = Stop(
        random.integers(25, 50) / 10,
        teams={"a": int(random.integers(1, 3))},
        budget=random.integers(10, 30) if seed % 3 == 0 else None,
        stock={"seal": int(random.integers(6))} if seed % 5 < 2 else {},
        ruled_out=[0] if seed % 7 == 0 else [],
    )
    return jobs, random.uniform(-3, 10, size), stop


def is_allowed(jobs, stop, teams):
    """`teams` has the team of each job that is done."""
    loads = defaultdict(float)
    for index, team in teams.items():
        loads[jobs[index].trade, team] += jobs[index].hours
    spares = Counter(spare for index in teams for spare in jobs[index].spares)
    spent = sum(jobs[index].preventive_cost for index in teams) + setups_cost(jobs, teams)
    return (
        all(load <= stop.hours + 1e-9 and team < stop.teams.get(trade, 1) for (trade, team), load in loads.items())
        and all(set(jobs[index].needs) <= teams.keys() and not teams.keys() & jobs[index].excludes for index in teams)
        and all(spares[spare] <= count for spare, count in stop.stock.items())
        and (stop.budget is None or spent <= stop.budget)
        and not teams.keys() & stop.ruled_out
    )


def setups_cost(jobs, chosen):
    return sum(setup.cost for setup in {jobs[index].setup for index in chosen} - {None})


def allowed_sets(jobs, stop):
    ways = product(*(range(-1, stop.teams.get(job.trade, 1)) for job in jobs))
    assignments = ({index: team for index, team in enumerate(way) if team >= 0} for way in ways)
    return {frozenset(teams) for teams in assignments if is_allowed(jobs, stop, teams)}


@pytest.mark.parametrize("seeds", [range(start, 160, 4) for start in range(4)], ids=str)
def test_schedule_is_the_best_of_all_and_no_team_does_two_things_at_once(seeds):
    for seed in seeds:
        jobs, values, stop = problem(seed)
        required, urgent = [1] * (seed % 3 == 1), [5, 2] * (seed % 5 == 1)
        sets = [chosen for chosen in allowed_sets(jobs, stop) if chosen >= set(required)]
        if not sets:
            with pytest.raises(solvers.InfeasibleError):
                schedule(jobs, values, stop, required=required)
            continue
        for index in urgent:
            sets = [chosen for chosen in sets if index in chosen] or sets

        found = schedule(jobs, values, stop, required=required, urgent=urgent)

        assert found.is_best
        assert frozenset(found.selected) in sets
        assert found.value == pytest.approx(max(values[list(one)].sum() - setups_cost(jobs, one) for one in sets))
        assert is_allowed(jobs, stop, {slot.job: slot.team for slot in found.slots})
        for slot in found.slots:
            assert slot.end - slot.start == pytest.approx(jobs[slot.job].hours)
            assert 0 <= slot.start < slot.end <= stop.hours + 1e-9
        lanes = sorted((jobs[slot.job].trade, slot.team, slot.start, slot.end) for slot in found.slots)
        assert all(one[:2] != two[:2] or one[3] <= two[2] for one, two in pairwise(lanes))


def plain(*hours, **more):
    return [Job(preventive_cost=1, hours=length, **more) for length in hours]


def test_hours_that_fit_two_teams_in_sum_but_not_in_fact():
    jobs, stop = plain(4.9, 4.9, 4.9, 2.6, 2.6), Stop(10, teams={None: 2})
    assert schedule(jobs, [5, 5, 5, 3, 2], stop).selected == (0, 1, 2, 3)


def test_a_set_that_is_over_by_less_than_the_solvers_tolerance_is_not_taken():
    jobs = plain(0.5, 0.50000002, 0.4, setup=Setup("free", 0))
    assert schedule(jobs, [5, 4, 1], Stop(1)).selected == (0, 2)


def test_out_of_time_it_gives_a_set_that_fits_and_says_so():
    jobs, values, _ = problem(4, size=60)
    stop = Stop(6, teams={"a": 3}, budget=40)
    found = schedule(jobs, values, stop, time_limit=1e-9)
    assert not found.is_best
    assert found.value > 0
    assert is_allowed(jobs, stop, {slot.job: slot.team for slot in found.slots})


@pytest.mark.parametrize(
    ("more", "stop", "kind"),
    [
        ({}, Stop(1), "too_long"),
        ({}, Stop(3), "hours"),
        ({"trade": "welders"}, Stop(9, teams={"welders": 0}), "no_team"),
        ({"excludes": [0]}, Stop(9), "excluded"),
        ({"needs": [0]}, Stop(9, ruled_out=[0]), "ruled_out"),
        ({"spares": ["seal"]}, Stop(9, stock={"seal": 0}), "spares"),
        ({"setup": Setup("crane", 5)}, Stop(9, budget=6), "budget"),
    ],
)
def test_what_stands_in_the_way_is_named(more, stop, kind):
    assert why_not(plain(2) + plain(2, **more), 1, stop, beside=[0]).kind == kind


@pytest.mark.parametrize(
    "call",
    [
        lambda: schedule(plain(1), [np.nan], Stop(1)),
        lambda: schedule(plain(1, needs=[0]), [1], Stop(1)),
        lambda: schedule(plain(1), [1], Stop(1), urgent=[1]),
        lambda: Stop(1, teams={None: 1.5}),
        lambda: plain(0),
    ],
)
def test_bad_input_is_refused(call):
    with pytest.raises(SolverError):
        call()
