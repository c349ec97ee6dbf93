"""What a user may fix in a fit."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.statespace.model.parameters import EXPONENT_RANGE
from trackwear.core.types import FloatArray, InputError


@dataclass(frozen=True, eq=False)
class FitOptions:
    """
    Attributes
    ----------
    scale
        Whether the reading or its logarithm wears as a gamma process. "auto" takes the one that forecasts better.
    exponent
        The q of the `Clock`. None estimates it.
    reading_error
        (k,) standard deviations of a reading, in its own unit. NaN estimates one, and None all.
    """

    scale: Literal["auto", "linear", "log"] = "auto"
    exponent: float | None = 1.0
    reading_error: ArrayLike | None = None

    def check(self, indicators: int) -> None:
        if self.scale not in ("auto", "linear", "log"):
            raise _invalid("scale", f"{self.scale!r} is not a scale.", "Use auto, linear or log.")
        low, high = EXPONENT_RANGE
        if self.exponent is not None and not low <= self.exponent <= high:
            message = f"The exponent must lie between {low:g} and {high:g}."
            raise _invalid("exponent", message, "Give one in that range, or have it estimated.")
        given = self.given_errors(indicators)
        if given.shape != (indicators,) or (given < 0).any() or np.isinf(given).any():
            remedy = "Give one standard deviation for each indicator, or have it estimated."
            raise _invalid("reading_error", "A reading error must be finite, and zero or more.", remedy)

    def given_errors(self, indicators: int) -> FloatArray:
        return (
            np.full(indicators, np.nan)
            if self.reading_error is None
            else np.asarray(self.reading_error, float)
        )


def _invalid(field: str, message: str, remedy: str) -> InputError:
    return InputError("invalid_parameter", message, remedy, field=field)
