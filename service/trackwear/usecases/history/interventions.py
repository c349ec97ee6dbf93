"""Reads and stores interventions. A section has at most one at a time."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import polars as pl

from trackwear import tables
from trackwear.notices import Notice
from trackwear.store.connection.database import Writer
from trackwear.store.footprints import UploadFootprint
from trackwear.store.readings import INTERVENTIONS
from trackwear.store.uploads import UploadEntry
from trackwear.tables import Column, words
from trackwear.tables.errors import listed, quote
from trackwear.tables.layout.headings import (
    GENERIC,
    GEOMETRY,
    holds_numbers,
    is_circumstance,
    is_completion,
    is_descriptive,
)
from trackwear.tables.names import Vocabulary
from trackwear.tables.request import split_lists
from trackwear.usecases.errors import Choice, Fault, Refusal
from trackwear.usecases.files import read_file, refusing_tables
from trackwear.usecases.history.inspections import SECTION, number_sections
from trackwear.usecases.history.overlap import TIME
from trackwear.usecases.history.places import worked_sections
from trackwear.usecases.history.sections import UploadSections, ensure_sections
from trackwear.usecases.history.tracks import other_tracks, stated_tracks
from trackwear.usecases.history.upload import (
    OngoingUpload,
    UploadOptions,
    UploadReport,
    finish_upload,
    show_time,
    time_span,
)

_AND = " + "
_WORK_DATE = Vocabulary(words.COMPLETION_DATE, words.WORK_DATE)
_DATE_NAMES = (
    *words.COMPLETION_DATE,
    "date",
    *words.WORK_DATE,
    *words.DATE,
    *words.INSPECTION_DATE,
    *words.DAY_OR_TIME,
    *words.END_DATE,
    "date closed",
    "start date",
)
_LISTED_COMPLETION = Vocabulary(words.COMPLETION_DATE)
_PLANNED, _DONE = Vocabulary(words.PLANNED), Vocabulary(words.ACTUAL)


def _completion_rank(heading: str) -> int | None:
    """Other wordings go with the last of those listed, and so before a mere date."""
    is_other = is_completion(heading) and heading not in _LISTED_COMPLETION
    return len(words.COMPLETION_DATE) - 1 if is_other else None


# An empty date more often means that the work is still to come, and a title's date is that of the list.
LAYOUT = tables.Layout(
    [
        SECTION,
        Column("date", "date", _DATE_NAMES, recognise=_completion_rank),
        Column("kind", "text", words.KIND, required=False, prose=True),
        *tables.place_columns(instead_of="section"),
    ],
    json=tables.JsonShape("interventions", {"section_id": "section", "date": "date", "kind": "kind"}),
    records="work",
)
_BY_EXTERNAL_ID = replace(
    LAYOUT,
    columns=[replace(SECTION, names=(*words.EXTERNAL_ID, *SECTION.names), unless=None), *LAYOUT.columns[1:]],
)


@dataclass(frozen=True)
class Interventions:
    """`works` has `section` (a position in `ids`), `time`, `kind`, and the first `row` that tells of it.

    Its `rows` counts all those rows, and `distinct` the ones that are no mere repeat of another. Work
    that is given by place has no `ids` and no `works` until the register names its sections.
    """

    table: tables.Table
    ids: Sequence[str]
    works: pl.DataFrame

    @property
    def footprint(self) -> UploadFootprint:
        return UploadFootprint(INTERVENTIONS, self.ids, self.works)


def read_interventions(
    source: tables.Source,
    options: tables.ReadOptions,
    progress: tables.Progress | None = None,
    *,
    by_external_id: bool = False,
    only_kinds: Sequence[str] = (),
) -> Interventions:
    """With `only_kinds`, only work of those kinds is read."""
    table = read_file(source, _BY_EXTERNAL_ID if by_external_id else LAYOUT, options, progress)
    _refuse_inspections(table)
    if only_kinds:
        table = _of_kinds(table, only_kinds)
    else:
        table = table.warn(*_other_kinds(table), *_said_to_be_planned(table))
    return _arrange(table) if "section" in table.rows else Interventions(table, [], pl.DataFrame())


def _refuse_inspections(table: tables.Table) -> None:
    """Each inspection would count as a tamping."""
    headings = [
        heading
        for heading in table.others.columns
        if not is_descriptive(heading) and not is_circumstance(heading)
    ]
    firsts = {
        heading: table.others[heading].head(200).drop_nulls().cast(pl.String).to_list()
        for heading in headings
    }
    measured = [h for h, cells in firsts.items() if holds_numbers(cells) and (h in GEOMETRY or h in GENERIC)]
    if measured and "kind" not in table.rows and table.headers.get("date", "") not in _WORK_DATE:
        raise Refusal(
            "ambiguous_table",
            f"The table looks like inspections: it has readings under {listed(measured)}, and no kind of work.",
            "Send it to POST /inspections. If it does list work, name those columns in `ignore_columns`.",
            choices=[Choice("ignore_columns", [",".join(measured)])],
        )


def _kinds_in(table: tables.Table) -> list[str]:
    return (
        table.rows["kind"].drop_nulls().unique(maintain_order=True).head(1000).to_list()
        if "kind" in table.rows
        else []
    )


def _of_kinds(table: tables.Table, kinds: Sequence[str]) -> tables.Table:
    if "kind" not in table.rows:
        message = "`only_kinds` chooses among kinds of work, but the table has none."
        raise Refusal(
            "invalid_table",
            message,
            "Name their column.",
            choices=[Choice("kind_column", table.ignored_columns)],
        )
    chosen = [kind.lower() for kind in split_lists(kinds, _kinds_in(table))]
    is_chosen = table.rows["kind"].cast(pl.String).str.to_lowercase().is_in(chosen).fill_null(False)
    return table.leave_out(~is_chosen, "not among `only_kinds`")


def _other_kinds(table: tables.Table) -> list[Notice]:
    others = [k for k in _kinds_in(table) if not any(word.lower() in k.lower() for word in words.RESTORING)]
    message = (
        f"These kinds of work may not restore the track: {listed(others, 10)}. They are stored as written. Say what "
        "each does in the group's `kinds`, or upload only some with `only_kinds`."
    )
    return [Notice("other_kinds", message)] if others else []


def _said_to_be_planned(table: tables.Table) -> list[Notice]:
    """The word also tells planned work from urgent, so it leaves no row out."""
    if is_completion(table.headers.get("date", "")) or any(
        use.role == "status" for use in table.dialect.columns
    ):
        return []
    texts = [t for t in (*table.titles, *_kinds_in(table)) if _PLANNED.found_in(t) and not _DONE.found_in(t)]
    message = (
        f"The table says {listed(texts, 3)}, and its rows count as work that was done. "
        "Send only what was done: work that counts by mistake makes a due date late."
    )
    return [Notice("doubtful_rows", message)] if texts else []


def _arrange(table: tables.Table) -> Interventions:
    table = tables.accounted(table, LAYOUT)
    ids, positions = number_sections(table.rows["section"])
    kind = pl.col("kind").cast(pl.String) if "kind" in table.rows else pl.lit(None, pl.String)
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
    if "section" not in interventions.table.rows:
        with refusing_tables():
            table = worked_sections(tx.connection, interventions.table, skip_invalid=options.skip_invalid)
        interventions = _arrange(table)
    sections = ensure_sections(tx, interventions.ids, options.group)
    upload = OngoingUpload(UploadEntry(tx, "interventions"), sections, options)
    if interventions.works.height:
        _store(upload, interventions.works)
    if progress:
        progress(1)
    tracks = other_tracks(tx.connection, stated_tracks(interventions.table))
    return finish_upload(upload, INTERVENTIONS, interventions.table, [*_new_sections(sections), *tracks])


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
