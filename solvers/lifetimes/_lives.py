"""Observed lives."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solvers._checks import Floats, SolverError, non_negative_array


@dataclass(frozen=True, init=False, eq=False)
class Lives:
    """Life i was watched from `entry_ages[i]` (default 0) to `ages[i]`, when it failed or still worked.

    `counts[i]` (default 1) says how many parts had that same life.
    """

    ages: Floats
    failed: NDArray[np.bool_]
    entry_ages: Floats
    counts: Floats

    def __init__(
        self,
        ages: ArrayLike,
        failed: ArrayLike,
        *,
        entry_ages: ArrayLike | None = None,
        counts: ArrayLike | None = None,
    ) -> None:
        ends = non_negative_array(ages, "ages")
        columns = {
            "ages": ends,
            "failed": np.asarray(failed, dtype=np.bool_),
            "entry_ages": 0 * ends if entry_ages is None else non_negative_array(entry_ages, "entry_ages"),
            "counts": np.ones_like(ends) if counts is None else non_negative_array(counts, "counts"),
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

    @property
    def failures(self) -> float:
        """How many of the lives ended in failure."""
        return float(self.counts[self.failed].sum())
