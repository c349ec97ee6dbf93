"""Says in plain words where a fit should not be trusted."""

from dataclasses import replace

import numpy as np

from trackwear.core.statespace.fit.probes import significance, unexplained, with_setting
from trackwear.core.statespace.fit.scoring import Maximum
from trackwear.core.types import FloatArray
from trackwear.notices import Notice

_FEW_INCREMENTS = 10
_SAME_INCREMENTS = 4
_TRACE = 1e-9  # a rise that is only rounding
# Shares of visits above which a warning is given, once there are enough of them to tell.
_ENOUGH = 30
_SOME_REPAIRS, _MOST_REPAIRS = 0.01, 0.25
_MANY_WILD, _MOST_WILD = 0.03, 0.24
_MANY_FALLS = 0.3
_NOISE_RATIO = 1.5
# A real repair is more than this many times an ordinary change.
_CLEAR_REPAIR = 2.5
# Wear that speeds up or slows down is reported when the exponent is off by this much, and by so many standard errors.
_LARGE_TREND, _SURE_TREND = 0.2, 3.5
_PROBE = 0.03
_LARGE_CHANGE = np.log(1.5)


def diagnose(fit: Maximum) -> tuple[bool, tuple[Notice, ...]]:
    """Whether anything wears at all, and the fit's warnings."""
    timeline = fit.sample.timeline
    changes = [_stretch_changes(fit, i) for i in range(timeline.level.shape[1])]
    wears = any(change.sum() > _TRACE for change in changes)
    notices = [notice for i, change in enumerate(changes) for notice in _about_indicator(fit, change, i)]
    repair_rate, visits = fit.model.parameters.repair_rate, timeline.continues.any(axis=1).sum()
    if visits >= _ENOUGH and repair_rate > _MOST_REPAIRS:
        message = f"The level drops at {repair_rate:.0%} of the visits with no intervention on record."
        notices.append(_poor_fit(message, None))
    elif visits >= _ENOUGH and _drifts_down(fit):
        notices.append(
            _poor_fit("The level often falls a little and stays there, which wear never does.", None)
        )
    elif np.count_nonzero((fit.trace.notes["repair"] > 0.5).any(axis=1)) > _SOME_REPAIRS * visits:
        message = (
            "Some drops in level look like repairs that are not recorded. They are kept out of the wear."
        )
        notices.append(Notice("unrecorded_repairs", message))
    if wears and (trend := _trend(fit) or _change_of_pace(fit)):
        way, dates = ("faster", "late") if trend > 0 else ("slower", "early")
        message = (
            f"Wear is {way} in the later readings than in the earlier ones. If that goes on, dates are {dates}. "
            "Have the exponent estimated, and run a backtest."
        )
        notices.append(Notice("speed_changes", message))
    if not fit.converged:
        message = "The fit had not settled when it was stopped. Run a backtest before relying on its dates."
        notices.append(Notice("not_converged", message))
    return wears, tuple(notices)


def _drifts_down(fit: Maximum) -> bool:
    """Whether the fit needs repairs that are hardly larger than an ordinary change, as a random walk does."""
    timeline, repair = fit.sample.timeline, fit.trace.notes["repair"] * fit.sample.timeline.continues
    rises, ordinary = timeline.rises(), timeline.continues * (1 - repair)
    drop = -(repair * rises).sum() / max(repair.sum(), 1e-9)
    usual = np.sqrt((ordinary * rises**2).sum() / max(ordinary.sum(), 1e-9))
    return bool(
        repair.sum() > max(_SOME_REPAIRS * timeline.continues.sum(), 1.5) and drop < _CLEAR_REPAIR * usual
    )


def _trend(fit: Maximum) -> float:
    """The Newton step in a fixed exponent, where it is large and sure; else 0."""
    if "exponent" in fit.step.coordinates.names:
        return 0.0
    parameters = fit.tried.parameters
    score = unexplained(
        fit, fit.score_of(with_setting(parameters, {"exponent": parameters.exponent + _PROBE}))
    )
    step = _PROBE * score.sum() / (np.vdot(score, score) + 1e-12)
    return float(step) if abs(step) > _LARGE_TREND and abs(significance(fit, score)) > _SURE_TREND else 0.0


def _change_of_pace(fit: Maximum) -> float:
    """The log of the group's pace in the last third of its time over that in the first, where it is large; else 0."""
    timeline, calendar = fit.sample.timeline, fit.model.calendar
    edges = np.linspace(timeline.start.min(), timeline.end.max(), 4)
    first, _, last = replace(calendar, season=0 * calendar.season).pace(edges[:-1], edges[1:])
    change = float(np.log(last / first))
    return change if abs(change) > _LARGE_CHANGE else 0.0


def _stretch_changes(fit: Maximum, i: int) -> FloatArray:
    """The change over each stretch without a repair or a wild reading. Errors cancel in it; wear adds up."""
    timeline, notes = fit.sample.timeline, fit.trace.notes[:, i]
    sound = notes["wild"] < 0.5
    used = timeline.continues[:, i] & (notes["repair"] < 0.5) & sound & sound[timeline.previous[:, i]]
    stretch = np.cumsum(~np.isnan(timeline.level[:, i]) & ~used)[used]
    return np.asarray(np.bincount(stretch, timeline.rises()[used, i])[np.unique(stretch)], dtype=float)


def _is_noise(fit: Maximum, i: int) -> bool:
    """Whether long histories scatter about one level, as von Neumann's ratio shows: it is 2 for noise, and near 0 for
    wear. The filter may take a chance drop in noise for a repair, and the rest for wear.
    """
    timeline = fit.sample.timeline
    read = ~np.isnan(timeline.level[:, i])
    level, stretch = timeline.level[read, i], np.cumsum(~timeline.continues[read, i]) - 1
    if (
        len(level) < _FEW_INCREMENTS * (stretch[-1] + 1)
        or fit.model.parameters.repair_rate > _MOST_REPAIRS / 2
    ):
        return False
    apart = level - (np.bincount(stretch, level) / np.bincount(stretch))[stretch]
    # One wild reading would make any history look like noise.
    sound = fit.trace.notes["wild"][read, i] < 0.5
    rises = timeline.rises()[read, i] * (sound & np.roll(sound, 1))
    return bool(rises @ rises > _NOISE_RATIO * (apart[sound] @ apart[sound]))


def _about_indicator(fit: Maximum, changes: FloatArray, i: int) -> list[Notice]:
    timeline, parameters = fit.sample.timeline, fit.model.parameters
    continues = timeline.continues[:, i]
    count = int(continues.sum())
    notices = []
    if count < _FEW_INCREMENTS:
        message = f"The wear rests on few increments ({count}), so it is uncertain and dates are cautious."
        notices.append(Notice("too_little_data", message, i))
    if not count:
        return notices
    error = np.hypot(
        np.exp(parameters.log_error[i]), parameters.repeat_error[i] / np.sqrt(parameters.repeats[i])
    )
    rises = timeline.rises()[continues, i]
    speeds = rises / (timeline.end - timeline.end[timeline.previous[:, i]])[continues]
    if count >= _SAME_INCREMENTS and np.mean(rises < 0) > 0.5 + 1 / np.sqrt(count) and np.median(rises) < 0:
        message = (
            "The readings mostly fall, but wear is taken to rise. If a low value is the bad one, upload the loss from "
            "the value when new."
        )
        notices.append(Notice("no_wear", message, i))
    elif changes.sum() <= _TRACE:
        notices.append(Notice("no_wear", "On the whole the readings do not rise, so they show no wear.", i))
    elif count >= _FEW_INCREMENTS and (
        changes.sum() < 2 * error * np.sqrt(2 * len(changes)) or _is_noise(fit, i)
    ):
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
