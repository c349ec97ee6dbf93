"""The method of moments (Mercier, Meier-Hirmer and Roussignol 2012, eqs. 4 and 5)."""

from dataclasses import dataclass

import numpy as np
from scipy.special import betainc

from trackwear.core.estimators.marginal import MIN_INCREMENTS, IncrementSeries
from trackwear.core.types import FloatArray

_RHO_GRID = np.sin(np.linspace(0, np.pi / 2, 201)[:-1]) ** 2


def residuals(series: IncrementSeries) -> FloatArray:
    """Each increment minus its mean, in units of one unit of time's mean wear. Zero where missing."""
    return np.asarray((series.x / series.speed[:, None] - series.t) * series.seen)


def moment_shapes(series: IncrementSeries) -> FloatArray:
    """Eq. 4: the shapes (m,) at which the squared residuals sum to their expectation."""
    return np.asarray(_exposure(series.weight) / (residuals(series) ** 2).sum(axis=1))


def _exposure(durations: FloatArray) -> FloatArray:
    """The denominator of eqs. 4 and 5, which allows for the estimated mean."""
    time = durations.sum(axis=-1)
    return np.asarray(time - (durations**2).sum(axis=-1) / time)


@dataclass(frozen=True)
class Correlations:
    """The sample correlation of each pair of indicators that were read together often enough."""

    pairs: list[tuple[int, int]]
    rho: FloatArray
    time: FloatArray  # the sum of the durations behind each
    freedom: FloatArray  # their effective number, less one

    @classmethod
    def of(cls, series: IncrementSeries) -> "Correlations":
        pairs, rows = [], []
        relative = series.x / series.speed[:, None]
        for i, j in zip(*np.triu_indices(len(relative), 1), strict=True):
            both = series.seen[i] & series.seen[j]
            if np.count_nonzero(both) < MIN_INCREMENTS:
                continue
            t, x = series.t[i, both], relative[[i, j]][:, both]
            e = x - x.sum(axis=1, keepdims=True) * (t / t.sum())
            spread = np.sqrt((e * e).sum(axis=1)).prod()
            if spread > 0:
                pairs.append((int(i), int(j)))
                rows.append((e[0] @ e[1] / spread, t.sum(), t.sum() * _exposure(t) / (t @ t)))
        rho, time, freedom = np.array(rows).reshape(-1, 3).T
        return cls(pairs, rho, time, freedom)

    def weights(self, shape: FloatArray) -> tuple[FloatArray, float]:
        """Weights of a mean correlation, and the shape that turns that mean into the common shape.

        A pair has ρ = α₀ / √(a_i a_j), so this is least squares for α₀.
        """
        slope = np.array([1 / np.sqrt(shape[i]) / np.sqrt(shape[j]) for i, j in self.pairs])
        weights = self.freedom * slope / (self.freedom @ slope)
        return weights, float(1 / (weights @ slope))

    def common_shape(self, shape: FloatArray) -> float:
        """The moment estimate, which may lie outside its legal range."""
        weights, typical = self.weights(shape)
        return float(weights @ self.rho) * typical

    def limits(self, shape: FloatArray, levels: FloatArray) -> FloatArray:
        """The mean correlations under which the observed one is exceeded with probabilities `levels`.

        The sample correlation is taken as a beta variable on (−1, 1), with the variance that it has under
        each hypothesis. That variance holds the gamma law's heavy tail, which Fisher's z leaves out.
        """
        weights, typical = self.weights(shape)
        rho, freedom = _RHO_GRID, max(float(weights @ self.freedom), 1.0)
        # Hotelling's small-sample terms for the mean and the variance.
        mean = 0.5 * (1 + rho - rho * (1 - rho**2) / (2 * freedom))
        normal, heavy = self._variance(shape, weights, rho * typical)
        variance = normal / freedom * (1 + 5.5 * rho**2 / freedom) + heavy / (weights @ self.time)
        size = np.maximum(4 * mean * (1 - mean) / variance - 1, 0.5)
        observed = np.clip(0.5 * (1 + weights @ self.rho), 0, 1)
        above = np.maximum.accumulate(1 - betainc(mean * size, (1 - mean) * size, observed))
        limits: FloatArray = np.interp(levels, above, rho, right=1.0)
        # A clearly negative sample correlation rejects every legal ρ. That must not read as certainty of 0.
        limits[-1] = max(limits[-1], 0.5 / np.sqrt(freedom))
        return limits

    def _variance(
        self, shape: FloatArray, weights: FloatArray, common: FloatArray
    ) -> tuple[FloatArray, FloatArray]:
        """The mean correlation's variance from one increment, for each hypothesis `common` (g,).

        To first order the error is a quadratic form e′Ae in the standardised increments. Returns the part
        that normal increments would have, and the excess for a duration of 1.
        """
        shapes = np.maximum(shape, common[:, None])
        loading = np.sqrt(common[:, None] / shapes)
        correlation = loading[:, :, None] * loading[:, None, :]
        diagonal = np.arange(len(shape))
        correlation[:, diagonal, diagonal] = 1
        form = np.zeros(correlation.shape)
        for (i, j), weight in zip(self.pairs, weights, strict=True):
            form[:, [i, j], [j, i]] = 0.5 * weight
            form[:, [i, j], [i, j]] -= 0.5 * weight * correlation[:, i, j, None]
        product = form @ correlation
        normal = 2 * np.einsum("gij,gji->g", product, product)
        # The fourth cumulant of a unit gamma variable is six times its shape.
        shared = common * np.einsum("gi,gij,gj->g", shapes**-0.5, form, shapes**-0.5) ** 2
        own = ((shapes - common[:, None]) * (form[:, diagonal, diagonal] / shapes) ** 2).sum(axis=1)
        return normal, 6 * (shared + own)
