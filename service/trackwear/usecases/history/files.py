"""Reads a user's file for any use case, with the reader's errors and notes as refusals and warnings."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from trackwear import tables
from trackwear.usecases.errors import Fault, Refusal, TooLarge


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
        faults = table_faults(error.faults)
        raise Refusal(code, error.message, error.remedy, field=error.parameter, faults=faults) from None


def table_faults(faults: Iterable[tables.Fault]) -> list[Fault]:
    return [Fault(fault.message, row=fault.row, column=fault.column) for fault in faults]
