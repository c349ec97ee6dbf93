"""Uploads and withdrawals: each reading and intervention names the one that brought it or took it away."""

from functools import cached_property
from typing import Literal

from trackwear.store.connection.database import Writer, now
from trackwear.store.schema.history import uploads

UploadKind = Literal["inspections", "interventions", "withdrawal"]


class UploadEntry:
    """A row of `uploads`. It is written when its key is first used, so an idle upload leaves no trace."""

    def __init__(self, tx: Writer, kind: UploadKind) -> None:
        self.tx = tx
        self.kind = kind

    @cached_property
    def key(self) -> int:
        insert = uploads.insert().values(kind=self.kind, received_at=now()).returning(uploads.c.key)
        return int(self.tx.connection.execute(insert).scalar_one())
