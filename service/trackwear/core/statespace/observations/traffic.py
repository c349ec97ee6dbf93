"""The tonnage that passes over each section, past and planned."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from trackwear.core.types import FloatArray, IntArray


@dataclass(frozen=True, eq=False)
class Traffic:
    """Rates that each hold from their start until the next. The first also holds before its start.

    Rows are padded with infinite starts. A section without traffic has NaN rates.
    """

    starts: FloatArray  # (n, m) in days, rising
    rates: FloatArray  # (n, m) in any one unit, such as million gross tonnes a year

    @classmethod
    def of(cls, timetables: Sequence[Sequence[tuple[float, float]]]) -> Self | None:
        """From each section's (start, rate) pairs. None if no section has any."""
        width = max(map(len, timetables), default=0)
        if not width:
            return None
        table = np.full((len(timetables), width, 2), (np.inf, np.nan))
        for row, pairs in zip(table, timetables, strict=True):
            if pairs:
                row[:, 1] = max(pairs)[1]
                row[: len(pairs)] = sorted(pairs)
        return cls(table[..., 0], table[..., 1])

    def take(self, sections: IntArray) -> Self:
        return type(self)(self.starts[sections], self.rates[sections])

    def relative_to(self, usual: FloatArray | float) -> Self:
        """In units of the `usual` rate, one or (n,). A section that lacks either runs at the usual rate."""
        with np.errstate(divide="ignore", invalid="ignore"):
            rates = self.rates / np.reshape(usual, (-1, 1))
        return type(self)(self.starts, np.where(np.isfinite(rates).all(axis=1, keepdims=True), rates, 1.0))

    def carried(self, sections: IntArray, start: FloatArray, end: FloatArray) -> FloatArray:
        """The integral of each section's rate from `start` to `end`. The three have one shape."""
        total, since = np.zeros(np.shape(end)), start
        for column in range(self.rates.shape[1]):
            last = column + 1 == self.rates.shape[1]
            until = end if last else np.clip(self.starts[sections, column + 1], start, end)
            total, since = total + self.rates[sections, column] * (until - since), until
        return total

    def rate_at(self, times: FloatArray) -> FloatArray:
        """(n,) the rate in force at each section's own time."""
        column = np.maximum((self.starts <= times[:, None]).sum(axis=1) - 1, 0)
        return np.asarray(self.rates[np.arange(len(times)), column])
