"""Why a table, or one of its rows, can't be read."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from trackwear.faults import Choice, Fault


class TableError(Exception):
    """The table is refused whole. Any one of `choices` would settle it, and `parameter` names the likeliest."""

    def __init__(
        self,
        message: str,
        remedy: str,
        faults: Sequence[Fault] = (),
        *,
        parameter: str | None = None,
        choices: Sequence[Choice] = (),
    ) -> None:
        super().__init__(f"{message} {remedy}")
        self.message = message
        self.remedy = remedy
        self.faults = list(faults)
        self.choices = list(choices or ([Choice(parameter)] if parameter else []))
        self.parameter = self.choices[0].parameter if self.choices else None

    def within(self, place: str) -> "TableError":
        """The same refusal, told of one part of the file."""
        self.message = f"{place}: {self.message}"
        self.faults = [replace(fault, message=f"{place}: {fault.message}") for fault in self.faults]
        self.args = (f"{self.message} {self.remedy}",)
        return self


class AmbiguousTableError(TableError):
    """The table can be read in more than one way."""


class BadRowsError(TableError):
    """Some rows are at fault. The remedy offers `skip_invalid`, which a caller without it must take back."""

    def __init__(self, message: str, faults: Sequence[Fault]) -> None:
        super().__init__(
            message, "Correct the rows listed, or set `skip_invalid` to take the others.", faults
        )


class TableTooLargeError(TableError):
    def __init__(self, message: str, remedy: str = "Split it into several uploads.") -> None:
        super().__init__(message, remedy)


def show_fault(fault: Fault) -> str:
    """The message, after its row and column."""
    place = [f"row {fault.row}"] if fault.row is not None else []
    place += [f"column {quote(fault.column)}"] if fault.column is not None else []
    return f"{', '.join(place)}: {fault.message}" if place else fault.message


def quote(text: str, longest: int = 60) -> str:
    """A user's text as a message shows it: short, and with control characters spelled out."""
    return repr(text if len(text) <= longest else text[:longest] + "…")


def listed(texts: Iterable[str], most: int = 20) -> str:
    filled = [text for text in texts if text]
    return ", ".join(map(quote, filled[:most])) + (", …" if len(filled) > most else "")
