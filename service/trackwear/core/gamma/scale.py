"""Converts between an indicator's level and the wear that its gamma process counts."""

import numpy as np

from trackwear.core.types import FloatArray, InputError, Scale


def level_after(state: FloatArray | float, wear: FloatArray, scale: Scale) -> FloatArray:
    """The level that `wear` leads to from `state`."""
    with np.errstate(over="ignore"):
        return state * np.exp(wear) if scale == "log" else state + wear


def wear_until(state: FloatArray | float, level: FloatArray, scale: Scale) -> FloatArray:
    """The wear that takes `state` to `level`: zero or less where it is there already."""
    with np.errstate(divide="ignore", over="ignore"):
        return np.log(np.maximum(level, 0) / state) if scale == "log" else level - state


def check_state(state: FloatArray, scale: Scale) -> None:
    """Refuse levels (..., k) from which wear on this scale can't start."""
    legal = np.isfinite(state) & ((state > 0) | (scale == "linear"))
    if not legal.all():
        first = int(np.argmin(legal))
        rule = "positive when wear is on the log scale" if scale == "log" else "finite"
        raise InputError(
            "invalid_state",
            f"A state must be {rule}, not {state.flat[first]:g}.",
            "Give the level of every indicator in state.",
            field="state",
            indicator=first % state.shape[-1],
        )
