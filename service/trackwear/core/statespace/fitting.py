"""Fits what a group of sections shares, and chooses the scale of the wear."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit

from trackwear.core.statespace.diagnostics import diagnose
from trackwear.core.statespace.filtering import Trial, run_filter
from trackwear.core.statespace.histories import Histories, Visits
from trackwear.core.statespace.parameters import EXPONENT_RANGE, Frame
from trackwear.core.statespace.population import Population
from trackwear.core.statespace.scoring import Maximum, maximise
from trackwear.core.statespace.series import MOST_VISITS, Series, link, scaled_visits
from trackwear.core.statespace.small_samples import integrate_rate
from trackwear.core.statespace.starting import choose_frame, error_bounds, first_guess
from trackwear.core.statespace.steadiness import steadiness
from trackwear.core.types import FloatArray, InputError, Scale

# More sections than this add nothing to a fit but time.
POPULATION_SAMPLE = 2000
# The readings used to choose the scale and come close, and those used to finish.
_PILOT_READINGS, _FINAL_READINGS = 5000, 50_000
# How much better an alternative must forecast, in log-likelihood, to replace the plainer model.
_HANDICAP = 2.0
# The prior odds of the log scale, for the doubt that remains where the linear one is chosen.
_LOG_ODDS = 0.5
# With fewer readings it can't be told whether the error grows with the level.
_ERROR_KIND_READINGS = 100
# In standard errors. The last step is still taken, so much less than this is left.
_TOLERANCE = 0.3


@dataclass(frozen=True, eq=False)
class FitOptions:
    scale: Literal["auto", "linear", "log"] = "auto"
    # The shape over an interval is a·(age₂^q − age₁^q) for this q. None estimates it.
    exponent: float | None = 1.0
    # (k,) standard deviations of a reading, in its own unit. NaN estimates one, and None all.
    reading_error: ArrayLike | None = None


def fit_population(histories: Histories, options: FitOptions | None = None) -> Population:
    options = options or FitOptions()
    given = _check(histories, options)
    readings = link(Visits.of(histories))[1]
    if not readings.any():
        raise InputError(
            "too_little_data",
            "No section has two readings of an indicator on different dates without an intervention between.",
            "Add inspections, or put the section in a group that has some.",
        )
    pilot, final = _sample(histories, _PILOT_READINGS), _sample(histories, _FINAL_READINGS)
    tolerance = _TOLERANCE if len(final) == len(pilot) else 2 * _TOLERANCE
    fits = [_fit(pilot, options, given, scale, tolerance) for scale in _scales(histories, options)]
    fit = max(fits, key=lambda fit: _log_likelihood(fit) - _HANDICAP * (fit.frame.scale == "log"))
    log_scale = 0.0
    if len(fits) > 1 and fit.frame.scale == "linear":
        log_scale = float(expit(_log_likelihood(fits[1]) - _log_likelihood(fit) + np.log(_LOG_ODDS)))
    if len(final) > len(pilot) or not fit.converged:
        fit = _refit(fit, fit.frame, final, options, given, 2 * _TOLERANCE)

    parameters, doubt = integrate_rate(fit)
    steady = steadiness(fit)
    wears, notices = diagnose(fit, steady)
    return Population(
        frame=fit.frame,
        parameters=parameters,
        levels=fit.levels,
        doubt=replace(doubt, wander=steady.wander, log_scale=log_scale),
        sections=int(fit.series.totals(fit.series.continues).any(axis=1).sum()),
        increments=fit.series.continues.sum(axis=1).astype(float),
        wears=wears,
        log_likelihood=_log_likelihood(fit),
        converged=fit.converged,
        notices=notices,
    )


def _fit(
    histories: Histories, options: FitOptions, given: FloatArray, scale: Scale, tolerance: float
) -> Maximum:
    """Errors are first taken to be constant on the scale of the wear, then the other kind gets its chance.

    So the scale is not chosen for the way in which the errors grow. A given error is in the reading's unit.
    """
    visits, estimated = scaled_visits(histories, scale), np.isnan(given).all()
    frame = choose_frame(histories, visits, scale, float(scale == "log" and estimated))
    errors = error_bounds(histories, visits, frame, given)
    series = Series.of(visits, frame, errors.run)
    start = first_guess(series, frame, errors, options.exponent or 1.0)
    fit = maximise(series, frame, start, errors, free_exponent=options.exponent is None, tolerance=tolerance)
    if not estimated or (histories.values <= 0).any() or series.continues.sum() < _ERROR_KIND_READINGS:
        return fit
    other = replace(frame, error_power=1 - frame.error_power)
    trial = [Trial(fit.parameters, fit.speeds.mean)]
    as_is, changed = (
        run_filter(Series.of(visits, kind, errors.run), kind, fit.levels, trial).log_density.sum()
        for kind in (frame, other)
    )
    if changed < as_is + _HANDICAP:
        return fit
    return _refit(fit, other, histories, options, given, tolerance)


def _refit(
    fit: Maximum, frame: Frame, histories: Histories, options: FitOptions, given: FloatArray, tolerance: float
) -> Maximum:
    visits = scaled_visits(histories, frame.scale)
    errors = error_bounds(histories, visits, frame, given)
    return maximise(
        Series.of(visits, frame, errors.run),
        frame,
        replace(fit.parameters, run_error=errors.run),
        errors,
        free_exponent=options.exponent is None,
        levels=fit.levels,
        tolerance=tolerance,
    )


def _log_likelihood(fit: Maximum) -> float:
    """The log density of the readings in their own units, which compares one scale with another."""
    series, unit = fit.series, fit.frame.unit[:, None]
    stretch = np.log(unit) + (series.level * unit if fit.frame.scale == "log" else 0)
    return fit.log_likelihood - float((stretch * series.continues).sum())


def _sample(histories: Histories, readings: int) -> Histories:
    """An even sample of the sections, with about this many readings in all."""
    visits = Visits.of(histories)
    increments = np.stack([np.bincount(visits.section, used, len(histories)) for used in link(visits)[1].T])
    size = np.minimum(np.diff(visits.offsets), MOST_VISITS).sum() * histories.indicators
    # The golden ratio spreads the sample evenly without falling in step with any period in the order.
    place = np.arange(len(histories)) * 0.6180339887498949 % 1
    chosen = place < max(readings / size, 20 / len(histories))
    for counts in increments:
        # An indicator that few sections have must still be learnt.
        holders = np.flatnonzero(counts)
        chosen[holders[np.argsort(place[holders])[:20]]] = True
    return histories if chosen.all() else histories.take(chosen)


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


def _check(histories: Histories, options: FitOptions) -> FloatArray:
    """Refuse bad options. Returns the given reading errors (k,)."""
    if options.scale not in ("auto", "linear", "log"):
        raise InputError(
            "invalid_parameter",
            f"{options.scale!r} is not a scale.",
            "Use auto, linear or log.",
            field="scale",
        )
    low, high = EXPONENT_RANGE
    if options.exponent is not None and not low <= options.exponent <= high:
        raise InputError(
            "invalid_parameter",
            f"The exponent must lie between {low:g} and {high:g}.",
            "Give one in that range, or have it estimated.",
            field="exponent",
        )
    k = histories.indicators
    given = np.full(k, np.nan) if options.reading_error is None else np.asarray(options.reading_error, float)
    if given.shape != (k,) or (given < 0).any() or np.isinf(given).any():
        raise InputError(
            "invalid_parameter",
            "A reading error must be finite, and zero or more.",
            "Give one standard deviation for each indicator, or have it estimated.",
            field="reading_error",
        )
    return given
