"""Why a table, or one of its rows, can't be read."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Fault:
    """One thing wrong. Rows count from 1: lines of a text file, rows of a sheet, items of a JSON list."""

    row: int | None
    column: str | None
    message: str

    def __str__(self) -> str:
        place = [f"row {self.row}"] if self.row is not None else []
        place += [f"column {quote(self.column)}"] if self.column is not None else []
        return f"{', '.join(place)}: {self.message}" if place else self.message


class TableError(Exception):
    """The table is refused whole. `parameter` names the option that would settle it, where one would."""

    def __init__(
        self, message: str, remedy: str, faults: Sequence[Fault] = (), *, parameter: str | None = None
    ) -> None:
        super().__init__(f"{message} {remedy}")
        self.message = message
        self.remedy = remedy
        self.faults = list(faults)
        self.parameter = parameter


class AmbiguousTableError(TableError):
    """The table can be read in more than one way."""


class TableTooLargeError(TableError):
    def __init__(self, message: str, remedy: str = "Split it into several uploads.") -> None:
        super().__init__(message, remedy)


def quote(text: str, longest: int = 60) -> str:
    """A user's text as a message shows it: short, and with control characters spelled out."""
    return repr(text if len(text) <= longest else text[:longest] + "…")
