"""Fits as users read them: the stored summary, with the counts and warnings that are known only on reading."""

from collections.abc import Mapping
from datetime import datetime
from typing import Literal

import sqlalchemy as sa
from pydantic import Field

from trackwear import __version__
from trackwear.notices import Notice, notice_json
from trackwear.store import fits
from trackwear.store.connection.database import now
from trackwear.store.fits import Fit, FitContent, Json
from trackwear.store.sections import Section
from trackwear.usecases.errors import NotFound
from trackwear.usecases.fields import Answer, Interval, ResultWarning, Warnings
from trackwear.usecases.fitting.findings import Finding
from trackwear.usecases.fitting.work_kinds import KindOfWork
from trackwear.usecases.times import from_microseconds
from trackwear.usecases.wear_model import WearModel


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
    findings: list[Finding] = Field(
        description="What the method `auto` found in the inspections of the section's group, in plain words."
    )
    kinds: list[KindOfWork] = Field(description="What each kind of logged work was taken to do.")
    data_fingerprint: str = Field(description="A SHA-256 digest that is the same for the same data.")
    software_version: str = Field(description="The version of Trackwear that made it.")
    created_at: datetime = Field(description="When it was made.")
    warnings: Warnings


def require_fit(connection: sa.Connection, fit_id: int) -> Fit:
    fit = fits.find_fit(connection, fit_id)
    if fit is None or not fit.published:
        raise NotFound("unknown_fit", f"There is no fit {fit_id}.", "GET /fits lists them.", field="fit_id")
    return fit


def report_stored(connection: sa.Connection, fit: Fit, section: Section | None = None) -> FitResult:
    """With `section`, the model and fingerprint are that section's own."""
    count, only = fits.count_section_fits(connection, fit.key)
    report = _report(fit, fit.fingerprint, count, fits.count_suspects(connection, fit.key)) | {
        "fit_id": fit.key,
        "group": fit.group,
        "section_id": only if fit.group is None else None,
        "software_version": fit.software_version,
        "created_at": from_microseconds(fit.created_at),
    }
    if section is not None:
        own = fits.find_section_fit(connection, fit.key, section.key)
        report |= {"section_id": section.id, "data_fingerprint": own.fingerprint}
        if own.model != report["model"]:
            report |= {"model": own.model, "intervals": None}
    return FitResult.model_validate(report)


def report_new(connection: sa.Connection, fit_id: int) -> FitResult:
    """For the request that made the fit."""
    report = report_stored(connection, require_fit(connection, fit_id))
    if passed := report.diagnostics.sections - fits.count_current(connection, fit_id):
        message = f"{passed} of its sections got a newer fit, or left the group, meanwhile. They keep what they have."
        report.warnings.append(ResultWarning(code="superseded", message=message))
    return report


def report_unstored(content: FitContent, fingerprint: str) -> FitResult:
    """For bare increments, which belong to no section."""
    made = {"software_version": __version__, "created_at": from_microseconds(now())}
    return FitResult(**_report(content, fingerprint, 0, {}), **made, fit_id=None, group=None, section_id=None)


def _report(content: FitContent, fingerprint: str | None, sections: int, suspects: Mapping[str, int]) -> Json:
    repairs, wild = suspects.get("repair", 0), suspects.get("wild_reading", 0)
    warnings = list(content.summary["warnings"])
    if repairs or wild:
        message = (
            f"{repairs} unrecorded repairs and {wild} wild readings are suspected. They are kept, but do not "
            "distort the fit. GET /suspects lists them for you to confirm."
        )
        warnings.append(notice_json(Notice("suspects_found", message)))
    counts = {"sections": sections, "suspected_repairs": repairs, "wild_readings": wild}
    return (
        {"findings": [], "kinds": []}
        | content.summary
        | {
            "method": content.method,
            "source": content.source,
            "data_fingerprint": fingerprint,
            "diagnostics": content.summary["diagnostics"] | counts | {"summary": _in_words(content)},
            "warnings": warnings,
        }
    )


def _in_words(content: FitContent) -> str:
    model, diagnostics = content.summary["model"], content.summary["diagnostics"]
    speeds = ", ".join(
        f"{name} {wear['shape'] / wear['rate']:.3g}" for name, wear in model["indicators"].items()
    )
    level = "the log of the level" if model["scale"] == "log" else "the level"
    unit = "unit of time" if content.source == "increments" else "day"
    per = unit if model["exponent"] == 1 else f"{unit} of age to the power {model['exponent']:.3g}"
    given = content.source == "given"
    sentences = [
        "The parameters were given." if given else f"Fitted to {diagnostics['increments']:,} increments."
    ]
    sentences.append(f"Mean growth of {level} per {per}: {speeds}.")
    if errors := diagnostics["reading_error"]:
        sentences.append(
            f"Typical error of a reading: {', '.join(f'{n} {e:.2g}' for n, e in errors.items())}."
        )
    if not diagnostics["converged"]:
        sentences.append("The fit did not converge, so do not rely on it.")
    return " ".join(sentences)
