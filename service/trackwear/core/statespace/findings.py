"""What a section's history gives its user to know: suspect events, and warnings."""

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.statespace.histories import Histories, Present, last_of
from trackwear.core.statespace.population import Population
from trackwear.core.statespace.posterior import Suspects
from trackwear.core.statespace.series import Series
from trackwear.core.types import BoolArray, FloatArray
from trackwear.notices import Notice

_LISTED = 0.5
_CONSTANT_INCREMENTS = 4

_MESSAGES = {
    "no_readings": "The section has no usable reading, so its level is unknown. Add an inspection.",
    "state_unknown": "This indicator's level is unknown: it has no reading since the last intervention, or "
    "none at all. Add an inspection, or give the state.",
    "no_increments": "The fit had no two readings of this indicator to compare, so its wear is unknown. "
    "Add inspections and fit again.",
    "no_wear": "On the whole the readings do not rise, so they show no wear to forecast from.",
    "constant_readings": "The readings of this section never change, although its group wears. Check that "
    "they are real measurements.",
    "short_history": "The section has no two readings to compare, so its wear speed is its group's.",
    "indicator_not_read": "This indicator was never read here, so its level is taken from the group.",
    "indicator_missed": "The latest inspection lacks this indicator, so its level is forecast from an earlier "
    "reading. Measure it.",
    "level_assumed": "No reading has followed the last intervention, so the level is the one usual after "
    "an intervention.",
    "level_guessed": "No reading has followed the last intervention, and none shows what an intervention "
    "achieves. The level is a cautious guess: inspect the section, or give its state.",
    "reading_on_intervention_date": "The latest reading has the same date as an intervention, and is taken "
    "as the level after it. If it came before the work, the date is too early.",
    "suspect_last_reading": "The latest reading may be wild. The date allows for both cases; measure again "
    "to settle it.",
    "suspect_repair": "The latest readings look like a repair that is not recorded. Record it if it took "
    "place.",
    "non_positive_reading": "A reading of zero or less was left out, because the wear is on the log scale. "
    "Correct it, or fit again.",
}


def list_suspects(series: Series, wild: FloatArray, repair: FloatArray) -> Suspects:
    """The repairs and wild readings that are more likely than not. A wild run counts as a wild reading."""
    probability = np.vstack([repair, np.maximum(wild, series.wild_run)]).T
    visit, column = np.nonzero(probability > _LISTED)
    kind = np.where(column == 0, "repair", "wild_reading")
    visits = series.visits
    return Suspects(visits.section[visit], visits.time[visit], kind, column - 1, probability[visit, column])


def section_notices(
    population: Population,
    histories: Histories,
    series: Series,
    wild: FloatArray,
    repair: FloatArray,
    present: Present,
) -> tuple[tuple[tuple[Notice, ...], ...], BoolArray]:
    """Each section's warnings, and whether it can be given a date."""
    unread, worked_since = np.isnan(present.reading), present.worked_since
    n, offsets = len(histories), series.visits.offsets
    empty = np.diff(offsets) == 0
    increments = series.totals(series.continues).max(axis=1)
    constant = (increments >= _CONSTANT_INCREMENTS) & ~series.totals(np.abs(series.rises())).any(axis=1)
    guessed = (worked_since & (population.levels.examples == 0)).any(axis=1)
    unknown = np.broadcast_to(population.increments == 0, unread.shape)
    masks: dict[str, ArrayLike] = {
        "no_readings": empty,
        "no_increments": unknown,
        "no_wear": np.full(n, not population.wears),
        "constant_readings": constant & population.wears,
        "short_history": ~empty & (increments == 0),
        "indicator_not_read": unread & ~empty[:, None] & ~unknown,
        "indicator_missed": (present.lag(1.0) > 0) & ~unknown,
        "level_assumed": worked_since.any(axis=1) & ~guessed,
        "level_guessed": guessed,
        "reading_on_intervention_date": (last_of(offsets, series.visits.at_work) > 0)
        & ~worked_since.all(axis=1),
        "suspect_last_reading": (last_of(offsets, wild.T) > _LISTED) & ~worked_since,
        "suspect_repair": (last_of(offsets, repair) > _LISTED) & ~worked_since.all(axis=1),
        "non_positive_reading": histories.has_non_positive() & (population.scale == "log"),
    }
    return notices_where(masks, n), ~empty & bool(population.wears and population.increments.all())


def notices_where(masks: dict[str, ArrayLike], sections: int) -> tuple[tuple[Notice, ...], ...]:
    """Each section's notices, from a mask for each code: (n,), or (n, k) for one about an indicator."""
    notices: list[tuple[Notice, ...]] = [()] * sections
    for code, mask in masks.items():
        for section, *indicator in np.argwhere(mask).tolist():
            notices[section] += (Notice(code, _MESSAGES[code], *indicator),)
    return tuple(notices)
