"""Sections' stored history, in the form that the core takes."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Self

import numpy as np
import sqlalchemy as sa
from numpy.typing import NDArray

from trackwear.core.statespace import Effect, Histories, Present, Traffic, effective
from trackwear.core.types import FloatArray, IntArray
from trackwear.store.groups import groups_by_key
from trackwear.store.histories import intervention_rows, reading_rows
from trackwear.store.sections import Section
from trackwear.usecases.times import MICROSECONDS_PER_DAY, days_to_microseconds
from trackwear.usecases.wear_settings import as_declared, declared_effects, timetable

# An intervention: its section's key, its microseconds, its kind and its declared `Effect`.
_WORK = np.dtype([("key", np.int64), ("time", np.int64), ("kind", object), ("effect", np.int64)])


@dataclass(frozen=True)
class HistoryArrays:
    """The readings, interventions and traffic of `sections`, which are in order of key. Rows are sorted by key
    and time.
    """

    sections: Sequence[Section]
    readings: FloatArray  # (rows, 2 + slots): section key, microseconds, then the values
    interventions: NDArray[np.void]  # (rows,) of `_WORK`
    traffic: Traffic | None
    # What the sections' fit took undeclared kinds of work to do. The others go by their names.
    learnt: Mapping[str, Effect] = field(default_factory=dict)

    @classmethod
    def load(cls, connection: sa.Connection, sections: Sequence[Section], *, readings: bool = True) -> Self:
        """A section's own traffic replaces its group's, and its own kinds of work do so one by one."""
        by_key = {section.key: section for section in sections}
        slots = max([1, *(len(section.indicators or ()) for section in sections)])
        groups = groups_by_key(
            connection, {s.group_key for s in sections if s.group_key and s.group_sets_wear}
        )
        group_kinds = {key: declared_effects(group.kinds) for key, group in groups.items()}
        group_traffic = {key: timetable(group.traffic) for key, group in groups.items()}

        @cache
        def judged(kind: str, group_key: int, own_key: int | None) -> tuple[str, Effect]:
            own = declared_effects(by_key[own_key].kinds) if own_key else {}
            return as_declared(kind, group_kinds.get(group_key, {}) | own)

        works = [
            (key, time, *judged(kind or "", by_key[key].group_key or 0, key if by_key[key].kinds else None))
            for key, time, kind in intervention_rows(connection, list(by_key))
        ]
        return cls(
            sections,
            reading_rows(connection, list(by_key) if readings else [], slots),
            np.array(works, dtype=_WORK),
            Traffic.of([timetable(s.traffic) or group_traffic.get(s.group_key or 0, []) for s in sections]),
        )

    def take(self, indices: Sequence[int]) -> Self:
        """Some of the sections; the indices must rise."""
        sections = [self.sections[index] for index in indices]
        keys = [section.key for section in sections]
        return replace(
            self,
            sections=sections,
            readings=self.readings[np.isin(self.readings[:, 0], keys)],
            interventions=self.interventions[np.isin(self.interventions["key"], keys)],
            traffic=self.traffic and self.traffic.take(np.array(indices)),
        )

    def histories(self, names: Sequence[str]) -> Histories:
        """With a column for each name. Each section keeps its indicators in an order of its own."""
        as_named = all(section.indicators == list(names) for section in self.sections)
        if as_named and self.readings.shape[1] == 2 + len(names):
            return self._as_stored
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
        """Each section's newest visit mean of every indicator that it has read since it was last restored."""
        means = self._present.standing.tolist()
        return [
            {name: mean for name, mean in zip(section.indicators or (), row, strict=False) if mean == mean}
            for section, row in zip(self.sections, means, strict=True)
        ]

    def origins(self) -> FloatArray:
        """The day of each section's last inspection or later restoring work; NaN if it has neither."""
        return self._present.origin

    def restoring_times(self) -> list[list[int]]:
        """The microseconds of each section's works that restore or renew it."""
        worked = self._restored()
        days = np.split(worked.intervention_times, worked.intervention_offsets[1:-1])
        return [[days_to_microseconds(day) for day in own.tolist()] for own in days]

    def has_traffic(self, index: int) -> bool:
        return self.traffic is not None and not np.isnan(self.traffic.rates[index, 0])

    @cached_property
    def _present(self) -> Present:
        return Present.of(self._restored())

    @cached_property
    def _as_stored(self) -> Histories:
        """With every indicator in its section's own order."""
        return self._with_values(self.readings[:, 2:])

    def _restored(self) -> Histories:
        """With only the works that do something."""
        histories = self._as_stored
        return effective(histories, self.learnt)[0] if any(self.interventions["kind"]) else histories

    def _with_values(self, values: FloatArray) -> Histories:
        read, works = ~np.isnan(values).all(axis=1), self.interventions
        return Histories(
            self._offsets(self.readings[read, 0]),
            self.readings[read, 1] / MICROSECONDS_PER_DAY,
            values[read],
            self._offsets(works["key"]),
            works["time"] / MICROSECONDS_PER_DAY,
            works["kind"],
            works["effect"],
            self.traffic,
        )

    def _offsets(self, owners: FloatArray | IntArray) -> IntArray:
        starts = np.searchsorted(owners, [section.key for section in self.sections])
        return np.append(starts, len(owners)).astype(np.int64)


def fingerprint(description: object, *arrays: FloatArray | IntArray) -> str:
    """SHA-256 of some JSON and some arrays: the same for the same data, on any machine."""
    return _digest(json.dumps(description), [_portable(array) for array in arrays])


def section_fingerprints(histories: Histories, names: Sequence[str]) -> list[str]:
    """Kinds of work and traffic count where a section has any, so that one without keeps its fingerprint."""
    rows, works = histories.offsets.tolist(), histories.intervention_offsets.tolist()
    table = _portable(np.column_stack([histories.times, histories.values]))
    work_times, traffic = _portable(histories.intervention_times), histories.traffic
    kinds, effects = histories.intervention_kinds.tolist(), histories.intervention_effects.tolist()
    prints, without_kinds = [], json.dumps(names)
    for i in range(len(histories)):
        own = slice(works[i], works[i + 1])
        arrays = [table[rows[i] : rows[i + 1]], work_times[own]]
        if traffic is not None and (given := np.isfinite(traffic.starts[i])).any():
            arrays += [_portable(traffic.starts[i, given]), _portable(traffic.rates[i, given])]
        description = json.dumps([names, kinds[own], effects[own]]) if any(kinds[own]) else without_kinds
        prints.append(_digest(description, arrays))
    return prints


def _portable(array: FloatArray | IntArray) -> FloatArray:
    return np.where(np.isnan(array), np.inf, array).astype("<f8")


def _digest(description: str, arrays: Sequence[FloatArray]) -> str:
    heading = f"[{description}, {[list(array.shape) for array in arrays]}]".encode()
    return hashlib.sha256(b"".join([heading, *(array.tobytes() for array in arrays)])).hexdigest()
