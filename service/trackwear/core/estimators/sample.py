"""Checks a sample of increments, and refuses with a remedy what no estimator can use."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from trackwear.core.estimators.marginal import MIN_INCREMENTS, FitStatus
from trackwear.core.types import MAX_INDICATORS, BoolArray, FloatArray, InputError


class _Complaint(NamedTuple):
    code: str
    field: str
    message: str  # with a place for the value
    remedy: str


_BAD_DURATION = _Complaint(
    "invalid_duration",
    "durations",
    "A duration is {:g}, but each must be positive and finite.",
    "Correct it, or merge readings that were taken at the same time.",
)
_INFINITE_INCREMENT = _Complaint(
    "invalid_increment", "increments", "An increment is {:g}.", "Correct it or leave it out."
)
_NO_WEAR = _Complaint(
    "non_positive_increment",
    "increments",
    "An increment is {:g}, but this estimator takes readings as exact, so wear must always be positive.",
    "Use the method 'auto', which allows for reading error. Dropping such increments biases the fit.",
)
_BAD_AGE = _Complaint(
    "invalid_age",
    "ages",
    "An age is {:g}, but each must be finite, and zero or more.",
    "Count ages from the last renewal.",
)


def checked(durations: ArrayLike, increments: ArrayLike) -> tuple[FloatArray, FloatArray]:
    """The durations (n,) and the increments, turned to (k, n)."""
    t, x = np.asarray(durations, dtype=float), np.asarray(increments, dtype=float)
    if x.ndim == 1:
        x = x[:, None]
    if x.ndim != 2 or t.shape != x.shape[:1] or not 1 <= x.shape[1] <= MAX_INDICATORS:
        raise InputError(
            "increment_count",
            f"Durations of shape {t.shape} do not match increments of shape {x.shape}.",
            f"Give n durations, and n rows of 1 to {MAX_INDICATORS} increments.",
            field="increments",
        )
    _refuse_first(~((t > 0) & (t < np.inf)), t, _BAD_DURATION)
    _refuse_first(np.isinf(x), x, _INFINITE_INCREMENT)
    _refuse_first(x <= 0, x, _NO_WEAR)
    return t, np.ascontiguousarray(x.T)


def checked_ages(ages: ArrayLike | None, count: int) -> FloatArray:
    if ages is None or np.shape(ages) != (count,):
        raise InputError(
            "missing_ages",
            "Wear that is not linear in time needs the age at the start of each increment.",
            "Give one age for each increment, or an exponent of 1.",
            field="ages",
        )
    age = np.asarray(ages, dtype=float)
    _refuse_first(~((age >= 0) & (age < np.inf)), age, _BAD_AGE)
    return age


def require_fitted(status: NDArray[np.int8], count: FloatArray) -> None:
    """Raise for the first indicator whose status is not OK."""
    if not status.any():
        return
    indicator = int(np.flatnonzero(status)[0])
    if status[indicator] == FitStatus.TOO_FEW:
        raise too_few(int(count[indicator]), MIN_INCREMENTS, "increments of each indicator", indicator)
    if status[indicator] == FitStatus.CONSTANT:
        raise InputError(
            "constant_increments",
            "The increments are all equal, or proportional to their durations, so they show no random wear.",
            "Give measured increments, not interpolated or coarsely rounded ones, or store known parameters.",
            field="increments",
            indicator=indicator,
        )
    raise out_of_range(indicator)


def too_few(count: int, needed: int, what: str, indicator: int | None = None) -> InputError:
    return InputError(
        "too_few_increments",
        f"This fit needs at least {needed} {what}, and has {count}.",
        "Add inspections, or fit the section together with its group.",
        field="increments",
        indicator=indicator,
    )


def out_of_range(indicator: int | None = None) -> InputError:
    return InputError(
        "values_out_of_range",
        "The increments or durations are too large, too small or too far apart in size to fit.",
        "Check them for errors, or use units in which they are closer to 1.",
        field="increments",
        indicator=indicator,
    )


def _refuse_first(bad: BoolArray, values: FloatArray, complaint: _Complaint) -> None:
    if bad.any():
        place = np.argwhere(bad)[0]
        code, field, message, remedy = complaint
        row, indicator = int(place[0]), int(place[1]) if len(place) > 1 else None
        raise InputError(
            code, message.format(values[tuple(place)]), remedy, field=field, row=row, indicator=indicator
        )
