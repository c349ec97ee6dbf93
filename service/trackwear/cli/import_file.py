"""`trackwear import`: a file straight into the database, under the rules of an upload."""

import json
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from trackwear.cli import recordings, refit
from trackwear.cli.connect import open_database
from trackwear.cli.reading import explained, fault_line, flag, progress_bar, regular_file

if TYPE_CHECKING:
    from trackwear.usecases.errors import Refusal
    from trackwear.usecases.history.upload import UploadReport

_POSITION_UNITS = ("km", "m", "miles", "miles.yards", "miles.chains", "yards", "chains", "feet")


def _name(_: click.Context, __: click.Parameter, name: str | None) -> str | None:
    if name is not None and not (0 < len(name) <= 200 and name == name.strip() and name.isprintable()):
        raise click.BadParameter("give 1 to 200 printable characters, with no space at either end.")
    return name


@click.command("import")
@click.argument("file", type=click.Path(exists=True, dir_okay=False, allow_dash=True, path_type=Path))
@click.option("--interventions", is_flag=True, help="The file lists interventions, not inspections.")
@click.option("--group", callback=_name, help="The group for new sections and those without one.")
@click.option("--dry-run", is_flag=True, help="Report, but store nothing.")
@click.option("--replace", is_flag=True, help="Overwrite different values. The old ones stay in the history.")
@click.option("--skip-invalid", is_flag=True, help="Store the good rows, and list the others.")
@click.option("--refit", is_flag=True, help="Then refit what this changes, and wait for that.")
@click.option("--indicators", multiple=True, help="The indicators to read, with commas between.")
@click.option("--section-column", help="The section column, if its name is unusual.")
@click.option("--date-column", help="The date column, if its name is unusual.")
@click.option("--indicator-column", help="With a row per value: the column that names the indicator.")
@click.option("--value-column", help="With a row per value: the column that holds the value.")
@click.option("--kind-column", help="The column that says what an intervention was.")
@click.option("--only-kinds", multiple=True, help="Store only work of these kinds, with commas between.")
@click.option("--date", help="The date of a file that holds one run, and has none in it.")
@click.option("--missing", help='Further codes for "not measured", with commas between.')
@click.option("--track", callback=_name, help="The track of a table that gives positions, and no track.")
@click.option("--line-column", help="Without section ids: the column of lines.")
@click.option("--track-column", help="Without section ids: the column of tracks.")
@click.option("--start-km-column", help="Without section ids: the column of first positions.")
@click.option("--end-km-column", help="Without section ids: the column of last positions.")
@click.option("--position-unit", type=click.Choice(_POSITION_UNITS), help="Where the heading leaves it open.")
@click.option("--status-column", help="The column that says whether a row counts.")
@click.option("--status", multiple=True, help="The statuses that count, with commas between.")
@click.option(
    "--split-by", multiple=True, help="Columns whose cells tell indicators apart, such as the rail."
)
@click.option("--ignore-columns", multiple=True, help="Columns to pass over, with commas between.")
@click.option(
    "--fill-down", is_flag=True, help="Read an empty section, place or date as that of the row above."
)
@click.option("--date-order", type=click.Choice(["dmy", "mdy", "ymd"]), help="Where the dates leave it open.")
@click.option("--decimal", type=click.Choice(["point", "comma"]), help="Where the numbers leave it open.")
@click.option("--encoding", help="If it isn't UTF-8, UTF-16 or Windows-1252.")
@click.option("--sheet", help="The workbook's sheet, to read that one alone.")
@recordings.recording_options
@click.option("--json", "as_json", is_flag=True, help="Print the report as JSON.")
def command(file: Path, interventions: bool, as_json: bool, **given: Any) -> None:
    """Import inspections, interventions or a recording car's raw run from a file (- for standard input).

    The import is all or nothing, and importing the same data again changes nothing.
    """
    from trackwear.usecases.errors import Refusal

    misplaced = (
        ["indicators", "indicator_column", "value_column", "split_by", "missing"]
        if interventions
        else ["kind_column", "only_kinds"]
    )
    for name in filter(given.get, misplaced):
        raise click.UsageError(
            f"{flag(name)} is for {'inspections' if interventions else '--interventions'}."
        )
    with regular_file(file) as path:
        try:
            report = _import(path, interventions, given)
        except Refusal as refusal:
            raise _explained(refusal) from None
    if as_json:
        click.echo(json.dumps(report.model_dump(mode="json")))
    else:
        _print_report(report)
        recordings.print_runs(report)
    if report.job_id is not None:
        with open_database() as db:
            refit.report_outcome(refit.follow(db, report.job_id), quiet=as_json)


def _import(path: Path, interventions: bool, given: dict[str, Any]) -> "UploadReport":
    from sqlalchemy.exc import OperationalError

    from trackwear.store.connection.long_write import run_write
    from trackwear.usecases.errors import Refusal
    from trackwear.usecases.history.upload import UploadReport
    from trackwear.usecases.imports import FileKind, FileOptions, ReadFile, read_import
    from trackwear.usecases.raw_runs import RAW_RUN

    def read_as(kind: FileKind) -> ReadFile:
        # Click has checked them, but for those of a raw run.
        checked = given | recordings.checked_options(given) if kind == "recording" else given
        return read_import(kind, path, FileOptions.model_construct(**checked), progress)

    is_run = recordings.is_asked_for(given, interventions=interventions)
    with progress_bar("Reading") as progress:
        try:
            read = read_as("recording" if is_run else "interventions" if interventions else "inspections")
        except Refusal as refusal:
            if refusal.code != RAW_RUN:
                raise
            read = read_as("recording")
    with open_database() as db, progress_bar("Storing") as progress:
        try:
            report = run_write(
                db, lambda tx: read.store(tx, progress), read.footprint, commit=not given["dry_run"]
            )
        except Refusal as refusal:
            raise _explained(refusal) from None
        except OperationalError as error:
            raise click.ClickException(
                f"The database failed: {error.orig}. It is safe to import again."
            ) from None
    assert isinstance(report, UploadReport)
    return report


def _print_report(report: "UploadReport") -> None:
    counts = {"unchanged": report.unchanged, "empty": report.empty, "rejected": report.rejected}
    others = "".join(f", {count:,} {name}" for name, count in counts.items() if count or name == "unchanged")
    stored = "would be stored" if report.dry_run else "stored"
    click.echo(f"Rows: {report.rows:,} read, {report.stored:,} {stored}{others}")
    if report.replaced:
        click.echo(f"Replaced, and kept in the history: {report.replaced:,}")
    click.echo(f"Sections: {report.sections:,} ({report.sections_created:,} new)")
    if report.indicators:
        click.echo(f"Indicators: {', '.join(report.indicators)}")
    if report.first_date and report.last_date:
        click.echo(f"Dates: {report.first_date:%Y-%m-%d} to {report.last_date:%Y-%m-%d}")
    for warning in report.warnings:
        click.echo(f"Warning: {_with_flags(warning.message)}", err=True)
    for fault in report.errors:
        click.echo(fault_line(fault), err=True)


def _explained(refusal: "Refusal") -> click.ClickException:
    return explained(refusal, f"{_with_flags(str(refusal))} Nothing was stored.")


def _with_flags(message: str) -> str:
    """Messages name the API's parameters, which are flags here."""
    parameters = "|".join(str(parameter.name) for parameter in command.params)
    return re.sub(rf"`({parameters})(?:=true)?`", lambda match: flag(match[1]), message)
