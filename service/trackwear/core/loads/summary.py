"""Quantiles and the mean of a life distribution."""

from typing import NamedTuple

import numpy as np

from trackwear.core.loads.lives import Life
from trackwear.core.loads.model import HORIZON
from trackwear.core.loads.quadrature import panel_rule
from trackwear.core.types import FloatArray

_OCTAVES = np.append(0.0, HORIZON * 2.0 ** np.arange(-200, 1))
# Cumulative hazards at which the mean's panels end, so that they follow a life of any width.
_LANDMARKS = np.array([1e-8, 1e-5, 1e-3, 0.02, 0.15, 0.6, 1.7, 4.0, 9.0, 20.0])
_CUTS = np.linspace(0, 1, 13)


class Summary(NamedTuple):
    """Infinity stands for never. `rising` is false if the curve falls back under a risk that it has reached."""

    quantiles: FloatArray
    mean: float
    rising: bool


def summarise(life: Life, risks: FloatArray, kinks: FloatArray, order: int) -> Summary:
    """The first time at which each risk is reached, and the mean life."""
    totals = np.maximum.accumulate(life(_OCTAVES)[0])
    targets = -np.log1p(-risks)
    times = _first_times(life, np.append(targets, _LANDMARKS), totals)
    quantiles = times[: risks.size]

    share = _OCTAVES * np.exp(-totals)
    if share.max() == 0:
        return Summary(quantiles, 0.0, True)
    matter = np.flatnonzero(share > 1e-9 * share.max())
    edges = np.concatenate([[0.0], _OCTAVES[matter[0] : matter[-1] + 2], times[np.isfinite(times)], kinks])
    nodes, weights = (part.ravel() for part in panel_rule(np.unique(edges), order))
    at_nodes = life(nodes)[0]
    endless = totals[-1] < 30 or share[-1] > 1e-9 * share.max()
    mean = np.inf if endless else float(np.exp(-at_nodes) @ weights)
    fallen = (nodes > quantiles[:, None] * (1 + 1e-9)) & (at_nodes < targets[:, None] / 2)
    return Summary(quantiles, mean, not fallen.any())


def _first_times(life: Life, targets: FloatArray, totals: FloatArray) -> FloatArray:
    """Bracket each target between octaves, and cut the brackets until interpolation is exact enough."""
    position = np.searchsorted(totals, targets)
    times = np.where(position == 0, 0.0, np.inf)
    inside = (position > 0) & (position < totals.size)
    targets, position = targets[inside], position[inside]
    low, high = _OCTAVES[position - 1], _OCTAVES[position]
    below, above = totals[position - 1], totals[position]
    for _ in range(14):
        wide = np.flatnonzero((above - below > 5e-4 * targets) | (high - low > 5e-4 * high))
        if not wide.size:
            break
        points = low[wide, None] + (high - low)[wide, None] * _CUTS
        values = np.empty_like(points)
        values[:, 1:-1] = life(points[:, 1:-1].ravel())[0].reshape(wide.size, -1)
        values[:, 0], values[:, -1] = below[wide], above[wide]
        rows, cut = np.arange(wide.size), np.argmax(values >= targets[wide, None], axis=1)
        low[wide], high[wide] = points[rows, cut - 1], points[rows, cut]
        below[wide], above[wide] = values[rows, cut - 1], values[rows, cut]
    times[inside] = low + (high - low) * (targets - below) / (above - below)
    return times
