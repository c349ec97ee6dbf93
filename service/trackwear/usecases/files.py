"""Reads a user's file for any use case, with the reader's errors as refusals."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from pydantic import Field

from trackwear import tables
from trackwear.tables import DateOrder, DecimalMark, FileFormat
from trackwear.tables.limits import MAX_LISTED_FAULTS
from trackwear.usecases.errors import Fault, Refusal, TooLarge
from trackwear.usecases.fields import Answer


class FileReading(Answer):
    """How the file was read. A field is null where it doesn't apply, or made no difference."""

    format: FileFormat = Field(description="The file's format.")
    encoding: str | None = Field(description="The text's encoding.")
    separator: str | None = Field(description="The character between cells.")
    sheet: str | None = Field(description="The workbook's sheet.")
    header_row: int | None = Field(description="The row that names the columns.")
    date_order: DateOrder | None = Field(description="Whether the day, the month or the year came first.")
    decimal: DecimalMark | None = Field(description="The decimal mark.")


def read_file(
    path: Path, layout: tables.Layout, options: tables.ReadOptions, progress: tables.Progress | None = None
) -> tables.Table:
    with refusing_tables():
        return tables.read_table(path, layout, options, progress)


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
