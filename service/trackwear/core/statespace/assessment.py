"""Judges each section from its own history, with what its group shares held fixed."""

import numpy as np

from trackwear.core.statespace.filtering import State, run_filter
from trackwear.core.statespace.findings import list_suspects, section_notices
from trackwear.core.statespace.histories import Histories, Present, last_of
from trackwear.core.statespace.parameters import from_scale
from trackwear.core.statespace.population import Population
from trackwear.core.statespace.posterior import Errors, Level, Posterior, best_state
from trackwear.core.statespace.series import Series, scaled_visits
from trackwear.core.statespace.speeds import (
    SpeedEvidence,
    Speeds,
    diagonal,
    evidence_at,
    group_covariance,
    log_evidence,
    outer,
    rough_evidence,
    speed_posterior,
)
from trackwear.core.types import BoolArray, FloatArray, InputError

# One section in this many is allowed to be unlike its group, by about this much in its log speed.
# Otherwise a fast section in a uniform group would be held to the group's pace.
_STRAY_RATE, _STRAY_SPREAD = 0.005, 1.0
# A latest reading that is suspiciously high is still believed with at least this probability, so it gives the
# state; and with the second if a repeat run or another indicator shows the same jump.
_LEAST_TRUST, _CONFIRMED_TRUST = 0.5, 0.9
_ROUNDS = 8


def assess(population: Population, histories: Histories) -> Posterior:
    frame, parameters = population.frame, population.parameters
    if histories.indicators != len(frame.unit):
        raise InputError(
            "indicator_count",
            f"The fit has {len(frame.unit)} indicators, but the histories have {histories.indicators}.",
            "Give the indicators that were fitted, in the same order.",
        )
    series = Series.of(scaled_visits(histories, frame.scale), frame, parameters.run_error)
    speeds, filtered, wild, repair = _follow(population, series)
    present = Present.of(histories, series.visits)
    level = _at_origin(population, filtered, present)

    speed_covariance = _widened(population, speeds.covariance, present.age)
    speed_variance = np.diagonal(speed_covariance, axis1=1, axis2=2)
    process = population.process_at(speeds.mean + speed_variance / 2)
    levels = population.levels
    worn = np.where(np.isnan(present.reading), levels.worn, filtered.mean)
    restored = (levels.restored + levels.memory * (worn - levels.worn)) * frame.unit
    centre = np.hstack([np.log(process.shape) - speed_variance / 2, np.log(process.rate)])
    covariance = _joint_covariance(population, speed_covariance)
    _allow_for_log_scale(population, level, centre, covariance)
    notices, answerable = section_notices(population, histories, series, wild, repair, present)
    return Posterior(
        process=process,
        scale=frame.scale,
        exponent=parameters.exponent,
        state=best_state(process, level, frame.scale),
        origin=present.origin,
        age=present.age,
        restored_state=np.where(levels.examples > 0, from_scale(restored, frame.scale), np.nan),
        centre=centre,
        covariance=covariance,
        level=level,
        errors=_future_errors(population, level),
        notices=notices,
        answerable=answerable,
        suspects=list_suspects(series, wild, repair),
    )


def _follow(population: Population, series: Series) -> tuple[Speeds, Level, FloatArray, FloatArray]:
    """Run the filter until each section's speed lies among its nodes.

    Returns the speeds, the working level at each indicator's latest reading, and the probabilities of wild
    readings (k, v) and of repairs (v,).
    """
    frame, parameters = population.frame, population.parameters
    nodes = _speeds(population, rough_evidence(series, frame, parameters))
    speeds = Speeds(nodes.mean.copy(), nodes.covariance.copy())
    level = Level(*np.zeros((len(Level._fields), *nodes.mean.shape)))
    wild, repair = np.zeros(series.level.shape), np.zeros(series.level.shape[1])
    active = np.diff(series.visits.offsets) > 0
    repeated = last_of(series.visits.offsets, series.visits.runs - series.wild_run.T) > 1
    for _ in range(_ROUNDS):
        if not active.any():
            break
        trace = run_filter(series, frame, population.levels, nodes.trials(parameters), np.flatnonzero(active))
        totals = trace.totals(series)
        found = nodes.towards(_speeds(population, evidence_at(nodes, totals, parameters.overlap)))
        latest = _level(trace.state, nodes, found, repeated)
        for whole, part in zip((*speeds, *level), (*found, *latest), strict=True):
            whole[active] = part[active]
        rows = active[series.visits.section]
        wild[:, rows], repair[rows] = trace.wild[:, rows], trace.repair[rows]
        active &= (np.abs(found.mean - nodes.mean) > 0.7 * np.maximum(found.reach, 0.1)).any(axis=1)
        nodes = found
    return speeds, level, wild, repair


def _speeds(population: Population, evidence: SpeedEvidence) -> Speeds:
    """The posterior, with the doubt about the group's mean in as far as the section leans on it."""
    parameters, k = population.parameters, evidence.linear.shape[1]
    usual = group_covariance(parameters.spread, parameters.own_spread, k)
    stray = usual + group_covariance(_STRAY_SPREAD, _STRAY_SPREAD / 2, k)
    alike, unlike = (speed_posterior(evidence, parameters.log_speed, prior) for prior in (usual, stray))
    log_odds = log_evidence(evidence, parameters.log_speed, stray, unlike)
    log_odds -= log_evidence(evidence, parameters.log_speed, usual, alike)
    weight = 0.5 + 0.5 * np.tanh((log_odds + np.log(_STRAY_RATE))[:, None] / 2)
    apart = unlike.mean - alike.mean
    covariance = alike.leaning_on(usual, population.doubt.group_speed).covariance
    covariance += weight[..., None] * (unlike.covariance - covariance + outer((1 - weight) * apart, apart))
    return Speeds(alike.mean + weight * apart, covariance)


def _level(state: State, nodes: Speeds, speeds: Speeds, repeated: BoolArray) -> Level:
    """The filter's two levels at the posterior speed, the likelier one first."""
    means, variances = state.mean.swapaxes(-1, -2), state.variance.swapaxes(-1, -2)
    wild = state.wild[0].T
    slopes = (means[:, 2] - means[:, 1]) / (2 * nodes.reach)
    sound_mean, wild_mean = means[:, 0] + slopes * np.clip(
        speeds.mean - nodes.mean, -nodes.reach, nodes.reach
    )
    sound_variance, wild_variance = variances[:, 0]
    high = sound_mean > wild_mean
    jumped = high & (wild > 0.5)
    confirmed = jumped & (repeated | (jumped.sum(axis=1, keepdims=True) > 1))
    wild = np.where(high, np.minimum(wild, 1 - np.where(confirmed, _CONFIRMED_TRUST, _LEAST_TRUST)), wild)
    swap = wild > 0.5
    return Level(
        mean=np.where(swap, wild_mean, sound_mean),
        variance=np.where(swap, wild_variance, sound_variance),
        other_weight=np.minimum(wild, 1 - wild),
        other_mean=np.where(swap, sound_mean, wild_mean),
        other_variance=np.where(swap, sound_variance, wild_variance),
        speed_slope=slopes[0] + wild * (slopes[1] - slopes[0]),
        lag=np.zeros(wild.shape),
    )


def _at_origin(population: Population, filtered: Level, present: Present) -> Level:
    """The level on the scale of the wear. An intervention or a lack of readings overrules the filter."""
    levels, unit = population.levels, population.frame.unit
    unread, worked_since = np.isnan(present.reading), present.worked_since
    restored = levels.restored + levels.memory * (filtered.mean - levels.worn)
    # A guess must not put the level above where it was.
    restored = np.where(levels.examples > 0, restored, np.minimum(restored, filtered.mean))
    replaced = unread | worked_since
    mean = np.where(unread, levels.mean, np.where(worked_since, restored, filtered.mean))
    variance = np.where(
        unread, levels.variance, np.where(worked_since, levels.restored_variance, filtered.variance)
    )
    return Level(
        mean=mean * unit,
        variance=variance * unit**2,
        other_weight=np.where(replaced, 0, filtered.other_weight),
        other_mean=np.where(replaced, mean, filtered.other_mean) * unit,
        other_variance=np.where(replaced, variance, filtered.other_variance) * unit**2,
        speed_slope=np.where(replaced, 0, filtered.speed_slope) * unit,
        lag=present.lag(population.exponent),
    )


def _widened(population: Population, covariance: FloatArray, age: FloatArray) -> FloatArray:
    """(n, k, k) the covariance of the log speeds, with what other parameters and changes to come add."""
    frame, doubt = population.frame, population.doubt
    # A speed's variance goes with the jump size, whose mean is above the median at which it was filtered.
    wider = np.exp(np.minimum(doubt.rate, 1) / 4)
    # The exponent tilts the speed about the typical age; a forecast looks about that far ahead again.
    lever = np.log1p(age / frame.age)
    added = np.diag(doubt.induced_speed) + doubt.wander + doubt.exponent * lever[:, None, None] ** 2
    return np.asarray(covariance * np.outer(wider, wider) + added)


def _joint_covariance(population: Population, speed: FloatArray) -> FloatArray:
    """The covariance of the log shapes and log rates. A log shape is a log speed plus a log rate."""
    doubt = population.doubt
    rate, cross = (diagonal(np.tile(part, (len(speed), 1))) for part in (doubt.rate, doubt.speed_with_rate))
    return np.block([[speed + 2 * cross + rate, cross + rate], [cross + rate, rate]])


def _allow_for_log_scale(
    population: Population, level: Level, centre: FloatArray, covariance: FloatArray
) -> None:
    """Shift and widen the log rates in place, as far as the data leave the log scale possible.

    On that scale jumps grow with the level, and a threshold is neared at higher levels than the typical one.
    """
    frame, levels, chance = population.frame, population.levels, population.doubt.log_scale
    k = len(frame.unit)
    high = np.maximum(level.mean, (levels.mean + 1.5 * np.sqrt(levels.variance)) * frame.unit)
    growth = np.log(np.clip(high / frame.typical, 1, 3))
    centre[:, k:] -= chance * growth
    covariance[:, k:, k:] += chance * (1 - chance) * outer(growth, growth)


def _future_errors(population: Population, level: Level) -> Errors:
    frame, parameters = population.frame, population.parameters
    variance = np.exp(2 * parameters.log_error) + parameters.run_error**2 / parameters.runs
    variance = variance * (frame.error_factor(level.mean / frame.unit) * frame.unit) ** 2
    # This normal has about the same 90% quantile as the filter's heavy-tailed wild error.
    wild_variance = 1.5**2 * (variance + (np.exp(parameters.log_wild_scale) * frame.unit) ** 2)
    return Errors(variance, np.broadcast_to(np.exp(parameters.log_wild_rate), variance.shape), wild_variance)
