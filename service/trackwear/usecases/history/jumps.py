"""Holds an upload's values against the sections' history, for a change of unit or a code that shows only there."""

from itertools import pairwise

import numpy as np
import polars as pl

from trackwear.notices import Notice
from trackwear.store.readings import READINGS
from trackwear.store.schema.history import VALUE_COLUMNS
from trackwear.tables.errors import quote
from trackwear.tables.missing import MissingCodes, not_measured
from trackwear.usecases.history.inspections import Inspections
from trackwear.usecases.history.sections import UploadSections
from trackwear.usecases.history.upload import OngoingUpload, show_time

# Units differ by 10 or more, less what a section wears or gains between two inspections.
_JUMP = 6
# No repair and no wear comes near this, so one section is enough. Inches are 25.4 mm.
_SURE_JUMP = 18
_CALM = 2
_SHARE_OF_SECTIONS = 0.2
_SAMPLED_SECTIONS = 1_000
_BLOCKS, _LEAST_BLOCK_ROWS = 40, 5
_EVER = -(2**62), 2**62


def odd_values(upload: OngoingUpload, inspections: Inspections) -> list[Notice]:
    """Warns of each such indicator. It reads a sample of sections back, so the upload must be written first."""
    entry, sections = upload.entry, upload.sections
    sample = np.unique(np.linspace(0, len(sections.keys) - 1, _SAMPLED_SECTIONS).round().astype(int))
    slots = VALUE_COLUMNS[: sections.slots[sample].max() + 1]
    history = READINGS.between(entry.tx.connection, sections.keys[sample].tolist(), *_EVER, slots)
    warnings = []
    for at, name in enumerate(sections.indicator_names):
        places = pl.DataFrame(
            {"section_key": sections.keys[sample], "at": sample, "slot": sections.slots[sample, at]}
        )
        sizes = history.join(places, "section_key").select(
            "at",
            "time",
            is_new=pl.col("upload_key") == entry.key,
            value=pl.coalesce(pl.when(pl.col("slot") == n).then(slot) for n, slot in enumerate(slots)),
        )
        if inspections.missing is not None:
            warnings += _stored_codes(sizes, name, inspections.missing, sections)
        sizes = sizes.with_columns(size=pl.col("value").abs())
        found = _jump_in_time(sizes, sections) or _jump_down_the_file(inspections, at)
        if found:
            warnings.append(Notice("unit_change", f"{name}: {found} Check that its unit hasn't changed."))
    return warnings


def _stored_codes(
    values: pl.DataFrame, name: str, own: MissingCodes, sections: UploadSections
) -> list[Notice]:
    """A run that is 0 or −1 throughout has nothing of its own to show that these are codes."""
    if values["is_new"].all():
        return []
    coded = not_measured(values["value"].to_numpy(), own, values["time"].to_numpy(), values["at"].to_numpy())
    if not (coded := coded & values["is_new"].to_numpy()).any():
        return []
    first = values.row(int(coded.argmax()), named=True)
    message = (
        f"{name} = {first['value']:g} was stored for {quote(sections.ids[first['at']])} on {show_time(first['time'])}. "
        'Beside the earlier readings it looks like a placeholder for "not measured". If it is, withdraw it, '
        "and list it in `missing` from now on."
    )
    return [Notice("code_stored", message)]


def _jump_in_time(sizes: pl.DataFrame, sections: UploadSections) -> str | None:
    """A large step between calm ones. A wild reading makes two large steps in a row, and doesn't count."""
    # Most small uploads end here, and the query below would take a quarter of their time.
    size = sizes["size"].to_numpy()
    if size.max(where=size > 0, initial=0) <= _JUMP * size.min(where=size > 0, initial=np.inf):
        return None

    def neighbour(name: str, offset: int) -> pl.Expr:
        return pl.when(pl.col("at").shift(offset) == pl.col("at")).then(pl.col(name).shift(offset))

    steps = (
        sizes.lazy()
        .filter(pl.col("size") > 0)
        .group_by("at", "time")
        .agg(pl.max("size"), pl.any("is_new"))
        .sort("at", "time")
        .with_columns(before=neighbour("size", 1), is_new=pl.col("is_new") | neighbour("is_new", 1))
        .with_columns(step=(pl.col("size").log() - pl.col("before").log()).abs())
        .with_columns(earlier=neighbour("step", 1), later=neighbour("step", -1))
        .filter(pl.col("is_new") & pl.col("step").is_not_null())
        .collect()
    )
    calm = pl.all_horizontal(pl.col("earlier", "later").fill_null(0) < np.log(_CALM))
    jumps = steps.filter(calm & (pl.col("step") > np.log(_JUMP)))
    if jumps["at"].n_unique() < _SHARE_OF_SECTIONS * steps["at"].n_unique():
        jumps = jumps.filter(pl.col("step") > np.log(_SURE_JUMP)).drop_nulls(["earlier", "later"])
    if jumps.is_empty():
        return None
    first = jumps.row(0, named=True)
    return (
        f"its size jumps from {first['before']:.4g} to {first['size']:.4g} on {show_time(first['time'])} "
        f"in {quote(sections.ids[first['at']])}{', and in other sections' * (jumps['at'].n_unique() > 1)}."
    )


def _jump_down_the_file(inspections: Inspections, at: int) -> str | None:
    """Two exports pasted together may share no section, and still differ in their unit."""
    column = inspections.table.measures.to_series(at)
    values = np.abs(column.to_numpy())
    places = np.flatnonzero(values > 0)
    count = min(_BLOCKS, len(places) // _LEAST_BLOCK_ROWS)
    if count < 2:
        return None
    blocks = [(block[0], float(np.median(values[block]))) for block in np.array_split(places, count)]
    for (_, before), (place, after) in pairwise(blocks):
        if max(before, after) > _SURE_JUMP * min(before, after):
            row = inspections.table.rows["row"][int(place)]
            return f"its usual size jumps from {before:.4g} to {after:.4g} near row {row}."
    return None
