"""What a fit takes and answers."""

from datetime import datetime
from typing import Literal, Self

from pydantic import Field, model_validator

from trackwear.core.types import MAX_INDICATORS
from trackwear.usecases.fields import (
    Answer,
    Body,
    Interval,
    Moment,
    Name,
    NonNegative,
    Number,
    Positive,
    Warnings,
    example,
)
from trackwear.usecases.fitting.options import Method, Options
from trackwear.usecases.wear_model import Exponent, WearModel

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


class WearIntervals(Answer):
    shape: Interval | None = Field(
        description="For the shape, per unit of time. Null where the data can't bound it."
    )
    rate: Interval | None = Field(description="For the rate, per unit of the indicator. Null likewise.")


class FitIntervals(Answer):
    """Each is null where that parameter was not estimated."""

    confidence: float = Field(description="The probability that each interval covers the truth.")
    indicators: dict[str, WearIntervals] = Field(description="By indicator.")
    rho: Interval | None = Field(description="For the correlation. No unit.")
    common_shape: Interval | None = Field(description="For the common shape, per unit of time.")
    exponent: Interval | None = Field(description="For the exponent. No unit.")


class FitDiagnostics(Answer):
    summary: str = Field(description="The fit in plain words.")
    converged: bool = Field(description="Whether the search reached its optimum.")
    iterations: int | None = Field(description="How many steps the search took, where they are counted.")
    sections: int = Field(description="How many sections it stored parameters for.")
    increments: int = Field(description="How many increments the shared parameters rest on.")
    reading_error: dict[str, float] | None = Field(
        description="The standard deviation of a reading's error, in each indicator's unit. Null if taken as exact."
    )
    speed_spread: float | None = Field(
        description="The standard deviation of the log of sections' speeds. No unit."
    )
    level_after_intervention: dict[str, float] | None = Field(
        description="The level that an intervention usually leaves, in each indicator's unit, if it could be learnt."
    )
    suspected_repairs: int = Field(description="How many unrecorded repairs it suspects.")
    wild_readings: int = Field(description="How many readings it suspects.")


class FitResult(Answer):
    fit_id: int | None = Field(description="The stored fit. Null where nothing was stored.")
    method: Literal["auto", "moments", "marginal", "em1", "em2", "given"] = Field(
        description="The method used. `auto` is the field-data model, and `given` means known parameters."
    )
    source: Literal["history", "increments", "given"] = Field(description="What was fitted.")
    section_id: str | None = Field(description="The section that `model` belongs to.")
    group: str | None = Field(description="The group, where all of it was fitted.")
    model: WearModel = Field(description="The fitted model. For a whole group, that of a typical section.")
    log_likelihood: float | None = Field(
        description="The log-likelihood, where the method has a finite one. No unit."
    )
    intervals: FitIntervals | None = Field(
        description="Confidence intervals for `model`, where they were computed."
    )
    diagnostics: FitDiagnostics = Field(description="How the fit went.")
    data_fingerprint: str = Field(description="A SHA-256 digest that is the same for the same data.")
    software_version: str = Field(description="The version of Trackwear that made it.")
    created_at: datetime = Field(description="When it was made.")
    warnings: Warnings
