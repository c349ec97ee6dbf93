"""Fits what a group of sections shares: the scale of the wear, then the effects that it has, then their sizes."""

from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from trackwear.core.statespace.fit.diagnostics import diagnose
from trackwear.core.statespace.fit.doubt import doubt_about
from trackwear.core.statespace.fit.effects import EFFECTS, admit, unsupported
from trackwear.core.statespace.fit.free import PLAIN
from trackwear.core.statespace.fit.options import FitOptions
from trackwear.core.statespace.fit.probes import with_setting
from trackwear.core.statespace.fit.sample import EvenChoice, Sample
from trackwear.core.statespace.fit.scoring import Maximum, maximise
from trackwear.core.statespace.fit.speeds import with_joint_speeds
from trackwear.core.statespace.fit.starting import first_guess
from trackwear.core.statespace.model.population import Population, StateSpaceModel
from trackwear.core.statespace.observations.frame import Frame
from trackwear.core.statespace.observations.histories import Histories
from trackwear.core.statespace.observations.kinds import effective, learn_kinds
from trackwear.core.statespace.observations.screening import find_floor, screened
from trackwear.core.statespace.observations.visits import Visits
from trackwear.core.types import BoolArray, FloatArray, InputError, Scale

# More sections than this add nothing to a fit but time.
POPULATION_SAMPLE = 2000
# The readings used to choose the scale, to choose the effects, to size them, and for the joint filter.
_PILOT, _SCREENING, _FINAL, _JOINT = 5000, 24_000, 60_000, 24_000
# Effects rest on rarer events, such as tampings and wet spots, or on many sections a run.
_FINAL_WITH_EFFECTS = 160_000
# How much better the log scale must forecast, in log-likelihood, to replace the linear one.
_HANDICAP = 2.0
# In standard errors. The last step is still taken, so much less than this is left.
_CLOSE, _ROUGH = 0.3, 1.0
# From the maximum of a large part of the data, one step reaches that of the whole.
_FROM_NEAR = 4.0
_MOST_SCREENINGS = 5
# An error below this share of a typical increment is none.
_EXACT = 0.01
# Wet spots a year in a group that has shown none. The first one must still be found.
_LEAST_WET_RATE = 0.002


class _Stage(NamedTuple):
    fit: Maximum
    effects: list[str]


def fit_population(histories: Histories, options: FitOptions | None = None) -> Population:
    """Estimate a group's model.

    Parameters
    ----------
    histories
        Of the group's sections, or of `POPULATION_SAMPLE` of them. One section will do.
    options
        What is fixed beforehand.

    Returns
    -------
    Population
        For `assess`. The same histories always give the same one.
    """
    options = options or FitOptions()
    options.check(histories.indicators)
    given, floor = options.given_errors(histories.indicators), find_floor(histories)
    histories = screened(histories, floor)[0]
    kinds = learn_kinds(histories)
    histories = effective(histories, {key: kind.effect for key, kind in kinds.items()})[0]
    if not read_twice(histories).any():
        raise InputError(
            "too_little_data",
            "No section has two readings of an indicator on different dates without an intervention between.",
            "Add inspections, or put the section in a group that has some.",
        )
    choice = EvenChoice.of(histories)
    stage, log_scale = _choose_scale(choice, floor, options)
    frame = stage.fit.sample.timeline.frame

    @cache
    def sample_of(sections: int) -> Sample:
        return Sample.of(choice.first(sections), frame, given)

    def sample(readings: float) -> Sample:
        return sample_of(choice.sections_with(readings))

    screening, model = sample(_SCREENING), stage.fit.model
    if screening.timeline.sections > stage.fit.sample.timeline.sections:
        model = maximise(stage.fit.sample, model, _free(stage.effects, options), _ROUGH).model
    stage = _with_effects(screening, model, stage.effects, list(EFFECTS), options)
    # Each trait is a hypothesis more for the filter to follow.
    fit, effort = stage.fit, len(stage.fit.model.parameters.traits.share) ** 0.5
    plain = not stage.effects and fit.model.calendar.is_empty
    final = sample((_FINAL if plain else _FINAL_WITH_EFFECTS) / effort)
    if final.timeline.sections > screening.timeline.sections:
        fit = maximise(final, fit.model, _free(stage.effects, options), _FROM_NEAR)
    # The joint filter replaces the estimates of what tamping does, so it must not see far fewer tampings.
    by_tamping = {"ageing", "cycles"} & set(stage.effects)
    joint = sample(min(_FINAL, _FINAL_WITH_EFFECTS / effort) if by_tamping else _JOINT / effort)
    fit = replace(fit, model=with_joint_speeds(fit.model, joint, _ROUGH))
    parameters, doubt = doubt_about(fit)
    wears, notices = diagnose(fit)
    timeline = fit.sample.timeline
    return Population(
        frame=frame,
        model=replace(
            fit.model,
            parameters=replace(parameters, wet_rate=max(parameters.wet_rate, _LEAST_WET_RATE)),
            calendar=replace(fit.model.calendar, last_day=float(np.floor(histories.times.max()))),
        ),
        doubt=replace(doubt, log_scale=log_scale),
        kinds=kinds,
        sections=int(timeline.totals(timeline.continues).any(axis=1).sum()),
        increments=timeline.continues.sum(axis=0).astype(float),
        wears=wears,
        log_likelihood=_log_likelihood(fit),
        converged=fit.converged,
        notices=notices,
    )


def read_twice(histories: Histories) -> BoolArray:
    """(k,) whether any section has two readings of the indicator with no intervention between them."""
    return np.asarray(Visits.of(histories).continues.any(axis=0))


def _choose_scale(choice: EvenChoice, floor: FloatArray, options: FitOptions) -> tuple[_Stage, float]:
    """The better pilot fit, and the probability of the log scale if that is the linear one.

    On both scales the error may grow with the level, so that the scale is not chosen for that. Neither has a
    calendar, whose many values could bend a straight line into any curve.
    """
    histories, pilot, stages = choice.histories, choice.first(choice.sections_with(_PILOT)), []
    for scale in _scales(histories, options):
        sample = Sample.of(
            pilot, Frame.of(histories, scale, floor), options.given_errors(histories.indicators)
        )
        guess = first_guess(sample, options.exponent or 1.0)
        stages.append(_with_effects(sample, guess, [], ["error_power"], options, calendar=False))
    if len(stages) == 1:
        return stages[0], 0.0
    advantage = _log_likelihood(stages[1].fit) - _log_likelihood(stages[0].fit)
    return (stages[1], 0.0) if advantage > _HANDICAP else (stages[0], float(expit(advantage)))


def _with_effects(
    sample: Sample,
    model: StateSpaceModel,
    effects: list[str],
    candidates: list[str],
    options: FitOptions,
    *,
    calendar: bool = True,
) -> _Stage:
    """Fit, admit the `candidates` that the fit leaves unexplained, and fit again, until there are no more."""
    tolerance = _CLOSE if sample.timeline.level.size < _PILOT else _ROUGH
    fit = maximise(sample, model, _free(effects, options), tolerance, calendar=calendar)
    # A given error is the same for every reading, and exact readings have none to differ in.
    alike = sample.error_given.any() or (fit.model.parameters.log_error < np.log(_EXACT)).all()
    barred = {"error_power", "uneven_errors"} if alike else set()
    for _ in range(_MOST_SCREENINGS):
        dropped = unsupported(fit, effects)
        free = _free(effects, options)
        left = [name for name in candidates if EFFECTS[name].names[0] not in free and name not in barred]
        admitted = admit(fit, left, plain=not effects)
        if not dropped and not admitted:
            break
        effects, parameters = (
            [name for name in (*effects, *admitted) if name not in dropped],
            fit.model.parameters,
        )
        barred |= dropped.keys()
        for setting in (dropped | admitted).values():
            parameters = with_setting(parameters, setting)
        fit = maximise(
            sample,
            replace(fit.model, parameters=parameters),
            _free(effects, options),
            tolerance,
            calendar=calendar,
        )
    return _Stage(fit, effects)


def _free(effects: list[str], options: FitOptions) -> tuple[str, ...]:
    optional = ("exponent",) * (options.exponent is None)
    of_effects = dict.fromkeys(name for effect in effects for name in EFFECTS[effect].names)
    return (*PLAIN, *optional, *of_effects)


def _log_likelihood(fit: Maximum) -> float:
    """The log density of the readings in their own units, which compares one scale with another."""
    timeline, unit = fit.sample.timeline, fit.sample.timeline.frame.unit
    read, corrected = timeline.level, fit.trace.inputs.readings["level"]
    if timeline.frame.scale == "log":
        stretch = np.log(unit) + read * unit
    else:
        stretch = np.log(unit * np.divide(read, corrected, out=np.ones(read.shape), where=corrected != 0))
    return float((fit.trace.log_density - stretch)[timeline.continues].sum())


def _scales(histories: Histories, options: FitOptions) -> list[Scale]:
    lacking = np.flatnonzero((histories.values <= 0).any(axis=0))
    if options.scale == "auto":
        return ["linear"] if len(lacking) else ["linear", "log"]
    if options.scale == "log" and len(lacking):
        raise InputError(
            "log_of_non_positive",
            "Wear on the log scale needs positive readings, and some are zero or less.",
            "Use the linear scale, or correct those readings.",
            field="scale",
            indicator=int(lacking[0]),
        )
    return [options.scale]
