"""What a section's history gives its user to know: suspect events, and warnings."""

from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from trackwear.core.types import BoolArray, FloatArray, IntArray
from trackwear.notices import Notice

# The notices that leave a section without a date.
UNANSWERABLE = frozenset({"no_readings", "state_unknown", "no_increments", "no_wear"})

_ABOUT_STATE = {
    "no_readings": "The section has no usable reading, so its level is unknown. Add an inspection.",
    "state_unknown": "This indicator's level is unknown: it has no reading since the last intervention, or "
    "none at all. Add an inspection, or give the state.",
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
}
_MESSAGES = _ABOUT_STATE | {
    "no_increments": "The fit had no two readings of this indicator to compare, so its wear is unknown. "
    "Add inspections and fit again.",
    "no_wear": "On the whole the readings do not rise, so they show no wear to forecast from.",
    "constant_readings": "The readings of this section never change, although its group wears. Check that "
    "they are real measurements.",
    "short_history": "The section has no two readings to compare, so its wear speed is its group's.",
    "suspect_repair": "The latest readings look like a repair that is not recorded. Record it if it took place.",
    "suspect_reading": "An earlier reading looks wild, and counts for little. If it is wrong, correct it.",
    "non_positive_reading": "A reading of zero or less was left out, because the wear is on the log scale. "
    "Correct it, or fit again.",
    "reading_left_out": "A value far below any reading of this group was taken for a code for 'not measured', "
    "and left out. Correct or delete it.",
    "sudden_change": "The wear has suddenly become much faster, as at a wet spot or a failing sleeper. The date "
    "allows for it. Go and see: tamping may be no cure.",
}


class Suspects(NamedTuple):
    """Events for the user to confirm, in order of section and time."""

    section: IntArray
    time: FloatArray  # of the wild reading, or of the first reading after the repair
    kind: NDArray[np.str_]  # "repair" or "wild_reading"
    indicator: IntArray  # −1 for a repair
    probability: FloatArray

    @classmethod
    def none(cls) -> Self:
        nobody = np.zeros(0, dtype=np.int64)
        return cls(nobody, np.zeros(0), np.zeros(0, dtype=np.str_), nobody, np.zeros(0))

    def take(self, sections: IntArray) -> "Suspects":
        first, last = (np.searchsorted(self.section, sections, side) for side in ("left", "right"))
        section = np.repeat(np.arange(len(sections)), last - first)
        rows = np.arange(len(section)) + (last - np.cumsum(last - first))[section]
        return self._rows(rows)._replace(section=section)

    def only(self, indicators: list[int]) -> "Suspects":
        kept = self._rows(np.flatnonzero(np.isin(self.indicator, [-1, *indicators])))
        places = [-1 if old < 0 else indicators.index(old) for old in kept.indicator.tolist()]
        return kept._replace(indicator=np.array(places, dtype=np.int64))

    def _rows(self, rows: IntArray) -> "Suspects":
        return Suspects._make(np.asarray(column)[rows] for column in self)


def notices_where(masks: dict[str, ArrayLike], idle_work: list[list[str]]) -> tuple[tuple[Notice, ...], ...]:
    """Each section's notices, from a mask for each code: (n,), or (n, k) for one about an indicator.

    `idle_work` has each section's recent kinds of work that were taken to do nothing.
    """
    found: list[tuple[Notice, ...]] = [(_about_idle_work(kinds),) if kinds else () for kinds in idle_work]
    for code, mask in masks.items():
        for section, *indicator in zip(*(axis.tolist() for axis in np.asarray(mask).nonzero()), strict=True):
            found[section] += (Notice(code, _MESSAGES[code], *indicator),)
    return tuple(found)


def is_about_state(notice: Notice, given: BoolArray) -> bool:
    """Whether the notice is pointless once the user has given the levels marked in `given` (k,)."""
    return notice.code in _ABOUT_STATE and bool(
        given.all() if notice.indicator is None else given[notice.indicator]
    )


def _about_idle_work(kinds: list[str]) -> Notice:
    listed = ", ".join(f"'{kind}'" for kind in kinds)
    return Notice(
        "work_without_effect",
        f"Work logged since the last reading ({listed}) is not known to restore the level, so it puts no date "
        "off. If it does restore it, say so in the group's `kinds`.",
    )
