"""Maximises a group's likelihood on one scale, by Fisher scoring around the filter.

One run of the filter tries the three speed nodes and a small step in each other parameter. The indicators'
likelihoods are separate, so a step is taken for all of them at once. The products of the readings' scores
give the information.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from trackwear.core.field.filtering import Trace, run_filter
from trackwear.core.field.levels import guess_levels, learn_levels
from trackwear.core.field.parameters import Doubt, Frame, Levels, Parameters
from trackwear.core.field.series import Series
from trackwear.core.field.speeds import (
    Evidence,
    Speeds,
    apply,
    divergence,
    evidence_at,
    group_covariance,
    posterior,
    rough_evidence,
)
from trackwear.core.field.spread import fit_group_speed
from trackwear.core.field.starting import ErrorBounds
from trackwear.core.types import FloatArray

EXPONENT_RANGE = (0.2, 5.0)
_STEP = 0.01


class _Free(NamedTuple):
    """A parameter of the scoring, with its weak normal prior in working units."""

    name: str
    prior: float
    deviation: float
    low: float
    high: float
    # Whether its score is averaged over the speed nodes, or only taken at the middle one.
    averaged: bool


_FREE = (
    _Free("log_rate", 0.5, 1.2, -4.0, 9.0, averaged=True),
    _Free("log_error", -1.2, 2.5, -np.inf, 3.0, averaged=True),
    _Free("log_wild_rate", np.log(0.004), 1.5, np.log(2e-4), np.log(0.25), averaged=False),
    _Free("log_wild_scale", np.log(4.0), 0.6, 0.0, 6.0, averaged=False),
    _Free("exponent", 1.0, 0.5, *EXPONENT_RANGE, averaged=True),
)


@dataclass(frozen=True, eq=False)
class Fit:
    series: Series
    frame: Frame
    parameters: Parameters
    levels: Levels
    doubt: Doubt
    speeds: Speeds
    trace: Trace
    log_likelihood: float  # of the working levels
    converged: bool


def maximise(
    series: Series,
    frame: Frame,
    parameters: Parameters,
    errors: ErrorBounds,
    *,
    free_exponent: bool,
    levels: Levels | None = None,
    rounds: int,
    tolerance: float,
) -> Fit:
    """Iterate until no parameter moves by more than `tolerance` standard errors."""
    free = _FREE if free_exponent else _FREE[:-1]
    guess, k = guess_levels(series), len(frame.unit)
    levels = levels or guess
    parameters, _, speeds = _refit_speeds(rough_evidence(series, frame, parameters), parameters)
    damping, last_step = np.ones((k, len(free))), np.zeros((k, len(free)))
    for remaining in reversed(range(rounds)):
        trials = speeds.trials(parameters)
        for item in free:
            moved = replace(parameters, **{item.name: getattr(parameters, item.name) + _STEP})
            trials += speeds.trials(moved)[: 3 if item.averaged else 1]
        trace = run_filter(series, frame, levels, trials)
        totals = np.stack([series.totals(row) for row in trace.log_density])
        log_likelihood = speeds.expect(totals[:3]).sum() + trace.coupling.sum()
        prior = group_covariance(parameters.spread, parameters.own_spread, k)
        log_likelihood -= divergence(speeds, parameters.log_speed, prior).sum()

        speed_scores = (
            (trace.log_density[2] - trace.log_density[1]) / 2 / speeds.reach[series.visits.section].T
        )
        gradient, information, coupling = _scores(free, trace, totals, speeds, speed_scores)
        step, covariance = _newton_step(free, parameters, errors, gradient, information)
        damping = np.where(step * last_step < 0, 0.6 * damping, np.minimum(1.3 * damping, 1))
        last_step = step
        step = step * damping

        # A step in the other parameters moves the peak of every section's likelihood along its speed.
        shift = -(coupling * step).sum(axis=1)
        overlap = _overlap(speed_scores)
        evidence = evidence_at(speeds, totals[:3], overlap)
        evidence = Evidence(evidence.linear + apply(evidence.precision, shift), evidence.precision)
        updated = _stepped(free, parameters, step)
        updated = replace(updated, overlap=overlap, repair_rate=_repair_rate(series, trace))
        updated, group_doubt, moved_speeds = _refit_speeds(evidence, updated)
        speeds = Speeds(
            speeds.mean + np.clip(moved_speeds.mean - speeds.mean, -1.5, 1.5), moved_speeds.covariance
        )
        levels = _refit_levels(series, frame, updated, guess, speeds, trace)

        deviation = np.sqrt(np.diagonal(covariance, axis1=1, axis2=2))
        speed_step = (updated.log_speed - parameters.log_speed - shift) / (
            np.sqrt(np.diag(group_doubt)) + 0.005
        )
        converged = max(np.abs(step / (deviation + 0.005)).max(), np.abs(speed_step).max()) < tolerance
        parameters = updated
        if (converged and remaining < rounds - 1) or not remaining:
            break

    induced = -apply(covariance, coupling)
    doubt = Doubt(
        group_speed=group_doubt,
        rate=covariance[:, 0, 0],
        induced_speed=-(induced * coupling).sum(axis=1),
        speed_with_rate=induced[:, 0],
        exponent=float(covariance[0, -1, -1]) if free_exponent else 0.0,
        common_share=0.0,
    )
    return Fit(
        series, frame, parameters, levels, doubt, speeds, trace, float(log_likelihood), bool(converged)
    )


def _scores(
    free: tuple[_Free, ...], trace: Trace, totals: FloatArray, speeds: Speeds, speed_scores: FloatArray
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The gradient (k, p) and information (k, p, p) left once the speeds have adapted, and how far a unit
    step (k, p) in each parameter stands in for the log speed.
    """
    gradients, scores, position = [], [], 3
    for item in free:
        if item.averaged:
            gradients.append(speeds.expect(totals[position : position + 3] - totals[:3]).sum(axis=0))
        else:
            gradients.append((totals[position] - totals[0]).sum(axis=0))
        scores.append(trace.log_density[position] - trace.log_density[0])
        position += 3 if item.averaged else 1
    gradient, by_reading = np.stack(gradients, axis=1) / _STEP, np.stack(scores, axis=1) / _STEP
    coupling = apply(by_reading, speed_scores) / ((speed_scores**2).sum(axis=1, keepdims=True) + 1)
    by_reading -= coupling[..., None] * speed_scores[:, None]
    information = by_reading @ by_reading.transpose(0, 2, 1)
    # A forward difference lacks half a step of the curvature.
    own_information = np.diagonal(information, axis1=1, axis2=2)
    own_information = own_information + coupling**2 * (speed_scores**2).sum(axis=1, keepdims=True)
    return gradient + 0.5 * _STEP * own_information, information, coupling


def _newton_step(
    free: tuple[_Free, ...],
    parameters: Parameters,
    errors: ErrorBounds,
    gradient: FloatArray,
    information: FloatArray,
) -> tuple[FloatArray, FloatArray]:
    """The step (k, p) within the parameters' bounds, and their covariance (k, p, p)."""
    k, count = gradient.shape
    value = np.stack([np.broadcast_to(getattr(parameters, item.name), k) for item in free], axis=1)
    prior, deviation, low, high = (
        np.tile(column, (k, 1)) for column in np.array([item[1:5] for item in free]).T
    )
    low[:, 1] = np.log(errors.least)
    high[:, 1] = np.where(errors.given, low[:, 1], np.maximum(high[:, 1], low[:, 1]))
    # An error that is not well above the usual ones is not wild.
    low[:, 3] = np.maximum(low[:, 3], value[:, 1] + np.log(2.5))
    high[:, 3] = np.maximum(high[:, 3], low[:, 3])

    # All indicators share the exponent, so it gets one slot and one prior.
    slot = np.arange(k * count).reshape(k, count)
    if free[-1].name == "exponent":
        slot[:, -1] = slot[0, -1]
        deviation[:, -1] *= np.sqrt(k)
    score, curvature = np.zeros(k * count), np.zeros((k * count, k * count))
    np.add.at(score, slot, gradient - (value - prior) / deviation**2)
    np.add.at(curvature, (slot[:, :, None], slot[:, None, :]), information)
    np.add.at(curvature, (slot, slot), 1 / deviation**2)
    held = ((value <= low + 1e-9) & (score[slot] < 0)) | ((value >= high - 1e-9) & (score[slot] > 0))
    moving = np.unique(slot[~(held | (low == high))])
    inverse = np.zeros(curvature.shape)
    inverse[np.ix_(moving, moving)] = np.linalg.inv(curvature[np.ix_(moving, moving)])
    longest = np.array([0.7, 1.0, 1.5, 0.5, 0.3])[:count]
    step = np.clip(value + np.clip((inverse @ score)[slot], -longest, longest), low, high) - value
    covariance = inverse[slot[:, :, None], slot[:, None, :]]
    return step, covariance


def _stepped(free: tuple[_Free, ...], parameters: Parameters, step: FloatArray) -> Parameters:
    return replace(
        parameters,
        log_rate=parameters.log_rate + step[:, 0],
        log_error=parameters.log_error + step[:, 1],
        log_wild_rate=parameters.log_wild_rate + step[:, 2],
        log_wild_scale=parameters.log_wild_scale + step[:, 3],
        exponent=parameters.exponent + (float(step[:, 4].mean()) if len(free) == len(_FREE) else 0),
    )


def _refit_speeds(evidence: Evidence, parameters: Parameters) -> tuple[Parameters, FloatArray, Speeds]:
    group = fit_group_speed(evidence, np.array([parameters.spread, parameters.own_spread]))
    spread, own_spread = map(float, group.spreads)
    prior = group_covariance(spread, own_spread, len(group.mean))
    speeds = posterior(evidence, group.mean, prior)
    borrowed = speeds.covariance @ np.linalg.inv(prior)
    covariance = speeds.covariance + borrowed @ group.covariance @ borrowed.transpose(0, 2, 1)
    parameters = replace(parameters, log_speed=group.mean, spread=spread, own_spread=own_spread)
    return parameters, group.covariance, Speeds(speeds.mean, covariance)


def _refit_levels(
    series: Series, frame: Frame, parameters: Parameters, guess: Levels, speeds: Speeds, trace: Trace
) -> Levels:
    speed = np.exp(speeds.mean + speeds.variance / 2)[series.visits.section].T
    wear = speed * series.spans(frame, parameters.exponent)
    jump, error_variance = np.exp(-parameters.log_rate), np.exp(2 * parameters.log_error)
    return learn_levels(series, guess, wear, jump, error_variance, trace.repair > 0.8, trace.wild < 0.5)


def _overlap(speed_scores: FloatArray) -> float:
    """The mean correlation between the indicators' scores, with a prior of 0.3 worth five visits."""
    both = (speed_scores != 0).astype(float)
    pairs = np.triu_indices(len(both), 1)
    counts, squares = (both @ both.T)[pairs], speed_scores**2 @ both.T
    correlations = (speed_scores @ speed_scores.T)[pairs] / np.sqrt((squares * squares.T)[pairs] + 1e-300)
    seen = both.sum(axis=1)
    # Indicators that are seldom read together overlap that much less.
    possible = np.sqrt(np.outer(seen, seen))[pairs]
    return float(np.clip((correlations @ counts + 1.5) / (possible.sum() + 5), 0, 1))


def _repair_rate(series: Series, trace: Trace) -> float:
    """The share of visits that follow an unrecorded repair, with a prior of 1% worth twenty visits."""
    return float(np.clip((trace.repair.sum() + 0.2) / (series.continues.any(axis=0).sum() + 20), 2e-4, 0.4))
