"""The groups that still await their first fit."""

import sqlalchemy as sa

from trackwear.store.schema.fits import fits
from trackwear.store.schema.network import groups, sections


def unfitted_groups(connection: sa.Connection, limit: int) -> list[str]:
    """The ids of those with a section that has readings and no fit, the newest first."""
    fitted = sa.exists().where(fits.c.group_key == groups.c.key, fits.c.published)
    waiting = sa.exists().where(
        sections.c.group_key == groups.c.key, sections.c.fit_key.is_(None), sections.c.indicators.is_not(None)
    )
    query = sa.select(groups.c.id).where(~fitted, waiting).order_by(groups.c.key.desc())
    return list(connection.scalars(query.limit(limit)))
