"""Selection, against trying every set."""

import itertools

import numpy as np
import pytest

from solvers import SolverError
from solvers.opportunity import select_packages


@pytest.mark.parametrize("seed", range(30))
def test_selection_equals_brute_force(seed):
    random = np.random.default_rng(seed)
    hours = random.uniform(0.1, 6, 10).round(seed % 4 + 1)
    values = hours * random.uniform(0.5, 2, 10) - random.uniform(0, 2, 10)
    stop_hours = hours[0] + random.uniform(0, 15)
    required = [0] if seed % 2 else []
    sets = np.array(list(itertools.product([0, 1], repeat=10)))
    allowed = sets[(sets @ hours <= stop_hours) & (sets[:, 0] >= len(required))]

    selection = select_packages(values, hours, stop_hours, required=required)

    assert selection.value == pytest.approx((allowed @ values).max())
    assert selection.value == pytest.approx(values[list(selection.selected)].sum())
    assert selection.hours <= stop_hours


def test_decimal_hours_fill_a_stop_exactly():
    assert select_packages([1, 1, 1.5], [0.1, 0.2, 0.25], 0.3).selected == (0, 1)


def test_packages_of_no_value_take_spare_hours_only():
    assert select_packages([0, 5, 0, -1], [3, 2, 1, 0.5], 4).selected == (1, 2)


def test_nothing_to_choose_from():
    assert select_packages([], [], 4).selected == ()


def test_required_packages_must_fit():
    with pytest.raises(SolverError, match="longer than the stop"):
        select_packages([1, 1], [3, 3], 5, required=[0, 1])
