"""The readings, interventions and traffic of many sections, as flat arrays."""

from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from trackwear.core.statespace.observations.traffic import Traffic
from trackwear.core.types import MAX_INDICATORS, BoolArray, FloatArray, InputError, IntArray


class Effect(IntEnum):
    """What a kind of work does to the track."""

    UNDECLARED = -1
    NONE = 0
    RESTORES = 1  # lowers the level, as tamping does
    RENEWS = 2  # the same, and the section's past speed no longer counts


@dataclass(frozen=True, eq=False)
class Histories:
    """Section i owns rows `offsets[i]:offsets[i + 1]`, sorted by time. Equal times are repeat runs.

    Times are in days, and a whole number is a midnight. Seasons are reported as if day 0 were 1 January 1970.
    """

    offsets: IntArray  # (n + 1,)
    times: FloatArray  # (rows,)
    values: FloatArray  # (rows, k), NaN where missing
    intervention_offsets: IntArray  # (n + 1,)
    intervention_times: FloatArray  # (works,)
    # (works,) each one's kind as the user wrote it, and its declared `Effect`. No kind, "", means tamping.
    intervention_kinds: NDArray[np.object_] = field(default_factory=lambda: np.array("", dtype=object))
    intervention_effects: IntArray = field(default_factory=lambda: np.array(Effect.UNDECLARED))
    traffic: Traffic | None = None

    def __post_init__(self) -> None:
        for name in ("offsets", "times", "values", "intervention_offsets", "intervention_times"):
            kind = np.int64 if name.endswith("offsets") else np.float64
            object.__setattr__(self, name, np.asarray(getattr(self, name), dtype=kind))
        for name, labels in (("intervention_kinds", object), ("intervention_effects", np.int64)):
            column = np.asarray(getattr(self, name), dtype=labels)
            if column.shape != self.intervention_times.shape:
                column = np.broadcast_to(column, self.intervention_times.shape)
            object.__setattr__(self, name, column)
        if self.values.shape[:-1] != self.times.shape or not 1 <= self.values.shape[-1] <= MAX_INDICATORS:
            raise _malformed(f"values must have a row for each time, and 1 to {MAX_INDICATORS} columns.")
        if np.isinf(self.values).any():
            raise _malformed("A reading is infinite.")
        if self.offsets.shape != self.intervention_offsets.shape:
            raise _malformed("offsets and intervention_offsets differ in length.")
        if self.traffic is not None and len(self.traffic.rates) != len(self):
            raise _malformed("traffic must have a row for each section.")
        _check_ragged(self.offsets, self.times)
        _check_ragged(self.intervention_offsets, self.intervention_times)

    def __len__(self) -> int:
        return len(self.offsets) - 1

    @property
    def indicators(self) -> int:
        return int(self.values.shape[1])

    def take(self, indices: ArrayLike) -> Self:
        """The given sections, in the given order."""
        chosen = np.arange(len(self))[as_index(indices)]
        offsets, rows = _gather(self.offsets, chosen)
        work_offsets, works = _gather(self.intervention_offsets, chosen)
        return type(self)(
            offsets,
            self.times[rows],
            self.values[rows],
            work_offsets,
            self.intervention_times[works],
            self.intervention_kinds[works],
            self.intervention_effects[works],
            None if self.traffic is None else self.traffic.take(chosen),
        )

    def keep_readings(self, keep: BoolArray) -> Self:
        """The same sections, with only some rows of the readings."""
        return replace(
            self, offsets=_kept(self.offsets, keep), times=self.times[keep], values=self.values[keep]
        )

    def keep_interventions(self, keep: BoolArray) -> Self:
        """The same sections, with only some of the interventions."""
        if keep.all():
            return self
        return replace(
            self,
            intervention_offsets=_kept(self.intervention_offsets, keep),
            intervention_times=self.intervention_times[keep],
            intervention_kinds=self.intervention_kinds[keep],
            intervention_effects=self.intervention_effects[keep],
        )

    def until(self, times: ArrayLike) -> Self:
        """What was known at a time, or at each section's own (n,). Planned traffic counts as known."""
        cut = np.broadcast_to(np.asarray(times, dtype=float), len(self))
        past = self.keep_readings(self.times <= cut[owners(self.offsets)])
        return past.keep_interventions(self.intervention_times <= cut[owners(self.intervention_offsets)])

    def any_reading(self, where: BoolArray) -> BoolArray:
        """(n, k) whether `where` (rows, k) holds for any of a section's readings."""
        counts = np.vstack([np.zeros(self.indicators), np.cumsum(where, axis=0)])
        return np.asarray(np.diff(counts[self.offsets], axis=0) > 0)


def owners(offsets: IntArray) -> IntArray:
    """The section of each row."""
    return np.arange(len(offsets) - 1).repeat(offsets[1:] - offsets[:-1])


def last_of(offsets: IntArray, values: NDArray[Any]) -> FloatArray:
    """Each section's last row of `values`, or NaN where it has none."""
    last = np.full((len(offsets) - 1, *values.shape[1:]), np.nan)
    filled = offsets[1:] > offsets[:-1]
    last[filled] = values[offsets[1:][filled] - 1]
    return last


def as_index(indices: ArrayLike) -> IntArray | BoolArray:
    index = np.atleast_1d(np.asarray(indices))
    return index if index.dtype == bool else index.astype(np.int64)


def _kept(offsets: IntArray, keep: BoolArray) -> IntArray:
    return np.asarray(np.concatenate([[0], np.cumsum(keep)])[offsets], dtype=np.int64)


def _gather(offsets: IntArray, chosen: IntArray) -> tuple[IntArray, IntArray]:
    counts = np.diff(offsets)[chosen]
    gathered = np.concatenate([[0], np.cumsum(counts)])
    return gathered, np.arange(gathered[-1]) + np.repeat(offsets[chosen] - gathered[:-1], counts)


def _check_ragged(offsets: IntArray, times: FloatArray) -> None:
    if not len(offsets) or offsets[0] != 0 or offsets[-1] != len(times) or (offsets[1:] < offsets[:-1]).any():
        raise _malformed("Offsets must rise from 0 to the number of rows.")
    section = owners(offsets)
    if not np.isfinite(times).all() or ((times[1:] < times[:-1]) & (section[1:] == section[:-1])).any():
        raise _malformed("Times must be finite, and sorted within each section.")


def _malformed(message: str) -> InputError:
    return InputError("malformed_histories", message, "Build the arrays as `Histories` describes them.")
