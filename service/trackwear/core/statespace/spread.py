"""The group's mean log speed and the spread about it, from its sections' evidence."""

from typing import NamedTuple

import numpy as np

from trackwear.core.statespace.speeds import SpeedEvidence, apply, group_covariance
from trackwear.core.types import FloatArray

# Weak priors, which decide only where the sections are too few to. In working units a typical increment
# is 1, so the mean wear over a gap is seldom far above that.
SPEED_PRIOR, SPEED_PRIOR_VARIANCE = -0.7, 1.5**2
# The scales of half-normal priors on the shared spread, and on each indicator's own.
SPREAD_PRIORS = np.array([0.6, 0.2])
_STEPS = 4


class GroupSpeed(NamedTuple):
    mean: FloatArray  # (k,)
    covariance: FloatArray  # (k, k) of the mean
    spreads: FloatArray  # shared, own


def fit_group_speed(evidence: SpeedEvidence, spreads: FloatArray) -> GroupSpeed:
    """A few steps of Fisher scoring on the restricted likelihood, from `spreads`.

    The mode is taken in the logs of the spreads. That keeps them off zero by about as much as the data
    leave open, so a small group is never taken to be alike.
    """
    k = evidence.linear.shape[1]
    identity = np.eye(k)
    directions = np.stack([np.ones((k, k)), identity])
    priors = SPREAD_PRIORS * [1, 1 if k > 1 else 1e-3]
    spreads = spreads if k > 1 else np.array([spreads[0], priors[1]])
    for step in range(_STEPS + 1):
        between = group_covariance(spreads[0], spreads[1], k)
        shrink = np.asarray(np.linalg.inv(identity + evidence.precision @ between), dtype=float)
        weight, pull = shrink @ evidence.precision, apply(shrink, evidence.linear)
        covariance = np.linalg.inv(weight.sum(axis=0) + identity / SPEED_PRIOR_VARIANCE)
        mean = covariance @ (pull.sum(axis=0) + SPEED_PRIOR / SPEED_PRIOR_VARIANCE)
        if step == _STEPS:
            break
        residual = pull - weight @ mean
        excess = residual.T @ residual - (weight - weight @ covariance @ weight).sum(axis=0)
        score = (directions * excess).sum(axis=(1, 2)) * spreads**2 + 1 - (spreads / priors) ** 2
        turned = np.stack([weight @ directions[0], weight]) * spreads[:, None, None, None] ** 2
        information = 2 * np.einsum("anij,bnji->ab", turned, turned) * (1 - 1 / len(weight))
        information += np.diag(2 * np.maximum((spreads / priors) ** 2, 1))
        spreads = spreads * np.exp(np.clip(np.linalg.solve(information, score), -0.7, 0.7))
    return GroupSpeed(mean, covariance, spreads)
