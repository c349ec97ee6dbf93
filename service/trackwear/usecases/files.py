"""Reads a user's file for any use case, with the reader's errors as refusals."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import fields, replace
from typing import Any

from pydantic import Field

from trackwear import tables
from trackwear.tables import DateOrder, DecimalMark, FileFormat
from trackwear.tables.limits import MAX_LISTED_FAULTS
from trackwear.usecases.errors import Fault, Refusal, TooLarge
from trackwear.usecases.fields import Answer


class ColumnReading(Answer):
    """What became of one column."""

    sheet: str | None = Field(description="The workbook's sheet.")
    heading: str = Field(description="Its heading, or its number if it has none.")
    role: str | None = Field(
        description="What it was read as: `section`, `date`, `status` and so on, or `values` for numbers under their "
        "own name. Null if it was passed over."
    )
    name: str | None = Field(description="The name of its numbers, for the role `values`.")
    reason: str | None = Field(description="Why it was passed over.")


class SheetReading(Answer):
    """What became of one sheet."""

    name: str = Field(description="The sheet's name.")
    read: bool = Field(description="Whether its table was read.")
    rows: int = Field(description="The number of rows read from it.")
    reason: str | None = Field(description="Why it was passed over.")


class RowsLeftOut(Answer):
    """Rows that are no data or don't count, such as totals, footnotes and cancelled work."""

    sheet: str | None = Field(description="The workbook's sheet.")
    reason: str = Field(description="Why they were left out.")
    count: int = Field(description="How many there are.")
    rows: list[int] = Field(description="The first of them.")


class RowReading(Answer):
    """One row, as it was understood."""

    row: int = Field(description="Its place in the file.")
    fields: dict[str, str | float | None] = Field(
        description="Its cells by role. Dates are ISO 8601, in UTC, and positions in km."
    )
    values: dict[str, float | None] = Field(description="Its numbers by name, each in its own unit.")


class FileReading(Answer):
    """How the file was read. A field is null where it doesn't apply, or made no difference."""

    format: FileFormat = Field(description="The file's format.")
    encoding: str | None = Field(description="The text's encoding.")
    separator: str | None = Field(description="The character between cells.")
    sheet: str | None = Field(description="The workbook's sheet, if just one was read.")
    header_row: int | None = Field(description="The row that names the columns.")
    date_order: DateOrder | None = Field(description="Whether the day, the month or the year came first.")
    decimal: DecimalMark | None = Field(description="The decimal mark.")
    columns: list[ColumnReading] = Field(description="Each column that has a role or holds something.")
    sheets: list[SheetReading] = Field(description="Each sheet of a workbook, those that were read first.")
    left_out: list[RowsLeftOut] = Field(description="The rows that are not counted among the rows of data.")
    preview: list[RowReading] = Field(description="The first rows, as read.")


def read_options(parameters: Mapping[str, Any], measures: Sequence[str] = ()) -> tables.ReadOptions:
    """From whichever parameters a route or a command has. One named ROLE_column gives the heading of that role."""
    columns = {
        name.removesuffix("_column"): value for name, value in parameters.items() if name.endswith("_column")
    }
    own = {field.name for field in fields(tables.ReadOptions)} - {"columns", "measures", "given"}
    return tables.ReadOptions(
        columns, measures, **{name: parameters[name] for name in own & parameters.keys()}
    )


def upload_options(parameters: Mapping[str, Any], measures: Sequence[str] = ()) -> tables.ReadOptions:
    """The same for inspections and work, where `date` and `track` stand for a column that the table lacks."""
    given = {role: str(parameters[role]) for role in ("date", "track") if parameters.get(role)}
    return replace(read_options(parameters, measures), given=given)


def read_file(
    source: tables.Source,
    layout: tables.Layout,
    options: tables.ReadOptions,
    progress: tables.Progress | None = None,
) -> tables.Table:
    with refusing_tables():
        return tables.read_table(source, layout, options, progress)


@contextmanager
def refusing_tables() -> Iterator[None]:
    try:
        yield
    except tables.TableTooLargeError as error:
        raise TooLarge("upload_too_large", error.message, error.remedy) from None
    except tables.TableError as error:
        code = "ambiguous_table" if isinstance(error, tables.AmbiguousTableError) else "invalid_table"
        raise Refusal(code, error.message, error.remedy, faults=error.faults, choices=error.choices) from None


def first_faults(faults: Iterable[Fault]) -> list[Fault]:
    """Those that an answer lists: the first ones, by row."""
    return sorted(faults, key=lambda fault: fault.row or 0)[:MAX_LISTED_FAULTS]
