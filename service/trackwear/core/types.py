"""Names that the whole core shares."""

from typing import Literal

import numpy as np
from numpy.typing import NDArray

FloatArray = NDArray[np.float64]
IntArray = NDArray[np.int64]
BoolArray = NDArray[np.bool_]

Failure = Literal["any", "all"]
Scale = Literal["linear", "log"]

MAX_INDICATORS = 8


class InputError(ValueError):
    """Input that the mathematics can't answer.

    Parameters
    ----------
    code, message, remedy
        A stable name for the fault, what is wrong, and what to change.
    field, indicator, row
        The argument, and the positions in it, that are at fault, where they are known.
    """

    def __init__(
        self,
        code: str,
        message: str,
        remedy: str,
        *,
        field: str | None = None,
        indicator: int | None = None,
        row: int | None = None,
    ) -> None:
        super().__init__(f"{message} {remedy}")
        self.code = code
        self.message = message
        self.remedy = remedy
        self.field = field
        self.indicator = indicator
        self.row = row

    def __reduce__(self) -> tuple[object, ...]:
        """So that it can come back from a child process."""
        return type(self), (self.code, self.message, self.remedy), vars(self)
