"""The chance that one indicator is above a limit at a later time, averaged over all that is in doubt.

The doubt about the rate and the speed is integrated by Gauss–Hermite rules. Each speed node keeps a part of
the variance, folded into a wider gamma, so that the sum stays smooth even when the wear is very regular.
The level is a histogram, against which a gamma's survival function integrates in closed form.
"""

from dataclasses import dataclass
from functools import cache
from typing import Self

import numpy as np
from scipy.special import gammainc, gammaln, ndtr

from trackwear.core.statespace.posterior import Posterior
from trackwear.core.types import FloatArray, IntArray

_SPEED_NODES = 7
_FOLDED = 0.3  # the share of the speed's variance that the nodes keep
# The standard deviations of the log rate from which its rule has 3 nodes, and 7.
_RATE_STEPS = (0.04, 0.15)
# Edges in standard deviations, finer on the high side, where the risk comes from.
_MAIN_EDGES = np.array([-4.8, -3.0, -2.1, -1.35, -0.65, 0, 0.65, 1.3, 1.95, 2.6, 3.3, 4.0, 4.8, 6.2])
_OTHER_EDGES = np.array([-3.6, -1.5, -0.4, 0.6, 1.6, 2.7, 4.6])
# Flat bins add variance, a sixth of their width squared. Narrowing the normals takes it back.
_NARROWING = 0.964


@dataclass(frozen=True, eq=False)
class Predictive:
    """A row for each indicator of each section, in that order."""

    edges: FloatArray  # (rows, e) of the level's histogram, less `mean`
    jumps: FloatArray  # (rows, e) of its density at each edge
    mean: FloatArray  # (rows,) and so are the rest
    variance: FloatArray
    speed_slope: FloatArray
    lag: FloatArray
    log_speed: FloatArray
    log_rate: FloatArray
    rate_deviation: FloatArray
    speed_per_rate: FloatArray  # the move of the log speed for one standard deviation of the log rate
    speed_variance: FloatArray  # given the rate
    rate_nodes: IntArray

    @classmethod
    def of(cls, posterior: Posterior, *, reading: bool = False) -> Self:
        """The predictive for the true level, or for what an inspection would show."""
        k, level = posterior.process.indicators, posterior.level
        own = np.arange(k)
        rate_variance = posterior.covariance[:, own + k, own + k].ravel()
        cross = posterior.covariance[:, own, own + k].ravel() - rate_variance
        speed_variance = np.maximum(posterior.covariance[:, own, own].ravel() - rate_variance - 2 * cross, 0)
        deviation = np.sqrt(rate_variance)
        rate_nodes = np.array([1, 3, 7])[np.searchsorted(_RATE_STEPS, deviation)]
        speed_per_rate = np.where(rate_nodes > 1, cross / np.maximum(deviation, 1e-300), 0)
        log_rate = posterior.centre[:, k:].ravel()

        weights = [1 - level.other_weight, level.other_weight]
        means = [np.zeros(level.mean.shape), level.other_mean - level.mean]
        variances = [level.variance, level.other_variance]
        if reading:
            errors = posterior.errors
            weights = [weight * (1 - errors.wild_rate) for weight in weights] + [errors.wild_rate]
            variances = [variance + errors.variance for variance in variances]
            means, variances = [*means, means[0]], [*variances, level.variance + errors.wild_variance]
        weight, mean, variance = (
            np.stack(part).reshape(len(part), -1) for part in (weights, means, variances)
        )
        # A bin must be wide enough for a difference across it to keep its digits.
        variance = np.maximum(variance, (1e-6 * np.exp(-log_rate)) ** 2)
        edges, jumps = _histogram(weight, mean, _NARROWING * np.sqrt(variance))
        return cls(
            edges=edges,
            jumps=jumps,
            mean=level.mean.ravel(),
            variance=(weight * (variance + mean**2)).sum(axis=0),
            speed_slope=level.speed_slope.ravel(),
            lag=level.lag.ravel(),
            log_speed=posterior.centre[:, :k].ravel() - log_rate,
            log_rate=log_rate,
            rate_deviation=deviation,
            speed_per_rate=speed_per_rate,
            speed_variance=np.maximum(speed_variance - speed_per_rate**2, 0),
            rate_nodes=rate_nodes,
        )

    def exceedance(self, rows: IntArray, limits: FloatArray, clock: FloatArray) -> FloatArray:
        """The chance that each row is at or above its limit once age^exponent has risen by `clock`."""
        chance = np.where(limits == -np.inf, 1.0, 0.0)
        finite = np.isfinite(limits)
        for nodes in np.unique(self.rate_nodes[rows]):
            which = np.flatnonzero(finite & (self.rate_nodes[rows] == nodes))
            size = 256 // nodes
            for part in (which[start : start + size] for start in range(0, len(which), size)):
                chance[part] = self._exceedance(rows[part], limits[part], clock[part], int(nodes))
        return np.clip(chance, 0, 1)

    def moments(self, rows: IntArray, clock: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The mean and variance of each row's rise above `mean`."""
        doubt = self.speed_variance[rows] + self.speed_per_rate[rows] ** 2
        wear = np.exp(self.log_speed[rows] + doubt / 2) * (clock + self.lag[rows])
        through_speed = (wear + self.speed_slope[rows]) ** 2 * np.expm1(doubt)
        return wear, wear * np.exp(-self.log_rate[rows]) + through_speed + self.variance[rows]

    def _exceedance(self, rows: IntArray, limits: FloatArray, clock: FloatArray, nodes: int) -> FloatArray:
        for_rate, for_speed, weights = _rule(nodes)
        variance = self.speed_variance[rows, None]
        faster = self.speed_per_rate[rows, None] * for_rate + np.sqrt((1 - _FOLDED) * variance) * for_speed
        wear = np.exp(self.log_speed[rows, None] + faster + _FOLDED * variance / 2)
        wear *= (clock + self.lag[rows])[:, None]
        jump = np.exp(-self.log_rate[rows, None] - self.rate_deviation[rows, None] * for_rate)
        jump += wear * np.expm1(_FOLDED * variance)
        shape = np.maximum(wear / jump, 1e-300)[..., None]
        margin = (limits - self.mean[rows])[:, None] - self.speed_slope[rows, None] * faster
        x = (margin[..., None] - self.edges[rows, None]) / jump[..., None]
        # E max(G − x, 0) for a unit-rate gamma variable G is the integral of its survival function.
        positive = np.maximum(x, 1e-300)
        above = np.where(x > 0, 1 - gammainc(shape, positive), 1)
        excess = (shape - x) * above + (x > 0) * np.exp(shape * np.log(positive) - positive - gammaln(shape))
        chance = -(excess * self.jumps[rows, None]).sum(axis=2) * jump
        # The survival function bounds the result at the outer edges, which also removes rounding errors.
        return np.asarray((np.clip(chance, above[..., 0], above[..., -1]) * weights).sum(axis=1))


def _histogram(weight: FloatArray, mean: FloatArray, deviation: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The edges, and the density's jumps at them, for mixtures of normals (components, rows)."""
    grids = [_MAIN_EDGES] + [_OTHER_EDGES] * (len(weight) - 1)
    edges = np.hstack(
        [m[:, None] + d[:, None] * grid for m, d, grid in zip(mean, deviation, grids, strict=True)]
    )
    edges.sort(axis=1)
    above = (weight[..., None] * ndtr((mean[..., None] - edges) / deviation[..., None])).sum(axis=0)
    above[:, 0], above[:, -1] = 1, 0
    widths = np.diff(edges, axis=1)
    density = np.where(widths > 0, -np.diff(above, axis=1) / np.maximum(widths, 1e-300), 0)
    return edges, np.diff(density, axis=1, prepend=0, append=0)


@cache
def _rule(rate_nodes: int) -> tuple[FloatArray, FloatArray, FloatArray]:
    """A product rule for two standard normals, without the corners that weigh next to nothing."""
    rate, rate_weights = np.polynomial.hermite_e.hermegauss(rate_nodes)
    speed, speed_weights = np.polynomial.hermite_e.hermegauss(_SPEED_NODES)
    weights = np.outer(rate_weights, speed_weights)
    i, j = np.nonzero(weights > 1e-5 * weights.sum())
    return rate[i], speed[j], weights[i, j] / weights[i, j].sum()
