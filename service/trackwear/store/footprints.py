"""What an upload relies on while it is stored beside other writes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import polars as pl
import sqlalchemy as sa

from trackwear.store.connection.bulk import select_frame
from trackwear.store.connection.database import batches, current_tick
from trackwear.store.readings import Ledger
from trackwear.store.schema.history import uploads
from trackwear.store.schema.network import sections
from trackwear.store.sections import last_placed_tick

# Fewer are stored in a fraction of a second.
LARGE_ROWS = 10_000


@dataclass(frozen=True)
class UploadFootprint:
    """The rows at its own sections and times, and the order of those sections' indicators.

    `rows` has `section`, a position in `ids`, and `time`.
    """

    ledger: Ledger
    ids: Sequence[str]
    rows: pl.DataFrame

    @property
    def is_large(self) -> bool:
        return self.rows.height >= LARGE_ROWS

    def watch(self, connection: sa.Connection) -> Callable[[sa.Connection, sa.Connection], bool]:
        tick, last_upload = current_tick(connection), _last_key(connection, uploads)
        positions = {section_id: at for at, section_id in enumerate(self.ids)}

        def is_disturbed(committed: sa.Connection, own: sa.Connection) -> bool:
            changed = sa.select(sections.c.id, sections.c.key).where(_has_new_data(tick))
            shared = {key: positions[name] for name, key in committed.execute(changed) if name in positions}
            return any(
                _lost_indicators(committed, own, keys)
                or self._shares_time(_written_since(committed, self.ledger, keys, last_upload), shared)
                for keys in batches(list(shared))
            )

        return is_disturbed

    def _shares_time(self, theirs: pl.DataFrame, positions: dict[int, int]) -> bool:
        theirs = theirs.with_columns(
            pl.col("section").replace_strict(positions, return_dtype=self.rows["section"].dtype)
        )
        ours = self.rows.select("section", "time").filter(
            pl.col("section").is_in(theirs["section"].implode())
        )
        return not ours.join(theirs, ["section", "time"], "semi").is_empty()


@dataclass(frozen=True)
class PlacedFootprint:
    """Of an upload that gives places: where every section lies, and the rows at its `times` in any that has a place."""

    ledger: Ledger
    times: pl.Series

    @property
    def is_large(self) -> bool:
        return self.times.len() >= LARGE_ROWS

    def watch(self, connection: sa.Connection) -> Callable[[sa.Connection, sa.Connection], bool]:
        tick, last_upload = current_tick(connection), _last_key(connection, uploads)
        last_section, has_place = _last_key(connection, sections), sections.c.start_km.is_not(None)

        def is_disturbed(committed: sa.Connection, own: sa.Connection) -> bool:
            is_new = sa.exists().where(has_place, sections.c.key > last_section)
            if last_placed_tick(committed) > tick or committed.scalar(sa.select(is_new)):
                return True
            # A section that this upload gives its first place has none yet in what is committed.
            changed = sa.select(sections.c.key).where(_has_new_data(tick))
            for keys in batches(committed.scalars(changed).all()):
                placed = own.scalars(
                    sa.select(sections.c.key).where(sections.c.key.in_(keys), has_place)
                ).all()
                theirs = _written_since(committed, self.ledger, placed, last_upload)["time"]
                if _lost_indicators(committed, own, placed) or self.times.is_in(theirs.implode()).any():
                    return True
            return False

        return is_disturbed


def _last_key(connection: sa.Connection, table: sa.Table) -> int:
    return connection.scalar(sa.select(sa.func.max(table.c.key))) or 0


def _has_new_data(tick: int) -> sa.ColumnElement[bool]:
    # Only the first has an index.
    return (sections.c.changed_tick > tick) & (sections.c.data_tick > tick)


def _written_since(
    connection: sa.Connection, ledger: Ledger, keys: Sequence[int], last_upload: int
) -> pl.DataFrame:
    """The `section` key and `time` of all that later uploads and withdrawals have done to these sections."""
    return pl.concat(
        select_frame(
            connection,
            sa.select(table.c.section_key, table.c.time).where(
                table.c.section_key.in_(keys), table.c[author] > last_upload
            ),
            {"section": pl.Int64, "time": pl.Int64},
        )
        for table, author in ((ledger.current, "upload_key"), (ledger.retired, "retired_by"))
    )


def _lost_indicators(committed: sa.Connection, own: sa.Connection, keys: Sequence[int]) -> bool:
    """Whether another upload has put its indicators in other columns than this one has."""
    query = sa.select(sections.c.key, sections.c.indicators).where(sections.c.key.in_(keys))
    ours = dict(own.execute(query).all())
    return any(names and (ours[key] or [])[: len(names)] != names for key, names in committed.execute(query))
