"""Checks on a request's query and body that the framework leaves out."""

import asyncio
import json
from collections import Counter
from collections.abc import Mapping
from urllib.parse import parse_qsl, unquote

from fastapi import Request
from starlette.types import Message, Receive

from trackwear.server.shared.problems import Rejection, invalid_request
from trackwear.usecases.errors import Fault, Refusal, TooLarge

MOST_BODY_BYTES = 32_000_000
SILENCE_SECONDS = 60


def check_path(request: Request) -> None:
    """The router would drop a final line feed, and the server replaces what is not UTF-8: either changes an id."""
    path = request.scope["path"]
    if "\n" in path:
        raise Refusal("invalid_request", "The path holds a line feed.", "Remove it from the id.")
    if "\ufffd" in path:
        try:
            unquote(request.scope["raw_path"], errors="strict")
        except UnicodeDecodeError:
            raise _not_utf8("path") from None


def _not_utf8(part: str) -> Refusal:
    return Refusal(
        "invalid_request", f"The {part} is not percent-encoded UTF-8.", "Encode é as %C3%A9, for example."
    )


def check_query(request: Request, parameters: Mapping[str, bool]) -> None:
    """`parameters` says which the route takes, and whether each may be repeated."""
    try:
        query = request.scope["query_string"].decode("ascii")
        names = [name for name, _ in parse_qsl(query, keep_blank_values=True, errors="strict")]
    except UnicodeDecodeError:
        raise _not_utf8("query string") from None
    faults = [
        Fault("It is given more than once." if name in parameters else "There is no such parameter.", name)
        for name, count in Counter(names).items()
        if name not in parameters or (count > 1 and not parameters[name])
    ]
    if faults:
        first = faults[0]
        remedy = f"The route's query parameters are: {', '.join(parameters) or 'none'}."
        message = f"{first.field}: {first.message}"
        raise Refusal("invalid_request", message, remedy, field=first.field, faults=faults)


async def receive_part(receive: Receive) -> Message:
    try:
        async with asyncio.timeout(SILENCE_SECONDS):
            return await receive()
    except TimeoutError:
        message = f"No more of the body came for {SILENCE_SECONDS} seconds."
        closing = {"Connection": "close"}
        raise Rejection(408, "request_timeout", message, "Send it again.", headers=closing) from None


class BodyReader:
    """Reads a body into memory, and refuses it as soon as it is known to pass `limit` bytes."""

    def __init__(self, request: Request, limit: int) -> None:
        self._receive = request.receive
        self._limit = limit
        self._content = bytearray()
        self._ended = False
        declared = request.headers.get("content-length", "")
        self._check(int(declared[:30]) if declared.isdecimal() else 0)

    async def exceeds(self, size: int) -> bool:
        """Reads no more than it takes to tell."""
        while not self._ended and len(self._content) <= size:
            message = await receive_part(self._receive)
            if message["type"] != "http.request":
                raise Rejection(400, "unreadable_body", "The body was cut short.", "Send it again.")
            self._content += message.get("body", b"")
            self._ended = not message.get("more_body")
            self._check(len(self._content))
        return len(self._content) > size

    async def whole(self) -> bytes:
        await self.exceeds(self._limit)
        body, self._content = bytes(self._content), bytearray()
        return body

    def _check(self, size: int) -> None:
        if size > self._limit:
            remedy = "Send less. Many inspections go as a table to /inspections, which takes far more."
            raise TooLarge("body_too_large", f"The body is larger than {self._limit:,} bytes.", remedy)


def parse_json(body: bytes) -> object:
    """Refuses a name that an object has twice, of which other parsers keep the last without a word."""
    try:
        return json.loads(body, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        cause = f"{error.msg} at line {error.lineno}, column {error.colno}"
        raise invalid_request([{"type": "json_invalid", "ctx": {"error": cause}}]) from None
    except UnicodeDecodeError as error:
        message, remedy = f"The body is not UTF-8, at byte {error.start}.", "Encode it as UTF-8."
    except RecursionError:
        message, remedy = "The JSON is nested too deeply.", "/docs describes each route's body."
    except ValueError:
        message, remedy = "The JSON has a number with thousands of digits.", "Shorten it."
    raise Rejection(400, "unreadable_body", message, remedy)


def _without_repeats(members: list[tuple[str, object]]) -> dict[str, object]:
    found = dict(members)
    if len(found) < len(members):
        name = Counter(name for name, _ in members).most_common(1)[0][0][:200]
        fault = Fault("It is given more than once in one object.", name)
        message = f"{name}: {fault.message}"
        raise Refusal("invalid_request", message, "Give each field once.", field=name, faults=[fault])
    return found
