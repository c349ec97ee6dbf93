"""Fitting one section. The slow part runs outside the write transaction."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

import sqlalchemy as sa

from trackwear.store import fits
from trackwear.store.connection.database import Database, Writer, current_tick
from trackwear.store.fits import Draft, SectionFit, Suspect
from trackwear.store.sections import Section, ensure_section, find_section, list_sections
from trackwear.usecases.fitting import summaries
from trackwear.usecases.fitting.drafts import Evidence
from trackwear.usecases.fitting.increments import Increment, fit_increments
from trackwear.usecases.fitting.options import Options
from trackwear.usecases.fitting.results import Results
from trackwear.usecases.history import store_inspections
from trackwear.usecases.history.arrays import Records, fingerprint
from trackwear.usecases.lookup import require_section
from trackwear.usecases.wear_model import Model

Inspections = Sequence[tuple[int, Mapping[str, float | None]]]


@dataclass(frozen=True)
class Prepared:
    """A section's fit, ready to store."""

    section_id: str
    draft: Draft
    fingerprint: str
    # The tick at which the history was read; None where none was.
    as_of: int | None = None
    suspects: Sequence[Suspect] = ()
    inspections: Inspections = ()


def prepare_from_history(
    db: Database, section_id: str, options: Options, inspections: Inspections = ()
) -> Prepared:
    """With `auto`, the section borrows from its group. `inspections` count, but are not stored yet."""
    with _history_with(db, section_id, inspections) as (connection, as_of):
        section = require_section(connection, section_id)
        pool = [section]
        if options.method == "auto" and section.group_key is not None:
            pool = list_sections(connection, group_key=section.group_key)
        evidence = Evidence.load(connection, pool, options)
        records = Records.load(connection, [section])
    draft = evidence.draft()
    results = Results.of(draft, records)
    if options.method == "auto":
        draft = replace(draft, summary=summaries.for_one_section(draft.summary, results.posterior))
    return Prepared(section_id, draft, results.rows[0].fingerprint, as_of, results.suspects, inspections)


def prepare_from_increments(section_id: str, increments: Sequence[Increment], options: Options) -> Prepared:
    return Prepared(section_id, *fit_increments(increments, options))


def prepare_known(section_id: str, model: Model) -> Prepared:
    _ = model.process  # Refuses a correlation over its bound.
    draft = Draft(method="given", source="given", options={}, doubt={}, summary=summaries.summary(model))
    return Prepared(section_id, draft, fingerprint(model.to_json()))


def store_section_fit(tx: Writer, prepared: Prepared) -> int:
    """Returns the fit's key. The section is created if it is new."""
    before = find_section(tx.connection, prepared.section_id)
    if prepared.inspections:
        store_inspections(tx, prepared.section_id, prepared.inspections)
    section = ensure_section(tx, prepared.section_id)
    as_of = tx.tick if prepared.as_of is None else prepared.as_of
    key = fits.add_fit(tx, prepared.draft, as_of=as_of)
    row = SectionFit(
        section.key, prepared.draft.summary["model"], prepared.fingerprint, _seen_tick(before, section, as_of)
    )
    suspects = [suspect._replace(section_key=section.key) for suspect in prepared.suspects]
    fits.add_section_fits(tx.connection, key, [row], suspects)
    fits.publish_fit(tx, key, as_of)
    return key


def _seen_tick(before: Section | None, section: Section, as_of: int) -> int:
    """Data that arrived while the fit was being computed makes it stale from the start."""
    return as_of if before is not None and before.data_tick > as_of else section.data_tick


@contextmanager
def _history_with(
    db: Database, section_id: str, inspections: Inspections
) -> Iterator[tuple[sa.Connection, int]]:
    if inspections:
        with db.write(commit=False) as tx:
            store_inspections(tx, section_id, inspections)
            yield tx.connection, tx.tick - 1
    else:
        with db.read() as connection:
            yield connection, current_tick(connection)
