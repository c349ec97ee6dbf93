"""Completed work that names its sections as an asset system does."""

from dataclasses import replace

import polars as pl
import sqlalchemy as sa

from trackwear.store.register import find_holders
from trackwear.tables.errors import quote
from trackwear.tables.limits import MAX_LISTED_FAULTS
from trackwear.usecases.errors import Fault, NotFound
from trackwear.usecases.history.interventions import Interventions


def resolve_external_ids(
    connection: sa.Connection, interventions: Interventions, *, skip_invalid: bool
) -> Interventions:
    """The same work under the sections' own ids. An unknown external id can't create a section."""
    owners = dict(find_holders(connection, interventions.ids).select("external_id", "id").iter_rows())
    table = interventions.table
    is_known = pl.col("section").cast(pl.String).is_in(list(owners))
    unknown = table.rows.filter(~is_known)
    faults = [
        Fault(
            f"No section has the external id {quote(external_id)}.", row=row, column=table.headers["section"]
        )
        for row, external_id in unknown.select("row", "section").head(MAX_LISTED_FAULTS).iter_rows()
    ]
    if faults and not skip_invalid:
        raise NotFound(
            "unknown_section",
            f"{unknown.height:,} of the rows name no section. Row {faults[0].row}: {faults[0].message}",
            "Upload the register with POST /sections first, or set `skip_invalid` to take the other rows.",
            faults=faults,
        )
    kept = pl.Series([name in owners for name in interventions.ids], dtype=pl.Boolean)
    works = interventions.works.filter(kept.gather(interventions.works["section"]))
    return Interventions(
        replace(
            table.take(table.rows.select(is_known).to_series()),
            rejected=table.rejected + unknown.height,
            faults=[*table.faults, *faults],
        ),
        [owners[name] for name in interventions.ids if name in owners],
        works.with_columns(section=kept.cum_sum().gather(works["section"]) - 1),
    )
