"""Scores that say, reading by reading, whether a fitted model lacks some effect.

Each has a mean of 0, given the earlier readings, where the model is true.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from trackwear.core.statespace.fit.free import FREE
from trackwear.core.statespace.fit.newton import by_cluster
from trackwear.core.statespace.fit.scoring import Maximum
from trackwear.core.statespace.model.calendar import Calendar
from trackwear.core.statespace.model.parameters import Parameters
from trackwear.core.statespace.observations.frame import YEAR
from trackwear.core.types import FloatArray

Setting = Mapping[str, float]
# Gives scores (s, k), each with the values from which a fit should start if it wins.
Probe = Callable[[Maximum], Iterator[tuple[FloatArray, Setting]]]


def a_little(name: str, amount: float, start: float, *, either_way: bool = False) -> Probe:
    """Filter again with a small amount of the parameter."""

    def probe(fit: Maximum) -> Iterator[tuple[FloatArray, Setting]]:
        score = fit.score_of(with_setting(fit.tried.parameters, {name: amount}))
        yield score, {name: start}
        if either_way:
            yield -score, {name: -start}

    return probe


def uneven(parameter: str, spread: str) -> Probe:
    """Where sections differ in a parameter, each one's scores for it keep to one side (Chesher 1984)."""

    def probe(fit: Maximum) -> Iterator[tuple[FloatArray, Setting]]:
        score = fit.scores[fit.step.coordinates.slots[parameter]].sum(axis=0)
        yield (
            score * np.clip(_so_far(fit, score), -3, 3),
            {spread: 0.4, "log_wild_rate": FREE["log_wild_rate"].prior},
        )

    return probe


def clay(fit: Maximum) -> Iterator[tuple[FloatArray, Setting]]:
    """Sections that have outrun their forecasts in one season do so again.

    The others then outrun theirs in the rest of the year. Of six seasons, the dry one is that in which a few
    sections gain much: the one whose sums by section are most skewed.
    """
    timeline, notes = fit.sample.timeline, fit.trace.notes
    surprise = (
        fit.trace.innovations
        * fit.trace.soundness
        * timeline.continues
        / (notes["variance"] + notes["noise"])
    )
    # A section that is merely faster than was thought gains most when all do.
    usual = (timeline.end - timeline.start) / YEAR * fit.tried.calendar.pace(timeline.start, timeline.end)
    seasons = []
    for peak in np.arange(30.0, 365, 61):
        setting = {"clay_share": 0.15, "clay_gain": 3.5, "clay_peak": peak}
        drying = Calendar().drying(with_setting(fit.tried.parameters, setting), timeline.start, timeline.end)
        score = surprise * (drying - usual)[:, None]
        sums = timeline.totals(score).sum(axis=1)
        apart = np.clip((sums - sums.mean()) / np.sqrt((score**2).sum() / len(sums) + 1e-12), -8, 8)
        seasons.append((np.mean(apart**3), score, setting))
    _, score, setting = max(seasons, key=lambda season: season[0])
    yield score * np.clip(_so_far(fit, score), 0, 4) ** 2, setting | {"clay_recovery": 0.2}


def with_setting(parameters: Parameters, setting: Setting) -> Parameters:
    """One value serves all indicators."""
    changes: dict[str, Any] = {name: 0 * getattr(parameters, name) + value for name, value in setting.items()}
    return replace(parameters, **changes)


def unexplained(fit: Maximum, score: FloatArray) -> FloatArray:
    """The part of the scores (s, k) that no step in the fitted parameters could give."""
    moving = np.diag(fit.step.covariance) > 0
    fitted = fit.scores.reshape(len(moving), -1)
    curvature = fit.step.curvature[np.ix_(moving, moving)]
    step = np.zeros(len(moving))
    step[moving] = np.linalg.solve(curvature, (fitted @ score.ravel())[moving])
    return np.asarray(score - (step @ fitted).reshape(score.shape))


def significance(fit: Maximum, score: FloatArray) -> float:
    """The sum of the scores (s, k) in standard errors."""
    sums = by_cluster(fit.sample.timeline, score)
    return float(sums.sum() / np.sqrt(sums @ sums + 1e-6))


def _so_far(fit: Maximum, score: FloatArray) -> FloatArray:
    """(s, k) the sum of the section's scores at earlier steps, in standard errors."""
    timeline = fit.sample.timeline
    earlier, first = np.cumsum(score, axis=0) - score, timeline.offsets[timeline.section]
    count = (np.arange(len(first)) - first + 5)[:, None]
    return np.asarray((earlier - earlier[first]) / np.sqrt(count * np.mean(score**2, axis=0) + 1e-12))
