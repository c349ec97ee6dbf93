"""What `trackwear import` adds for a recording car's raw run: its options, and its part of the report."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, TypeVar

import click

from trackwear.cli.reading import flag

if TYPE_CHECKING:
    from trackwear.usecases.history.upload import UploadReport

Command = TypeVar("Command", bound=Callable[..., None])

_SHOWN = 20
_OPTIONS: dict[str, dict[str, Any]] = {
    "recording": {"is_flag": True, "help": "The file is a recording car's raw run, where that isn't plain."},
    "band": {
        "type": click.Choice(["d1", "d2", "none"], case_sensitive=False),
        "help": "A raw run's filter: 3 to 25 m, 25 to 70 m, or none, the default.",
    },
    "channels": {"multiple": True, "help": "A raw run's columns to read, with commas between."},
    "section_m": {"type": float, "help": "Make sections this long under a raw run, where there are none."},
    "peaks": {"multiple": True, "help": "A raw run's channels whose largest peaks are stored too."},
    "defect_limits": {
        "multiple": True,
        "help": "Alert, intervention and immediate limits, as in NL=8/10/16.",
    },
    "position_column": {"help": "A raw run's position column, if its name is unusual."},
    "metres_column": {"help": "A raw run's second column, of metres past the post."},
}
_NOT_FOR_RUNS = (
    *("indicators", "indicator_column", "value_column", "split_by", "kind_column", "only_kinds", "fill_down"),
    *("section_column", "start_km_column", "end_km_column", "status_column", "status"),
)


def recording_options(command: Command) -> Command:
    for name, settings in reversed(_OPTIONS.items()):
        command = click.option(flag(name), **settings)(command)
    return command


def is_asked_for(given: Mapping[str, Any], *, interventions: bool) -> bool:
    """Any option of a raw run says that the file is one."""
    named = [name for name in _OPTIONS if given[name] or isinstance(given[name], float)]
    if named and interventions:
        raise click.UsageError(f"{flag(named[0])} is for a raw run, not for --interventions.")
    return bool(named)


def checked_options(given: Mapping[str, Any]) -> dict[str, Any]:
    """Those of a raw run, as the route would take them."""
    from pydantic import ValidationError

    from trackwear.usecases.recordings.reports import RecordingOptions

    for name in filter(given.get, _NOT_FOR_RUNS):
        raise click.UsageError(f"The file is a recording car's raw run, and {flag(name)} is not for those.")
    own = {name: given[name] for name in RecordingOptions.model_fields if given[name] is not None}
    own.pop("date", None)  # The reader takes it, in any of the forms that a cell may have.
    try:
        options = RecordingOptions(**{n: list(v) if isinstance(v, tuple) else v for n, v in own.items()})
    except ValidationError as error:
        fault = error.errors()[0]
        raise click.BadParameter(f"{fault['msg']}.", param_hint=flag(str(fault["loc"][0]))) from None
    return options.model_dump(exclude={"date"})


def print_runs(report: "UploadReport") -> None:
    from trackwear.usecases.recordings.reports import RecordingReport

    if not isinstance(report, RecordingReport):
        return
    for run in report.recordings:
        shift = "no match with the reference" if run.shift_m is None else f"shifted by {run.shift_m:+.1f} m"
        click.echo(f"Run: {run.track}, km {run.start_km:.3f} to {run.end_km:.3f}, {shift}")
    if thin := [section.section_id for section in report.thin_sections]:
        click.echo(f"Covered too thinly: {', '.join(thin[:_SHOWN])}{', and more' * (len(thin) > _SHOWN)}")
    if report.defects or report.cleared_defects:
        click.echo(f"Defects: {len(report.defects):,} seen, {len(report.cleared_defects):,} cleared")
    for defect in report.defects:
        click.echo(
            f"  {defect.track} km {defect.position}: {defect.channel} {defect.peak:.3g} "
            f"over {defect.length_m:.1f} m, {defect.level}"
        )
