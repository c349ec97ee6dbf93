"""Runs a query for one section or for thousands."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

import sqlalchemy as sa

from trackwear.store.connection.database import among, batches

Query = sa.Select[*tuple[Any, ...]]


def rows_by_key(
    connection: sa.Connection, query: Query, column: sa.Column[int], keys: Sequence[int]
) -> Iterator[sa.Row[*tuple[Any, ...]]]:
    """The rows whose `column` is among the keys, in batches of rising keys. `query` must be a constant.

    To build a statement takes longer than to run it for one key, so that one is kept.
    """
    if len(keys) == 1:
        yield from connection.execute(_for_one(query, column), {"one_key": keys[0]}).all()
        return
    for part in batches(sorted(keys)):
        yield from connection.execute(query.where(among(connection, column, part))).all()


@cache
def _for_one(query: Query, column: sa.Column[int]) -> Query:
    return query.where(column == sa.bindparam("one_key"))
