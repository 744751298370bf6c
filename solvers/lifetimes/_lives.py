"""Observed lives."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solvers._checks import Floats, SolverError, non_negative_array


@dataclass(frozen=True, init=False, eq=False)
class Lives:
    """Life i was watched from `entry_ages[i]` (default 0) to `ages[i]`, when it failed or still worked.

    `counts[i]` (default 1) says how many parts had that same life. A failure that was only found at
    `ages[i]` came at some time after `last_working_ages[i]` (default `ages[i]`), the last check that it passed.
    """

    ages: Floats
    failed: NDArray[np.bool_]
    entry_ages: Floats
    counts: Floats
    last_working_ages: Floats

    def __init__(
        self,
        ages: ArrayLike,
        failed: ArrayLike,
        *,
        entry_ages: ArrayLike | None = None,
        counts: ArrayLike | None = None,
        last_working_ages: ArrayLike | None = None,
    ) -> None:
        ends = non_negative_array(ages, "ages").copy()
        optional = {"entry_ages": entry_ages, "counts": counts, "last_working_ages": last_working_ages}
        given = {name: non_negative_array(one, name).copy() for name, one in optional.items() if one is not None}
        defaults = {"entry_ages": np.zeros(ends.size), "counts": np.ones(ends.size), "last_working_ages": ends}
        for name, column in ({"ages": ends, "failed": np.array(failed, dtype=np.bool_)} | defaults | given).items():
            if column.shape != (ends.size,):
                raise SolverError(f"{name} must be a flat list with one entry for each life.")
            column.flags.writeable = False
            object.__setattr__(self, name, column)
        if (self.ages <= self.entry_ages).any():
            raise SolverError("Every age must be above its entry age, which is 0 unless given.")
        if counts is not None and not self.counts.all():
            raise SolverError("counts must be above 0.")
        if last_working_ages is None:
            return
        if ((self.last_working_ages < self.entry_ages) | (self.last_working_ages > self.ages)).any():
            raise SolverError("Every last working age must lie from its entry age to its age.")
        if ((self.last_working_ages < self.ages) & ~self.failed).any():
            raise SolverError("A part that has not failed was last working at its age.")

    @cached_property
    def has_intervals(self) -> bool:
        """Whether any failure was only found."""
        return bool((self.last_working_ages < self.ages).any())

    @cached_property
    def failures(self) -> float:
        """How many of the lives ended in failure."""
        return float(self.counts @ self.failed)
