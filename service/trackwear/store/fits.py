"""Queries on fits. A fit is added unpublished, filled section by section, then published at once."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import sqlalchemy as sa

from trackwear import __version__
from trackwear.store.by_key import rows_by_key
from trackwear.store.connection.columns import insert_rows
from trackwear.store.connection.database import Writer, among, batches, now, overwriting
from trackwear.store.dismissals import IS_DISMISSED
from trackwear.store.schedule import due_dates
from trackwear.store.schema.fits import fits, section_fits, suspects
from trackwear.store.schema.network import groups, sections
from trackwear.store.schema.schedule import staged_dues

_ABANDONED_AFTER = 7 * 86_400_000_000

Json = dict[str, Any]


@dataclass(frozen=True, kw_only=True)
class FitContent:
    """What a fit found for all its sections together. The use cases write and read the JSON in it.

    Attributes
    ----------
    method, source
        The estimator, and whether it was given a history, increments or known parameters.
    options
        How the fit was asked for, which a refit repeats.
    uncertainty
        What a posterior needs besides each section's model: a population, or a covariance.
    summary
        The typical model with its intervals, diagnostics and warnings.
    basis
        A digest of the data and options behind a population, so that the same one is fitted only once.
    """

    method: str
    source: str
    options: Json
    uncertainty: Json
    summary: Json
    basis: str | None = None


@dataclass(frozen=True, kw_only=True)
class Fit(FitContent):
    """A stored fit. `as_of` is the tick at which its data was read."""

    key: int
    group_key: int | None
    group: str | None
    fingerprint: str | None
    software_version: str
    created_at: int
    as_of: int
    published: bool


class SectionFit(NamedTuple):
    section_key: int
    model: Json
    fingerprint: str
    data_tick: int


class CurrentFit(NamedTuple):
    model: Json
    stale: bool


class SuspectRow(NamedTuple):
    section_key: int
    number: int
    time: int
    kind: str
    indicator: str | None
    probability: float


class CurrentSuspect(NamedTuple):
    section_id: str
    fit_key: int
    row: SuspectRow


_SELECT = sa.select(
    *(c.label("uncertainty") if c.name == "doubt" else c for c in fits.c), groups.c.id.label("group")
).select_from(fits.outerjoin(groups))
_BY_KEY = _SELECT.where(fits.c.key == sa.bindparam("key"))
_CURRENT = (
    sa.select(
        sections.c.key,
        section_fits.c.model,
        (sections.c.data_tick > section_fits.c.data_tick) & (fits.c.source != "given"),
    )
    .join(fits, fits.c.key == sections.c.fit_key)
    .join(
        section_fits,
        (section_fits.c.fit_key == sections.c.fit_key) & (section_fits.c.section_key == sections.c.key),
    )
)


def add_fit(tx: Writer, content: FitContent, *, as_of: int, group_key: int | None = None) -> int:
    """Store it unpublished, and return its key."""
    insert = fits.insert().values(
        method=content.method,
        source=content.source,
        options=content.options,
        doubt=content.uncertainty,
        summary=content.summary,
        basis=content.basis,
        software_version=__version__,
        created_at=now(),
        published=False,
        as_of=as_of,
        group_key=group_key,
    )
    return int(tx.connection.execute(insert.returning(fits.c.key)).scalar_one())


def add_section_fits(
    connection: sa.Connection, fit_key: int, results: Sequence[SectionFit], found: Sequence[SuspectRow]
) -> None:
    """Doing this again for the same sections replaces the first attempt."""
    for part in batches([result.section_key for result in results]):
        mine = (suspects.c.fit_key == fit_key) & among(connection, suspects.c.section_key, part)
        connection.execute(suspects.delete().where(mine))
    for table, rows in ((section_fits, results), (suspects, found)):
        insert_rows(connection, overwriting(connection, table), rows, fit_key=fit_key)


def hold_unpublished(connection: sa.Connection, key: int, *, alone: bool = False) -> bool:
    """Whether the fit is still unpublished. If so it stays so, for others, until this transaction ends."""
    query = sa.select(fits.c.key).where(fits.c.key == key, ~fits.c.published)
    return connection.scalar(query.with_for_update(read=not alone)) is not None


def publish_fit(tx: Writer, key: int, as_of: int, group_key: int | None = None) -> None:
    """Make it the current fit of its sections, but for those that have a newer one or have left the group."""
    current = fits.alias()
    has_newer = sa.exists().where(
        current.c.key == sections.c.fit_key,
        sa.tuple_(current.c.as_of, current.c.key) > (as_of, key),
    )
    takes_it = ~has_newer
    if group_key is not None:
        takes_it &= sections.c.group_key == group_key
    due_dates.publish_staged(tx, key, takes_it)
    mine = section_fits.c.fit_key == key
    fitted = sections.c.key.in_(sa.select(section_fits.c.section_key).where(mine))
    tx.connection.execute(sections.update().where(fitted, takes_it).values(fit_key=key, changed_tick=tx.tick))
    if group_key is not None:
        # Sections that joined meanwhile have no fit of their own, and now borrow this one.
        borrowers = sections.update().where(sections.c.group_key == group_key, sections.c.fit_key.is_(None))
        tx.connection.execute(borrowers.values(changed_tick=tx.tick))
    parts = sorted(tx.connection.scalars(sa.select(section_fits.c.fingerprint).where(mine)))
    fingerprint = parts[0] if len(parts) == 1 else hashlib.sha256("".join(parts).encode()).hexdigest()
    tx.connection.execute(
        fits.update().where(fits.c.key == key).values(published=True, fingerprint=fingerprint)
    )


def discard_unpublished(tx: Writer, fit_key: int | None = None) -> None:
    """Remove one fit that will not be published, or by default those that a crash left long ago."""
    which = fits.c.created_at < now() - _ABANDONED_AFTER if fit_key is None else fits.c.key == fit_key
    keys = tx.connection.scalars(
        sa.select(fits.c.key).where(which, ~fits.c.published).with_for_update()
    ).all()
    for column in (staged_dues.c.staged_for, suspects.c.fit_key, section_fits.c.fit_key, fits.c.key):
        for part in batches(keys):
            tx.connection.execute(column.table.delete().where(column.in_(part)))


def find_fit(connection: sa.Connection, key: int) -> Fit | None:
    """Published or not."""
    row = connection.execute(_BY_KEY, {"key": key}).first()
    return Fit(**row._asdict()) if row else None


def find_by_basis(connection: sa.Connection, basis: str) -> Fit | None:
    row = connection.execute(_SELECT.where(fits.c.basis == basis).order_by(fits.c.key).limit(1)).first()
    return Fit(**row._asdict()) if row else None


def list_fits(
    connection: sa.Connection,
    *,
    section_key: int | None = None,
    group_key: int | None = None,
    before: int | None = None,
    limit: int,
) -> list[Fit]:
    """Published fits, newest first."""
    query = _SELECT.where(fits.c.published).order_by(fits.c.key.desc()).limit(limit)
    if section_key is not None:
        mine = sa.select(section_fits.c.fit_key).where(section_fits.c.section_key == section_key)
        query = query.where(fits.c.key.in_(mine))
    if group_key is not None:
        query = query.where(fits.c.group_key == group_key)
    if before is not None:
        query = query.where(fits.c.key < before)
    return [Fit(**row._asdict()) for row in connection.execute(query)]


def find_section_fit(connection: sa.Connection, fit_key: int, section_key: int) -> SectionFit:
    query = sa.select(*section_fits.c[SectionFit._fields])
    wanted = (section_fits.c.fit_key == fit_key) & (section_fits.c.section_key == section_key)
    return SectionFit(*connection.execute(query.where(wanted)).one())


def current_fits(connection: sa.Connection, keys: Sequence[int]) -> dict[int, CurrentFit]:
    """By section key, for those that have a fit. Parameters that were given never go stale."""
    return {
        key: CurrentFit(model, bool(stale))
        for key, model, stale in rows_by_key(connection, _CURRENT, sections.c.key, keys)
    }


def count_section_fits(connection: sa.Connection, fit_key: int) -> tuple[int, str]:
    """How many sections the fit covers, and the id of the first."""
    query = sa.select(sa.func.count(), sa.func.min(section_fits.c.section_key))
    count, first = connection.execute(query.where(section_fits.c.fit_key == fit_key)).one()
    return count, connection.execute(sa.select(sections.c.id).where(sections.c.key == first)).scalar_one()


def count_current(connection: sa.Connection, fit_key: int) -> int:
    """How many sections have it as their current fit."""
    covered = section_fits.join(sections, sections.c.key == section_fits.c.section_key)
    query = sa.select(sa.func.count()).select_from(covered)
    return connection.execute(
        query.where(section_fits.c.fit_key == fit_key, sections.c.fit_key == fit_key)
    ).scalar_one()


def count_suspects(connection: sa.Connection, fit_key: int) -> dict[str, int]:
    query = sa.select(suspects.c.kind, sa.func.count()).where(suspects.c.fit_key == fit_key)
    return dict(connection.execute(query.group_by(suspects.c.kind)).all())


def list_suspects(
    connection: sa.Connection,
    *,
    section_key: int | None = None,
    group_key: int | None = None,
    after: Sequence[int] | None = None,
    limit: int | None = None,
) -> list[CurrentSuspect]:
    """What each section's current fit found and nobody dismissed, in order. `after` is a section key and a number."""
    place = (suspects.c.section_key, suspects.c.number)
    of_current_fit = (suspects.c.fit_key == sections.c.fit_key) & (suspects.c.section_key == sections.c.key)
    query = sa.select(sections.c.id, suspects).join(suspects, of_current_fit).order_by(*place).limit(limit)
    query = query.where(~IS_DISMISSED)
    if section_key is not None:
        query = query.where(sections.c.key == section_key)
    if group_key is not None:
        query = query.where(sections.c.group_key == group_key)
    if after is not None:
        query = query.where(sa.tuple_(*place) > tuple(after))
    return [CurrentSuspect(row[0], row[1], SuspectRow(*row[2:])) for row in connection.execute(query)]
