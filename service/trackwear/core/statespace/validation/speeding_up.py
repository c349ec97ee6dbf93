"""A check, free of any fit, for wear that speeds up more than a model's scale and clock allow, as a crack's does.

Such a model can follow the readings closely and still give late dates, since the limit lies beyond them all.
"""

import numpy as np
from scipy.special import bdtrc

from trackwear.core.gamma.clock import Clock
from trackwear.core.statespace.observations.frame import on_scale
from trackwear.core.statespace.observations.histories import Histories
from trackwear.core.statespace.observations.visits import Visits
from trackwear.core.types import BoolArray, FloatArray, Scale
from trackwear.notices import Notice

# Tamping ends a cycle after a fast spell, so a mere majority of faster second halves means nothing.
_NEARLY_ALL, _SIGNIFICANT = 0.85, 0.002
# A smaller gain in speed than this share is not counted.
_FASTER = 0.02
_MESSAGE = (
    "Wear speeds up from one reading to the next, and more than this model allows. If that goes on, dates are "
    "late. Inspect again well before them, and refit."
)


def check_speeding_up(histories: Histories, scale: Scale, exponent: float) -> tuple[Notice, ...]:
    """`speed_changes` for each indicator that nearly always speeds up (a sign test): between the two halves of
    a cycle, or between one increment and the next.

    `histories` have only the works that do something. On the log scale no exponent excuses it, since wear that
    outgrows an exponential will outgrow any power of age too.
    """
    found = Visits.of(on_scale(histories, scale)).increments()
    spans = Clock(exponent if scale == "linear" else min(exponent, 1), found.ages).elapsed(found.durations)
    starts = found.end_times - found.durations
    if histories.traffic is not None:
        load = histories.traffic.carried(found.section, starts, found.end_times)
        spans = spans * np.nan_to_num(load / found.durations, nan=1)
    notices = []
    for i, column in enumerate(found.increments.T):
        read = np.flatnonzero(~np.isnan(column))
        if len(read) < 2:
            continue
        rise, span = column[read], spans[read]
        follows = (np.diff(found.section[read]) == 0) & (np.diff(found.ages[read]) > 0)
        cycle = np.cumsum(np.append(0, ~follows))
        count = np.bincount(cycle)
        half = 2 * cycle + (2 * (np.arange(len(cycle)) - (np.cumsum(count) - count)[cycle]) >= count[cycle])
        rises, halves = (
            np.bincount(half, part, 2 * len(count)).astype(float).reshape(-1, 2)[count > 1]
            for part in (rise, span)
        )
        between_halves = _faster(rises[:, 0], halves[:, 0], rises[:, 1], halves[:, 1])
        step_by_step = _faster(rise[:-1], span[:-1], rise[1:], span[1:])[follows]
        if _nearly_all(between_halves) or _nearly_all(step_by_step):
            notices.append(Notice("speed_changes", _MESSAGE, i))
    return tuple(notices)


def _faster(rise: FloatArray, span: FloatArray, next_rise: FloatArray, next_span: FloatArray) -> BoolArray:
    return np.asarray((next_rise > 0) & (next_rise * span > (1 + _FASTER) * rise * next_span))


def _nearly_all(faster: BoolArray) -> bool:
    count, hits = len(faster), int(faster.sum())
    return hits > _NEARLY_ALL * count and bool(bdtrc(hits - 1, count, 0.5) < _SIGNIFICANT)
