"""One way in for a file of any kind, for callers that learn the kind from their user: pages, commands and Python."""

from collections.abc import Callable, Mapping
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import BeforeValidator, Field, ValidationError

from trackwear import tables
from trackwear.store.connection.database import Writer
from trackwear.store.connection.long_write import Footprint
from trackwear.usecases.errors import Refusal
from trackwear.usecases.fields import Name, Text, in_plain_words
from trackwear.usecases.files import upload_options
from trackwear.usecases.history.inspections import read_inspections
from trackwear.usecases.history.interventions import import_interventions, read_interventions
from trackwear.usecases.history.readings import import_inspections
from trackwear.usecases.history.upload import UploadReport
from trackwear.usecases.network.register.epsilons import EpsilonUnit
from trackwear.usecases.network.register.reading import read_register
from trackwear.usecases.network.register.storing import RegisterReport, import_register
from trackwear.usecases.recordings.reading import read_recording
from trackwear.usecases.recordings.reports import RecordingOptions
from trackwear.usecases.recordings.storing import import_recording

FileKind = Literal["inspections", "recording", "interventions", "sections"]
Report = UploadReport | RegisterReport

_Texts = Annotated[
    list[Text],
    BeforeValidator(lambda given: [given] if isinstance(given, str) else given),
    Field(max_length=256),
]


class FileOptions(RecordingOptions):
    """The parameters of the routes that take a file, which describe them. Each kind of file heeds its own."""

    decimal: tables.DecimalMark | None = None
    date_order: tables.DateOrder | None = None
    position_unit: tables.PositionUnit | None = None
    epsilon_unit: EpsilonUnit | None = None
    encoding: Name | None = None
    sheet: Name | None = None
    missing: str | None = Field(default=None, max_length=1000)
    fill_down: bool = False
    indicators: _Texts = Field(default=[])
    channels: _Texts = Field(default=[])
    thresholds: _Texts = Field(default=[])
    only_kinds: _Texts = Field(default=[])
    status: _Texts = Field(default=[])
    split_by: _Texts = Field(default=[])
    ignore_columns: _Texts = Field(default=[])
    peaks: _Texts = Field(default=[])
    defect_limits: _Texts = Field(default=[])
    section_column: Name | None = None
    date_column: Name | None = None
    indicator_column: Name | None = None
    value_column: Name | None = None
    kind_column: Name | None = None
    status_column: Name | None = None
    line_column: Name | None = None
    track_column: Name | None = None
    start_km_column: Name | None = None
    end_km_column: Name | None = None
    position_column: Name | None = None
    metres_column: Name | None = None
    group_column: Name | None = None
    external_id_column: Name | None = None
    epsilon_column: Name | None = None
    possession_column: Name | None = None
    duration_column: Name | None = None
    start_time_column: Name | None = None
    end_time_column: Name | None = None
    machine_column: Name | None = None

    def given(self) -> dict[str, Any]:
        return {name: value for name, value in self if value is not None}

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> Self:
        try:
            return cls.model_validate(given)
        except ValidationError as error:
            first = error.errors()[0]
            name, cause = str(first["loc"][0]), in_plain_words(first)
            message = f"`{name}`: {cause}." if name in cls.model_fields else f"There is no option {name!r}."
            raise Refusal("invalid_request", message, "Correct it and try again.", field=name) from None


class ReadFile(NamedTuple):
    """A file that awaits its write. `store` takes the transaction, and optionally a `Progress`."""

    store: Callable[..., Report]
    footprint: Footprint | None = None


def read_import(
    kind: FileKind, source: tables.Source, options: FileOptions, progress: tables.Progress | None = None
) -> ReadFile:
    """The slow part, which needs no database. Inspections that are in fact a raw run are refused with `RAW_RUN`."""
    given = options.given()
    if kind == "sections":
        register = read_register(source, upload_options(given, options.thresholds), options.epsilon_unit)

        def store_register(tx: Writer, _: tables.Progress | None = None) -> Report:
            return import_register(tx, register, options.group, dry_run=options.dry_run)

        return ReadFile(store_register)
    if kind == "interventions":
        works = read_interventions(source, upload_options(given), progress, only_kinds=options.only_kinds)
        return ReadFile(lambda tx, told=None: import_interventions(tx, works, options, told), works.footprint)
    if kind == "recording":
        run = read_recording(source, upload_options(given, options.channels), options, progress)
        return ReadFile(lambda tx, told=None: import_recording(tx, run, options, told))
    rows = read_inspections(source, upload_options(given, options.indicators), progress)
    return ReadFile(lambda tx, told=None: import_inspections(tx, rows, options, told), rows.footprint)
