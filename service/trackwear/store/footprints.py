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
        tick = current_tick(connection)
        last_upload = connection.scalar(sa.select(sa.func.max(uploads.c.key))) or 0
        positions = {section_id: at for at, section_id in enumerate(self.ids)}

        def is_disturbed(committed: sa.Connection, own: sa.Connection) -> bool:
            changed = sa.select(sections.c.id, sections.c.key).where(
                sections.c.changed_tick > tick, sections.c.data_tick > tick
            )
            shared = {key: positions[name] for name, key in committed.execute(changed) if name in positions}
            return any(
                _lost_indicators(committed, own, keys)
                or self._shares_time(committed, keys, shared, last_upload)
                for keys in batches(list(shared))
            )

        return is_disturbed

    def _shares_time(
        self, connection: sa.Connection, keys: Sequence[int], positions: dict[int, int], last_upload: int
    ) -> bool:
        """Whether a later upload or withdrawal has been at one of this upload's sections and times."""
        schema = {"section": pl.Int64, "time": pl.Int64}
        theirs = pl.concat(
            select_frame(
                connection,
                sa.select(table.c.section_key, table.c.time).where(
                    table.c.section_key.in_(keys), table.c[author] > last_upload
                ),
                schema,
            )
            for table, author in ((self.ledger.current, "upload_key"), (self.ledger.retired, "retired_by"))
        ).with_columns(pl.col("section").replace_strict(positions, return_dtype=self.rows["section"].dtype))
        ours = self.rows.select("section", "time").filter(
            pl.col("section").is_in(theirs["section"].implode())
        )
        return not ours.join(theirs, ["section", "time"], "semi").is_empty()


def _lost_indicators(committed: sa.Connection, own: sa.Connection, keys: Sequence[int]) -> bool:
    """Whether another upload has put its indicators in other columns than this one has."""
    query = sa.select(sections.c.key, sections.c.indicators).where(sections.c.key.in_(keys))
    ours = dict(own.execute(query).all())
    return any(names and (ours[key] or [])[: len(names)] != names for key, names in committed.execute(query))
