"""Sections by the thousand, as an upload finds and creates them."""

import json
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import polars as pl
import sqlalchemy as sa

from trackwear.store.connection.bulk import insert_frame, refresh_statistics
from trackwear.store.connection.database import Writer, batches
from trackwear.store.schema.network import groups, sections
from trackwear.store.sections import update_sections

Names = tuple[str, ...]


class SectionNames(NamedTuple):
    """A stored section, with the indicator names that its readings and its own thresholds use."""

    key: int
    group_key: int | None
    indicators: Names
    threshold_names: Names


def find_sections(connection: sa.Connection, ids: Sequence[str]) -> dict[str, SectionNames]:
    """Those that exist, by id."""
    # Most sections have the same names, so each distinct text is decoded once.
    texts = sa.cast(sections.c.indicators, sa.Text), sa.cast(sections.c.thresholds, sa.Text)
    query = sa.select(sections.c.id, sections.c.key, sections.c.group_key, *texts)
    query = query.where(sections.c.id.in_(sa.bindparam("ids", expanding=True)))
    decoded: dict[str | None, Names] = {None: ()}

    def names(text: str | None) -> Names:
        if text is not None and text not in decoded:
            decoded[text] = tuple(json.loads(text))
        return decoded[text]

    return {
        section_id: SectionNames(key, group_key, names(indicators), names(thresholds))
        for part in batches(ids)
        for section_id, key, group_key, indicators, thresholds in connection.execute(
            query, {"ids": part}
        ).all()
    }


def create_sections(tx: Writer, indicators: Mapping[str, Names], group_key: int | None) -> dict[str, int]:
    """Creates a section for each id, with these indicator names, and gives its key."""
    if not indicators:
        return {}
    last_key = tx.connection.execute(sa.select(sa.func.max(sections.c.key))).scalar() or 0
    encoded = {names: json.dumps(names) if names else None for names in set(indicators.values())}
    frame = pl.DataFrame(
        {"id": list(indicators), "indicators": [encoded[names] for names in indicators.values()]},
        {"id": pl.String, "indicators": pl.String},
    )
    stamps = {"group_key": group_key, "data_tick": tx.tick, "changed_tick": tx.tick}
    insert_frame(tx, sections, frame.with_columns(**{k: pl.lit(v, pl.Int64) for k, v in stamps.items()}))
    refresh_statistics(tx, sections, frame.height)
    created = sa.select(sections.c.id, sections.c.key).where(sections.c.key > last_key)
    # Beside a long write, others create sections too.
    return {name: key for name, key in tx.connection.execute(created).all() if name in indicators}


def set_indicators(tx: Writer, indicators: Mapping[int, Names]) -> None:
    keys_by_names = defaultdict(list)
    for key, names in indicators.items():
        keys_by_names[names].append(key)
    for names, keys in keys_by_names.items():
        update_sections(tx, keys, {"indicators": names})


def join_group(tx: Writer, keys: Sequence[int], group_key: int) -> None:
    """Those that have none."""
    update_sections(
        tx, keys, {"group_key": group_key, "changed_tick": tx.tick}, sections.c.group_key.is_(None)
    )


def group_indicator_names(connection: sa.Connection, group_key: int) -> list[str]:
    """The names in a group's thresholds, then those in its sections' readings."""
    thresholds = connection.execute(sa.select(groups.c.thresholds).where(groups.c.key == group_key)).scalar()
    text = sa.cast(sections.c.indicators, sa.Text)
    query = sa.select(text).where(sections.c.group_key == group_key, text.is_not(None)).distinct()
    stored = [name for names in sorted(connection.scalars(query)) for name in json.loads(names)]
    return [*(thresholds or ()), *stored]
