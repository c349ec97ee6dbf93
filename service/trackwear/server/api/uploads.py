"""What the routes that take a table share: the body, spooled to disk, and the options for reading it."""

import errno
import hashlib
from collections.abc import AsyncIterator, Mapping, Sequence
from dataclasses import dataclass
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
from trackwear.usecases.files import refusing_tables
from trackwear.usecases.spreadsheets import XLSX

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
    sheet: Name | None = Field(
        default=None, description="The workbook's sheet, if several hold such a table."
    )

    def read_options(self, measures: Sequence[str] = ()) -> ReadOptions:
        """From whichever options the route has. A field named ROLE_column gives the header of that role."""
        columns = {name.removesuffix("_column"): header for name, header in self if name.endswith("_column")}
        options = self.model_dump(include={"date_order", "decimal", "encoding", "sheet", "skip_invalid"})
        return ReadOptions(columns, measures, **options)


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
                spool = _Spool(file, request.headers.get("content-type"))
                await _copy_body(request, spool)
        except ClientDisconnect:
            raise Refusal("incomplete_upload", "The upload was cut short.", "Send it again.") from None
        except FormParserError:
            raise Refusal("invalid_multipart", "The multipart body is malformed.", _SEND_ONE_FILE) from None
        except OSError as error:
            if error.errno != errno.ENOSPC:
                raise
            remedy = "Split it, or free space in the service's temporary folder."
            raise TooLarge("upload_too_large", "The service has no room for this file.", remedy) from None
        yield UploadedFile(path, spool.digest.hexdigest())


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
    """Writes the file to disk and digests it. A multipart wrapping, whose boundary is random, is left out."""

    def __init__(self, file: BinaryIO, content_type: str | None) -> None:
        self.digest = hashlib.sha256()
        self._file = file
        self._parts = 0
        self._ended = False
        self._multipart = None
        media_type, parameters = parse_options_header(content_type)
        if media_type.lower() == b"multipart/form-data":
            if not parameters.get(b"boundary"):
                raise FormParserError
            self._multipart = MultipartParser(
                parameters[b"boundary"],
                {
                    "on_part_begin": self._begin_part,
                    "on_part_data": lambda data, start, end: self._keep(data[start:end]),
                    "on_end": self._end,
                },
            )

    def write(self, data: bytes) -> None:
        if self._multipart:
            self._multipart.write(data)
        else:
            self._keep(data)

    def finish(self, data: bytes) -> None:
        self.write(data)
        if self._multipart and not self._ended:
            raise FormParserError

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
    formats = "CSV, xlsx or JSON" if json_model else "CSV or xlsx"
    binary = {"type": "string", "format": "binary", "description": f"A {formats} file."}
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
