"""The posterior for sections whose parameters are given or come from a named method. Readings count as exact."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.gamma.process import GammaProcess
from trackwear.core.statespace.fit.recovery import recovery_of_exact_readings
from trackwear.core.statespace.model.recovery import Recovery
from trackwear.core.statespace.observations.frame import from_scale, on_scale
from trackwear.core.statespace.observations.histories import Histories, last_of
from trackwear.core.statespace.observations.kinds import effective, kinds_since
from trackwear.core.statespace.observations.visits import Present, Visits
from trackwear.core.statespace.posterior.findings import notices_where
from trackwear.core.statespace.posterior.from_parameters import posterior_from_parameters
from trackwear.core.statespace.posterior.posterior import Posterior, Restored, with_levels
from trackwear.core.types import Scale

# Users' fits are stored with these.
_FORMAT, _KEYS = 1, ("restored", "memory", "worn", "variance")


def restored_levels(histories: Histories, scale: Scale = "linear") -> dict[str, Any] | None:
    """Where interventions leave these sections, as plain JSON. None if no reading has followed one."""
    recovery = recovery_of_exact_readings(effective(histories)[0], scale)
    if recovery is None:
        return None
    return {"format": _FORMAT} | {key: getattr(recovery, key).tolist() for key in _KEYS}


def posterior_from_readings(
    process: GammaProcess,
    histories: Histories,
    *,
    scale: Scale = "linear",
    exponent: float = 1.0,
    covariance: ArrayLike | None = None,
    restored: dict[str, Any] | None = None,
) -> Posterior:
    """The papers' model, from each section's latest readings.

    Parameters
    ----------
    process, scale, exponent, covariance
        As in `posterior_from_parameters`.
    histories
        Works count as declared, or else by their names. Traffic is not used.
    restored
        From `restored_levels` on the same scale. Without it, each section's own history is used.

    Returns
    -------
    Posterior
    """
    histories, idle = effective(histories)
    scaled = on_scale(histories, scale)
    visits = Visits.of(scaled)
    present = Present.of(scaled, visits)
    recovery = _recovery(histories, visits, scale, restored)
    usual = recovery.after(np.where(np.isnan(present.reading), recovery.worn, present.reading))
    # Without an example, the guess is halfway down to the section's lowest reading.
    lowest = np.full(present.reading.shape, np.nan)
    np.fmin.at(lowest, visits.section, visits.mean)
    reach = (present.reading - lowest) / 2
    guessable = np.isnan(usual) & (reach > 0)
    after_work = np.where(guessable, lowest + reach, usual)
    variance = np.where(guessable, (2 * reach / 3) ** 2, recovery.variance)
    level = np.where(present.worked_since, after_work, present.reading)

    posterior = posterior_from_parameters(
        process,
        from_scale(level, scale),
        scale=scale,
        exponent=exponent,
        age=present.age,
        covariance=covariance,
    )
    unknown, guessed = np.isnan(level), present.worked_since & guessable
    masks: dict[str, ArrayLike] = {
        "state_unknown": unknown,
        "indicator_missed": (present.unread_for > 0) & ~unknown,
        "level_assumed": (present.worked_since & ~unknown & ~guessed).any(axis=1),
        "level_guessed": guessed.any(axis=1),
        "reading_on_intervention_date": (last_of(visits.offsets, visits.at_work) > 0)
        & ~present.worked_since.all(axis=1),
        "non_positive_reading": histories.any_reading(histories.values <= 0) & (scale == "log"),
    }
    return replace(
        posterior,
        origin=present.origin,
        mixture=with_levels(posterior.mixture, np.where(present.worked_since, level, np.nan), variance),
        lag=present.unread_for,
        restored=Restored(
            usual, np.where(np.isnan(usual), after_work, recovery.restored), np.where(guessable, variance, 0)
        ),
        notices=notices_where(masks, kinds_since(idle, present.read_at)),
    )


def _recovery(histories: Histories, visits: Visits, scale: Scale, stored: dict[str, Any] | None) -> Recovery:
    """With arrays (n, k), which are NaN where nothing is known."""
    parts = np.full((len(_KEYS), len(histories), histories.indicators), np.nan)
    if stored is not None:
        parts[:] = np.array([stored[key] for key in _KEYS])[:, None]
    else:
        for section in np.unique(visits.section[visits.worked]):
            if own := recovery_of_exact_readings(histories.take(section), scale):
                parts[:, section] = [getattr(own, key) for key in _KEYS]
    restored, memory, worn, variance = parts
    return Recovery(restored, memory, worn, variance, examples=np.isfinite(restored).astype(float))
