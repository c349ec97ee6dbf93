"""Field types and base classes that the resources share."""

import unicodedata
from collections.abc import Mapping
from datetime import UTC, date, datetime
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainValidator,
    WithJsonSchema,
)

from trackwear.core.types import MAX_INDICATORS

# No measurement comes near this, and products and squares of such numbers stay finite.
LARGEST = 1e30


class Body(BaseModel):
    """A request body or query. An unknown field is refused, so that a typo can't become a default."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


def example(body: dict[str, Any]) -> ConfigDict:
    """A `model_config` that shows a working request in the OpenAPI document."""
    return ConfigDict(json_schema_extra={"examples": [body]})


class Answer(BaseModel):
    """A use case's result, which is also the response. A nested one may be given as any object with its fields."""

    model_config = ConfigDict(from_attributes=True, allow_inf_nan=False)


_PLAIN_WORDS = {
    "extra_forbidden": "There is no such field",
    "finite_number": "NaN and Infinity are not accepted; give a finite number",
    "string_pattern_mismatch": "This text holds characters that are not allowed",
}


def in_plain_words(error: Mapping[str, Any]) -> str:
    """What one of pydantic's errors says, without a full stop. It never echoes the input, which may hold NaN."""
    return _PLAIN_WORDS.get(error["type"], error["msg"].removeprefix("Value error, ")).rstrip(".")


def _tidy(text: str) -> str:
    if text != text.strip():
        raise ValueError("A name must not begin or end with a space")
    # As files' names are, so that an accent typed either way names the same thing.
    return unicodedata.normalize("NFC", text)


def _moment(text: object) -> datetime:
    try:
        if not isinstance(text, str):
            raise ValueError
        moment = datetime.fromisoformat(text)
        moment = moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    except (ValueError, OverflowError):
        raise ValueError(
            "Give an ISO 8601 date or time, such as 2024-03-25 or 2024-03-25T14:30:00Z"
        ) from None
    if not 1000 <= moment.year < 9999:
        raise ValueError("The year must be from 1000 to 9998")
    return moment


def _date(given: object) -> date:
    """A time counts as the day that it names, in whichever zone."""
    _moment(given)
    return datetime.fromisoformat(str(given)).date()


Text = Annotated[str, Field(min_length=1, max_length=200, pattern=r"^[^\x00-\x1f\x7f]+$")]
Name = Annotated[Text, AfterValidator(_tidy)]
Number = Annotated[float, Field(strict=True, ge=-LARGEST, le=LARGEST)]
Positive = Annotated[float, Field(strict=True, ge=1 / LARGEST, le=LARGEST)]
NonNegative = Annotated[float, Field(strict=True, ge=0, le=LARGEST)]
Epsilon = Annotated[float, Field(strict=True, ge=1e-9, le=0.99)]
Levels = Annotated[dict[Name, Number], Field(min_length=1, max_length=MAX_INDICATORS)]
Moment = Annotated[
    datetime, PlainValidator(_moment), WithJsonSchema({"type": "string", "examples": ["2024-01-15"]})
]
IsoDate = Annotated[date, BeforeValidator(_date)]


class ResultWarning(Answer):
    """Something to know before relying on a result."""

    code: str = Field(description="A stable name for this kind of warning.")
    message: str = Field(description="What it means, in plain words.")


Warnings = Annotated[list[ResultWarning], Field(description="What to know before relying on this result.")]


class ProblemFault(Answer):
    """One place in the input that is at fault."""

    message: str = Field(description="What is wrong there.")
    field: str | None = Field(description="The path of the field or the name of the parameter.")
    row: int | None = Field(description="The row of a table, as a spreadsheet numbers it.")
    column: str | None = Field(description="The column of a table.")


class ProblemChoice(Answer):
    """A way to settle a refusal: send the request again with this query parameter."""

    parameter: str = Field(description="The parameter's name.")
    values: list[str] = Field(description="The values to choose from. If there are none, write your own.")


class SectionPlace(Answer):
    group: str | None = Field(description="The section's group.")
    external_id: str | None = Field(description="Its id in your asset system.")
    track: str | None = Field(description="The track that it lies on.")
    start_km: float | None = Field(description="Where it starts along the track, in km.")
    end_km: float | None = Field(description="Where it ends along the track, in km.")


class Interval(Answer):
    """A confidence interval, in the unit of the quantity that it belongs to."""

    low: float = Field(description="The lower end, in the quantity's unit.")
    high: float = Field(description="The upper end, in the quantity's unit.")
