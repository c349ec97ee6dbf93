"""The best parts of two drafts, by partition crossover.

A section's cost depends only on the shifts that tamp it, and a shift's only on its sections. So the differences
between two drafts fall into parts that share no section, no shift and no machine's night, and each part can be
taken from whichever draft has it cheaper. On a large network one lucky stretch is then never lost with the rest.
"""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from trackwear.core.tamping.draft import FORBIDDING, NONE, Draft
from trackwear.core.types import BoolArray, IntArray

_NEVER = 2**62


def take_better_parts(draft: Draft, other: Draft) -> None:
    """Improve `draft`, which overruns nowhere, by those parts of `other` that are cheaper and overrun nowhere."""
    tally, shifts, n = draft.tally[0], draft.shifts, len(draft.sections)
    cells = np.flatnonzero(draft.cells != other.cells)
    shift = np.searchsorted(shifts["cells"] + shifts["high"], cells, side="right")
    section = cells - shifts["cells"][shift]
    opened = other.shifts["open"] - shifts["open"]
    toggled = np.flatnonzero(opened)

    # The graph's nodes are the sections, then the shifts, then the nights.
    size = n + 2 * len(shifts)
    ends = np.r_[section, n + len(shifts) + shifts["night"][toggled]], n + np.r_[shift, toggled]
    count, part = connected_components(coo_array((np.ones(len(ends[0])), ends), (size, size)), directed=False)
    of_section, of_shift = part[:n], part[n : n + len(shifts)]
    extra, more_shifts = np.zeros((2, count), dtype=np.int64)
    np.add.at(extra, of_section, other.sections["cost"] - draft.sections["cost"])
    np.add.at(
        extra, of_shift, tally["shift"] * opened + tally["run"] * (other.shifts["runs"] - shifts["runs"])
    )
    np.add.at(more_shifts, of_shift, opened)

    extra[of_shift[other.shifts["over"] > 0]] = _NEVER
    taken = _within_budget(extra, more_shifts, tally["budget"] - tally["open"])
    tally["cost"] += extra[taken].sum()
    tally["open"] += more_shifts[taken].sum()
    for mine, theirs, rows in (
        (draft.sections, other.sections, taken[of_section]),
        (shifts, other.shifts, taken[of_shift]),
        (draft.cells, other.cells, cells[taken[of_section[section]]]),
    ):
        mine[rows] = theirs[rows]
    shifts["fine"] = FORBIDDING
    draft.nights[:] = NONE
    draft.nights[shifts["night"][shifts["open"] == 1]] = np.flatnonzero(shifts["open"])


def _within_budget(extra: IntArray, more_shifts: IntArray, spare_shifts: int) -> BoolArray:
    """The parts to take: those that save most for each shift that they add, or else all."""
    saving = np.flatnonzero(extra < 0)
    order = saving[np.argsort(more_shifts[saving] / -extra[saving], kind="stable")]
    taken = np.zeros(len(extra), dtype=bool)
    taken[order[np.cumsum(more_shifts[order]) <= spare_shifts]] = True
    if extra.max() < _NEVER and extra.sum() < extra[taken].sum():
        taken[:] = True
    return taken
