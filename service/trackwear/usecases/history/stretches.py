"""Lays the stretches of track that a table gives over the registered sections."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl
import sqlalchemy as sa

from trackwear.notices import Notice
from trackwear.store.register import find_placed, list_tracks
from trackwear.tables import AmbiguousTableError, Table
from trackwear.tables.checks.apart import track_key
from trackwear.tables.errors import listed, quote
from trackwear.tables.limits import check_size
from trackwear.tables.parsing.positions import show_position
from trackwear.usecases.errors import Choice

# Positions this near, in km, are the same.
NEAR = 0.005


@dataclass(frozen=True)
class Overlay:
    """The table's distinct stretches, and where they meet sections.

    Attributes
    ----------
    stretches
        `stretch` (its number), `line`, `track`, `start_km`, `end_km`, and its ends in order as `low` and `high`.
    of_rows
        Each row's stretch.
    meetings
        `stretch`, `low`, `high`, and the section's `id`, `from_km` and `to_km`, with their `shared` length.
        A lone position, of either, has equal ends.
    tracks
        Those of the register.
    """

    stretches: pl.DataFrame
    of_rows: pl.Series
    meetings: pl.DataFrame
    tracks: Sequence[str | None]
    warnings: Sequence[Notice]

    def describe(self, stretch: int) -> str:
        found = self.stretches.row(stretch, named=True)
        track = track_name(found["line"], found["track"])
        ends = " to ".join(dict.fromkeys(show_position(found[end]) for end in ("low", "high")))
        return f"{ends} on {quote(track)}" if track else ends


def track_name(line: str | None, track: str | None) -> str | None:
    """A section's track names its line too, as in `L9/1`."""
    return "/".join(filter(None, [line, track])) or None


def overlay(connection: sa.Connection, table: Table) -> Overlay:
    kinds = {"line": pl.String, "track": pl.String, "start_km": pl.Float64, "end_km": pl.Float64}
    rows = table.rows.select(
        (pl.col(n) if n in table.rows else pl.lit(None).alias(n)).cast(k) for n, k in kinds.items()
    )
    stretches = rows.unique(maintain_order=True).with_row_index("stretch")
    of_rows = rows.join(stretches, list(kinds), "left", nulls_equal=True, maintain_order="left")["stretch"]
    stretches = stretches.with_columns(
        low=pl.min_horizontal("start_km", "end_km"), high=pl.max_horizontal("start_km", "end_km")
    )
    tracks = list_tracks(connection)
    keys = {track: None if track is None else track_key(track) for track in tracks}
    meetings, unchecked = [_meet(stretches.clear(), find_placed(connection, []))], []
    for (line, track), own in stretches.group_by("line", "track", maintain_order=True):
        names, is_bare = _registered_as(line, track, keys)
        sections = find_placed(connection, names)
        if is_bare:
            sections, is_checked = _on_line(sections, line)
            unchecked += [line] * (not is_checked and sections.height > 0)
        meetings.append(_meet(own, sections))
    message = (
        f"The register doesn't say which line its tracks lie on, so rows of {listed(dict.fromkeys(unchecked))} "
        "were matched by track and position alone."
    )
    found = Overlay(
        stretches,
        of_rows,
        pl.concat(meetings),
        tracks,
        [Notice("line_not_checked", message)] * bool(unchecked),
    )
    _refuse_mixed_tracks(found)
    return found


def _registered_as(
    line: str | None, track: str | None, keys: dict[str | None, str | None]
) -> tuple[list[str | None], bool]:
    """The register's names for a track, and whether they leave out its line."""
    key = track_key(name) if (name := track_name(line, track)) else ""
    if whole := [stored for stored, own in keys.items() if own == key]:
        return whole, False
    if line and track:
        names = [stored for stored, own in keys.items() if own == track_key(track)]
    elif track:
        names = [
            stored
            for stored, own in keys.items()
            if own and own.endswith(f" {key}") and stored and "/" in stored
        ]
    elif line:
        if names := [stored for stored, own in keys.items() if own and own.startswith(f"{key} ")]:
            return names, False
        names = [stored for stored in keys if stored and "/" not in stored]
    else:
        names = list(keys)
    return names or [None], bool(line)


def _on_line(sections: pl.DataFrame, line: str) -> tuple[pl.DataFrame, bool]:
    """Those that may lie on the line, and whether their groups or ids show that they do."""
    mentions = rf"(?i)(?:^|[^\pL\pN]){pl.escape_regex(line)}(?:$|[^\pL\pN])"
    own = sections.filter(pl.col("group").str.contains(mentions) | pl.col("id").str.contains(mentions))
    if own.height:
        return own, True
    # A group "L10" is another line than "L9", and a group "North" may hold either.
    is_other = pl.col("group").str.replace_all(r"\d+", "0") == re.sub(r"\d+", "0", line)
    return sections.filter(~is_other.fill_null(False)), False


def _meet(stretches: pl.DataFrame, sections: pl.DataFrame) -> pl.DataFrame:
    sections = sections.select(
        "id",
        registered="track",
        from_km=pl.min_horizontal("start_km", "end_km"),
        to_km=pl.max_horizontal("start_km", "end_km"),
    ).sort("from_km", "id")
    first = np.searchsorted(sections["to_km"].cum_max().to_numpy(), stretches["low"].to_numpy() - NEAR)
    counts = (
        np.searchsorted(sections["from_km"].to_numpy(), stretches["high"].to_numpy() + NEAR, "right") - first
    )
    counts = counts.clip(0)
    check_size(int(counts.sum()), 1)
    own = np.repeat(np.arange(stretches.height), counts)
    places = np.arange(own.size) - np.repeat(counts.cumsum() - counts - first, counts)
    pairs = stretches.select("stretch", "line", "track", "low", "high")[own].hstack(sections[places])
    shared = pl.min_horizontal("high", "to_km") - pl.max_horizontal("low", "from_km")
    low, high, from_km, to_km = (pl.col(name) for name in ("low", "high", "from_km", "to_km"))
    meets = (
        pl.when(low == high)
        .then((from_km <= low + NEAR) & ((low + NEAR < to_km) | ((from_km - low).abs() <= NEAR)))
        .when(from_km == to_km)
        .then(from_km.is_between(low - NEAR, high - NEAR))
        .otherwise(shared > pl.min_horizontal(NEAR, (high - low) / 2, (to_km - from_km) / 2))
    )
    return pairs.filter(meets).with_columns(shared=shared.clip(0))


def _refuse_mixed_tracks(found: Overlay) -> None:
    """A stretch lies on one track, and so does a section."""
    meetings = found.meetings.with_columns(
        twice=(
            pl.col("from_km") < pl.col("to_km").cum_max().shift() - (pl.col("to_km") - pl.col("from_km")) / 2
        ).over("stretch")
        | (pl.col("from_km") == pl.col("from_km").shift()).over("stretch")
    )
    if (twice := meetings.filter("twice")).height:
        stretch = twice["stretch"][0]
        own = meetings.filter(stretch=stretch)
        tracks = own["registered"].drop_nulls().unique(maintain_order=True).to_list()
        raise AmbiguousTableError(
            f"At {found.describe(stretch)}, several sections lie side by side: {listed(own['id'], 4)}.",
            "Give the track in a column or in `track`, and give each line's tracks their own names in the register.",
            choices=[Choice("track", tracks)] if len(tracks) > 1 else [],
        )
    names = meetings.select("line", "track").unique()
    names = names.with_columns(
        key=pl.Series([track_key(track_name(*row) or "") for row in names.rows()], dtype=pl.String)
    )
    mixed = meetings.join(names, ["line", "track"], nulls_equal=True).filter(
        pl.col("key") != "", pl.col("key").filter(pl.col("key") != "").n_unique().over("id") > 1
    )
    if mixed.height:
        own = mixed.filter(id=mixed["id"][0]).unique("key", maintain_order=True)
        raise AmbiguousTableError(
            f"Both {found.describe(own['stretch'][0])} and {found.describe(own['stretch'][1])} would go to the "
            f"section {quote(own['id'][0])}.",
            "Give each section's line and track in the register.",
        )
