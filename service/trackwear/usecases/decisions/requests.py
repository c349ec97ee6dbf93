"""The fields that decision requests share."""

from typing import Any

from pydantic import Field

from trackwear.usecases.fields import Body, Levels, Moment, Name, NonNegative
from trackwear.usecases.wear_model import WearModel

# For the examples in the OpenAPI document.
PARIS_LYON: dict[str, Any] = {
    "indicators": {"NL": {"shape": 0.0355, "rate": 19.19}, "NT": {"shape": 0.0387, "rate": 29.72}},
    "rho": 0.5262,
}


class AssetRequest(Body):
    section_id: Name | None = Field(default=None, description="A stored section. Give this or `model`.")
    model: WearModel | None = Field(
        default=None, description="A model given inline. Give this or `section_id`."
    )


class ConditionRequest(AssetRequest):
    """A question that starts from the present state."""

    state: Levels | None = Field(
        default=None,
        description="Each indicator's true level now, in its own unit. For a section, it defaults to its history.",
    )
    state_date: Moment | None = Field(
        default=None,
        description="When `state` held. For a section, it defaults to the last inspection or later intervention.",
    )
    age: NonNegative | None = Field(
        default=None,
        description="The time since the last intervention, in the model's unit; it matters only with an exponent. "
        "It defaults to zero inline, and for a section to its history.",
    )
    thresholds: Levels | None = Field(
        default=None,
        description="The level that each indicator must stay under, in its own unit. For a section, they default "
        "to its own or its group's.",
    )


class PolicyRequest(AssetRequest):
    """A question about cycles that each start from a renewal."""

    thresholds: Levels | None = Field(
        default=None,
        description="The level at which each indicator has failed, in its own unit. For a section, they "
        "default to its own or its group's.",
    )
    state: Levels | None = Field(
        default=None,
        description="Each level after a renewal, in its own unit. It defaults to zero inline, and for a "
        "section to the level usual after an intervention.",
    )
