"""Fewer terms for a likelihood: exactly where lives are identical, and roughly where they are many."""

import numpy as np

from solvers._checks import Floats

MANY = 512

_NODES = 128
_WIDTHS = 6


def merged(values: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """Identical rows are normal in life data."""
    distinct, places = np.unique(values, axis=0, return_inverse=True)
    return distinct, np.bincount(places.ravel(), weights, len(distinct)).astype(np.float64)


def shared_out(values: Floats, weights: Floats, nodes: Floats) -> tuple[Floats, Floats]:
    """Each weight goes to the two nodes beside its value, as in linear interpolation."""
    places = np.interp(values, nodes, np.arange(nodes.size))
    left = np.minimum(places.astype(np.intp), nodes.size - 2)
    right = weights * (places - left)
    shares = np.bincount(left, weights - right, nodes.size) + np.bincount(left + 1, right, nodes.size)
    return nodes, shares.astype(np.float64)


def nodes_among(values: Floats, count: int = _NODES) -> Floats:
    """Close together where the values are, and nowhere far apart."""
    return np.union1d(np.quantile(values, np.linspace(0, 1, count)), np.linspace(values.min(), values.max(), count))


def grouped_intervals(ends: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """One interval for each group that is alike in place and in width. Those with no start are grouped by their end."""
    is_open = np.isinf(ends[:, 0])
    halves = np.where(is_open, 0, ends[:, 1] - ends[:, 0]) / 2
    middles = ends[:, 1] - halves
    widths = np.where(is_open, -1, np.searchsorted(nodes_among(halves, _WIDTHS), halves))
    places = np.searchsorted(nodes_among(middles, _NODES // 2), middles)
    groups = np.unique(np.column_stack([widths, places]), axis=0, return_inverse=True)[1].ravel()
    totals = np.bincount(groups, weights).astype(np.float64)
    middle, square, opens = (np.bincount(groups, weights * values) / totals for values in (middles, halves**2, is_open))
    return np.column_stack([np.where(opens, -np.inf, middle - np.sqrt(square)), middle + np.sqrt(square)]), totals
