"""Extreme loads: fit their frequency and size from a series."""

from datetime import datetime
from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import BeforeValidator, ConfigDict, Field

from trackwear.core.loads.pareto import MAX_XI
from trackwear.core.loads.record import Sampling
from trackwear.server.api.uploads import DatedTableQuery, Upload, table_body
from trackwear.server.shared.problems import problems
from trackwear.usecases.errors import Refusal
from trackwear.usecases.fields import (
    LARGEST,
    Answer,
    Body,
    Interval,
    Moment,
    Name,
    Number,
    Warnings,
    example,
)
from trackwear.usecases.loads import fit as loads

router = APIRouter(tags=["loads"])

MAX_RETURN_PERIODS = 50

_SIMULATED_PEAKS = (231, 204, 262, 212, 219, 301, 207, 243, 226, 202, 215, 251, 209, 236, 278, 222)
_EXAMPLE_ROWS = [(f"{2001 + i}-{1 + 5 * i % 12:02}-15", peak) for i, peak in enumerate(_SIMULATED_PEAKS)]
_CSV_EXAMPLE = "date,level\n" + "".join(f"{date},{value}\n" for date, value in _EXAMPLE_ROWS)
_JSON_EXAMPLE = {
    "observations": [{"date": date, "value": value} for date, value in _EXAMPLE_ROWS],
    "threshold": 200,
    "years": 16,
}


class LoadModel(Body):
    """Loads over a threshold that come as a Poisson process, with generalised Pareto excesses."""

    model_config = ConfigDict(from_attributes=True)

    frequency: float = Field(
        strict=True,
        ge=0,
        le=1e15,
        description="Loads over the threshold per year. Without a `time_unit`, per unit of the wear's time.",
    )
    threshold: Number = Field(description="The level from which loads are counted, in the load's unit.")
    scale: float = Field(
        strict=True, ge=1 / LARGEST, le=LARGEST, description="The scale of the excesses, in the load's unit."
    )
    xi: float = Field(
        strict=True,
        ge=-MAX_XI,
        le=MAX_XI,
        description="The shape ξ, with SciPy's sign: negative where loads have an upper limit. No unit.",
    )


def _split(values: object) -> object:
    if not isinstance(values, list):
        return values
    return [part for value in values for part in (value.split(",") if isinstance(value, str) else [value])]


class LoadFitSettings(Body):
    """They go in the query string with a table, and in either place with JSON."""

    threshold: float | None = Field(
        default=None,
        ge=-LARGEST,
        le=LARGEST,
        description="Required. Readings above it are loads. In the readings' unit.",
        examples=[200],
    )
    separation_hours: float = Field(
        default=0,
        ge=0,
        le=1e6,
        description="Loads no more than this many hours apart are one event, whose peak counts. 0: all count.",
    )
    years: float | None = Field(
        default=None,
        ge=1e-6,
        le=1e6,
        description="The years that were watched. Default: the series' span, less its gaps.",
    )
    return_periods: Annotated[list[Annotated[float, Field(ge=1e-6, le=1e9)]], BeforeValidator(_split)] = (
        Field(
            default=[10, 50, 100, 1000, 10000],
            max_length=MAX_RETURN_PERIODS,
            description="The periods to give levels for, in years.",
        )
    )
    confidence: float = Field(
        default=0.95, ge=0.5, le=0.999, description="The confidence of the intervals, as a probability."
    )


class LoadFitQuery(LoadFitSettings, DatedTableQuery):
    value_column: Name | None = Field(
        default=None, description="The column of readings, if the table has several columns of numbers."
    )
    skip_invalid: bool = Field(default=False, description="Leave out a table's unreadable rows, as gaps.")


class LoadObservation(Body):
    """One reading of a gauge."""

    date: Moment = Field(description="Its ISO 8601 date or time, in UTC unless it has an offset.")
    value: Number | None = Field(description="The reading, in the load's unit. Null where it is missing.")


class LoadFitRequest(LoadFitSettings):
    """A series as JSON."""

    model_config = ConfigDict(strict=True) | example(_JSON_EXAMPLE)

    observations: list[LoadObservation] = Field(
        description="A whole series, or only its peaks, in any order.", fail_fast=True
    )


class LoadIntervals(Answer):
    frequency: Interval = Field(description="The exact Poisson interval, per year.")
    scale: Interval = Field(description="The profile-likelihood interval, in the load's unit.")
    xi: Interval = Field(description="The profile-likelihood interval. No unit.")


class ReturnLevel(Answer):
    """The level that loads pass once in a period, on average."""

    period: float = Field(description="The return period, in years.")
    level: float = Field(description="The level, in the load's unit.")
    interval: Interval = Field(description="Its profile-likelihood interval, over all three parameters.")


class LoadRecord(Answer):
    """What the series was found to hold."""

    readings: int = Field(description="The number of distinct readings with a value.")
    start: datetime = Field(description="The time of the first.")
    end: datetime = Field(description="The time of the last.")
    sampling: Sampling = Field(description="Whether the readings have a step. A list of peaks has none.")
    span_years: float = Field(description="The length of the record with its gaps, in years.")
    gaps: int = Field(description="The number of gaps found.")


class LoadFit(Answer):
    """A maximum-likelihood fit of the peaks over a threshold."""

    load: LoadModel = Field(description="The fit, as /reliability takes it. Its frequency is per year.")
    peaks: int = Field(description="The number of independent peaks over the threshold.")
    largest_peak: float = Field(description="The highest of them, in the load's unit.")
    years: float = Field(description="The years that the frequency rests on.")
    record: LoadRecord = Field(description="What the series was found to hold.")
    log_likelihood: float = Field(description="The log-likelihood of the excesses. No unit.")
    confidence: float = Field(description="The confidence of the intervals, as a probability.")
    intervals: LoadIntervals = Field(description="Confidence intervals for the parameters.")
    return_levels: list[ReturnLevel] = Field(description="One for each period in which a peak is expected.")
    warnings: Warnings


@router.post("/loads/fit", responses=problems(400), openapi_extra=table_body(_CSV_EXAMPLE, LoadFitRequest))
def fit_loads(query: Annotated[LoadFitQuery, Query()], upload: Upload) -> LoadFit:
    """Find the independent peaks of a series over a threshold, and fit their frequency and size.

    Send JSON, or a table of dates and readings with the settings in the query string. Gaps in the series don't
    count as calm time. Nothing is stored.
    """
    body = upload.parse_json(LoadFitRequest) if upload.is_json() else None
    settings = _merged(query, body) if body else query
    if settings.threshold is None:
        remedy = "Give `threshold`: in the JSON body, or in the query string with a table."
        raise Refusal("missing_threshold", "The fit needs a threshold.", remedy, field="threshold")
    if body:
        series = loads.series_of([(reading.date, reading.value) for reading in body.observations])
    else:
        measures = [query.value_column] if query.value_column else []
        options = query.read_options({"date": query.date_column}, measures, skip_invalid=query.skip_invalid)
        series = loads.read_series(upload.path, options)
    fit = loads.fit_loads(
        series,
        settings.threshold,
        settings.separation_hours,
        settings.years,
        settings.return_periods,
        settings.confidence,
    )
    return LoadFit.model_validate(fit)


def _merged(query: LoadFitSettings, body: LoadFitSettings) -> LoadFitSettings:
    """Generated clients send the defaults in both places, so only a value that differs from one counts."""
    chosen = {}
    for name, field in LoadFitSettings.model_fields.items():
        given = [value for value in (getattr(query, name), getattr(body, name)) if value != field.default]
        if given and given[0] != given[-1]:
            message = f"`{name}` has one value in the query string and another in the body."
            raise Refusal("invalid_request", message, "Give it once.", field=name)
        if given:
            chosen[name] = given[0]
    return LoadFitSettings(**chosen)
