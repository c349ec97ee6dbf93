"""Refusals, in users' terms, and the core's errors and warnings with indicators named. Codes are stable."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from trackwear.core.types import InputError
from trackwear.faults import Choice as Choice
from trackwear.faults import Fault as Fault
from trackwear.notices import Notice


class Refusal(Exception):
    """The request can't be met as it stands, and nothing was stored."""

    def __init__(
        self,
        code: str,
        message: str,
        remedy: str,
        *,
        field: str | None = None,
        faults: Sequence[Fault] = (),
        choices: Sequence[Choice] = (),
    ) -> None:
        super().__init__(f"{message} {remedy}")
        self.code = code
        self.message = message
        self.remedy = remedy
        self.field = field or next((choice.parameter for choice in choices), None)
        self.faults = faults
        self.choices = choices

    def __reduce__(self) -> tuple[object, ...]:
        """So that it can come back from a child process."""
        return type(self), (self.code, self.message, self.remedy), vars(self)


class NotFound(Refusal):
    """It names something that is not stored."""


class Conflict(Refusal):
    """It is well formed, but clashes with what is stored."""


class TooLarge(Refusal):
    """It is past a limit of size."""


def named_notices(notices: Iterable[Notice], indicators: Sequence[str] = ()) -> list[Notice]:
    """The core's notices, with indicators named."""
    return [Notice(notice.code, _named(notice.message, notice.indicator, indicators)) for notice in notices]


@contextmanager
def refusing(indicators: Sequence[str] = (), *, field: str | None = None) -> Iterator[None]:
    """Turn the core's input errors into refusals that name the indicator, and `field` if one is given."""
    try:
        yield
    except InputError as error:
        message = _named(error.message, error.indicator, indicators)
        raise Refusal(error.code, message, error.remedy, field=field or error.field) from error


def _named(message: str, position: int | None, indicators: Sequence[str]) -> str:
    return (
        message if position is None or position >= len(indicators) else f"{indicators[position]}: {message}"
    )
