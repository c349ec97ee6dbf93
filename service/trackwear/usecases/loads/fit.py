"""Fit the extreme loads in a series of readings."""

from datetime import datetime
from typing import Annotated

from pydantic import BeforeValidator, ConfigDict, Field

from trackwear.core.loads.pareto import MAX_XI, fit_peaks
from trackwear.core.loads.record import Sampling, coverage, decluster
from trackwear.core.loads.rounding import allow_for_rounding
from trackwear.notices import Notice
from trackwear.usecases.errors import Refusal, named_notices, refusing
from trackwear.usecases.fields import LARGEST, Answer, Body, Interval, Number, Warnings
from trackwear.usecases.loads.checks import check_peaks, check_years
from trackwear.usecases.loads.series import GaugeSeries, cleaned
from trackwear.usecases.times import from_microseconds

MAX_RETURN_PERIODS = 50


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
    missing: str | None = Field(
        default=None,
        max_length=1000,
        description='Further codes for "not measured", with commas between. `!999` says that 999 is a true reading.',
        examples=["-1,5555"],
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


def fit_loads(series: GaugeSeries, threshold: float, settings: LoadFitSettings) -> LoadFit:
    """Peaks over threshold: decluster the series, find the time that it watched, and fit the peaks."""
    years, return_periods = settings.years, settings.return_periods
    series = cleaned(series, settings.missing)
    times, hours, values = series.times, series.hours, series.values
    peaks = decluster(hours, values, threshold, settings.separation_hours)
    if not peaks.size:
        message = f"No reading is above the threshold of {threshold:g}: the highest is {values.max():g}."
        raise Refusal("too_few_peaks", message, "Lower `threshold`, or check its unit.", field="threshold")
    origin, rounding = allow_for_rounding(values[peaks], threshold)
    with refusing():
        covered = coverage(hours, values, threshold)
        fit = fit_peaks(values[peaks], origin, years or covered.years, return_periods, settings.confidence)

    warnings = [
        *series.warnings,
        *(named_notices(covered.notices) if years is None else check_years(years, covered)),
        *rounding,
        *check_peaks(series, peaks, covered, fit.load, settings.separation_hours),
    ]
    levels = [
        ReturnLevel(period=period, level=level.value, interval=level)
        for period, level in zip(return_periods, fit.return_levels, strict=True)
        if level is not None
    ]
    if len(levels) < len(return_periods):
        message = (
            f"Peaks come every {1 / fit.load.frequency:.3g} years. Shorter return periods have levels below "
            "the threshold, and are left out."
        )
        warnings.append(Notice("return_period_too_short", message))
    start, end = (from_microseconds(int(time)) for time in times[[0, -1]])
    return LoadFit(
        load=fit.load,
        peaks=peaks.size,
        largest_peak=float(values[peaks].max()),
        years=years or covered.years,
        record=LoadRecord(readings=times.size, start=start, end=end, **vars(covered)),
        log_likelihood=fit.log_likelihood,
        confidence=settings.confidence,
        intervals=LoadIntervals.model_validate(fit),
        return_levels=levels,
        warnings=warnings + named_notices(fit.notices),
    )
