"""Every error as an RFC 9457 problem document."""

import json
import logging
import re
from collections.abc import Mapping, Sequence
from http import HTTPStatus
from itertools import groupby, takewhile
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import Field
from starlette.exceptions import HTTPException

from trackwear.core.types import InputError
from trackwear.store.connection.errors import AWAY, BusyError, EncodingError
from trackwear.store.connection.postgres import MOVE_TO_UTF8
from trackwear.usecases.errors import Conflict, Fault, NotFound, Refusal, TooLarge
from trackwear.usecases.fields import Answer, ProblemChoice, ProblemFault, in_plain_words

MEDIA_TYPE = "application/problem+json"
MOST_FAULTS = 1000
SEE_DOCS = "/docs lists the routes and what each takes."

logger = logging.getLogger(__name__)

_MEANINGS = {
    400: "The body could not be read.",
    401: "Keys are on, and the request has no valid one.",
    403: "The key is read-only, or the request's host name or origin is not allowed.",
    404: "The request names something that is not stored.",
    408: "The body stopped arriving.",
    409: "The request clashes with what is stored.",
    413: "The request is past a limit of size.",
    422: "The input is refused. Nothing was stored.",
    429: "Too many such requests are running. Nothing was stored. Try again after `Retry-After` seconds.",
    503: "The database is away or busy. Try again after `Retry-After` seconds.",
}
_RETRY_AFTER = {"Retry-After": {"description": "How many seconds to wait.", "schema": {"type": "integer"}}}
# Pydantic adds to a field's path the form that it tried, where the field has several.
_FORM = re.compile(r"constrained-(?:int|float|str)|(?:list|literal)\[.+\]")
_STATUSES = {NotFound: 404, Conflict: 409, TooLarge: 413}


class Rejection(Refusal):
    """A refusal that only HTTP knows, with its own status and headers."""

    def __init__(
        self,
        status: int,
        code: str,
        message: str,
        remedy: str,
        *,
        field: str | None = None,
        headers: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(code, message, remedy, field=field)
        self.status = status
        self.headers = headers


def database_away() -> Rejection:
    message = "The database can't be reached, or takes no writes for now."
    return Rejection(503, "database_unavailable", message, "Try again shortly.", headers={"Retry-After": "5"})


class Problem(Answer):
    """An error, as RFC 9457 describes."""

    type: str = Field(
        description="A stable URI for this kind of problem: `urn:trackwear:problem:` and `code`."
    )
    code: str = Field(description="A stable name for this kind of problem.")
    title: str = Field(description="The kind of problem, in a few words.")
    status: int = Field(description="The HTTP status.")
    detail: str = Field(description="What is wrong, and what to do about it.")
    remedy: str = Field(description="What to do about it.")
    field: str | None = Field(description="The path of the field, or the parameter, at fault.")
    errors: list[ProblemFault] = Field(description=f"Each place at fault, up to {MOST_FAULTS}.")
    choices: list[ProblemChoice] = Field(
        description="For a table: the ways to settle it, the likeliest first."
    )
    request_id: str | None = Field(description="Finds this request in the service's log.")


def problems(*statuses: int) -> dict[int | str, dict[str, Any]]:
    """A route's `responses`: the errors that it can give besides those that every route can."""
    content = {MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Problem"}}}
    return {
        status: {"description": _MEANINGS[status], "content": content}
        | ({"headers": _RETRY_AFTER} if status in (429, 503) else {})
        for status in statuses
    }


def refusal_response(request: Request, refusal: Refusal) -> Response:
    """The problem document. Its status follows from the kind of refusal, and is 422 for a plain one."""
    if isinstance(refusal, Rejection):
        status, headers = refusal.status, refusal.headers
    else:
        status, headers = next((n for kind, n in _STATUSES.items() if isinstance(refusal, kind)), 422), None
    request.state.problem = refusal.code
    document = {
        "type": f"urn:trackwear:problem:{refusal.code}",
        "code": refusal.code,
        "title": refusal.code.replace("_", " ").capitalize(),
        "status": status,
        "detail": str(refusal),
        "remedy": refusal.remedy,
        "field": refusal.field,
        "errors": [vars(fault) for fault in refusal.faults[:MOST_FAULTS]],
        "choices": [vars(choice) for choice in refusal.choices],
        "request_id": getattr(request.state, "request_id", None),
    }
    # Escaped to ASCII, because a message may quote input that is not valid Unicode.
    return Response(json.dumps(document), status, headers, MEDIA_TYPE)


def invalid_request(errors: Sequence[Mapping[str, Any]]) -> Refusal:
    """A refusal from pydantic's errors."""
    errors = [error for _, own in groupby(errors, _field_of) for error in _of_meant_form(list(own))]
    faults = [_fault(error) for error in errors[:MOST_FAULTS]]
    first = faults[0]
    message = f"{first.field}: {first.message}" if first.field else first.message
    if len(errors) > 1:
        message += f" There are {len(errors) - 1} more in `errors`."
    remedy = "Correct the request and send it again; /docs describes each field."
    return Refusal("invalid_request", message, remedy, field=first.field, faults=faults)


def _is_field(part: str | int) -> bool:
    return not _FORM.fullmatch(str(part))


def _field_of(error: Mapping[str, Any]) -> list[str | int]:
    return list(takewhile(_is_field, error.get("loc", ())))


def _of_meant_form(errors: Sequence[Mapping[str, Any]]) -> Sequence[Mapping[str, Any]]:
    """Of one field's errors, those about the form that the input has: a list is not faulted for being no number."""
    depth = len(_field_of(errors[0])) + 1
    misfits = [
        error
        for error in errors
        if len(error.get("loc", ())) == depth and error["type"].endswith(("_type", "literal_error"))
    ]
    if meant := [error for error in errors if error not in misfits]:
        return meant
    forms = " or ".join(error["msg"].removeprefix("Input should be ") for error in misfits)
    return [{**misfits[0], "msg": f"Input should be {forms}"}]


def _fault(error: Mapping[str, Any]) -> Fault:
    if error["type"] == "json_invalid":
        return Fault(f"The body is not valid JSON: {error.get('ctx', {}).get('error', 'unreadable')}.")
    if isinstance(error.get("input"), bytes):
        return Fault("The body was not sent as JSON. Set the header Content-Type: application/json.")
    place, message = list(filter(_is_field, error["loc"])), f"{in_plain_words(error)}."
    if place[-1:] == ["[key]"] and len(place) > 2:
        place, message = place[:-2], f"The name {str(place[-2])[:200]!r} is refused. {message}"
    if place and place[0] in ("body", "query", "path", "header"):
        del place[0]
    path = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in place).removeprefix(".")
    if error["type"] == "missing" and not path:
        return Fault("The request needs a JSON body.")
    return Fault(message, field=path or None)


def install_handlers(app: FastAPI) -> None:
    """Answers each error that a route is expected to raise with a problem document."""

    async def answer(request: Request, error: Exception) -> Response:
        return refusal_response(request, _as_refusal(error))

    for kind in (Refusal, InputError, RequestValidationError, HTTPException, BusyError, EncodingError, *AWAY):
        app.add_exception_handler(kind, answer)


def _as_refusal(error: Exception) -> Refusal:
    match error:
        case Refusal():
            return error
        case InputError():
            return Refusal(error.code, error.message, error.remedy, field=error.field)
        case RequestValidationError():
            return invalid_request(error.errors())
        case HTTPException(status_code=status):
            code = HTTPStatus(status).name.lower()
            return Rejection(status, code, f"{error.detail}.", SEE_DOCS, headers=error.headers)
        case EncodingError():
            return Refusal("unstorable_text", str(error), MOVE_TO_UTF8)
        case BusyError():
            message, later = "Another write is taking long.", {"Retry-After": "10"}
            return Rejection(503, "database_busy", message, "Try again shortly.", headers=later)
    logger.warning("The database is unavailable: %s", getattr(error, "orig", error))
    return database_away()
