"""Says in plain words where a fit should not be trusted."""

import numpy as np

from trackwear.core.statespace.scoring import Maximum
from trackwear.core.statespace.steadiness import Steadiness
from trackwear.core.types import FloatArray
from trackwear.notices import Notice

_FEW_INCREMENTS = 10
_SAME_INCREMENTS = 4
_TRACE = 1e-9  # a rise that is only rounding
# Shares of visits above which a warning is given, once there are enough of them to tell.
_ENOUGH = 30
_SOME_REPAIRS, _MOST_REPAIRS = 0.01, 0.25
_MANY_WILD, _MOST_WILD = 0.08, 0.24
_MANY_FALLS = 0.3
# A change of speed is reported when it is this large in its log, and this many standard errors.
_LARGE_TREND, _SURE_TREND = 0.2, 4.5


def diagnose(fit: Maximum, steadiness: Steadiness) -> tuple[bool, tuple[Notice, ...]]:
    """Whether anything wears at all, and the fit's warnings."""
    rises = fit.series.rises()
    changes = [_stretch_changes(fit, rises[i], i) for i in range(len(rises))]
    wears = any(change.sum() > _TRACE for change in changes)
    notices = [notice for i, change in enumerate(changes) for notice in _about_indicator(fit, change, i)]
    repair_rate, visits = fit.parameters.repair_rate, fit.series.continues.any(axis=0).sum()
    if visits >= _ENOUGH and repair_rate > _MOST_REPAIRS:
        message = f"The level drops at {repair_rate:.0%} of the visits with no intervention on record."
        notices.append(_poor_fit(message, None))
    elif np.count_nonzero(fit.trace.repair > 0.5) > _SOME_REPAIRS * visits:
        message = (
            "Some drops in level look like repairs that are not recorded. They are kept out of the wear."
        )
        notices.append(Notice("unrecorded_repairs", message))
    if wears and abs(steadiness.trend) > max(_LARGE_TREND, _SURE_TREND * steadiness.trend_error):
        way, dates = ("faster", "late") if steadiness.trend > 0 else ("slower", "early")
        message = (
            f"Wear is {way} in the later readings than the model allows, so dates may be {dates}. "
            "Have the exponent estimated, and run a backtest."
        )
        notices.append(Notice("speed_changes", message))
    if not fit.converged:
        message = "The fit had not settled when it was stopped. Run a backtest before relying on its dates."
        notices.append(Notice("not_converged", message))
    return wears, tuple(notices)


def _stretch_changes(fit: Maximum, rises: FloatArray, i: int) -> FloatArray:
    """The change over each stretch without a repair or a wild reading. Errors cancel in it; wear adds up."""
    series, sound = fit.series, fit.trace.wild[i] < 0.5
    used = series.continues[i] & (fit.trace.repair < 0.5) & sound & sound[series.previous[i]]
    stretch = np.cumsum(series.seen[i] & ~used)[used]
    return np.asarray(np.bincount(stretch, rises[used])[np.unique(stretch)], dtype=float)


def _about_indicator(fit: Maximum, changes: FloatArray, i: int) -> list[Notice]:
    series, parameters = fit.series, fit.parameters
    count = int(series.continues[i].sum())
    notices = []
    if count < _FEW_INCREMENTS:
        message = f"The wear rests on few increments ({count}), so it is uncertain and dates are cautious."
        notices.append(Notice("too_little_data", message, i))
    if not count:
        return notices
    error = np.hypot(np.exp(parameters.log_error[i]), parameters.run_error[i] / np.sqrt(parameters.runs[i]))
    continues = series.continues[i]
    speeds = series.rises()[i, continues] / (series.visits.age - series.start_age[i])[continues]
    if changes.sum() <= _TRACE:
        notices.append(Notice("no_wear", "On the whole the readings do not rise, so they show no wear.", i))
    elif count >= _FEW_INCREMENTS and changes.sum() < 2 * error * np.sqrt(2 * len(changes)):
        message = "No wear stands out from the reading error, so a date says little."
        notices.append(Notice("no_wear", message, i))
    elif count >= _SAME_INCREMENTS and np.ptp(speeds) < 1e-6 * np.abs(speeds).max():
        message = (
            "The readings rise at exactly one speed, which wear never does. Check that they were measured."
        )
        notices.append(Notice("constant_increments", message, i))

    wild_rate = np.exp(parameters.log_wild_rate[i])
    falls = int((changes < 0).sum()) / max(int((changes != 0).sum()), 1)
    clear_majority = len(changes) >= _ENOUGH and falls > 0.5 + 1 / np.sqrt(len(changes))
    if clear_majority or (len(changes) >= _ENOUGH and falls > _MANY_FALLS and wild_rate > _MANY_WILD):
        message = f"In {falls:.0%} of the stretches between interventions the readings end below their start."
        notices.append(_poor_fit(message, i))
    elif count >= _ENOUGH and wild_rate > _MOST_WILD:
        notices.append(_poor_fit("A quarter or more of the readings are far from their neighbours.", i))
    return notices


def _poor_fit(finding: str, indicator: int | None) -> Notice:
    advice = "Steady wear describes this data poorly. Look for missing interventions, and run a backtest."
    return Notice("poor_fit", f"{finding} {advice}", indicator)
