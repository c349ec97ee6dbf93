"""Reads and stores interventions. A section has at most one at a time."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import polars as pl

from trackwear import tables
from trackwear.notices import Notice
from trackwear.store.connection.database import Writer
from trackwear.store.footprints import UploadFootprint
from trackwear.store.readings import INTERVENTIONS
from trackwear.store.uploads import UploadEntry
from trackwear.tables import Column, words
from trackwear.tables.errors import quote
from trackwear.usecases.errors import Fault
from trackwear.usecases.files import read_file
from trackwear.usecases.history.inspections import SECTION, number_sections
from trackwear.usecases.history.overlap import TIME
from trackwear.usecases.history.sections import UploadSections, ensure_sections
from trackwear.usecases.history.upload import (
    OngoingUpload,
    UploadOptions,
    UploadReport,
    finish_upload,
    show_time,
    time_span,
)

_AND = " + "
_DATE_NAMES = (
    *("intervention date", "date of intervention", "work date", "maintenance date", "tamping date"),
    *("completion date", "completed on", "date d'intervention", "date intervention", "date des travaux"),
    *("date travaux", "date de bourrage", "Stopfdatum", "Ausführungsdatum", "Instandhaltungsdatum"),
)
_KIND_NAMES = (
    *("kind", "type", "intervention", "intervention type", "work", "work type", "activity", "maintenance"),
    *("type d'intervention", "nature", "travaux", "type de travaux", "Art", "Typ", "Maßnahme"),
)

LAYOUT = tables.Layout(
    [
        SECTION,
        Column("date", "date", ("date", *_DATE_NAMES, *tables.DATE_NAMES)),
        Column("kind", "text", _KIND_NAMES, required=False, prose=True),
    ],
    json=tables.JsonShape("interventions", {"section_id": "section", "date": "date", "kind": "kind"}),
)
_BY_EXTERNAL_ID = replace(
    LAYOUT, columns=[replace(SECTION, names=(*words.EXTERNAL_ID, *SECTION.names)), *LAYOUT.columns[1:]]
)


@dataclass(frozen=True)
class Interventions:
    """`works` has `section` (a position in `ids`), `time`, `kind`, and the first `row` that tells of it.

    Its `rows` counts all those rows, and `distinct` the ones that are no mere repeat of another.
    """

    table: tables.Table
    ids: Sequence[str]
    works: pl.DataFrame

    @property
    def footprint(self) -> UploadFootprint:
        return UploadFootprint(INTERVENTIONS, self.ids, self.works)


def read_interventions(
    path: Path,
    options: tables.ReadOptions,
    progress: tables.Progress | None = None,
    *,
    by_external_id: bool = False,
) -> Interventions:
    table = read_file(path, _BY_EXTERNAL_ID if by_external_id else LAYOUT, options, progress)
    ids, positions = number_sections(table.rows["section"])
    kind = pl.col("kind").cast(pl.String) if "kind" in table.headers else pl.lit(None, pl.String)
    kinds = pl.col("kinds")
    works = (
        table.rows.with_columns(section=positions, kind=kind)
        .group_by("section", time="date")
        .agg(pl.min("row"), rows=pl.len(), kinds=pl.col("kind").drop_nulls().unique().sort())
        # Several works at one time are one intervention, whose kind names them all.
        .with_columns(
            kind=pl.when(kinds.list.len() > 0).then(kinds.list.join(_AND)),
            distinct=kinds.list.len().clip(1),
        )
        .drop("kinds")
        .sort("section", "time")
    )
    return Interventions(table, ids, works)


def import_interventions(
    tx: Writer, interventions: Interventions, options: UploadOptions, progress: tables.Progress | None = None
) -> UploadReport:
    """A refusal may come after some rows are written, so it must roll the transaction back."""
    sections = ensure_sections(tx, interventions.ids, options.group)
    upload = OngoingUpload(UploadEntry(tx, "interventions"), sections, options)
    if interventions.works.height:
        _store(upload, interventions.works)
    if progress:
        progress(1)
    return finish_upload(upload, INTERVENTIONS, interventions.table, _new_sections(sections))


def _store(upload: OngoingUpload, works: pl.DataFrame) -> None:
    entry, sections, replace = upload.entry, upload.sections, upload.options.replace
    works = works.with_columns(section_key=sections.keys[works["section"].to_numpy()])
    stored = INTERVENTIONS.between(
        entry.tx.connection, sections.old_keys(), *time_span(works["time"]), ["kind"]
    )
    works = works.join(stored, TIME, "left", suffix="_stored", maintain_order="left")

    kind, stored_kind = pl.col("kind"), pl.col("kind_stored")
    adds = pl.col("upload_key").is_null() | (stored_kind.is_null() & kind.is_not_null())
    given, known = (text.str.to_lowercase().str.split(_AND) for text in (kind, stored_kind))
    # As with repeat runs, a part of what is stored contradicts nothing, unless it is meant to replace it.
    disputed = given.list.set_symmetric_difference(known) if replace else given.list.set_difference(known)
    differs = (disputed.list.len() > 0).fill_null(False)
    written = works.filter(adds | (differs & pl.lit(replace)))
    refused = works.filter(differs & pl.lit(not replace))
    cleared = stored.join(written, TIME, "semi")
    replaced = cleared.drop_nulls("kind")
    INTERVENTIONS.retire(entry, replaced, "replaced")
    INTERVENTIONS.clear(entry.tx, cleared)
    INTERVENTIONS.add(entry, written.select(*TIME, "kind"))

    upload.stored = int(written["distinct"].sum())
    upload.conflicting = int(refused["rows"].sum())
    upload.unchanged = int(works["rows"].sum()) - upload.stored - upload.conflicting
    upload.replaced = replaced.height
    upload.touched.update(written["section_key"].unique())
    for work in refused.sort("row").head(upload.room_for_conflicts).iter_rows(named=True):
        message = (
            f"{quote(sections.ids[work['section']])} already has {quote(work['kind_stored'])} "
            f"at {show_time(work['time'])}, and this row has {quote(work['kind'])}."
        )
        upload.conflicts.append(Fault(message, row=work["row"], column="kind"))


def _new_sections(sections: UploadSections) -> list[Notice]:
    """Work on a section that nobody has inspected is more often a mistyped id."""
    new = [
        i for i, key in zip(sections.ids, sections.keys.tolist(), strict=True) if key in sections.created_keys
    ]
    if not new:
        return []
    message = (
        f"{len(new):,} of the sections, such as {quote(new[0])}, were unknown and are new. Check the ids."
    )
    return [Notice("unknown_sections", message)]
