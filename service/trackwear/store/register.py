"""Sections' settings by the hundred thousand, as frames. Thresholds and indicator names stay JSON text."""

import json
from collections.abc import Sequence

import polars as pl
import sqlalchemy as sa

from trackwear.store.connection.bulk import Schema, insert_frame, refresh_statistics, select_frame
from trackwear.store.connection.database import Writer, batches
from trackwear.store.schema.network import groups, sections
from trackwear.store.sections import PLACE, mark_placed

SETTINGS: Schema = {
    "external_id": pl.String,
    "track": pl.String,
    "start_km": pl.Float64,
    "end_km": pl.Float64,
    "epsilon": pl.Float64,
}
COLUMNS: Schema = {**SETTINGS, "group_key": pl.Int64, "thresholds": pl.String}

_UPDATE_ROWS = 20_000


def find_settings(connection: sa.Connection, ids: Sequence[str]) -> pl.DataFrame:
    """Those that exist, with `id`, `key`, `indicators`, `changed_tick` and `COLUMNS`."""
    own: Schema = {"id": pl.String, "key": pl.Int64, "indicators": pl.String, "changed_tick": pl.Int64}
    return _find(connection, {**own, **COLUMNS}, "id", ids)


def find_holders(connection: sa.Connection, external_ids: Sequence[str]) -> pl.DataFrame:
    """The `id` and `external_id` of the sections that have one of these."""
    return _find(connection, {"id": pl.String, "external_id": pl.String}, "external_id", external_ids)


def list_tracks(connection: sa.Connection) -> list[str | None]:
    """The tracks on which some section has a position. None stands for the sections without a track."""
    query = sa.select(sections.c.track).where(sections.c.start_km.is_not(None)).distinct()
    return sorted(connection.scalars(query), key=str)


def find_placed(connection: sa.Connection, tracks: Sequence[str | None]) -> pl.DataFrame:
    """The `id`, `group`, `track`, `start_km` and `end_km` of the sections with a position on these tracks."""
    track = sections.c.track
    query = (
        sa.select(sections.c.id, groups.c.id.label("group"), track, sections.c.start_km, sections.c.end_km)
        .select_from(sections.outerjoin(groups))
        .where(sections.c.start_km.is_not(None))
        .where(
            track.in_([name for name in tracks if name]) | (track.is_(None) if None in tracks else sa.false())
        )
    )
    place: Schema = {name: SETTINGS[name] for name in ("track", "start_km", "end_km")}
    return select_frame(connection, query, {"id": pl.String, "group": pl.String, **place})


def _find(connection: sa.Connection, schema: Schema, by: str, wanted: Sequence[str]) -> pl.DataFrame:
    columns = [sections.c[name] for name in schema]
    query = sa.select(*(sa.cast(c, sa.Text) if isinstance(c.type, sa.JSON) else c for c in columns))
    # The list goes as one parameter: binding each item would take longer than the search.
    if connection.dialect.name == "postgresql":
        listed = sa.select(sa.func.unnest(sa.literal(list(wanted), sa.ARRAY(sa.Text))))
    else:
        listed = sa.select(sa.func.json_each(json.dumps(list(wanted))).table_valued("value"))
    return select_frame(connection, query.where(sections.c[by].in_(listed)), schema)


def create_sections(tx: Writer, frame: pl.DataFrame) -> None:
    """From `id` and `COLUMNS`."""
    insert_frame(tx, sections, frame.select("id", *COLUMNS).with_columns(data_tick=0, changed_tick=tx.tick))
    refresh_statistics(tx, sections, frame.height)


def clear_external_ids(tx: Writer, keys: Sequence[int]) -> None:
    for part in batches(keys):
        tx.connection.execute(sections.update().where(sections.c.key.in_(part)).values(external_id=None))


def update_settings(tx: Writer, frame: pl.DataFrame, written: Sequence[str]) -> None:
    """Sets the `written` columns at each `key`."""
    if frame.height and PLACE.intersection(written):
        mark_placed(tx)
    for part in frame.sort("key").select(*written, "key").iter_slices(_UPDATE_ROWS):
        if tx.connection.dialect.name == "postgresql":
            kinds = (sections.c[name].type.compile(tx.connection.dialect) for name in part.columns)
            tx.connection.exec_driver_sql(
                f"UPDATE sections SET {', '.join(f'{name} = given.{name}' for name in written)} "
                f"FROM unnest({', '.join(f'%s::{kind}[]' for kind in kinds)}) "
                f"AS given ({', '.join(part.columns)}) WHERE sections.key = given.key",
                tuple(column.to_list() for column in part),
            )
        else:
            statement = f"UPDATE sections SET {', '.join(f'{name} = ?' for name in written)} WHERE key = ?"
            tx.connection.exec_driver_sql(statement, part.rows())
