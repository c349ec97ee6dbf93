"""Failure zones of two indicators: sets of levels that hold every point above and right of their own."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.types import BoolArray, FloatArray, InputError

MAX_CORNERS = 32


@dataclass(frozen=True)
class ProductZone:
    """Failed when X₁·X₂ ≥ `limit`. A negative level counts as zero."""

    limit: float

    def __post_init__(self) -> None:
        _require(0 < self.limit < np.inf, "The limit of a product must be positive and finite.")

    def contains(self, state: ArrayLike) -> BoolArray:
        """Whether each pair of levels in `state` (..., 2) has failed."""
        return np.asarray(np.maximum(_pairs(state), 0).prod(axis=-1) >= self.limit)

    def boundary(self, axis: int, level: FloatArray) -> FloatArray:
        """The level at which the other indicator fails the section, when indicator `axis` is at `level`."""
        with np.errstate(divide="ignore", over="ignore"):
            return self.limit / np.where(level > 0, level, 0.0)


@dataclass(frozen=True)
class WeightedSumZone:
    """Failed when w₁·X₁ + w₂·X₂ ≥ `limit`."""

    weights: tuple[float, float]
    limit: float

    def __post_init__(self) -> None:
        _require(len(self.weights) == 2, "A weighted sum has two weights.")
        _require(
            all(0 <= weight < np.inf for weight in self.weights) and max(self.weights) > 0,
            "The weights must be finite and zero or more, and one of them positive.",
        )
        _require(bool(np.isfinite(self.limit)), "The limit of a weighted sum must be finite.")

    def contains(self, state: ArrayLike) -> BoolArray:
        """Whether each pair of levels in `state` (..., 2) has failed."""
        return np.asarray(_pairs(state) @ np.array(self.weights) >= self.limit)

    def boundary(self, axis: int, level: FloatArray) -> FloatArray:
        """The level at which the other indicator fails the section, when indicator `axis` is at `level`."""
        return (self.limit - self.weights[axis] * level) / self.weights[1 - axis]


@dataclass(frozen=True, init=False, eq=False)
class CornerZone:
    """Failed when both indicators have reached any one of the `corners`.

    A coordinate of −∞ puts no condition on its indicator. Corners that lie inside the zone are dropped.
    """

    corners: FloatArray  # (m, 2), rising in the first indicator and falling in the second

    def __init__(self, corners: ArrayLike) -> None:
        points = np.asarray(corners, dtype=float)
        _require(
            points.ndim == 2 and points.shape[1] == 2 and 1 <= len(points) <= MAX_CORNERS,
            f"A zone has 1 to {MAX_CORNERS} corners, each a pair of levels.",
        )
        _require(bool((points < np.inf).all()), "The levels of a corner must be finite.")
        points = points[np.lexsort((points[:, 1], points[:, 0]))]
        lowest_before = np.minimum.accumulate(np.concatenate(([np.inf], points[:-1, 1])))
        object.__setattr__(self, "corners", points[points[:, 1] < lowest_before])

    def contains(self, state: ArrayLike) -> BoolArray:
        """Whether each pair of levels in `state` (..., 2) has failed."""
        return np.asarray((_pairs(state)[..., None, :] >= self.corners).all(axis=-1).any(axis=-1))


Zone = ProductZone | WeightedSumZone | CornerZone


def _pairs(state: ArrayLike) -> FloatArray:
    levels = np.asarray(state, dtype=float)
    require_pair(levels.shape[-1] if levels.ndim else 1)
    return levels


def require_pair(indicators: int) -> None:
    if indicators != 2:
        raise InputError(
            "needs_two_indicators",
            f"A failure zone is defined for two indicators, not {indicators}.",
            "Use thresholds instead of a zone, or a model with two indicators.",
            field="zone",
        )


def _require(legal: bool, rule: str) -> None:
    if not legal:
        raise InputError("invalid_zone", rule, "Correct the zone.", field="zone")
