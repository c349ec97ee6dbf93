"""Piecewise Chebyshev tables of lifetime distributions, so that each F is evaluated only once."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import chebyshev

from trackwear.core.types import BoolArray, FloatArray, IntArray

Distribution = Callable[[FloatArray, IntArray], FloatArray]
"""F(t, section): both arguments and the result are flat arrays of one length."""

_DEGREE = 16
# The nodes include both ends of a panel, so no step of an increasing function can fall between panels.
_NODES = chebyshev.chebpts2(_DEGREE + 1)
_TO_COEFFICIENTS = np.linalg.inv(chebyshev.chebvander(_NODES, _DEGREE)).astype(float)
_TO_ANTIDERIVATIVE = chebyshev.chebint(np.eye(_DEGREE + 1), lbnd=-1).astype(float)
_MAX_DOUBLINGS = 120
_DOUBLINGS_AT_ONCE = 5
_MAX_PANELS = 400


@dataclass(frozen=True)
class LifetimeTable:
    """Each section's panels in order of time, padded with empty ones. After the last, F is 1."""

    start: FloatArray  # (n, panels)
    width: FloatArray  # (n, panels)
    coefficients: FloatArray  # (n, panels, degree + 1)
    downtime: FloatArray  # (n, panels + 1), ∫ F from 0 to each edge
    mean: FloatArray  # (n,)
    converged: BoolArray  # (n,)

    def evaluate(self, t: FloatArray, section: IntArray) -> tuple[FloatArray, FloatArray]:
        """F(t) and its integral from 0 to t."""
        panel = np.count_nonzero(self.start[section] <= t[:, None], axis=1) - 1
        width, coefficients = self.width[section, panel], self.coefficients[section, panel]
        elapsed = t - self.start[section, panel]
        angle = np.arccos(np.minimum(2 * elapsed / width - 1, 1))
        basis = np.cos(angle[:, None] * np.arange(_DEGREE + 2))
        inside = 0.5 * width * (_apply(_TO_ANTIDERIVATIVE, coefficients) * basis).sum(axis=1)
        value = (coefficients * basis[:, :-1]).sum(axis=1)
        before = self.downtime[section, panel]
        return np.where(width > 0, value, 1.0), before + np.where(width > 0, inside, elapsed)


def tabulate(
    distribution: Distribution, scale: FloatArray, least_downtime: FloatArray, tolerance: float
) -> LifetimeTable:
    """Halve panels until F is known to a relative `tolerance` wherever t·F(t) exceeds `least_downtime`."""
    count = len(scale)
    section, start, width, end, rough_mean, converged = _cover(distribution, scale, tolerance)
    panels = np.bincount(section, minlength=count)
    finished = [(section[:0], start[:0], width[:0], np.empty((0, _DEGREE + 1)))]
    while len(section):
        t = start[:, None] + width[:, None] * (0.5 * (_NODES + 1))
        values = distribution(t.ravel(), section.repeat(_DEGREE + 1)).reshape(t.shape)
        coefficients = _apply(_TO_COEFFICIENTS, values)
        for_period = np.maximum(values[:, 0], least_downtime[section] / t[:, -1])
        for_mean = np.maximum(rough_mean[section] / width, 1e-3)
        split = _error(coefficients) > tolerance * np.minimum(for_period, for_mean)
        split &= width > 1e-10 * start
        panels += np.bincount(section[split], minlength=count)
        converged &= panels <= _MAX_PANELS
        split &= converged[section]
        finished.append((section[~split], start[~split], width[~split], coefficients[~split]))
        section, start, width = section[split], start[split], 0.5 * width[split]
        section, start, width = np.tile(section, 2), np.concatenate([start, start + width]), np.tile(width, 2)

    section, start, width, coefficients = (np.concatenate(part) for part in zip(*finished, strict=True))
    order = np.lexsort((start, section))
    ordered = section[order]
    place = ordered, np.arange(len(order)) - np.searchsorted(ordered, ordered)
    size = place[1].max(initial=0) + 2
    starts, widths = end[:, None].repeat(size, axis=1), np.zeros((count, size))
    series = np.zeros((count, size, _DEGREE + 1))
    starts[place], widths[place], series[place] = start[order], width[order], coefficients[order]

    average = 0.5 * (series * _TO_ANTIDERIVATIVE.sum(axis=0)).sum(axis=2)
    downtime = np.pad(np.cumsum(widths * average, axis=1), ((0, 0), (1, 0)))
    mean = np.maximum(np.cumsum(widths * (1 - average), axis=1)[:, -1], 0)
    # A tail so heavy that 1 − F is lost to rounding while it still counts leaves the mean unknown.
    doubt = (widths * np.maximum(_error(series), 1e-16)).sum(axis=1)
    converged &= doubt <= 100 * tolerance * np.maximum(mean, 1e-6 * scale)
    return LifetimeTable(starts, widths, series, downtime, mean, converged)


def _cover(
    distribution: Distribution, scale: FloatArray, tolerance: float
) -> tuple[IntArray, FloatArray, FloatArray, FloatArray, FloatArray, BoolArray]:
    """Panels that double in length until the rest of the life is negligible."""
    converged = (scale >= 0) & (scale < np.inf)
    section = np.flatnonzero(converged & (scale > 0))
    end, rough_mean = np.zeros(len(scale)), np.zeros(len(scale))
    panels = [(section[:0], end[:0], end[:0])]
    # Several edges are tried in one call, as a call costs more than its points for a single section.
    doublings = 2.0 ** np.arange(_DOUBLINGS_AT_ONCE)
    for _ in range(_MAX_DOUBLINGS // _DOUBLINGS_AT_ONCE):
        if not len(section):
            break
        ends = np.maximum(2 * end[section], 0.5 * scale[section])[:, None] * doublings
        starts = np.column_stack([end[section], ends[:, :-1]])
        owners = section.repeat(_DOUBLINGS_AT_ONCE)
        survival = 1 - distribution(ends.ravel(), owners).reshape(ends.shape)
        means = rough_mean[section, None] + np.cumsum((ends - starts) * survival, axis=1)
        goes_on = np.logical_and.accumulate(survival * ends > 1e-2 * tolerance * means, axis=1)
        needed = np.column_stack([np.ones(len(section), dtype=bool), goes_on[:, :-1]])
        panels.append((owners[needed.ravel()], starts[needed], (ends - starts)[needed]))
        last = np.arange(len(section)), needed.sum(axis=1) - 1
        end[section], rough_mean[section] = ends[last], means[last]
        section = section[goes_on[:, -1]]
    converged[section] = False
    section, start, width = (np.concatenate(part) for part in zip(*panels, strict=True))
    return section, start, width, end, rough_mean, converged


def _apply(matrix: FloatArray, rows: FloatArray) -> FloatArray:
    # BLAS would round a row differently according to the size of its batch.
    return np.asarray((rows[:, None, :] * matrix).sum(axis=2))


def _error(coefficients: FloatArray) -> FloatArray:
    return np.asarray(np.abs(coefficients[..., -2:]).sum(axis=-1))
