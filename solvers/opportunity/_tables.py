"""Costs of waiting for a simulation to look up. The planner's own functions fill the tables."""

import math
from collections.abc import Sequence

import numpy as np

from solvers._checks import Floats
from solvers.opportunity._limit import ControlLimit, cost_of_waiting
from solvers.opportunity._priced_ranking import choice_values
from solvers.opportunity._pricing import Pricing
from solvers.opportunity._unit import Job, Unit

_AGES, _PER_E = 128, 20  # a table's ages, and how many of them span a factor of e
_CHOICES = 12  # of limits from now, for a job with several ages


class Table:
    """For each of several columns of ages, a function that is straight between the ages of `_ages`."""

    def __init__(self, scales: Sequence[float], values: Floats) -> None:
        self._factors = 1 / np.array(scales)
        self._starts = np.arange(len(scales)) * _AGES
        self._values = values.clip(-1e100, 1e100).reshape(-1, *values.shape[2:])
        self._slopes = np.diff(self._values, axis=0, append=self._values[-1:])

    def __call__(self, ages: Floats) -> Floats:
        places = np.minimum(np.log(ages * self._factors + 1) * _PER_E, _AGES - 1.001)
        whole = places.astype(np.intp)
        places -= whole
        whole += self._starts
        shares = places if self._values.ndim == 1 else places[..., None]
        return np.asarray(self._values.take(whole, axis=0) + shares * self._slopes.take(whole, axis=0))


class PricedValues:
    """v − p for every job. With one age that is one table; with more, the best choice is found after adding up."""

    def __init__(self, unit: Unit, pricing: Pricing) -> None:
        self._costs = np.array([job.preventive_cost for job in unit.jobs])
        self._single: list[int] = []
        self._mixed: list[int] = []
        singles, terms, delays = [], [], []
        firsts = np.cumsum([0, *(len(job.components) for job in unit.jobs)])
        for index, (job, limit) in enumerate(zip(unit.jobs, pricing.limits, strict=True)):
            scale, is_single = _scale(job, limit.interval), len(job.components) == 1 and limit.latest is None
            values, times = choice_values(
                job, limit, [_ages(scale)] * len(job.components), most=None if is_single else _CHOICES
            )
            if is_single:
                self._single.append(index)
                singles.append((scale, values[0].min(axis=1)))
            elif job.components:
                self._mixed.append(index)
                choices = np.minimum(np.arange(_CHOICES), times.size - 1)
                terms += [(scale, firsts[index] + part, one[:, choices]) for part, one in enumerate(values)]
                delays.append(times[choices].clip(None, 1e300) - (math.inf if limit.latest is None else limit.latest))
        self._single_columns, self._columns = firsts[self._single], [column for _, column, _ in terms]
        self._singles = Table([scale for scale, _ in singles], np.array([row for _, row in singles]))
        self._terms = Table([scale for scale, _, _ in terms], np.array([rows for _, _, rows in terms]))
        self._starts = np.cumsum([0, *(len(unit.jobs[index].components) for index in self._mixed)])[:-1]
        self._overshoots = np.array(delays)  # of the legal limit, by each choice from new
        self._has_legal = bool(np.isfinite(self._overshoots).any())

    def __call__(self, ages: Floats, elapsed: Floats) -> Floats:
        values = np.zeros(elapsed.shape)
        if self._single:
            values[:, self._single] = self._singles(ages[:, self._single_columns])
        if self._mixed:
            totals = np.add.reduceat(self._terms(ages[:, self._columns]), self._starts, axis=1)
            if self._has_legal:
                totals[:, :, 1:][elapsed[:, self._mixed, None] + self._overshoots[:, 1:] > 0] = math.inf
            values[:, self._mixed] = totals.min(axis=2)
        return np.asarray(values - self._costs)


def published_values(unit: Unit, limits: Sequence[ControlLimit | None]) -> Table:
    scales, rows = [], []
    for job, limit in zip(unit.jobs, limits, strict=True):
        scales.append(_scale(job, limit.interval if limit else None))
        if limit and limit.interval is not None:
            rows.append(cost_of_waiting(job.package(), unit.stops, limit, _ages(scales[-1])))
        else:
            rows.append(np.full(_AGES, -job.preventive_cost))
    return Table(scales, np.array(rows))


def _scale(job: Job, limit: float | None) -> float:
    life = min((component.lifetime.mean for component in job.components), default=1.0)
    return max(life if limit is None else limit, life / 8) / 4


def _ages(scale: float) -> Floats:
    return scale * np.expm1(np.arange(_AGES) / _PER_E)
