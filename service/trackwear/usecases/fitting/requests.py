"""What a request for a fit holds."""

from typing import Literal, Self

from pydantic import Field, model_validator

from trackwear.core.types import MAX_INDICATORS
from trackwear.usecases.fields import Body, Moment, Name, NonNegative, Number, Positive, example
from trackwear.usecases.fitting.options import Method, Options
from trackwear.usecases.wear_model import Exponent

MOST_ROWS = 200_000

_EXAMPLE = {
    "method": "marginal",
    "increments": [
        {"duration": duration, "values": {"NL": level, "NT": cross}}
        for duration, level, cross in [(90, 0.21, 0.16), (95, 0.08, 0.09), (88, 0.17, 0.07), (92, 0.26, 0.19)]
    ],
}


class FitInspection(Body):
    date: Moment = Field(
        description="When it was read: an ISO 8601 date or time, in UTC unless it has a zone."
    )
    values: dict[Name, Number | None] = Field(
        min_length=1, max_length=MAX_INDICATORS, description="Each indicator's reading, in its own unit."
    )


class FitIncrement(Body):
    duration: Positive = Field(
        description="The time that it spans, in the model's unit (days for a section)."
    )
    values: dict[Name, Number | None] = Field(
        min_length=1, max_length=MAX_INDICATORS, description="How much each indicator grew, in its own unit."
    )
    age: NonNegative | None = Field(
        default=None,
        description="The time since the last intervention at its start, in the unit of `duration`. By default the "
        "first starts at zero, and each follows on from the one before.",
    )


class ModelChoices(Body):
    """The choices that shape a model."""

    scale: Literal["auto", "linear", "log"] = Field(
        default="auto",
        description="Whether the level wears, or its logarithm. With the method `auto` on inspections, `auto` takes "
        "whichever forecasts better; otherwise it is `linear`. With `log`, `increments` are those of the logarithm.",
    )
    exponent: Exponent | Literal["estimate"] = Field(
        default=1.0, description="The power of age that wear follows, or `estimate`. No unit."
    )
    reading_error: dict[Name, NonNegative] | None = Field(
        default=None,
        max_length=MAX_INDICATORS,
        description="The standard deviation of a reading's error, in each indicator's unit. Else it is estimated.",
    )
    indicators: list[Name] | None = Field(
        default=None,
        min_length=1,
        max_length=MAX_INDICATORS,
        description="The indicators to fit. By default, all.",
    )

    def options(self, method: Method = "auto") -> Options:
        return Options(method=method, **self.model_dump(include=set(ModelChoices.model_fields)))


class FitRequest(ModelChoices):
    """Give `section_id` (with `inspections`, `increments` or neither), or `group`, or `increments` alone."""

    model_config = example(_EXAMPLE)

    method: Method = Field(
        default="auto",
        description="`auto` suits field data. The other four are the papers', for exact readings that only rise.",
    )
    section_id: Name | None = Field(default=None, description="The section to store the parameters for.")
    group: Name | None = Field(default=None, description="A group whose sections are all fitted together.")
    inspections: list[FitInspection] | None = Field(
        default=None,
        min_length=1,
        max_length=MOST_ROWS,
        description="Inspections to add to the section's history before it is fitted.",
    )
    increments: list[FitIncrement] | None = Field(
        default=None,
        min_length=1,
        max_length=MOST_ROWS,
        description="Increments to fit instead of a history.",
    )

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if self.group and (self.section_id or self.inspections or self.increments):
            raise ValueError("A `group` is fitted from its stored history; give nothing else to fit with it")
        if self.inspections and (self.increments or not self.section_id):
            raise ValueError("Give `inspections` with a `section_id`, and without `increments`")
        if not (self.group or self.section_id or self.increments):
            raise ValueError("Give `section_id`, `group` or `increments`")
        return self
