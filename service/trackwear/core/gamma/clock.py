"""The clock on which wear is stationary.

A gamma process whose shape by age t is a·t^q has the constant shape a per unit of the *wearing time* t^q
(van Noortwijk et al. 2007). Every method is written for constant shapes, and reaches the calendar through here.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.types import FloatArray, InputError


@dataclass(frozen=True, eq=False)
class Clock:
    """Converts between the time that passes from `age` on, and the wearing time that it adds.

    Attributes
    ----------
    exponent
        The q of t^q. At 1 both times are the same. An array broadcasts like `age`.
    age
        The time since the last intervention. It broadcasts against the methods' arguments.
    """

    exponent: float | FloatArray = 1.0
    age: ArrayLike = 0.0

    def elapsed(self, time: ArrayLike) -> FloatArray:
        """The wearing time (age + time)^q − age^q, without cancellation where the age is large."""
        time, age = self._with_age(time)
        if np.ndim(self.exponent) == 0 and self.exponent == 1:
            return time
        with np.errstate(all="ignore"):
            if not np.any(self.age):
                return np.asarray(time**self.exponent)
            worn = age**self.exponent * np.expm1(self.exponent * np.log1p(time / age))
            return np.where(time < age, worn, (age + time) ** self.exponent - age**self.exponent)

    def inverse(self, worn: ArrayLike) -> FloatArray:
        """The time after which `elapsed` reaches `worn`."""
        worn, age = self._with_age(worn)
        if np.ndim(self.exponent) == 0 and self.exponent == 1:
            return worn
        with np.errstate(all="ignore"):
            so_far = age**self.exponent
            time = age * np.expm1(np.log1p(worn / so_far) / self.exponent)
            return np.where(worn < so_far, time, np.maximum((so_far + worn) ** (1 / self.exponent) - age, 0))

    def _with_age(self, times: ArrayLike) -> tuple[FloatArray, FloatArray]:
        first, second = np.broadcast_arrays(np.asarray(times, dtype=float), np.asarray(self.age, dtype=float))
        return first, second


def check_exponent(exponent: ArrayLike) -> None:
    """Refuse an exponent that makes no clock."""
    if not np.all(np.greater(exponent, 0) & np.isfinite(exponent)):
        message, remedy = (
            "The exponent must be positive and finite.",
            "Give 1 for wear that is linear in time.",
        )
        raise InputError("invalid_parameter", message, remedy, field="exponent")
