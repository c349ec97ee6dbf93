"""Scores forecasts of a high quantile against the readings that followed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import betaincinv

from trackwear.core.statespace.model.calendar import MONTH
from trackwear.core.types import BoolArray, FloatArray, IntArray
from trackwear.notices import Notice


class Forecasts(NamedTuple):
    """One row for each reading that was held back. The last four are the quantiles that were forecast for it."""

    section: IntArray
    indicator: IntArray
    round: IntArray  # which of the backtest's fits made it
    time: FloatArray
    reading: FloatArray
    ours: FloatArray
    published: FloatArray
    drift: FloatArray
    trend: FloatArray

    @staticmethod
    def joined(parts: Sequence["Forecasts"]) -> "Forecasts":
        return Forecasts._make(np.concatenate(column) for column in zip(*parts, strict=True))


@dataclass(frozen=True)
class Score:
    """How forecasts of the 1 − ε quantile fared. Losses are mean pinball losses, in the readings' units."""

    forecasts: int
    exceeded: int
    observed: float  # the share exceeded
    interval: tuple[float, float]  # 95%, for the share that more such forecasts would show
    loss: float
    # The baselines are None where they can't forecast all of the same readings.
    published_observed: float | None
    published_loss: float | None
    drift_observed: float | None
    drift_loss: float | None
    trend_observed: float | None
    trend_loss: float | None


def score(forecasts: Forecasts, epsilon: float) -> Score:
    def judge(quantile: FloatArray) -> tuple[float, float]:
        miss = forecasts.reading - quantile
        return float(np.mean(miss > 0)), float(np.mean(np.maximum((1 - epsilon) * miss, -epsilon * miss)))

    observed, loss = judge(forecasts.ours)
    published, drift, trend = (
        (None, None) if np.isnan(quantile).any() else judge(quantile)
        for quantile in (forecasts.published, forecasts.drift, forecasts.trend)
    )
    exceeded = forecasts.reading > forecasts.ours
    interval = share_interval(exceeded, forecasts.section, forecasts.time)
    return Score(len(exceeded), int(exceeded.sum()), observed, interval, loss, *published, *drift, *trend)


def scores_by(
    forecasts: Forecasts, epsilon: float, labels: IntArray, wanted: Iterable[int]
) -> tuple[Score | None, ...]:
    """One for the rows with each wanted label; None where there are none."""
    parts = (Forecasts._make(column[labels == label] for column in forecasts) for label in wanted)
    return tuple(score(part, epsilon) if len(part.section) else None for part in parts)


def share_interval(hit: BoolArray, section: IntArray, time: FloatArray) -> tuple[float, float]:
    """Clopper–Pearson, on the number of independent outcomes that their scatter implies.

    One section's outcomes go together, and so do one month's, which share their runs' errors and their weather.
    Whichever scatter is larger counts. A single month can't show its own.
    """
    share, count = hit.mean(), len(hit)
    effective = float(len(np.unique(section)))
    if 0 < share < 1:
        clustered = max(_variance_of_sum(hit - share, labels) for labels in (section, time // MONTH))
        effective = count / max(clustered / (count * share * (1 - share)), 1)
    hits, misses = share * effective, (1 - share) * effective
    low = betaincinv(hits, misses + 1, 0.025) if hits else 0
    high = betaincinv(hits + 1, misses, 0.975) if misses else 1
    return float(low), float(high)


def verdict(overall: Score, epsilon: float, readings: int) -> tuple[Notice, ...]:
    """`readings` counts each once, from however many cuts it was forecast."""
    low, high = overall.interval
    if low > epsilon:
        message = "Readings passed their forecasts more often than promised. Ask for a smaller epsilon."
        return (Notice("promise_not_kept", message),)
    if readings * min(epsilon, 1 - epsilon) < 5:
        return (Notice("too_little_data", "There are too few forecasts to check a risk of this size."),)
    if high < epsilon:
        message = (
            "Readings passed their forecasts less often than promised, so dates are earlier than needed."
        )
        return (Notice("too_cautious", message),)
    return ()


def _variance_of_sum(residuals: FloatArray, labels: IntArray | FloatArray) -> float:
    """Where residuals with one label may be dependent: the cluster-robust estimate."""
    totals = np.bincount(np.unique(labels, return_inverse=True)[1], residuals)
    return float(totals @ totals * len(totals) / max(len(totals) - 1, 1))
