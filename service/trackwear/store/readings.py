"""Writes and lists readings and interventions. Both are kept by section and time, and never lost."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import polars as pl
import sqlalchemy as sa

from trackwear.store.connection.bulk import (
    Schema,
    delete_times,
    insert_frame,
    select_frame,
)
from trackwear.store.connection.database import Writer, among, batches
from trackwear.store.schema import history
from trackwear.store.schema.network import sections
from trackwear.store.uploads import UploadEntry

Reason = Literal["replaced", "withdrawn"]


@dataclass(frozen=True)
class LedgerFilter:
    """Which rows to list. Times are inclusive."""

    section_key: int | None = None
    group_key: int | None = None
    since: int | None = None
    until: int | None = None
    include_retired: bool = False


@dataclass(frozen=True)
class Ledger:
    """A table of current rows, and the table to which they retire."""

    current: sa.Table
    retired: sa.Table
    content: Schema  # the columns besides section_key, time and upload_key

    def between(
        self, connection: sa.Connection, keys: Sequence[int], since: int, until: int, content: Sequence[str]
    ) -> pl.DataFrame:
        """These sections' current rows over a period, with the `content` columns asked for."""
        schema: Schema = dict.fromkeys(("section_key", "time", "upload_key"), pl.Int64)
        schema = {**schema, **{name: self.content[name] for name in content}}
        table = self.current.c
        query = sa.select(*(table[name] for name in schema)).where(table.time.between(since, until))
        parts = [
            select_frame(connection, query.where(among(connection, table.section_key, part)), schema)
            for part in batches(keys)
        ]
        return pl.concat([pl.DataFrame(schema=schema), *parts])

    def add(self, upload: UploadEntry, rows: pl.DataFrame) -> None:
        if rows.height:
            insert_frame(upload.tx, self.current, rows.with_columns(upload_key=pl.lit(upload.key)))

    def restore(self, tx: Writer, rows: pl.DataFrame) -> None:
        """Puts back rows as `between` gave them, after `clear` took their time."""
        insert_frame(tx, self.current, rows)

    def clear(self, tx: Writer, rows: pl.DataFrame) -> None:
        """Deletes every current row at these rows' times. The caller retires them, or writes them again."""
        delete_times(tx, self.current, rows.select("section_key", "time").unique(maintain_order=True))

    def retire(self, upload: UploadEntry, rows: pl.DataFrame, reason: Reason) -> None:
        """Copies rows, as `between` gave them, to the history."""
        if rows.height:
            stamped = rows.with_columns(retired_by=pl.lit(upload.key), reason=pl.lit(reason))
            insert_frame(upload.tx, self.retired, stamped)

    def count_returned(self, upload: UploadEntry) -> int:
        """How many times that had a withdrawal this upload has written to."""
        current, retired = self.current.c, self.retired.c
        written = sa.exists().where(
            current.section_key == retired.section_key,
            current.time == retired.time,
            current.upload_key == upload.key,
        )
        times = sa.select(retired.section_key, retired.time).where(retired.reason == "withdrawn", written)
        query = sa.select(sa.func.count()).select_from(times.distinct().subquery())
        return int(upload.tx.connection.execute(query).scalar_one())

    def page(
        self, connection: sa.Connection, wanted: LedgerFilter, after: Sequence[int] | None, limit: int
    ) -> list[sa.RowMapping]:
        """Rows in the order of `sort_key`: by section and time, the current ones before the retired."""
        tables = [self.current, self.retired] if wanted.include_retired else [self.current]
        rows = [
            row
            for table in tables
            for row in connection.execute(self._listing(table, wanted, after).limit(limit)).mappings()
        ]
        return sorted(rows, key=self.sort_key)[:limit]

    @staticmethod
    def sort_key(row: Mapping[Any, Any]) -> tuple[int, int, int, int]:
        return row["section_key"], row["time"], row.get("key", 0), row.get("run", 0)

    def _listing(
        self, table: sa.Table, wanted: LedgerFilter, after: Sequence[int] | None
    ) -> sa.Select[*tuple[Any, ...]]:
        received = history.uploads.alias()
        query: sa.Select[*tuple[Any, ...]] = (
            sa.select(table, sections.c.id, sections.c.indicators, received.c.received_at)
            .join_from(table, sections, sections.c.key == table.c.section_key)
            .outerjoin(received, received.c.key == table.c.upload_key)
        )
        if table is self.retired:
            retiring = history.uploads.alias()
            query = query.add_columns(retiring.c.received_at.label("retired_at"))
            query = query.outerjoin(retiring, retiring.c.key == table.c.retired_by)
        if wanted.section_key is not None:
            query = query.where(table.c.section_key == wanted.section_key)
        if wanted.group_key is not None:
            query = query.where(sections.c.group_key == wanted.group_key)
        if wanted.since is not None:
            query = query.where(table.c.time >= wanted.since)
        if wanted.until is not None:
            query = query.where(table.c.time <= wanted.until)
        order = [table.c.get(name) for name in ("section_key", "time", "key", "run")]
        if after is not None:
            position = [sa.literal(0) if column is None else column for column in order]
            bound = [sa.literal(number, sa.BigInteger) for number in after]
            # The first condition lets an index find the place, and the second is exact.
            query = query.where(sa.tuple_(*position[:2]) >= sa.tuple_(*bound[:2]))
            query = query.where(sa.tuple_(*position) > sa.tuple_(*bound))
        return query.order_by(*(column for column in order if column is not None))


READINGS = Ledger(
    history.readings,
    history.retired_readings,
    {"run": pl.Int64, **dict.fromkeys(history.VALUE_COLUMNS, pl.Float64)},
)
INTERVENTIONS = Ledger(history.interventions, history.retired_interventions, {"kind": pl.String})
