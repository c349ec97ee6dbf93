"""What the routes that take a table share: the body, spooled to disk, and the options for reading it."""

import errno
import hashlib
import re
import zlib
from collections.abc import AsyncIterator, Mapping, Sequence
from dataclasses import dataclass
from email.message import Message
from pathlib import Path
from typing import Annotated, Any, BinaryIO, TypeVar

from fastapi import Depends, Request
from pydantic import BaseModel, Field, ValidationError
from python_multipart.exceptions import FormParserError
from python_multipart.multipart import MultipartParser, parse_options_header
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect

from trackwear.scratch import scratch_folder
from trackwear.server.shared import intake
from trackwear.server.shared.problems import invalid_request
from trackwear.tables import DateOrder, DecimalMark, ReadOptions, limits, sniff_format
from trackwear.usecases.errors import Refusal, TooLarge
from trackwear.usecases.fields import Body, Name
from trackwear.usecases.files import read_options, refusing_tables
from trackwear.usecases.spreadsheets import XLSX

POSITION_UNIT = "The unit of positions that are plain numbers, where their heading leaves it open."
IGNORE_COLUMNS = "Columns to pass over, whatever they hold. Repeated, or with commas between."
_WRITE_BYTES = 1_000_000
_SEND_ONE_FILE = "Send one file, in a part named `file`, and put options in the query string."

Parsed = TypeVar("Parsed", bound=BaseModel)


class TableQuery(Body):
    """The options that any table may need. A route adds those that name its columns."""

    decimal: DecimalMark | None = Field(
        default=None,
        description="The decimal mark. Needed only where the numbers leave it open, as 1,234 does.",
    )
    encoding: Name | None = Field(
        default=None, description="The encoding, such as cp1250, if it isn't UTF-8, UTF-16 or Windows-1252."
    )
    sheet: Name | None = Field(default=None, description="The workbook's sheet, to read that one alone.")

    def read_options(self, measures: Sequence[str] = ()) -> ReadOptions:
        return read_options(dict(self), measures)


class DatedTableQuery(TableQuery):
    date_column: Name | None = Field(default=None, description="The date column, if its name is unusual.")
    date_order: DateOrder | None = Field(
        default=None,
        description="Day, month or year first. Needed only where dates leave it open, as 01/02/2024 does.",
    )


@dataclass(frozen=True)
class UploadedFile:
    """The raw body, or the one file of a multipart body. It lasts as long as the request."""

    path: Path
    digest: str

    def is_json(self) -> bool:
        """Told from the content: clients often send no content type, or a wrong one."""
        with refusing_tables():
            return sniff_format(self.path) == "json"

    def parse_json(self, model: type[Parsed]) -> Parsed:
        """For a route whose JSON body is more than a list of rows."""
        if self.path.stat().st_size > intake.MOST_BODY_BYTES:
            message = f"The JSON body is larger than {intake.MOST_BODY_BYTES:,} bytes."
            raise TooLarge("upload_too_large", message, "Send the rows as CSV.")
        content = intake.parse_json(self.path.read_bytes())
        try:
            return model.model_validate(content)
        except ValidationError as error:
            raise invalid_request(error.errors(include_input=False)) from None


async def _receive(request: Request) -> AsyncIterator[UploadedFile]:
    declared = request.headers.get("content-length", "")
    if declared.isdecimal() and int(declared[:30]) > limits.MAX_BYTES:
        raise _too_large()
    with scratch_folder() as folder:
        path = folder / "upload"
        try:
            with path.open("wb") as file:
                spool = _Spool(file, request.headers)
                await _copy_body(request, spool)
        except ClientDisconnect:
            raise Refusal("incomplete_upload", "The upload was cut short.", "Send it again.") from None
        except zlib.error:
            raise Refusal(
                "invalid_table", "The gzip body is damaged or cut short.", "Send it again."
            ) from None
        except FormParserError:
            raise Refusal("invalid_multipart", "The multipart body is malformed.", _SEND_ONE_FILE) from None
        except OSError as error:
            if error.errno != errno.ENOSPC:
                raise
            remedy = "Split it, or free space in the service's temporary folder."
            raise TooLarge("upload_too_large", "The service has no room for this file.", remedy) from None
        yield UploadedFile(_named(path, spool.name), spool.digest.hexdigest())


def _named(path: Path, name: str | None) -> Path:
    """The file under the sender's name for it, as far as that is safe: the name may hold the date of the run."""
    safe = re.sub(r"[^\w.() +-]", "_", re.split(r"[/\\]", name or "")[-1])[-60:].strip(". ")
    try:
        return path.rename(path.with_name(safe)) if safe else path
    except (OSError, ValueError):
        return path


def _file_name(disposition: str) -> str | None:
    message = Message()
    message["content-disposition"] = disposition
    try:
        return message.get_filename()
    except (TypeError, ValueError):
        return None


Upload = Annotated[UploadedFile, Depends(_receive, scope="function")]


async def _copy_body(request: Request, spool: "_Spool") -> None:
    received = 0
    pending = bytearray()
    async for chunk in request.stream():
        received += len(chunk)
        if received > limits.MAX_BYTES:
            raise _too_large()
        pending += chunk
        if len(pending) >= _WRITE_BYTES:
            await run_in_threadpool(spool.write, bytes(pending))
            pending.clear()
    await run_in_threadpool(spool.finish, bytes(pending))


def _too_large() -> TooLarge:
    message = f"The upload is larger than {limits.MAX_BYTES:,} bytes."
    return TooLarge("upload_too_large", message, "Split it into several uploads.")


class _Spool:
    """Writes the file to disk and digests it. A multipart wrapping, whose boundary is random, is left out.

    So is gzip as a `Content-Encoding`.
    """

    def __init__(self, file: BinaryIO, headers: Mapping[str, str]) -> None:
        self.name = _file_name(headers.get("content-disposition", "")[:1000])
        self._is_encoded = headers.get("content-encoding", "").strip().lower() in ("gzip", "x-gzip")
        self._gzip = zlib.decompressobj(wbits=31)
        self._size = 0
        self._part_headers = bytearray()
        self.digest = hashlib.sha256()
        self._file = file
        self._parts = 0
        self._ended = False
        self._multipart = None
        media_type, parameters = parse_options_header(headers.get("content-type"))
        if media_type.lower() == b"multipart/form-data":
            if not parameters.get(b"boundary"):
                raise FormParserError
            self._multipart = MultipartParser(
                parameters[b"boundary"],
                {
                    "on_part_begin": self._begin_part,
                    "on_header_value": lambda data, start, end: self._note(data[start:end]),
                    "on_header_end": lambda: self._note(b"\n"),
                    "on_part_data": lambda data, start, end: self._keep(data[start:end]),
                    "on_end": self._end,
                },
            )

    def write(self, data: bytes) -> None:
        # A proxy may have unpacked the body, and left the header.
        self._is_encoded &= bool(self._size) or data.startswith(b"\x1f\x8b")
        if not self._is_encoded:
            self._unwrap(data)
            return
        while True:
            if self._gzip.eof and data:
                self._gzip = zlib.decompressobj(wbits=31)
            block = self._gzip.decompress(data, _WRITE_BYTES)
            self._size += len(block) or 1
            if self._size > limits.MAX_BYTES:
                raise _too_large()
            self._unwrap(block)
            data = self._gzip.unused_data or self._gzip.unconsumed_tail
            if not data and (self._gzip.eof or len(block) < _WRITE_BYTES):
                return

    def _note(self, data: bytes) -> None:
        self._part_headers += data[: max(0, 2000 - len(self._part_headers))]

    def _unwrap(self, data: bytes) -> None:
        if self._multipart:
            self._multipart.write(data)
        else:
            self._keep(data)

    def finish(self, data: bytes) -> None:
        self.write(data)
        if self._is_encoded and not self._gzip.eof:
            raise zlib.error
        if self._multipart and not self._ended:
            raise FormParserError
        for value in self._part_headers.decode(errors="replace").split("\n"):
            self.name = self.name or _file_name(value)

    def _keep(self, data: bytes) -> None:
        self.digest.update(data)
        self._file.write(data)

    def _begin_part(self) -> None:
        self._parts += 1
        if self._parts > 1:
            raise Refusal("invalid_multipart", "The multipart body has more than one part.", _SEND_ONE_FILE)

    def _end(self) -> None:
        self._ended = True


def table_body(csv_example: str, json_model: type[BaseModel] | None = None) -> dict[str, Any]:
    """A route's `openapi_extra`. The JSON example is the first of the model's own `examples`."""
    formats = "CSV, xlsx, xls, ods, Parquet or JSON"
    binary = {
        "type": "string",
        "format": "binary",
        "description": f"A {formats} file, plain or in gzip or zip.",
    }
    form = {"type": "object", "properties": {"file": binary}, "required": ["file"]}
    content: dict[str, Any] = {}
    if json_model is not None:
        schema = json_model.model_json_schema(ref_template="{model}")
        definitions = schema.pop("$defs", {})
        content["application/json"] = {"schema": _inlined(schema, definitions)}
        if examples := schema.get("examples"):
            content["application/json"]["example"] = examples[0]
    content |= {
        "text/csv": {"schema": {"type": "string"}, "example": csv_example},
        XLSX: {"schema": binary},
        "application/octet-stream": {"schema": binary},
        "multipart/form-data": {"schema": form | {"additionalProperties": False}},
    }
    description = "The format is told from the content, whatever the content type says."
    return {"requestBody": {"required": True, "description": description, "content": content}}


def _inlined(node: object, definitions: Mapping[str, object]) -> object:
    """FastAPI doesn't see this body, and so adds none of its models to the document's components."""
    if isinstance(node, list):
        return [_inlined(item, definitions) for item in node]
    if not isinstance(node, dict):
        return node
    own = {key: _inlined(value, definitions) for key, value in node.items() if key != "$ref"}
    target = _inlined(definitions[node["$ref"]], definitions) if "$ref" in node else {}
    return target | own if isinstance(target, dict) else own
