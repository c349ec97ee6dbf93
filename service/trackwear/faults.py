"""The one type for a place at fault in a user's input, be it a request's field or a table's cell."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Fault:
    """One thing wrong. Rows count from 1: lines of a text file, rows of a sheet, items of a JSON list."""

    message: str
    field: str | None = None
    row: int | None = None
    column: str | None = None
