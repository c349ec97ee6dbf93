"""Judges each section from its own history, with what its group shares held fixed."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.gamma.process import GammaProcess
from trackwear.core.statespace.filter.driver import final_state
from trackwear.core.statespace.filter.state import CYCLE, LEVELS, SPEEDS, Mixture, Records
from trackwear.core.statespace.model.population import Population
from trackwear.core.statespace.observations.frame import YEAR, from_scale, on_scale
from trackwear.core.statespace.observations.histories import Histories, last_of
from trackwear.core.statespace.observations.kinds import effective, kinds_since
from trackwear.core.statespace.observations.screening import screened
from trackwear.core.statespace.observations.timeline import Timeline
from trackwear.core.statespace.observations.visits import Present
from trackwear.core.statespace.posterior.findings import Suspects, notices_where
from trackwear.core.statespace.posterior.future import Future
from trackwear.core.statespace.posterior.posterior import Errors, Posterior, Restored, Speeds
from trackwear.core.statespace.posterior.widening import allow_for_log_scale, with_group_doubt
from trackwear.core.types import BoolArray, FloatArray, InputError

_LIKELY = 0.5
_CONSTANT_INCREMENTS = 4


class _Filtered(NamedTuple):
    timeline: Timeline
    present: Present
    mixture: Mixture  # in working units
    notes: Records


def assess(population: Population, histories: Histories) -> Posterior:
    """Filter each section under a fitted population. No section's result depends on another's history.

    Parameters
    ----------
    population
        From `fit_population`, or `with_new_runs`. The sections need not have been part of that fit.
    histories
        With the fit's indicators, in its order.

    Returns
    -------
    Posterior
    """
    frame, model = population.frame, population.model
    if histories.indicators != len(frame.unit):
        raise InputError(
            "indicator_count",
            f"The fit has {len(frame.unit)} indicators, but the histories have {histories.indicators}.",
            "Give the indicators that were fitted, in the same order.",
        )
    worked, idle = effective(histories, population.effects)
    usable, left_out = screened(worked, frame.floor)
    timeline = Timeline.of(usable, frame, model.parameters.repeat_error)
    present = Present.of(on_scale(usable, frame.scale))
    found = _Filtered(timeline, present, *final_state(model, timeline))

    mixture = with_group_doubt(population, found.mixture, present.age)
    level = mixture.moments(LEVELS)[0]
    widened, rate_doubt = allow_for_log_scale(population, mixture, level)
    future = Future(
        settlement=model.parameters.settlement * frame.unit,
        clay_gain=model.parameters.clay_gain * frame.unit,
        parameters=model.parameters,
        calendar=model.calendar,
        traffic=frame.relative_traffic(histories),
        speed_variance=population.doubt.future_speed,
    )
    return Posterior(
        process=_best_process(population, _in_real_units(population, mixture), future, present),
        scale=frame.scale,
        exponent=population.exponent,
        origin=present.origin,
        age=present.age,
        mixture=_in_real_units(population, widened),
        lag=np.zeros(level.shape),
        rate_doubt=rate_doubt,
        errors=_future_errors(population, level),
        restored=_restored(population, level, present),
        speeds=_speeds(population, found, level),
        future=future,
        notices=notices_where(_warnings(population, found, left_out), kinds_since(idle, present.read_at)),
        suspects=_suspects(found),
    )


def _in_real_units(population: Population, mixture: Mixture) -> Mixture:
    frame, factor = population.frame, np.ones(mixture.mean.shape[-1])
    factor[LEVELS] = frame.unit
    mean = mixture.mean * factor
    mean[..., SPEEDS] += np.log(frame.unit / frame.clock_unit(population.exponent))
    covariance = mixture.covariance * np.outer(factor, factor)
    return mixture._replace(jump=mixture.jump * frame.unit, mean=mean, covariance=covariance)


def _mean_speed(mixture: Mixture) -> FloatArray:
    variance = np.diagonal(mixture.covariance, axis1=2, axis2=3)[..., SPEEDS]
    return np.asarray(
        (mixture.weight[..., None] * np.exp(mixture.mean[..., SPEEDS] + variance / 2)).sum(axis=1)
    )


def _best_process(population: Population, mixture: Mixture, future: Future, present: Present) -> GammaProcess:
    rate = 1 / (mixture.weight[..., None] * mixture.jump).sum(axis=1)
    shape = _mean_speed(mixture) * rate
    if future.traffic is not None:
        # A closed line keeps a trace of wear, since a process must have some.
        shape *= np.maximum(future.traffic.rate_at(present.origin), 1e-6)[:, None] ** population.exponent
    return GammaProcess(shape, rate, population.model.parameters.common_share * shape.min(axis=1))


def _future_errors(population: Population, level: FloatArray) -> Errors:
    frame, p = population.frame, population.model.parameters
    own = np.exp(2 * (p.log_error + p.error_power * frame.log_size(level))) + p.repeat_error**2 / p.repeats
    run = population.model.calendar.run_spread * (
        np.ones(level.shape) if frame.scale == "log" else level * frame.unit
    )
    # This normal has about the same 90% quantile as the filter's heavy-tailed wild error.
    wild = 1.5**2 * (own + np.exp(2 * p.log_wild_scale)) - own
    return Errors(
        own * frame.unit**2, run**2, wild * frame.unit**2, np.zeros(level.shape) + np.exp(p.log_wild_rate)
    )


def _restored(population: Population, level: FloatArray, present: Present) -> Restored:
    recovery, unit, zero = population.model.recovery, population.frame.unit, np.zeros(level.shape)
    now = np.where(
        present.worked_since, level, recovery.after(np.where(np.isnan(present.reading), recovery.worn, level))
    )
    now = np.where(recovery.examples > 0, now, np.nan)
    # However few the examples, an intervention is not expected to leave the level above where it was.
    variance = np.minimum(recovery.variance, ((recovery.worn - recovery.restored) / 3) ** 2)
    return Restored(now * unit, zero + recovery.restored * unit, zero + variance * unit**2)


def _speeds(population: Population, found: _Filtered, level: FloatArray) -> Speeds:
    """All three are taken at the section's present level and age, so that they compare."""
    frame, timeline, age = population.frame, found.timeline, found.present.age
    per_year = frame.spans(age, np.full(len(age), YEAR), population.exponent)[:, None] * frame.unit
    if frame.scale == "log":
        per_year = per_year * from_scale(level * frame.unit, "log")
    starts_cycle = (timeline.effect > 0) | (found.notes["repair"][:, 0] > _LIKELY)
    ended = np.flatnonzero(starts_cycle[1:] & timeline.continues[:-1].any(axis=1) & timeline.followed[:-1])
    last_cycle = np.full(level.shape, np.nan)
    last_cycle[timeline.section[ended]] = np.exp(found.notes["log_speed"][ended])
    group = np.exp(population.model.parameters.log_speed)
    return Speeds(
        np.exp(found.mixture.moments(SPEEDS)[0]) * per_year, last_cycle * per_year, group * per_year
    )


def _suspects(found: _Filtered) -> Suspects:
    """The repairs and wild readings that are more likely than not. A wild repeat counts as a wild reading."""
    timeline = found.timeline
    probability = np.column_stack(
        [found.notes["repair"][:, 0], np.maximum(_odd(found), timeline.wild_repeat)]
    )
    step, column = np.nonzero(probability > _LIKELY)
    kind = np.where(column == 0, "repair", "wild_reading")
    return Suspects(
        timeline.section[step], timeline.end[step], kind, column - 1, probability[step, column].clip(0, 1)
    )


def _odd(found: _Filtered) -> FloatArray:
    """(s, k) the probability that a reading is wild. At the last visit, a leap can't be told from that."""
    return np.asarray(found.notes["wild"] + found.notes["leap"] * ~found.timeline.followed[:, None])


def _warnings(population: Population, found: _Filtered, left_out: BoolArray) -> dict[str, ArrayLike]:
    timeline, present, offsets = found.timeline, found.present, found.timeline.offsets
    unread, worked_since = np.isnan(present.reading), present.worked_since
    empty, unknown = np.asarray(unread.all(axis=1)), np.broadcast_to(population.increments == 0, unread.shape)
    increments = timeline.totals(timeline.continues).max(axis=1)
    constant = (increments >= _CONSTANT_INCREMENTS) & ~timeline.totals(np.abs(timeline.rises())).any(axis=1)
    guessed = (worked_since & (population.model.recovery.examples == 0)).any(axis=1)
    wild = _odd(found) > _LIKELY
    last_wild = (last_of(offsets, wild) > 0) & ~worked_since
    on_log, mixture = population.scale == "log", found.mixture
    return {
        "no_readings": empty,
        "no_increments": unknown,
        "no_wear": np.full(len(empty), not population.wears),
        "constant_readings": constant & population.wears,
        "short_history": ~empty & (increments == 0),
        "indicator_not_read": unread & ~empty[:, None] & ~unknown,
        "indicator_missed": (present.unread_for > 0) & ~unknown,
        "level_assumed": worked_since.any(axis=1) & ~guessed,
        "level_guessed": guessed,
        "reading_on_intervention_date": (last_of(offsets, timeline.at_work) > 0) & ~worked_since.all(axis=1),
        "suspect_last_reading": last_wild,
        "suspect_reading": (timeline.totals(wild) > 0) & ~last_wild,
        "suspect_repair": (last_of(offsets, found.notes["repair"][:, 0]) > _LIKELY)
        & ~worked_since.all(axis=1),
        "non_positive_reading" if on_log else "reading_left_out": left_out,
        "sudden_change": (mixture.weight * mixture.wet * (mixture.mean[..., CYCLE] > 0)).sum(axis=1)
        > _LIKELY,
    }
