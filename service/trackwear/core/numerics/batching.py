"""Flattens broadcast arrays of sections into rows, and works through them in chunks."""

from collections.abc import Iterator
from math import prod

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.types import FloatArray, InputError

# Small enough that a chunk's quadrature nodes stay in the processor's cache.
CHUNK = 1024
VALUES_AT_ONCE = 16_384


def flatten(
    per_indicator: tuple[ArrayLike, ...], per_section: tuple[ArrayLike, ...]
) -> tuple[tuple[int, ...], list[FloatArray]]:
    """Broadcast (..., k) and (...) arrays. Returns the sections' shape, and the arrays as (n, k) and (n,)."""
    wide = [np.asarray(array, dtype=float) for array in per_indicator]
    narrow = [np.asarray(array, dtype=float) for array in per_section]
    indicators = wide[0].shape[-1]
    for array in wide:
        if array.shape[-1:] != (indicators,):
            raise InputError(
                "indicator_count",
                f"The process has {indicators} indicators, but an array of shape {array.shape} was given.",
                "Give one value for each indicator, along the last axis.",
            )
    try:
        sections = np.broadcast(*(array[..., 0] for array in wide), *narrow).shape
    except ValueError:
        raise InputError(
            "section_count",
            "The arrays do not agree on the number of sections.",
            "Give arrays whose leading axes broadcast against each other.",
        ) from None
    count = prod(sections)
    rows = [_expand(array, (*sections, indicators)).reshape(count, indicators) for array in wide]
    return sections, rows + [_expand(array, sections).reshape(count) for array in narrow]


def _expand(array: FloatArray, shape: tuple[int, ...]) -> FloatArray:
    return array if array.shape == shape else np.broadcast_to(array, shape)


def chunks(count: int, size: int = CHUNK) -> Iterator[slice]:
    """Slices of at most `size` that cover `count` rows."""
    return (slice(start, start + size) for start in range(0, count, size))
