"""The wear model, and the part of a request that says what a decision is about."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from trackwear.core.types import MAX_INDICATORS, Scale
from trackwear.usecases.fields import Body, Levels, Moment, Name, NonNegative, Number, Positive
from trackwear.usecases.wear_model import Model

Exponent = Annotated[float, Field(strict=True, ge=0.1, le=10)]
FitId = Annotated[int | None, Field(description="The fit behind this answer. Null with an inline model.")]

PARIS_LYON: dict[str, Any] = {
    "indicators": {"NL": {"shape": 0.0355, "rate": 19.19}, "NT": {"shape": 0.0387, "rate": 29.72}},
    "rho": 0.5262,
}


def _absent(value: object) -> bool:
    return value is None


class IndicatorWear(Body):
    """Over a time t, an indicator grows by a gamma variable of shape `shape`·t and rate `rate`."""

    shape: Positive = Field(description="The shape, per unit of time (per day for a section).")
    rate: Positive = Field(description="The rate, per unit of the indicator. Mean wear is shape / rate.")


class WearModel(Body):
    """Dependent gamma wear. With neither `rho` nor `common_shape`, the safest dependence is taken."""

    indicators: dict[Name, IndicatorWear] = Field(
        min_length=1, max_length=MAX_INDICATORS, description="The wear of each indicator, by name."
    )
    rho: Number | None = Field(
        default=None,
        exclude_if=_absent,
        description="The correlation of two indicators: 0 to min(a₁, a₂) / √(a₁a₂), for shapes a. No unit.",
    )
    common_shape: NonNegative | None = Field(
        default=None,
        exclude_if=_absent,
        description="The shape of the wear that all indicators share, per unit of time: 0 to the least shape.",
    )
    scale: Scale = Field(default="linear", description="Whether the level wears, or its logarithm.")
    exponent: Exponent = Field(
        default=1.0,
        description="The shape by age t is shape·t^exponent, from the last intervention. No unit.",
    )

    @model_validator(mode="after")
    def _one_dependence(self) -> Self:
        if self.rho is not None and self.common_shape is not None:
            raise ValueError("Give `rho` or `common_shape`, not both")
        return self

    def to_model(self) -> Model:
        return Model(**self.model_dump())


class SubjectRequest(Body):
    section_id: Name | None = Field(default=None, description="A stored section. Give this or `model`.")
    model: WearModel | None = Field(
        default=None, description="A model given inline. Give this or `section_id`."
    )

    @property
    def inline(self) -> Model | None:
        return self.model.to_model() if self.model else None


class PresentRequest(SubjectRequest):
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
