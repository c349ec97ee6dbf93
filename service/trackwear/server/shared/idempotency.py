"""`Idempotency-Key`: a write and its answer are stored in one transaction, so a retry can't repeat it."""

import hashlib
import json
import re
from collections.abc import Callable
from typing import Annotated

import sqlalchemy as sa
from fastapi import Depends, Header, Request, Response
from pydantic import BaseModel

from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.prefix import route_path
from trackwear.store.connection.database import Writer
from trackwear.store.connection.long_write import Footprint, run_write
from trackwear.store.receipts import KEPT_DAYS, Receipt, add_receipt, find_receipt
from trackwear.usecases.errors import Refusal

_DESCRIPTION = (
    "Your own unique name for this request. A retry with the same key returns the first answer and stores "
    f"nothing more; the same key with another request is refused. Kept for {KEPT_DAYS} days."
)


def _unquoted(key: str) -> str:
    """The header's draft standard writes the key as a quoted string (RFC 9651), and most clients send it bare."""
    quoted = re.fullmatch(r'"((?:[^"\\]|\\["\\])+)"', key)
    return re.sub(r"\\(.)", r"\1", quoted[1]) if quoted else key


class Attempt:
    """One attempt at a request that stores. Call `replay`, do the slow work, then call `commit`."""

    def __init__(
        self,
        request: Request,
        db: Db,
        key: Annotated[
            str | None,
            Header(alias="Idempotency-Key", min_length=1, max_length=255, description=_DESCRIPTION),
        ] = None,
    ) -> None:
        self._db = db
        self._sent_key = key
        self._key = key and _unquoted(key)
        self._target = [route_path(request.scope), sorted(request.query_params.multi_items())]
        self._fingerprint = ""

    def replay(self, content: BaseModel | str) -> Response | None:
        """The first answer, if any. `content` is the parsed body, or a digest of an uploaded file."""
        if self._key is None:
            return None
        described = content if isinstance(content, str) else content.model_dump(exclude_unset=True)
        text = json.dumps([self._target, described], sort_keys=True, default=str)
        self._fingerprint = hashlib.sha256(text.encode()).hexdigest()
        with self._db.read() as connection:
            return self._first_answer(connection)

    def commit(
        self,
        store: Callable[[Writer], BaseModel],
        status: int = 200,
        *,
        dry_run: bool = False,
        footprint: Footprint | None = None,
    ) -> Response:
        """Run `store` in the write transaction, unless a concurrent attempt got there first.

        A dry run does all the work and rolls it back, so that its answer is the real one. It leaves no receipt.
        With a `footprint`, a large write holds up no other, and `store` must be safe to repeat.
        """

        def store_once(tx: Writer) -> Response:
            if not dry_run and (first := self._first_answer(tx.connection)):
                return first
            body = store(tx).model_dump_json()
            if self._key is not None and not dry_run:
                add_receipt(tx, self._key, Receipt(self._fingerprint, status, body))
            return Response(body, status, media_type="application/json")

        return run_write(self._db, store_once, footprint, commit=not dry_run)

    def _first_answer(self, connection: sa.Connection) -> Response | None:
        # Receipts of version 0.1.0 are under the key as it was sent, quotes and all.
        spellings = [key for key in dict.fromkeys([self._key, self._sent_key]) if key]
        receipt = next(filter(None, (find_receipt(connection, key) for key in spellings)), None)
        if receipt is None:
            return None
        if receipt.fingerprint != self._fingerprint:
            raise Refusal(
                "idempotency_key_reused",
                "This Idempotency-Key was already used for a different request.",
                "Use a new key for each new request.",
                field="Idempotency-Key",
            )
        return Response(receipt.body, receipt.status, {"Idempotent-Replayed": "true"}, "application/json")


Once = Annotated[Attempt, Depends()]
