"""What every form that stores shares: it is read whole, stored once, and answered with a redirect.

The gate has already refused other origins and read-only browsers. Each form carries a random `once`, which serves as
its Idempotency-Key. The receipt holds the outcome, so a second sending leads to the same page, and that page shows
what was done from the receipt, never from text in its address.
"""

import errno
import json
import re
from collections.abc import AsyncIterator, Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple

from fastapi import Depends, Request, Response
from fastapi.responses import RedirectResponse
from pydantic import BaseModel, ValidationError
from starlette.datastructures import FormData, UploadFile
from starlette.requests import ClientDisconnect

from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.idempotency import Attempt
from trackwear.server.web.rendering import HEADERS, link
from trackwear.store.connection.database import Database, Writer
from trackwear.store.connection.long_write import Footprint
from trackwear.store.receipts import find_receipt
from trackwear.tables import limits
from trackwear.usecases.errors import Refusal, TooLarge

# A route's `openapi_extra`, by which the gate knows to stream its body.
TAKES_FILE: dict[str, Any] = {"requestBody": {"content": {"text/csv": {}}}}

_ONCE = re.compile(r"[\w-]{16,64}", re.ASCII)
_OPEN_AGAIN = "Open its page again, and fill it in there."


class Outcome(BaseModel):
    """What a form did, and the page that follows."""

    message: str
    page: str
    query: dict[str, str | int | None] = {}


class Write(NamedTuple):
    store: Callable[[Writer], Outcome]
    footprint: Footprint | None = None


@dataclass(frozen=True)
class SentForm:
    request: Request
    db: Database
    fields: FormData

    def text(self, name: str) -> str:
        value = self.fields.get(name)
        return value.strip() if isinstance(value, str) else ""

    def file(self) -> UploadFile | None:
        """A browser sends a nameless one where none was chosen."""
        sent = self.fields.get("file")
        return sent if isinstance(sent, UploadFile) and sent.filename else None

    def store_once(self, prepare: Callable[[], Write]) -> Response:
        """`prepare` does the slow work, unless this form has been stored before."""
        if not _ONCE.fullmatch(once := self.text("once")):
            raise Refusal("invalid_request", "The form is incomplete.", _OPEN_AGAIN)
        attempt = Attempt(self.request, self.db, _receipt_key(once))
        texts = [pair for pair in self.fields.multi_items() if isinstance(pair[1], str)]
        try:
            if (answer := attempt.replay(json.dumps(texts))) is None:
                write = prepare()
                answer = attempt.commit(write.store, footprint=write.footprint)
        except Refusal as refusal:
            if refusal.code == "idempotency_key_reused":
                message = "This form was already sent with other entries, so these were not stored."
                raise Refusal(refusal.code, message, _OPEN_AGAIN) from None
            raise
        outcome = Outcome.model_validate_json(bytes(answer.body))
        return go_to(link(outcome.page, outcome.query, done=once))


async def _receive(request: Request, db: Db) -> AsyncIterator[SentForm]:
    declared = request.headers.get("content-length", "")
    if not declared.isdecimal() or int(declared[:30]) > limits.MAX_BYTES:
        message = f"A form must state its length, and hold at most {limits.MAX_BYTES:,} bytes."
        raise TooLarge("upload_too_large", message, "Split the file into several.")
    try:
        fields = await request.form(max_files=1)
    except ClientDisconnect:
        raise Refusal("incomplete_upload", "The upload was cut short.", "Send it again.") from None
    except OSError as error:
        raise no_room(error) from None
    try:
        yield SentForm(request, db, fields)
    finally:
        await fields.close()


Sent = Annotated[SentForm, Depends(_receive, scope="function")]


def no_room(error: OSError) -> Exception:
    remedy = "Split it, or free space in the service's temporary folder."
    full = TooLarge("upload_too_large", "The service has no room for this file.", remedy)
    return full if error.errno == errno.ENOSPC else error


def go_to(address: str) -> Response:
    return RedirectResponse(address, 303, HEADERS)


def just_done(request: Request, db: Database) -> str | None:
    """What the form did that led to this page."""
    if _ONCE.fullmatch(once := request.query_params.get("done", "")):
        with db.read() as connection, suppress(ValidationError):
            if receipt := find_receipt(connection, _receipt_key(once)):
                return Outcome.model_validate_json(receipt.body).message
    return None


def _receipt_key(once: str) -> str:
    return f"form {once}"
