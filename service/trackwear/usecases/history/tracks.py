"""Warns where a table puts a section on another track than the register does. The id decides, so nothing moves."""

from collections.abc import Mapping

import polars as pl
import sqlalchemy as sa

from trackwear.notices import Notice
from trackwear.store.register import find_settings
from trackwear.tables import Table, words
from trackwear.tables.checks.apart import track_key
from trackwear.tables.errors import quote
from trackwear.tables.names import Vocabulary

_TRACK = Vocabulary(words.TRACK)
_SAMPLED_ROWS = 1_000


def stated_tracks(table: Table) -> dict[str, str]:
    """The track beside each id, in a sample of the rows."""
    column = next((cells for cells in table.others if cells.name in _TRACK), None)
    if column is None or "section" not in table.headers:
        return {}
    pairs = pl.DataFrame({"id": table.rows["section"], "track": column})
    return dict(pairs.gather_every(pairs.height // _SAMPLED_ROWS + 1).drop_nulls().iter_rows())


def other_tracks(connection: sa.Connection, stated: Mapping[str, str]) -> list[Notice]:
    if not stated:
        return []
    registered = find_settings(connection, list(stated)).drop_nulls("track").sort("id")
    for section, track in registered.select("id", "track").iter_rows():
        # Either may name the line too, as "L9/1" does.
        keys = sorted((f" {track_key(track)}", f" {track_key(stated[section])}"), key=len)
        if not keys[1].endswith(keys[0]):
            message = (
                f"The table has {quote(section)} on track {quote(stated[section])}, and the register on "
                f"{quote(track)}. Its rows went to that section. If each track has its own, give them different ids."
            )
            return [Notice("other_track", message)]
    return []
