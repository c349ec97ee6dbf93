"""A first guess at a plain line, from robust summaries of the increments."""

import numpy as np

from trackwear.core.statespace.fit.recovery import guess_levels
from trackwear.core.statespace.fit.sample import Sample
from trackwear.core.statespace.model.parameters import Parameters
from trackwear.core.statespace.model.population import StateSpaceModel
from trackwear.core.types import FloatArray

_OUTLIER = 5.0


def first_guess(sample: Sample, exponent: float) -> StateSpaceModel:
    """A given error is in the reading's unit, so on the log scale it shrinks as the reading grows."""
    timeline = sample.timeline
    spans, rises = timeline.frame.spans(timeline.age, timeline.load, exponent), timeline.rises()
    guesses = [_guess_indicator(rises[used, i], spans[used]) for i, used in enumerate(timeline.continues.T)]
    speed, variance, error, odd = np.array(guesses).T
    error = np.where(sample.error_given, sample.least_error, np.maximum(error, sample.least_error))
    parameters = Parameters(
        log_speed=np.log(speed) - 0.1,
        log_rate=np.log(speed / np.maximum(variance - 2 * error**2, 0.3 * variance)),
        spread=0.45,
        own_spread=0.0,
        common_share=0.0,
        overlap=0.3 * (len(speed) > 1),
        exponent=exponent,
        log_error=np.log(error),
        error_power=-float(timeline.frame.scale == "log" and sample.error_given.any()),
        repeat_error=sample.repeat_error,
        repeats=sample.repeats,
        log_wild_rate=np.log(np.clip(odd / 2, 1e-3, 0.05)),
        log_wild_scale=np.full(len(speed), np.log(4.0)),
        repair_rate=0.01,
        settlement=np.zeros(len(speed)),
        clay_gain=np.zeros(len(speed)),
    )
    return StateSpaceModel(parameters, *guess_levels(timeline.level))


def _guess_indicator(rises: FloatArray, spans: FloatArray) -> tuple[float, float, float, float]:
    """The mean and variance of the wear per unit of the clock, the error, and the share of odd increments."""
    if not rises.any():
        return 0.1, 0.1, 0.1, 0.0
    # Only errors make a level fall, so the share of falls says which quantile of the sizes is an error's.
    falls = np.mean(rises < 0)
    error = np.quantile(np.abs(rises), min(2 * falls, 0.6)) / 1.2
    error = min(error, max(np.subtract(*np.quantile(rises, [0.75, 0.25])) / 1.9, 0.01))
    usual = (rises > -_OUTLIER * 1.5 * error - 1e-9) & (rises < 2 * _OUTLIER * np.maximum(spans, 1))
    if not usual.any():
        return 0.1, 0.1, 0.5, 0.0
    speed = max(rises[usual].sum() / max(spans[usual].sum(), 1e-9), 0.05)
    variance = ((rises - speed * spans)[usual] ** 2).sum() + 0.5
    return speed, variance / (spans[usual].sum() + 1), error, float(1 - usual.mean())
