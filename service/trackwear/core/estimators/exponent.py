"""Wear whose shape by age t is a·t^q. The exponent q is fitted by profile likelihood."""

from dataclasses import dataclass

import numpy as np
from scipy.special import stdtrit

from trackwear.core.estimators.marginal import MIN_INCREMENTS, IncrementSeries, best_shapes
from trackwear.core.estimators.moments import residuals
from trackwear.core.estimators.sample import require_fitted, too_few
from trackwear.core.gamma.clock import Clock
from trackwear.core.numerics.batching import VALUES_AT_ONCE, chunks
from trackwear.core.numerics.roots import solve_increasing
from trackwear.core.types import FloatArray, InputError

LEAST, MOST = 0.1, 10.0
_GRID = np.linspace(np.log(LEAST), np.log(MOST), 13)
_STEP = 1e-4


@dataclass(frozen=True)
class ExponentFit:
    """A fitted exponent, with the variance and degrees of freedom of its Student interval."""

    value: float
    variance: float
    freedom: float
    sensitivity: FloatArray  # (2k,), the derivatives of the log shapes and log rates in the exponent
    converged: bool

    def half_width(self, confidence: float) -> float:
        return min(float(stdtrit(self.freedom, 0.5 * (1 + confidence)) * np.sqrt(self.variance)), MOST)

    def extend(self, covariance: FloatArray) -> FloatArray:
        """Add the exponent, and its pull on the other parameters, to their covariance at a known exponent."""
        sensitivity = np.append(self.sensitivity, 1.0)
        return np.asarray(np.pad(covariance, (0, 1)) + self.variance * np.outer(sensitivity, sensitivity))


def fit_exponent(ages: FloatArray, durations: FloatArray, x: FloatArray) -> ExponentFit:
    """Maximise the sum of the marginal log-likelihoods of `x` (k, n) over one exponent for all."""
    linear = IncrementSeries.of(durations, x)
    require_fitted(best_shapes(linear)[1], linear.count)
    if linear.count.min() <= MIN_INCREMENTS:
        fewest = int(linear.count.argmin())
        raise too_few(int(linear.count[fewest]), MIN_INCREMENTS + 1, "increments to fit an exponent", fewest)
    unit = float((ages + durations).max())
    ages, durations = ages / unit, durations / unit
    if np.ptp(np.log(Clock(2.0, ages).elapsed(durations) / durations)) < 1e-9:
        raise InputError(
            "exponent_not_identified",
            "All increments are centred on the same age, so they say nothing about the exponent.",
            "Give increments from different ages, or a known exponent.",
            field="exponent",
        )

    def profile(log_exponents: FloatArray) -> tuple[FloatArray, FloatArray]:
        """For each exponent: the indicators' best log-likelihoods, and their log shapes and log rates."""
        rows = []
        for part in chunks(len(log_exponents), 1 + VALUES_AT_ONCE // x.size):
            t = Clock(np.exp(log_exponents[part, None]), ages).elapsed(durations)
            series = IncrementSeries.of(t.repeat(len(x), axis=0), np.tile(x, (len(t), 1)))
            shape = best_shapes(series)[0]
            columns = series.log_likelihood(shape), np.log(shape), np.log(shape / series.speed)
            rows.append(np.hstack([column.reshape(len(t), len(x)) for column in columns]))
        table = np.vstack(rows)
        return table[:, : len(x)], table[:, len(x) :]

    def descent(at: FloatArray) -> FloatArray:
        before, after = profile(at + np.array([-_STEP, _STEP]))[0].sum(axis=1)
        return np.arcsinh([(before - after) / (2 * _STEP * linear.count.sum())])

    best = int(np.nan_to_num(profile(_GRID)[0].sum(axis=1), nan=-np.inf).argmax())
    low, high = _GRID[[max(best - 1, 0)]], _GRID[[min(best + 1, len(_GRID) - 1)]]
    root = solve_increasing(descent, (), _GRID[[best]], np.full(1, 10.0), low, high, 1e-12)
    at = float(root.x[0] if root.converged[0] else _GRID[best])
    exponent = float(np.exp(at))

    step = 10 * _STEP * exponent
    (before, top, after), (earlier, _, later) = profile(np.log(exponent + step * np.array([-1, 0, 1])))
    information = np.maximum(2 * top - before - after, 1e-14) / step**2
    sensitivity = (later - earlier) / (2 * step)
    sensitivity[: len(x)] -= np.log(unit)
    freedom = float(linear.count.mean()) - 2
    variance = _sandwich(information, IncrementSeries.of(Clock(exponent, ages).elapsed(durations), x))
    # Where the profile is flat, the uncertainty is the whole range.
    variance = min(variance * (freedom + 2) / freedom, (0.5 * MOST) ** 2)
    inside = _GRID[0] + 1e-6 < at < _GRID[-1] - 1e-6
    return ExponentFit(exponent, variance, freedom, sensitivity, bool(root.converged[0] and inside))


def _sandwich(information: FloatArray, series: IncrementSeries) -> float:
    """Correlated indicators repeat each other's evidence, so their information does not simply add up."""
    scores = residuals(series) / np.sqrt(series.t)
    scores /= np.linalg.norm(scores, axis=1, keepdims=True)
    root = np.sqrt(information)
    return float(root @ np.maximum(scores @ scores.T, 0) @ root / information.sum() ** 2)
