"""Sections' stored history, in the form that the core takes."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
import sqlalchemy as sa

from trackwear.core.statespace import Histories, Present
from trackwear.core.types import FloatArray, IntArray
from trackwear.store.histories import intervention_rows, reading_rows
from trackwear.store.sections import Section
from trackwear.usecases.times import MICROSECONDS_PER_DAY


@dataclass(frozen=True)
class HistoryArrays:
    """The readings and interventions of `sections`, which are in order of key. Rows are sorted by key and time."""

    sections: Sequence[Section]
    readings: FloatArray  # (rows, 2 + slots): section key, microseconds, then the values
    interventions: FloatArray  # (rows, 2): section key, microseconds

    @classmethod
    def load(cls, connection: sa.Connection, sections: Sequence[Section]) -> Self:
        keys = [section.key for section in sections]
        slots = max((len(section.indicators or ()) for section in sections), default=0)
        return cls(
            sections, reading_rows(connection, keys, max(slots, 1)), intervention_rows(connection, keys)
        )

    def take(self, indices: Sequence[int]) -> Self:
        """Some of the sections; the indices must rise."""
        sections = [self.sections[index] for index in indices]
        keys = [section.key for section in sections]
        readings, works = (rows[np.isin(rows[:, 0], keys)] for rows in (self.readings, self.interventions))
        return type(self)(sections, readings, works)

    def histories(self, names: Sequence[str]) -> Histories:
        """With a column for each name. Each section keeps its indicators in an order of its own."""
        layouts: dict[tuple[str, ...], list[int]] = defaultdict(list)
        for section in self.sections:
            layouts[tuple(section.indicators or ())].append(section.key)
        values = np.full((len(self.readings), len(names)), np.nan)
        for layout, keys in layouts.items():
            rows = np.isin(self.readings[:, 0], keys) if len(layouts) > 1 else slice(None)
            for column, name in enumerate(names):
                if name in layout:
                    values[rows, column] = self.readings[rows, 2 + layout.index(name)]
        return self._with_values(values)

    def latest(self) -> list[dict[str, float]]:
        """Each section's newest visit mean of every indicator that it has read since its last intervention."""
        means = Present.of(self._with_values(self.readings[:, 2:])).standing.tolist()
        return [
            {name: mean for name, mean in zip(section.indicators or (), row, strict=False) if mean == mean}
            for section, row in zip(self.sections, means, strict=True)
        ]

    def origins(self) -> FloatArray:
        """The day of each section's last inspection or later intervention; NaN if it has neither."""
        return Present.of(self._with_values(self.readings[:, 2:])).origin

    def _with_values(self, values: FloatArray) -> Histories:
        read = ~np.isnan(values).all(axis=1)
        return Histories(
            self._offsets(self.readings[read, 0]),
            self.readings[read, 1] / MICROSECONDS_PER_DAY,
            values[read],
            self._offsets(self.interventions[:, 0]),
            self.interventions[:, 1] / MICROSECONDS_PER_DAY,
        )

    def _offsets(self, owners: FloatArray) -> IntArray:
        starts = np.searchsorted(owners, [section.key for section in self.sections])
        return np.append(starts, len(owners)).astype(np.int64)


def fingerprint(description: object, *arrays: FloatArray | IntArray) -> str:
    """SHA-256 of some JSON and some arrays: the same for the same data, on any machine."""
    digest = hashlib.sha256(json.dumps([description, [array.shape for array in arrays]]).encode())
    for array in arrays:
        digest.update(np.where(np.isnan(array), np.inf, array).astype("<f8").tobytes())
    return digest.hexdigest()


def section_fingerprints(histories: Histories, names: Sequence[str]) -> list[str]:
    rows, works = histories.offsets.tolist(), histories.intervention_offsets.tolist()
    table = np.column_stack([histories.times, histories.values])
    return [
        fingerprint(
            names, table[rows[i] : rows[i + 1]], histories.intervention_times[works[i] : works[i + 1]]
        )
        for i in range(len(rows) - 1)
    ]
