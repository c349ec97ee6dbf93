"""Each section's wear speed, between what its own readings say and what its group does.

A section's log speeds are normal about the group's: one part is shared by its indicators, and one is each
indicator's own. Each log-likelihood is replaced by the parabola through three nodes that span the posterior.
Repeating that converges to the best normal approximation, in the variational sense.
"""

from typing import NamedTuple

import numpy as np

from trackwear.core.statespace.filtering import Trial
from trackwear.core.statespace.parameters import Frame, Parameters
from trackwear.core.statespace.series import Series
from trackwear.core.types import FloatArray

NODES = np.array([0.0, -1.0, 1.0])
_NARROWEST, _WIDEST = 0.05, 1.5


class SpeedEvidence(NamedTuple):
    """A section's log-likelihood of its log speeds x, as `linear`·x − x·`precision`·x / 2."""

    linear: FloatArray  # (n, k)
    precision: FloatArray  # (n, k, k)


class Speeds(NamedTuple):
    """A normal belief about each section's log speeds."""

    mean: FloatArray  # (n, k)
    covariance: FloatArray  # (n, k, k)

    @property
    def variance(self) -> FloatArray:
        return np.diagonal(self.covariance, axis1=1, axis2=2)

    @property
    def reach(self) -> FloatArray:
        """(n, k) the distance from the mean to the outer nodes of the three-point Gauss–Hermite rule."""
        return np.clip(np.sqrt(3 * self.variance), _NARROWEST, _WIDEST)

    def trials(self, parameters: Parameters) -> list[Trial]:
        return [Trial(parameters, self.mean + node * self.reach) for node in NODES]

    def expect(self, at_nodes: FloatArray, belief: "Speeds") -> FloatArray:
        """The mean under `belief` of the parabola through values (3, n, k) at this one's nodes."""
        centre, low, high = at_nodes
        offset = np.clip((belief.mean - self.mean) / self.reach, -1, 1)
        square = offset**2 + np.minimum(belief.variance / self.reach**2, 1)
        return np.asarray(centre + 0.5 * (high - low) * offset + 0.5 * (low + high - 2 * centre) * square)

    def towards(self, other: "Speeds") -> "Speeds":
        """`other`, but no farther from this than the parabolas can be trusted."""
        return Speeds(self.mean + np.clip(other.mean - self.mean, -_WIDEST, _WIDEST), other.covariance)

    def leaning_on(self, prior: FloatArray, doubt: FloatArray) -> "Speeds":
        """Add the `doubt` about the prior's mean, in as far as each section leans on that prior."""
        borrowed = self.covariance @ np.linalg.inv(prior)
        return Speeds(self.mean, self.covariance + borrowed @ doubt @ borrowed.transpose(0, 2, 1))


def group_covariance(spread: float, own_spread: float, k: int) -> FloatArray:
    return np.asarray(spread**2 + own_spread**2 * np.eye(k))


def evidence_at(speeds: Speeds, log_likelihood: FloatArray, overlap: float) -> SpeedEvidence:
    """The evidence in log-likelihoods (3, n, k) at the nodes of `speeds`."""
    centre, low, high = log_likelihood
    slope = (high - low) / (2 * speeds.reach)
    curvature = (2 * centre - low - high) / speeds.reach**2
    # Far from its peak a likelihood can be straight or convex. This floor keeps the step from there short.
    return _combine(slope, np.maximum(curvature, 0.25 * np.abs(slope)), speeds.mean, overlap)


def rough_evidence(series: Series, frame: Frame, parameters: Parameters) -> SpeedEvidence:
    """A starting point from each section's total wear, with implausible increments left out."""
    spans, rises = series.spans(frame, parameters.exponent), series.rises()
    speed, jump = np.exp(parameters.log_speed)[:, None], np.exp(-parameters.log_rate)[:, None]
    noise = np.exp(2 * parameters.log_error)[:, None] + series.run_variance
    highest = 5 * speed * spans + 8 * np.sqrt(2 * noise + jump * (jump + speed * spans))
    used = series.continues & (rises > -5 * np.sqrt(2 * noise)) & (rises < highest)
    exposure, wear = series.totals(spans * used), series.totals(rises * used)
    expected = exposure * speed.T
    stretches = series.totals(series.seen & ~used)
    information = expected**2 / (expected * jump.T + 2 * stretches * np.exp(2 * parameters.log_error) + 1e-12)
    ratio = np.maximum(wear / np.maximum(expected, 1e-300), 0)
    estimate = parameters.log_speed + np.log((ratio * information + 1) / (information + 1))
    curvature = information * np.exp(estimate - parameters.log_speed)
    return _combine(np.zeros(estimate.shape), curvature, estimate, parameters.overlap)


def speed_posterior(evidence: SpeedEvidence, mean: FloatArray, covariance: FloatArray) -> Speeds:
    """The posterior that follow from a normal prior."""
    updated = np.linalg.inv(np.linalg.inv(covariance) + evidence.precision)
    return Speeds(mean + apply(updated, evidence.linear - apply(evidence.precision, mean)), updated)


def log_evidence(
    evidence: SpeedEvidence, mean: FloatArray, covariance: FloatArray, speeds: Speeds
) -> FloatArray:
    """(n,) the log of the likelihood averaged over a normal prior, less its log at the prior's mean."""
    pull = evidence.linear - apply(evidence.precision, mean)
    narrowing = np.linalg.slogdet(speeds.covariance).logabsdet - np.linalg.slogdet(covariance).logabsdet
    return np.asarray(0.5 * ((pull * (speeds.mean - mean)).sum(axis=1) + narrowing))


def divergence(speeds: Speeds, mean: FloatArray, covariance: FloatArray) -> FloatArray:
    """(n,) the Kullback–Leibler divergence of the posterior from a normal prior."""
    precision, offset = np.linalg.inv(covariance), speeds.mean - mean
    narrowing = np.linalg.slogdet(speeds.covariance).logabsdet - np.linalg.slogdet(covariance).logabsdet
    second_moment = speeds.covariance + outer(offset, offset)
    return np.asarray(0.5 * ((precision * second_moment).sum(axis=(1, 2)) - len(mean) - narrowing))


def apply(matrices: FloatArray, vectors: FloatArray) -> FloatArray:
    return np.asarray((matrices * vectors[..., None, :]).sum(axis=-1))


def outer(left: FloatArray, right: FloatArray) -> FloatArray:
    return left[..., :, None] * right[..., None, :]


def diagonal(values: FloatArray) -> FloatArray:
    return values[..., None] * np.eye(values.shape[-1])


def _combine(slope: FloatArray, curvature: FloatArray, centre: FloatArray, overlap: float) -> SpeedEvidence:
    """Join the indicators' parabolas. Shared jumps make them say partly the same thing, so they count for
    less about the shared speed, and for more about the differences between the indicators.
    """
    total = np.maximum(curvature.sum(axis=1, keepdims=True), 1e-300)
    informative = np.maximum(np.sqrt(curvature).sum(axis=1, keepdims=True) ** 2 / total, 1)
    shared = 1 / (1 + (informative - 1) * overlap)
    # For equal parabolas this would be 1 / (1 − overlap). They are unequal, and an overlap that is too high
    # would make up differences, so only half of it is credited.
    own = 1 / (1 - overlap / 2)
    weights = (shared - own) * curvature / total
    precision = own * diagonal(curvature) + outer(weights, curvature)
    gradient = own * slope + weights * slope.sum(axis=1, keepdims=True)
    return SpeedEvidence(gradient + apply(precision, centre), precision)
