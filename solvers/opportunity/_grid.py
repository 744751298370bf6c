"""A grid of times, on which whatever a cycle adds up is a matrix product.

A cycle begins at a stop, and ends at the first stop after its limit. If a cost accrues at a steady rate within each
cell, its expectation is the sum of those rates, each times the time that the cycle is expected to spend in the cell.
These times depend on the rhythm of stops alone, so one matrix serves every package. Times are in units of ν.
"""

from functools import lru_cache

import numpy as np
import scipy

from solvers._checks import Floats
from solvers.lifetimes._renewal_table import renewal_table
from solvers.opportunity._stops import Gap, gap_between_stops


class Grid:
    """`cycles` and `waiting` have a column for each cell.

    A row of `cycles` is a whole cycle with the beginning of the row's cell as its limit. A row of `waiting` is the wait
    for one more stop from a moment in the row's cell.
    """

    def __init__(self, cv: float, times: Floats) -> None:
        self.times, self.widths, self.middles = times, np.diff(times), (times[1:] + times[:-1]) / 2
        self._longest_wait = 60 * (1 + cv**2)
        gap = gap_between_stops(cv)
        ahead = times - times[:, None]
        near = (ahead > 0) & (ahead < self._longest_wait)
        overshoots = np.where(ahead > 0, 0, _overshoot(gap, np.zeros(1)) - ahead)
        overshoots[near] = _overshoot(gap, ahead[near])
        self.waiting = np.triu(-np.diff(np.diff(overshoots, axis=0), axis=1)).clip(0) / self.widths[:, None]
        if gap is None:
            self.cycles = (np.maximum(np.ceil(times[:-1]), 1)[:, None] - times[:-1]).clip(0, self.widths)
        else:
            stops = self.widths if gap.cv == 1 else np.diff(renewal_table(gap).count(times)).clip(0)
            first = -np.diff(_overshoot(gap, times, power=1))
            waits = np.cumsum(np.vstack([first, (stops[:, None] * self.waiting)[:-1]]), axis=0)
            self.cycles = np.where(ahead[:-1, :-1] < 0, self.widths, waits)
        self.lengths, self.waits = self.cycles.sum(axis=1), self.waiting.sum(axis=1)

    @property
    def reach(self) -> float:
        """The greatest limit whose cycle ends within the grid."""
        return float(self.times[-3]) - self._longest_wait

    def block(self, reach: float) -> tuple[int, int]:
        """How many rows have the limits up to `reach`, and how many cells their cycles can come to."""
        rows = int(np.searchsorted(self.times, min(reach, self.reach), side="right"))
        return rows, min(int(np.searchsorted(self.times, self.times[rows] + self._longest_wait)), self.widths.size)

    def limits(self, rates: Floats, waiting: Floats) -> Floats:
        """For each row of Φ and η, where η rises through the lowest Φ. Infinite if it does not."""
        excess = waiting - rates.min(axis=1, keepdims=True)
        rises = (excess[:, :-1] < 0) & (excess[:, 1:] >= 0)
        each, cell = np.arange(len(rates)), np.where(rises, rates[:, 1:], np.inf).argmin(axis=1)
        before, after = excess[each, cell], excess[each, cell + 1]
        with np.errstate(divide="ignore", invalid="ignore"):
            crossings = self.middles[cell] + (self.middles[cell + 1] - self.middles[cell]) * before / (before - after)
        at_once = (excess[:, 0] >= 0) & (rates[:, 0] <= rates.min(axis=1) * 1.001)
        return np.where(at_once, 0, np.where(rises[each, cell], crossings, np.inf))


@lru_cache(maxsize=64)
def coarse_grid(cv: float) -> Grid:
    """Cells of 8%, up to 45 million stops."""
    return Grid(cv, 0.1 * np.expm1(np.arange(240) / 12))


@lru_cache(maxsize=24)
def fine_grid(cv: float, *, long: bool) -> Grid:
    """Cells of 2%, up to 10,000 stops, or 120 million if `long`."""
    return Grid(cv, 0.25 * np.expm1(np.arange(1120 if long else 596) / 56))


def _overshoot(gap: Gap | None, times: Floats, power: int = 2) -> Floats:
    """E[((Y − t)⁺)^power]/power, for a power of 1 or 2: the chance that Y exceeds t, integrated that often."""
    if gap is None:
        return np.asarray(np.maximum(1 - times, 0) ** power / power)
    total = np.zeros_like(times)
    for weight, term in gap.terms:
        k, x = term.shape, times / term.scale
        if k == 1:
            total += weight * term.scale**power * np.exp(-x)
            continue
        tail, edge = scipy.special.gammaincc(k, x), x * np.exp(term._log_density(x))
        moment = (k - x) * tail + edge if power == 1 else (((k - x) ** 2 + k) * tail + (k - x + 1) * edge) / 2
        total += weight * term.scale**power * moment
    return total
