"""Queries on the answers kept for Idempotency-Key."""

from typing import NamedTuple

import sqlalchemy as sa

from trackwear.store.connection.database import Writer, now
from trackwear.store.schema.receipts import receipts

KEPT_DAYS = 30


class Receipt(NamedTuple):
    fingerprint: str
    status: int
    body: str


def find_receipt(connection: sa.Connection, key: str) -> Receipt | None:
    query = sa.select(receipts.c.fingerprint, receipts.c.status, receipts.c.body)
    row = connection.execute(query.where(receipts.c.idempotency_key == key)).first()
    return Receipt(*row) if row else None


def add_receipt(tx: Writer, key: str, receipt: Receipt) -> None:
    tx.take_turn()
    expired = now() - KEPT_DAYS * 86_400_000_000
    tx.connection.execute(receipts.delete().where(receipts.c.created_at < expired))
    tx.connection.execute(
        receipts.insert().values(idempotency_key=key, created_at=now(), **receipt._asdict())
    )
