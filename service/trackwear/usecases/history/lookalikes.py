"""Warns of new sections whose ids are nearly those of others. Ids stay as typed, so nothing is merged."""

import re
from collections.abc import Collection, Sequence

import polars as pl
import sqlalchemy as sa

from trackwear.notices import Notice
from trackwear.store.bulk_sections import find_sections
from trackwear.tables.errors import quote

# So many of the new ids are looked up under other spellings, so that a large register needn't be read.
_SAMPLED = 100


def lookalikes(connection: sa.Connection, ids: Sequence[str], new: Collection[str]) -> list[Notice]:
    """`new` are those of the upload's `ids` that are not stored yet."""
    if not new:
        return []
    sample = list(new)[:: len(new) // _SAMPLED + 1]
    stored = find_sections(connection, sorted({other for name in sample for other in _spellings(name)}))
    key = (
        pl.col("id")
        .str.to_lowercase()
        .str.replace(r"^(\d+)[.,]0+$", "$1")
        .str.replace_all(r"(\d)[\s_]+(\d)", "$1-$2")
        .str.replace_all(r"[\s_]+|(\pL)[-.]", "$1")
        .str.replace(r"^(\pL*)0+(\d+)$", "$1$2")
    )
    everyone = pl.DataFrame({"id": [*stored.keys() - set(ids), *ids]}).with_columns(key=key)
    groups = everyone.filter(pl.col("key").is_duplicated()).group_by("key", maintain_order=True).agg("id")
    alike = [names for names in groups["id"].to_list() if any(name in new for name in names)]
    if not alike:
        return []
    shown = "; ".join(" and ".join(map(quote, names[:3])) for names in alike[:5])
    message = (
        f"{len(alike):,} new ids are nearly the same as others, and were kept apart: {shown}. Check them."
    )
    return [Notice("similar_ids", message)]


def _spellings(name: str) -> set[str]:
    bare = re.sub(r"^(\d+)[.,]0+$", r"\1", name)
    forms = {bare, re.sub(r"[\s_]", "", bare), re.sub(r"(?<=[^\W\d])[-\s_]", "", bare)}
    forms |= {re.sub(r"(?<=[^\W\d])(?=\d)", mark, form, count=1) for form in forms for mark in " -_"}
    if bare.isdecimal():
        forms |= {f"{bare}.0", *(bare.lstrip("0").zfill(width) for width in range(1, 9))}
    return {case(form) for form in forms for case in (str, str.upper, str.lower, str.title)} - {name}
