"""Posterior for sections whose parameters are given or come from a named method. Readings count as exact."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.gamma.process import GammaProcess
from trackwear.core.statespace.findings import notices_where
from trackwear.core.statespace.given import posterior_from_parameters
from trackwear.core.statespace.histories import Histories, Present, last_of
from trackwear.core.statespace.levels import guess_levels, learn_levels
from trackwear.core.statespace.parameters import from_scale
from trackwear.core.statespace.posterior import Posterior, best_state
from trackwear.core.statespace.series import Series, link, scaled_visits
from trackwear.core.statespace.starting import choose_frame
from trackwear.core.types import FloatArray, Scale

_FORMAT = 1
_PARTS = ("restored", "memory", "worn", "variance")


def restored_levels(histories: Histories, scale: Scale = "linear") -> dict[str, Any] | None:
    """Where interventions leave these sections, as plain JSON. None if no reading has followed one."""
    visits = scaled_visits(histories, scale)
    if not visits.after_work.any() or not link(visits)[1].any():
        return None
    frame = choose_frame(histories, visits, scale, float(scale == "log"))
    none = np.zeros(histories.indicators)
    series = Series.of(visits, frame, none)
    spans = series.spans(frame, 1.0)
    speed = np.maximum(series.rises().sum(axis=1), 0) / np.maximum(
        (spans * series.continues).sum(axis=1), 1e-9
    )
    no_repairs = np.zeros(len(visits.time), dtype=bool)
    levels = learn_levels(
        series, guess_levels(series), speed[:, None] * spans, none, none, no_repairs, series.seen
    )
    if not levels.examples.all():
        return None
    unit = frame.unit
    parts = levels.restored * unit, levels.memory, levels.worn * unit, levels.restored_variance * unit**2
    return {"format": _FORMAT} | {name: part.tolist() for name, part in zip(_PARTS, parts, strict=True)}


def posterior_from_readings(
    process: GammaProcess,
    histories: Histories,
    *,
    scale: Scale = "linear",
    exponent: float = 1.0,
    covariance: ArrayLike | None = None,
    restored: dict[str, Any] | None = None,
) -> Posterior:
    """Each section's latest readings under `process`, with `covariance` as in `posterior_from_parameters`.

    `restored` comes from `restored_levels` on the same scale. Without it, each section's own history is used.
    """
    visits = scaled_visits(histories, scale)
    present = Present.of(histories, visits)
    if restored is None:
        parts = np.full((len(_PARTS), *present.reading.shape), np.nan)
        for section in np.unique(visits.section[visits.after_work]):
            if own := restored_levels(histories.take(section), scale):
                parts[:, section] = _parts(own)
    else:
        parts = _parts(restored)
    usual, memory, worn, variance = parts
    usual = usual + memory * np.nan_to_num(present.reading - worn)
    # Without an example, the guess is that of `guess_levels`: halfway down to the section's lowest reading.
    lowest = np.full(present.reading.shape, np.nan)
    np.fmin.at(lowest, visits.section, visits.mean)
    reach = (present.reading - lowest) / 2
    guessed = present.worked_since & np.isnan(usual) & (reach > 0)
    mean = np.where(guessed, lowest + reach, np.where(present.worked_since, usual, present.reading))
    unknown = np.isnan(mean)

    posterior = posterior_from_parameters(
        process,
        from_scale(mean, scale),
        scale=scale,
        exponent=exponent,
        age=present.age,
        covariance=covariance,
    )
    assumed = present.worked_since & ~unknown & ~guessed
    variance = np.where(guessed, (2 * reach / 3) ** 2, np.where(assumed, variance, 0))
    level = posterior.level._replace(variance=variance, other_variance=variance, lag=present.lag(exponent))
    masks: dict[str, ArrayLike] = {
        "state_unknown": unknown,
        "indicator_missed": (level.lag > 0) & ~unknown,
        "level_assumed": assumed.any(axis=1),
        "level_guessed": guessed.any(axis=1),
        "reading_on_intervention_date": (last_of(visits.offsets, visits.at_work) > 0)
        & ~present.worked_since.all(axis=1),
        "non_positive_reading": histories.has_non_positive() & (scale == "log"),
    }
    return replace(
        posterior,
        state=best_state(posterior.process, level, scale),
        origin=present.origin,
        restored_state=from_scale(usual, scale),
        level=level,
        notices=notices_where(masks, len(histories)),
    )


def _parts(restored: dict[str, Any]) -> FloatArray:
    return np.array([restored[name] for name in _PARTS], dtype=float)
