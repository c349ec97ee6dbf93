"""Maximises a group's likelihood on one scale, by Fisher scoring around the filter.

One run of the filter tries the three speed nodes and a small step in each other parameter. The indicators'
likelihoods are separate, so a step is taken for all of them at once. The products of the readings' scores
give the information.
"""

from dataclasses import dataclass, replace

import numpy as np

from trackwear.core.statespace.dependence import dependence
from trackwear.core.statespace.filtering import Trace, run_filter
from trackwear.core.statespace.levels import guess_levels, learn_levels
from trackwear.core.statespace.newton import (
    ERROR,
    EXPONENT,
    FREE,
    RATE,
    WILD_RATE,
    WILD_SCALE,
    newton_step,
    slopes_of,
    stepped,
    trials_for,
)
from trackwear.core.statespace.parameters import Doubt, Frame, Parameters, Recovery
from trackwear.core.statespace.series import Series
from trackwear.core.statespace.speeds import (
    Speeds,
    apply,
    divergence,
    evidence_at,
    group_covariance,
    rough_evidence,
    speed_posterior,
)
from trackwear.core.statespace.spread import GroupSpeed, fit_group_speed
from trackwear.core.statespace.starting import ErrorBounds
from trackwear.core.types import FloatArray

# A step this small is settled, however sharply the data define the parameter.
_NEGLIGIBLE = 0.01
_MOST_ROUNDS = 14
_RARE = np.log(0.002)
# Later rounds move the speeds only this share of the way, which stops them from swinging between two values.
_RELAXED, _BOLD_ROUNDS = 0.7, 3


@dataclass(frozen=True, eq=False)
class Maximum:
    series: Series
    frame: Frame
    parameters: Parameters
    levels: Recovery
    doubt: Doubt
    errors: ErrorBounds
    error_variance: FloatArray  # (k,) of `log_error`
    error_with_rate: FloatArray  # (k,) its covariance with `log_rate`
    speeds: Speeds
    trace: Trace
    speed_scores: FloatArray  # (k, v) the slope of each reading's log density along its log speed
    log_likelihood: float  # of the working levels
    converged: bool


def maximise(
    series: Series,
    frame: Frame,
    parameters: Parameters,
    errors: ErrorBounds,
    *,
    free_exponent: bool,
    levels: Recovery | None = None,
    tolerance: float,
) -> Maximum:
    """Iterate until no parameter moves by more than `tolerance` standard errors."""
    free = FREE if free_exponent else FREE[:EXPONENT]
    guess, k = guess_levels(series), len(frame.unit)
    levels = levels or guess
    nodes = _first_nodes(series, frame, parameters, levels)
    damping, last_step = np.ones((k, len(free))), np.zeros((k, len(free)))
    for done in range(_MOST_ROUNDS):
        trace = run_filter(series, frame, levels, trials_for(free, parameters, nodes))
        totals = trace.totals(series)
        speed_scores = (
            (trace.log_density[2] - trace.log_density[1]) / 2 / nodes.reach[series.visits.section].T
        )
        spans = series.spans(frame, parameters.exponent)
        shared = dependence(series, parameters, _wear(series, spans, nodes), spans, trace, speed_scores)
        evidence = evidence_at(nodes, totals[:3], shared.overlap)
        group = fit_group_speed(evidence, np.array([parameters.spread, parameters.own_spread]))
        spread, own_spread = map(float, group.spreads)
        prior = group_covariance(spread, own_spread, k)
        given_group = nodes.towards(speed_posterior(evidence, group.mean, prior))
        belief = given_group.leaning_on(prior, group.covariance)
        log_likelihood = nodes.expect(totals[:3], given_group).sum() + trace.coupling.sum()
        log_likelihood -= divergence(given_group, group.mean, prior).sum()

        slopes = slopes_of(free, trace.log_density, totals, speed_scores, nodes, belief)
        step, covariance = newton_step(free, parameters, errors, slopes)
        damping = np.where(step * last_step < 0, 0.6 * damping, np.minimum(1.3 * damping, 1))
        damping[:, EXPONENT:] = damping[0, EXPONENT:]
        step, last_step = step * damping, step
        converged = _settled(parameters, step, covariance, group, tolerance)

        # A step in the other parameters moves the peak of every section's likelihood along its speed.
        shift = -(slopes.coupling * step).sum(axis=1)
        if done >= _BOLD_ROUNDS:
            belief = Speeds(*(old + _RELAXED * (new - old) for old, new in zip(nodes, belief, strict=True)))
        nodes = Speeds(belief.mean + shift, belief.covariance)
        parameters = replace(
            stepped(parameters, step),
            log_speed=group.mean + shift,
            spread=spread,
            own_spread=own_spread,
            overlap=shared.overlap,
            common_share=shared.common_share,
            repair_rate=_repair_rate(series, trace),
        )
        levels = _refit_levels(series, frame, parameters, guess, nodes, trace)
        if converged:
            break

    induced = -apply(covariance, slopes.coupling)
    doubt = Doubt(
        group_speed=group.covariance,
        rate=covariance[:, RATE, RATE],
        induced_speed=-(induced * slopes.coupling).sum(axis=1),
        speed_with_rate=induced[:, RATE],
        exponent=float(covariance[0, EXPONENT, EXPONENT]) if free_exponent else 0.0,
        common_share=shared.common_share_variance,
    )
    return Maximum(
        series=series,
        frame=frame,
        parameters=parameters,
        levels=levels,
        doubt=doubt,
        errors=errors,
        error_variance=covariance[:, ERROR, ERROR],
        error_with_rate=covariance[:, ERROR, RATE],
        speeds=nodes,
        trace=trace,
        speed_scores=speed_scores,
        log_likelihood=float(log_likelihood),
        converged=converged,
    )


def _settled(
    parameters: Parameters, step: FloatArray, covariance: FloatArray, group: GroupSpeed, tolerance: float
) -> bool:
    small = np.abs(step) < tolerance * np.sqrt(np.diagonal(covariance, axis1=1, axis2=2)) + _NEGLIGIBLE
    # Where hardly a reading is wild, the parameters of wild readings change no date.
    small[
        parameters.log_wild_rate + np.maximum(step[:, WILD_RATE], 0) < _RARE, WILD_RATE : WILD_SCALE + 1
    ] = True
    speed_step = np.abs(group.mean - parameters.log_speed)
    return bool(
        small.all() and (speed_step < tolerance * np.sqrt(np.diag(group.covariance)) + _NEGLIGIBLE).all()
    )


def _first_nodes(series: Series, frame: Frame, parameters: Parameters, levels: Recovery) -> Speeds:
    """Each section's speeds under the starting parameters, so that the first scores are taken near them."""
    prior = group_covariance(parameters.spread, parameters.own_spread, len(frame.unit))
    rough = speed_posterior(rough_evidence(series, frame, parameters), parameters.log_speed, prior)
    totals = run_filter(series, frame, levels, rough.trials(parameters)).totals(series)
    return rough.towards(
        speed_posterior(evidence_at(rough, totals, parameters.overlap), parameters.log_speed, prior)
    )


def _wear(series: Series, spans: FloatArray, speeds: Speeds) -> FloatArray:
    """(k, v) the wear expected before each reading."""
    speed = np.exp(speeds.mean + speeds.variance / 2)[series.visits.section].T
    return np.asarray(speed * spans)


def _refit_levels(
    series: Series, frame: Frame, parameters: Parameters, guess: Recovery, speeds: Speeds, trace: Trace
) -> Recovery:
    wear = _wear(series, series.spans(frame, parameters.exponent), speeds)
    jump, error_variance = np.exp(-parameters.log_rate), np.exp(2 * parameters.log_error)
    return learn_levels(
        series, guess, wear, jump, error_variance, _confirmed_repairs(series, trace) > 0.8, trace.wild < 0.5
    )


def _confirmed_repairs(series: Series, trace: Trace) -> FloatArray:
    """(v,) A drop at a section's last visit teaches nothing yet: it would only vouch for itself."""
    return np.asarray(trace.repair * series.followed)


def _repair_rate(series: Series, trace: Trace) -> float:
    """The share of visits that follow an unrecorded repair, with a prior of 1% worth twenty visits."""
    visits = np.count_nonzero(series.continues.any(axis=0) & series.followed)
    return float(np.clip((_confirmed_repairs(series, trace).sum() + 0.2) / (visits + 20), 2e-4, 0.4))
