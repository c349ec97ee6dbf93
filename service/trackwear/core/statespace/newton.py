"""One Newton step in the parameters that a group's sections share, apart from their speed."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from trackwear.core.statespace.filtering import Trial
from trackwear.core.statespace.parameters import EXPONENT_RANGE, Parameters
from trackwear.core.statespace.speeds import Speeds, apply
from trackwear.core.statespace.starting import ErrorBounds
from trackwear.core.types import BoolArray, FloatArray

_DIFFERENCE = 0.01


class Free(NamedTuple):
    """A parameter to fit, with its weak normal prior and its bounds, in working units."""

    name: str
    prior: float
    deviation: float
    low: float
    high: float
    longest_step: float
    # Its score is averaged over this many speed nodes: all three, or only the middle one.
    nodes: int


FREE = (
    Free("log_rate", 0.0, 1.4, -4.0, 9.0, 0.7, nodes=3),
    Free("log_error", -1.2, 2.5, -np.inf, 3.0, 1.0, nodes=3),
    Free("log_wild_rate", np.log(0.004), 1.5, np.log(2e-4), np.log(0.25), 1.5, nodes=1),
    Free("log_wild_scale", np.log(4.0), 0.6, 0.0, 6.0, 0.5, nodes=1),
    Free("exponent", 1.0, 0.5, *EXPONENT_RANGE, 0.3, nodes=3),
)
RATE, ERROR, WILD_RATE, WILD_SCALE, EXPONENT = range(len(FREE))


class Slopes(NamedTuple):
    """The likelihood's derivatives in p parameters, once the sections' speeds have adapted to them."""

    gradient: FloatArray  # (k, p)
    information: FloatArray  # (k, p, p)
    # (k, p) how far a unit step in each parameter stands in for one in the log speed
    coupling: FloatArray


def trials_for(free: tuple[Free, ...], parameters: Parameters, nodes: Speeds) -> list[Trial]:
    """The three speed nodes, then a small step in each parameter, for all indicators at once."""
    trials = nodes.trials(parameters)
    for item in free:
        moved = replace(parameters, **{item.name: getattr(parameters, item.name) + _DIFFERENCE})
        trials += nodes.trials(moved)[: item.nodes]
    return trials


def slopes_of(
    free: tuple[Free, ...],
    log_density: FloatArray,
    totals: FloatArray,
    speed_scores: FloatArray,
    nodes: Speeds,
    belief: Speeds,
) -> Slopes:
    """From the results of `trials_for`: by reading (trials, k, v), and by section (trials, n, k)."""
    starts = 3 + np.cumsum([0] + [item.nodes for item in free[:-1]])
    gradients = [
        nodes.expect(totals[start : start + 3] - totals[:3], belief)
        if item.nodes > 1
        else totals[start] - totals[0]
        for item, start in zip(free, starts, strict=True)
    ]
    gradient = np.sum(gradients, axis=1).T / _DIFFERENCE
    scores = (log_density[starts] - log_density[0]).swapaxes(0, 1) / _DIFFERENCE
    # A forward difference lacks half a step of the curvature.
    gradient += 0.5 * _DIFFERENCE * (scores**2).sum(axis=2)
    coupling = apply(scores, speed_scores) / ((speed_scores**2).sum(axis=1, keepdims=True) + 1)
    scores -= coupling[..., None] * speed_scores[:, None]
    return Slopes(gradient, scores @ scores.transpose(0, 2, 1), coupling)


def newton_step(
    free: tuple[Free, ...], parameters: Parameters, errors: ErrorBounds, slopes: Slopes
) -> tuple[FloatArray, FloatArray]:
    """The step (k, p) within the parameters' bounds, and their covariance (k, p, p)."""
    k, count = slopes.gradient.shape
    value = np.stack([np.broadcast_to(getattr(parameters, item.name), k) for item in free], axis=1)
    prior, deviation, low, high, longest = np.tile(np.array([item[1:6] for item in free]).T[:, None], (k, 1))
    prior[:, RATE] = rate_prior(parameters)
    low[:, ERROR] = np.log(errors.least)
    high[errors.given, ERROR] = -np.inf
    # An error that is not well above the usual ones is not wild.
    low[:, WILD_SCALE] = np.maximum(low[:, WILD_SCALE], value[:, ERROR] + np.log(2.5))
    high = np.maximum(high, low)

    # All indicators share the exponent, so it gets one slot and one prior.
    slot = np.arange(k * count).reshape(k, count)
    slot[:, EXPONENT:] = slot[0, EXPONENT:]
    deviation[:, EXPONENT:] *= np.sqrt(k)
    score, curvature = np.zeros(k * count), np.zeros((k * count, k * count))
    np.add.at(score, slot, slopes.gradient - (value - prior) / deviation**2)
    np.add.at(curvature, (slot[:, :, None], slot[:, None, :]), slopes.information)
    np.add.at(curvature, (slot, slot), 1 / deviation**2)

    def inverse_without(held: BoolArray) -> FloatArray:
        moving, inverse = np.ix_(*[np.unique(slot[~held])] * 2), np.zeros(curvature.shape)
        inverse[moving] = np.linalg.inv(curvature[moving])
        return inverse

    held = (low == high) | ((value <= low + 1e-9) & (score[slot] < 0))
    covariance = inverse_without(held)[slot[:, :, None], slot[:, None, :]]
    # A parameter that would step too far stops short, and the others are solved for again.
    step = np.zeros((k, count))
    for _ in range(3):
        forced = np.zeros(k * count)
        forced[slot[held]] = step[held]
        wanted = (forced + inverse_without(held) @ (score - curvature @ forced))[slot]
        step = np.clip(value + np.clip(wanted, -longest, longest), low, high) - value
        held |= np.abs(step - wanted) > 1e-9
    return step, covariance


def rate_prior(parameters: Parameters) -> FloatArray:
    """The log rate at which a typical gap has a shape near 1. A speed near zero must not raise it far."""
    return np.asarray(FREE[RATE].prior - np.clip(parameters.log_speed, -1, 0))


def stepped(parameters: Parameters, step: FloatArray) -> Parameters:
    return replace(
        parameters,
        log_rate=parameters.log_rate + step[:, RATE],
        log_error=parameters.log_error + step[:, ERROR],
        log_wild_rate=parameters.log_wild_rate + step[:, WILD_RATE],
        log_wild_scale=parameters.log_wild_scale + step[:, WILD_SCALE],
        exponent=parameters.exponent + float(step[0, EXPONENT:].sum()),
    )
