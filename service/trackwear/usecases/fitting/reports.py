"""Fits as users read them, with the fields of the API's `FitResult`."""

from collections.abc import Mapping

import sqlalchemy as sa

from trackwear import __version__
from trackwear.notices import Notice, notice_json
from trackwear.store import fits
from trackwear.store.connection.database import now
from trackwear.store.fits import Fit, FitContent, Json
from trackwear.store.sections import Section
from trackwear.usecases.errors import NotFound
from trackwear.usecases.times import from_microseconds


def require_fit(connection: sa.Connection, fit_id: int) -> Fit:
    fit = fits.find_fit(connection, fit_id)
    if fit is None or not fit.published:
        raise NotFound("unknown_fit", f"There is no fit {fit_id}.", "GET /fits lists them.", field="fit_id")
    return fit


def report_stored(connection: sa.Connection, fit: Fit, section: Section | None = None) -> Json:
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
    return report


def report_new(connection: sa.Connection, fit_id: int) -> Json:
    """For the request that made the fit."""
    report = report_stored(connection, require_fit(connection, fit_id))
    if passed := report["diagnostics"]["sections"] - fits.count_current(connection, fit_id):
        message = f"{passed} of its sections got a newer fit, or left the group, meanwhile. They keep what they have."
        report["warnings"].append(notice_json(Notice("superseded", message)))
    return report


def report_unstored(content: FitContent, fingerprint: str) -> Json:
    return _report(content, fingerprint, 0, {}) | {
        "fit_id": None,
        "group": None,
        "section_id": None,
        "software_version": __version__,
        "created_at": from_microseconds(now()),
    }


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
    return content.summary | {
        "method": content.method,
        "source": content.source,
        "data_fingerprint": fingerprint,
        "diagnostics": content.summary["diagnostics"] | counts | {"summary": _in_words(content)},
        "warnings": warnings,
    }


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
