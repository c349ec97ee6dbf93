"""Fitting one section. The slow part runs outside the write transaction."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

import sqlalchemy as sa

from trackwear.store import fits
from trackwear.store.connection.database import Database, Writer, current_tick
from trackwear.store.fits import FitContent, SectionFit, SuspectRow
from trackwear.store.sections import Section, ensure_section, find_section, list_sections
from trackwear.usecases.decisions.posteriors import read_fit
from trackwear.usecases.fitting import summaries
from trackwear.usecases.fitting.estimation import FitData
from trackwear.usecases.fitting.options import Options
from trackwear.usecases.fitting.section_estimates import SectionEstimates
from trackwear.usecases.history.readings import store_inspections
from trackwear.usecases.history_arrays import HistoryArrays, fingerprint
from trackwear.usecases.lookup import require_section
from trackwear.usecases.wear_model import GammaModel

Inspections = Sequence[tuple[int, Mapping[str, float | None]]]


@dataclass(frozen=True)
class PreparedFit:
    """A section's fit, ready to store."""

    section_id: str
    content: FitContent
    fingerprint: str
    # The tick at which the history was read; None where none was.
    as_of: int | None = None
    suspects: Sequence[SuspectRow] = ()
    inspections: Inspections = ()


def prepare_from_history(
    db: Database, section_id: str, options: Options, inspections: Inspections = ()
) -> PreparedFit:
    """With `auto`, the section borrows from its group. `inspections` count, but are not stored yet."""
    with _history_with(db, section_id, inspections) as (connection, as_of):
        section = require_section(connection, section_id)
        peers = [section]
        if options.method == "auto" and section.group_key is not None:
            peers = list_sections(connection, group_key=section.group_key)
        data = FitData.load(connection, peers, options)
        history = HistoryArrays.load(connection, [section])
    content = data.estimate()
    estimates = SectionEstimates.of(content, read_fit(content.uncertainty), history)
    if options.method == "auto":
        content = replace(content, summary=summaries.for_one_section(content.summary, estimates.posterior))
    return PreparedFit(
        section_id,
        content,
        estimates.rows[0].fingerprint,
        as_of=as_of,
        suspects=estimates.suspects,
        inspections=inspections,
    )


def prepare_known(section_id: str, model: GammaModel) -> PreparedFit:
    _ = model.process  # Refuses a correlation over its bound.
    content = FitContent(
        method="given", source="given", options={}, uncertainty={}, summary=summaries.summary(model)
    )
    return PreparedFit(section_id, content, fingerprint(model.to_json()))


def store_section_fit(tx: Writer, prepared: PreparedFit) -> int:
    """Returns the fit's key. The section is created if it is new."""
    before = find_section(tx.connection, prepared.section_id)
    if prepared.inspections:
        store_inspections(tx, prepared.section_id, prepared.inspections)
    section = ensure_section(tx, prepared.section_id)
    as_of = tx.tick if prepared.as_of is None else prepared.as_of
    key = fits.add_fit(tx, prepared.content, as_of=as_of)
    row = SectionFit(
        section.key,
        prepared.content.summary["model"],
        prepared.fingerprint,
        _seen_tick(before, section, as_of),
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
