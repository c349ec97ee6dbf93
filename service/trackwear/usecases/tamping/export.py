"""A plan as tables for a spreadsheet."""

from collections.abc import Iterable, Mapping
from typing import Literal, NamedTuple

from trackwear.usecases.fields import Answer
from trackwear.usecases.spreadsheets import XLSX, Sheet, csv_chunks, xlsx_bytes
from trackwear.usecases.tamping.answer import FastSection, LateSection, Plan, UnplannedSection
from trackwear.usecases.tamping.stored import require_finished

PlanTable = Literal["runs", "shifts", "sections", "late", "fast", "unplanned", "summary"]

_SHIFT = ("date", "possession_id", "machine", "track")


class PlanFile(NamedTuple):
    name: str
    media_type: str
    content: bytes


def plan_file(
    plan: Plan, kind: Literal["csv", "xlsx"], table: PlanTable = "runs", *, semicolons: bool = False
) -> PlanFile:
    """A workbook of every table, or one table as CSV. An outdated plan's name says so."""
    sheets = _sheets(require_finished(plan))
    stem = f"plan-{plan.plan_id}{'-outdated' if plan.outdated else ''}"
    if kind == "xlsx":
        return PlanFile(f"{stem}.xlsx", XLSX, xlsx_bytes(sheets))
    return PlanFile(
        f"{stem}-{table}.csv", "text/csv", b"".join(csv_chunks(sheets[table], semicolons=semicolons))
    )


def _sheets(plan: Plan) -> Mapping[str, Sheet]:
    """`runs` is the work order. `shifts` can be read back as a table of possessions."""
    runs = [([getattr(shift, name) for name in _SHIFT], run) for shift in plan.shifts for run in shift.runs]
    shift_columns = (*_SHIFT, "start_km", "end_km", "minutes", "minutes_used", "locked")
    return {
        "runs": Sheet(
            (*_SHIFT, "start_km", "end_km", "metres", "section_ids"),
            (
                [
                    *shift,
                    run.start_km,
                    run.end_km,
                    _metres(run.start_km, run.end_km),
                    " | ".join(run.section_ids),
                ]
                for shift, run in runs
            ),
        ),
        "shifts": _listed(plan.shifts, shift_columns),
        "sections": Sheet(
            (*_SHIFT, "section_id", "due_date", "reason"),
            (
                [*shift, each.section_id, each.due_date, each.reason]
                for shift, run in runs
                for each in run.sections
            ),
        ),
        "late": _listed(plan.late, LateSection.model_fields),
        "fast": _listed(plan.fast, FastSection.model_fields),
        "unplanned": _listed(plan.unplanned, UnplannedSection.model_fields),
        "summary": Sheet(
            ("item", "value"),
            [
                *(
                    (name, getattr(plan, name))
                    for name in ("plan_id", "group", "track", "start_date", "end_date")
                ),
                *(plan.totals or ()),
                *((f"cost_{name}", value) for name, value in plan.cost or ()),
                ("cost_one_by_one", plan.cost_one_by_one),
                *((f"warning: {warning.code}", warning.message) for warning in plan.warnings),
            ],
        ),
    }


def _metres(start_km: float, end_km: float) -> float:
    return round(1000 * (end_km - start_km), 3)


def _listed(items: Iterable[Answer], columns: Iterable[str]) -> Sheet:
    names = tuple(columns)
    return Sheet(names, ([getattr(item, name) for name in names] for item in items))
