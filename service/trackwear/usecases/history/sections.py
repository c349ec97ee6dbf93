"""The sections that an upload names: finds or creates each, and gives each indicator a slot in it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from trackwear.core.types import MAX_INDICATORS
from trackwear.notices import Notice
from trackwear.store import bulk_sections
from trackwear.store.bulk_sections import Names, SectionNames
from trackwear.store.connection.database import Writer
from trackwear.store.groups import ensure_group
from trackwear.tables.errors import quote
from trackwear.tables.names import measure_key
from trackwear.usecases.errors import Refusal
from trackwear.usecases.history.lookalikes import lookalikes


@dataclass(frozen=True)
class UploadSections:
    """The upload's sections, in its order. A slot is the value column in which a section keeps an indicator."""

    ids: Sequence[str]
    keys: NDArray[np.int64]
    created_keys: frozenset[int]
    indicators: Sequence[Names]  # each section's names, by slot
    slots: NDArray[np.int8]  # (sections, the upload's indicators), −1 where the section has none such
    indicator_names: Sequence[str]  # the upload's, as they are stored
    new_names: Sequence[str]  # those of the upload that no section of it, threshold or group had
    warnings: Sequence[Notice]

    def old_keys(self, positions: Sequence[int] | slice = slice(None)) -> list[int]:
        """The keys of those that the upload did not create, which alone can have stored rows."""
        return [key for key in self.keys[positions].tolist() if key not in self.created_keys]


def ensure_sections(
    tx: Writer,
    ids: Sequence[str],
    group: str | None,
    names: Names = (),
    measured: Sequence[Names] | None = None,
) -> UploadSections:
    """Finds or creates the sections. `measured` gives, for each section, those of `names` that have a value."""
    group_key = ensure_group(tx, group).key if group is not None and ids else None
    found = bulk_sections.find_sections(tx.connection, ids)

    @cache
    def group_names(key: int | None) -> Names:
        return () if key is None else tuple(bulk_sections.group_indicator_names(tx.connection, key))

    in_use: set[str] = set()

    @cache
    def extended(stored: Names, threshold_names: Names, key: int | None, wanted: Names) -> Names:
        known = set(map(measure_key, stored))
        new = [name for name in wanted if measure_key(name) not in known]
        in_use.update(known, map(measure_key, (*threshold_names, *(group_names(key) if new else ()))))
        return (*stored, *(_spelled(name, (*threshold_names, *group_names(key))) for name in new))

    @cache
    def slots_in(stored: Names) -> list[int]:
        slots = {measure_key(name): slot for slot, name in enumerate(stored)}
        return [slots.get(measure_key(name), -1) for name in names]

    unknown = SectionNames(0, None, (), ())
    indicators = {}
    for section_id, wanted in zip(ids, measured or [()] * len(ids), strict=True):
        _, own_group, stored, threshold_names = found.get(section_id, unknown)
        indicators[section_id] = extended(stored, threshold_names, own_group or group_key, wanted)
        _check_count(section_id, indicators[section_id])

    bulk_sections.set_indicators(
        tx, {m.key: indicators[i] for i, m in found.items() if m.indicators != indicators[i]}
    )
    if group_key is not None:
        bulk_sections.join_group(
            tx, [section.key for section in found.values() if section.group_key is None], group_key
        )
    similar = lookalikes(tx.connection, ids, dict.fromkeys(i for i in ids if i not in found))
    created = bulk_sections.create_sections(tx, {i: indicators[i] for i in ids if i not in found}, group_key)
    spellings = [name for stored in dict.fromkeys(indicators.values()) for name in stored]
    return UploadSections(
        ids=ids,
        keys=np.array([found[i].key if i in found else created[i] for i in ids], np.int64),
        created_keys=frozenset(created.values()),
        indicators=list(indicators.values()),
        slots=np.array([slots_in(stored) for stored in indicators.values()], np.int8),
        indicator_names=[_spelled(name, spellings) for name in names],
        new_names=[name for name in names if measure_key(name) not in in_use],
        warnings=[*_other_groups(found, group_key), *similar],
    )


def _spelled(name: str, known: Sequence[str]) -> str:
    """The spelling already in use, if there is one."""
    return next((other for other in known if measure_key(other) == measure_key(name)), name)


def _check_count(section_id: str, names: Names) -> None:
    if len(names) > MAX_INDICATORS:
        raise Refusal(
            "too_many_indicators",
            f"The section {quote(section_id)} would have {len(names)} indicators, and the limit is "
            f"{MAX_INDICATORS}: {', '.join(map(quote, names))}.",
            "Choose among the upload's with `indicators`.",
            field="indicators",
        )


def _other_groups(found: Mapping[str, SectionNames], group_key: int | None) -> list[Notice]:
    """A move would change a section's thresholds, so an upload never makes one."""
    others = [i for i, section in found.items() if section.group_key not in (None, group_key)]
    if group_key is None or not others:
        return []
    message = (
        f"{len(others):,} of the sections, such as {quote(min(others))}, stay in their own group. "
        "Move one with PUT /sections/{id}."
    )
    return [Notice("other_group", message)]
