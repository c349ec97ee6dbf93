"""The user's limits for isolated defects."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, ValidationError, model_validator

from trackwear.core.types import MAX_INDICATORS
from trackwear.store.recordings.runs import LimitsJson
from trackwear.tables.errors import quote
from trackwear.usecases.errors import Refusal
from trackwear.usecases.fields import Body, Name, Positive

Level = Literal["alert", "intervention", "immediate"]
LEVELS: tuple[Level, ...] = ("alert", "intervention", "immediate")


class DefectLimits(Body):
    """A channel's limits for isolated defects: from zero to peak, either way, in its own unit. Give at least one."""

    alert: Positive | None = Field(
        default=None, description="From this peak, in its unit, a defect needs watching."
    )
    intervention: Positive | None = Field(
        default=None, description="From this peak, in its unit, it needs work."
    )
    immediate: Positive | None = Field(
        default=None, description="From this peak, in its unit, it needs action at once."
    )

    @model_validator(mode="after")
    def _rise(self) -> Self:
        given = [limit for _, limit in self if limit is not None]
        if not given or any(lower > upper for lower, upper in pairwise(given)):
            raise ValueError("Give at least one limit, and let them rise from `alert` to `immediate`")
        return self


LimitsByChannel = Annotated[dict[Name, DefectLimits], Field(min_length=1, max_length=4 * MAX_INDICATORS)]


def parse_limits(texts: Sequence[str]) -> dict[str, LimitsJson]:
    """By channel, from texts such as `NL=8/10/16`, or `NL=//16` for the immediate limit alone."""
    parsed = {}
    for text in texts:
        name, _, numbers = text.rpartition("=")
        try:
            values = [float(part.replace(",", ".")) if part.strip() else None for part in numbers.split("/")]
            limits = DefectLimits(**dict(zip(LEVELS, values, strict=True)))
        except (ValueError, ValidationError):
            name = ""
        if not name.strip():
            raise Refusal(
                "invalid_request",
                f"{quote(text)} is not a channel with its limits.",
                "Write the alert, intervention and immediate limits in rising order, as in NL=8/10/16 or NL=//16.",
                field="defect_limits",
            )
        parsed[name.strip()] = limits.model_dump()
    return parsed


def lowest(limits: Mapping[str, float | None]) -> float:
    return min(limit for limit in limits.values() if limit is not None)


def level_of(peak: float, limits: Mapping[str, float | None]) -> Level:
    """The highest that a peak reaches, which has reached the lowest."""
    return [level for level in LEVELS if (limit := limits.get(level)) is not None and abs(peak) >= limit][-1]
