"""Observed lives."""

from dataclasses import dataclass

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
        ends = non_negative_array(ages, "ages")
        columns = {
            "ages": ends,
            "failed": np.asarray(failed, dtype=np.bool_),
            "entry_ages": 0 * ends if entry_ages is None else non_negative_array(entry_ages, "entry_ages"),
            "counts": np.ones_like(ends) if counts is None else non_negative_array(counts, "counts"),
            "last_working_ages": (
                ends if last_working_ages is None else non_negative_array(last_working_ages, "last_working_ages")
            ),
        }
        for name, column in columns.items():
            if column.shape != (ends.size,):
                raise SolverError(f"{name} must be a flat list with one entry for each life.")
            frozen = column.copy()
            frozen.flags.writeable = False
            object.__setattr__(self, name, frozen)
        if (self.ages <= self.entry_ages).any():
            raise SolverError("Every age must be above its entry age, which is 0 unless given.")
        if (self.counts == 0).any():
            raise SolverError("counts must be above 0.")
        if ((self.last_working_ages < self.entry_ages) | (self.last_working_ages > self.ages)).any():
            raise SolverError("Every last working age must lie from its entry age to its age.")
        if (self.last_working_ages < self.ages)[~self.failed].any():
            raise SolverError("A part that has not failed was last working at its age.")

    @property
    def has_intervals(self) -> bool:
        """Whether any failure was only found."""
        return bool((self.last_working_ages < self.ages).any())

    @property
    def failures(self) -> float:
        """How many of the lives ended in failure."""
        return float(self.counts[self.failed].sum())
