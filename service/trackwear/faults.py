"""The one type for a place at fault in a user's input, be it a request's field or a table's cell, and its way out."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Fault:
    """One thing wrong. Rows count from 1: lines of a text file, rows of a sheet, items of a JSON list."""

    message: str
    field: str | None = None
    row: int | None = None
    column: str | None = None


@dataclass(frozen=True)
class Choice:
    """A parameter that would settle a refusal, and the values that it may take. With none, the user writes one."""

    parameter: str
    values: Sequence[str] = ()
