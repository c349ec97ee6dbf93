"""Extreme loads: fit their frequency and size from a series, and give the life of what wears under them."""

from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import ConfigDict, Field

from trackwear.server.api.uploads import DatedTableQuery, Upload, table_body
from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.problems import problems
from trackwear.usecases.errors import Refusal
from trackwear.usecases.fields import Body, Moment, Name, Number, example
from trackwear.usecases.loads import fit
from trackwear.usecases.loads.fit import LoadFit, LoadFitSettings
from trackwear.usecases.loads.reliability import FailureCurve, failure_curve
from trackwear.usecases.loads.reliability_request import ReliabilityRequest
from trackwear.usecases.loads.series import read_series, series_of

router = APIRouter(tags=["loads"])

_SIMULATED_PEAKS = (231, 204, 262, 212, 219, 301, 207, 243, 226, 202, 215, 251, 209, 236, 278, 222)
_EXAMPLE_ROWS = [(f"{2001 + i}-{1 + 5 * i % 12:02}-15", peak) for i, peak in enumerate(_SIMULATED_PEAKS)]
_CSV_EXAMPLE = "date,level\n" + "".join(f"{date},{value}\n" for date, value in _EXAMPLE_ROWS)
_JSON_EXAMPLE = {
    "observations": [{"date": date, "value": value} for date, value in _EXAMPLE_ROWS],
    "threshold": 200,
    "years": 16,
}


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


@router.post("/reliability", responses=problems(404, 409))
def compute_reliability(request: ReliabilityRequest, db: Db) -> FailureCurve:
    """Give the chance that a load, or a constant stress, has passed the wearing resistance by each time.

    The resistance at a time is `resistance` less the wear. Nothing is stored.
    """
    return failure_curve(db, request)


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
        series = series_of([(reading.date, reading.value) for reading in body.observations])
    else:
        measures = [query.value_column] if query.value_column else []
        options = query.read_options(measures)
        series = read_series(upload.path, options)
    return fit.fit_loads(series, settings.threshold, settings)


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
