"""Fills many stops at once, by taking jobs in the order of a score for as long as they fit.

It is the simulator's stand-in for exact selection, which would be a thousand times slower.
"""

import numpy as np

from solvers._checks import Floats
from solvers.opportunity._histories import Flags
from solvers.opportunity._unit import SLACK, Unit, with_needs

_URGENT = 1e200


class Filler:
    def __init__(self, unit: Unit) -> None:
        jobs = unit.jobs
        self._hours = np.array([job.hours for job in jobs])
        names = list(dict.fromkeys(job.trade for job in jobs))
        trades = [name for name in names for _ in range(unit.teams.get(name, 1))]  # of each team
        self._trades, self._first_teams = (
            np.array([names.index(job.trade) for job in jobs]),
            [*map(trades.index, names)],
        )
        self._barred = np.array([[0 if job.trade == trade else np.inf for trade in trades] for job in jobs])
        bundles = [with_needs(jobs, [index]) for index in range(len(jobs))]
        size = max(map(len, bundles))
        self._bundles = np.array([bundle + bundle[:1] * (size - len(bundle)) for bundle in bundles])
        self._needs = np.array([[other in bundle[1:] for other in range(len(jobs))] for bundle in bundles])
        rivals = np.array([[other in job.excludes for other in range(len(jobs))] for job in jobs])
        self._rivals = rivals | rivals.T if rivals.any() else None
        setups = dict.fromkeys(job.setup for job in jobs if job.setup)
        self._setups = [(setup.cost, np.array([job.setup == setup for job in jobs])) for setup in setups]
        self._is_plain = len(trades) == 1 and size == 1 and self._rivals is None

    def by_value(self, values: Floats, wanted: Flags, urgency: Floats | None, hours: Floats) -> Flags:
        """The better of two ways: by value for each hour, and by value."""
        gains, lengths = values, self._hours
        if self._needs.any():
            gains = values + np.where(wanted, 0, values).clip(-1e100) @ self._needs.T
            wanted, lengths = wanted & (gains >= 0), lengths + self._needs @ lengths
        first = self._paying(gains / lengths, values, wanted, urgency, hours)
        if np.ptp(self._hours) == 0:
            return first
        second = self._paying(gains, values, wanted, urgency, hours)
        return np.where((self._worth(second, values) > self._worth(first, values))[:, None], second, first)

    def by_score(self, scores: Floats, wanted: Flags, urgency: Floats | None, hours: Floats) -> Flags:
        """Jobs with an urgency above 0 go first."""
        keys = np.where(wanted, -scores, np.inf)
        if urgency is not None:
            keys = np.where(urgency > 0, -_URGENT * urgency, keys)
        return (self._one_team if self._is_plain else self._teams)(keys, hours * (1 + SLACK))

    def _one_team(self, keys: Floats, rooms: Floats) -> Flags:
        counts = (keys < np.inf).sum(axis=1)
        order = np.argsort(keys, axis=1)[:, : counts.max()].T
        taken = np.arange(len(order))[:, None] < counts
        for rank, lengths in enumerate(self._hours[order]):
            taken[rank] &= lengths <= rooms
            rooms -= lengths * taken[rank]
        chosen = np.zeros(keys.shape, dtype=np.bool_)
        chosen[np.arange(rooms.size), order] = taken
        return chosen

    def _teams(self, keys: Floats, hours: Floats) -> Flags:
        """Each round tries, at every stop, the first job for which a team has room, along with what it needs."""
        chosen, rows = np.zeros(keys.shape, dtype=np.bool_), np.arange(hours.size)
        rooms = np.repeat(hours[:, None], self._barred.shape[1], axis=1)
        while True:
            keys[self._hours > np.maximum.reduceat(rooms[rows], self._first_teams, axis=1)[:, self._trades]] = np.inf
            jobs = keys.argmin(axis=1)
            if not (is_open := keys[np.arange(rows.size), jobs] < np.inf).any():
                return chosen
            rows, jobs, keys = rows[is_open], jobs[is_open], keys[is_open]
            each, trial, taken = np.arange(rows.size), rooms[rows], chosen[rows]
            keys[each, jobs] = np.inf
            fits = np.ones(rows.size, dtype=np.bool_)
            for members in self._bundles[jobs].T:
                if not (lengths := self._hours[members] * ~taken[each, members]).any():
                    continue
                left = trial - lengths[:, None] + self._barred[members]
                left[left < 0] = np.inf
                teams = left.argmin(axis=1)  # the team with the least room that will do
                fits &= left[each, teams] < np.inf
                if self._rivals is not None:
                    fits &= ~(taken & self._rivals[members]).any(axis=1)
                trial[each, teams] -= lengths
                taken[each, members] = True
            rooms[rows[fits]], chosen[rows[fits]] = trial[fits], taken[fits]

    def _paying(self, scores: Floats, values: Floats, wanted: Flags, urgency: Floats | None, hours: Floats) -> Flags:
        """Where the chosen jobs of a set-up are not worth it, the stop is filled again without them."""
        chosen = self.by_score(scores, wanted, urgency, hours)
        losing = np.zeros_like(chosen)
        for cost, members in self._setups:
            own = chosen & members
            is_free = False if urgency is None else (own & (urgency > 0)).any(axis=1)
            is_losing = own.any(axis=1) & ~(is_free | (np.where(own, values, 0).sum(axis=1) >= cost))
            losing |= is_losing[:, None] & members
        if (rows := np.flatnonzero(losing.any(axis=1))).size:
            urgent = None if urgency is None else urgency[rows]
            chosen[rows] = self.by_score(scores[rows], wanted[rows] & ~losing[rows], urgent, hours[rows])
        return chosen

    def _worth(self, chosen: Flags, values: Floats) -> Floats:
        setups = sum(cost * (chosen & members).any(axis=1) for cost, members in self._setups)
        return np.asarray(np.where(chosen, values, 0).sum(axis=1) - setups)
