"""`trackwear schedule`: from files to due dates, with no server and no database left behind."""

import heapq
import math
import re
import signal
import sys
import threading
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from trackwear.cli import import_file
from trackwear.cli.reading import explained, flag, progress_bar, regular_file

if TYPE_CHECKING:
    from trackwear.usecases.imports import FileKind
    from trackwear.usecases.offline import InputFile, OfflineLine

_FILE = click.Path(exists=True, dir_okay=False, allow_dash=True, path_type=Path)
_ONLY_FOR_IMPORT = (
    "file",
    "interventions",
    "group",
    "dry_run",
    "refit",
    "only_kinds",
    "kind_column",
    "as_json",
)
_MOST_KINDS_OF_WARNING = 6


def _pairs(_: click.Context, __: click.Parameter, given: Sequence[str]) -> list[tuple[str, str]]:
    for entry in given:
        if "=" not in entry:
            raise click.BadParameter(f"{entry!r} has no =. Give NAME=VALUE.")
    return [(name.strip(), value.strip()) for name, _, value in (entry.partition("=") for entry in given)]


def _numbers(_: click.Context, option: click.Parameter, given: Sequence[str]) -> dict[str, float]:
    limits: dict[str, float] = {}
    for entry in given:
        name, _equals, text = entry.rpartition("=")
        try:
            limit = float(text.replace(",", "."))
        except ValueError:
            name = ""
        if not name.strip() or entry.count("=") > 1 or not math.isfinite(limit):
            raise click.BadParameter(f"{entry!r} is not like {option.metavar}. Repeat the option for each.")
        if limits.setdefault(name.strip(), limit) != limit:
            raise click.BadParameter(f"{name.strip()} is given twice.")
    return limits


@click.command("schedule")
@click.argument("inspections", nargs=-1, required=True, type=_FILE)
@click.option("--interventions", multiple=True, type=_FILE, help="The log of tamping and other work.")
@click.option("--sections", multiple=True, type=_FILE, help="A register of places, groups or thresholds.")
@click.option(
    "--threshold",
    "limits",
    multiple=True,
    callback=_numbers,
    metavar="NAME=LEVEL",
    help="The level that calls for work, as in NL=2.2. Repeat it for each indicator.",
)
@click.option("--epsilon", default=0.05, show_default=True, help="The accepted risk, as a probability.")
@click.option("--group", default="line", show_default=True, help="For sections that the register gives none.")
@click.option(
    "--kind",
    "effects",
    multiple=True,
    callback=_pairs,
    metavar="KIND=EFFECT",
    help="What a kind of logged work does: restores, renews or none.",
)
@click.option(
    "--traffic",
    multiple=True,
    callback=_numbers,
    metavar="DATE=MGT",
    help="Million gross tonnes a year from a date on, as in 2027-06-01=27. Repeat it for each change.",
)
@click.option(
    "--output",
    "-o",
    type=click.Path(dir_okay=False, writable=True, allow_dash=True, path_type=Path),
    help="A .csv or .xlsx file for the whole schedule, or - for CSV on standard output.",
)
@click.option(
    "--separator", type=click.Choice(["comma", "semicolon"]), help="For CSV. Semicolons bring decimal commas."
)
@click.option(
    "--top", default=10, show_default=True, type=click.IntRange(0), help="How many sections to print."
)
@click.option(
    "--interventions-option",
    multiple=True,
    callback=_pairs,
    metavar="NAME=VALUE",
    help="An upload's parameter for the interventions alone, as in sheet=Tamping or kind_column=Job.",
)
@click.option(
    "--sections-option",
    multiple=True,
    callback=_pairs,
    metavar="NAME=VALUE",
    help="The same for the register.",
)
def command(
    limits: dict[str, float],
    epsilon: float,
    group: str,
    effects: list[tuple[str, str]],
    traffic: dict[str, float],
    output: Path | None,
    separator: str | None,
    top: int,
    **given: Any,
) -> None:
    """Fit the INSPECTIONS, print the most urgent sections, and write every due date. It needs no server or database.

    The options from --replace on say how to read the inspections. --date-order, --decimal, --position-unit,
    --track and --skip-invalid hold for every file.
    """
    _check_output(
        output, [path for kind in ("inspections", "interventions", "sections") for path in given[kind]]
    )
    if threading.current_thread() is threading.main_thread():
        # So that the temporary database goes in this case too.
        before = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
        click.get_current_context().call_on_close(lambda: signal.signal(signal.SIGTERM, before))

    from trackwear.usecases.errors import Refusal
    from trackwear.usecases.offline import offline_line

    rates = [{"from_date": day, "mgt_per_year": rate} for day, rate in traffic.items()]
    settings: dict[str, object] = {"thresholds": limits or None, "epsilon": epsilon, "group": group}
    settings |= {"kinds": dict(effects) or None, "traffic": rates or None}
    with ExitStack() as stack:
        try:
            files = list(_files(stack, given))
            line = stack.enter_context(offline_line(files, settings, progress_bar, in_children=True))
            if output is not None:
                _write(line, output, semicolons=separator == "semicolon")
        except Refusal as refusal:
            hint = " Give it as --threshold NAME=LEVEL." if refusal.code == "missing_threshold" else ""
            raise explained(refusal, f"{refusal}{hint}") from None
        _report(line, top, output)


command.params += [option for option in import_file.command.params if option.name not in _ONLY_FOR_IMPORT]


def _check_output(output: Path | None, inputs: Sequence[Path]) -> None:
    """Before the long work."""
    if output is None or str(output) == "-":
        return
    if output.suffix.lower() in (".xls", ".ods", ".xlsm", ".json", ".parquet"):
        raise click.BadParameter(
            "it is written as CSV or xlsx, so end it in .csv or .xlsx.", param_hint="--output"
        )
    if not output.parent.is_dir():
        raise click.BadParameter(f"there is no folder {output.parent}.", param_hint="--output")
    if output.exists() and any(path.exists() and output.samefile(path) for path in inputs):
        raise click.BadParameter("that would overwrite one of the files to read.", param_hint="--output")


def _files(stack: ExitStack, given: Mapping[str, Any]) -> Iterator["InputFile"]:
    from trackwear.usecases.imports import FileOptions
    from trackwear.usecases.offline import COMMON_OPTIONS, InputFile

    flags = {
        name: list(value) if isinstance(value, tuple) else value
        for name, value in given.items()
        if name in FileOptions.model_fields and value is not None and value is not False and value != ()
    }
    heeded: dict[FileKind, Sequence[str]] = {
        "inspections": list(flags),
        "interventions": COMMON_OPTIONS,
        "sections": COMMON_OPTIONS,
    }
    for kind, names in heeded.items():
        options = {name: flags[name] for name in names if name in flags}
        own: dict[str, list[str]] = {}
        for name, value in given.get(f"{kind}_option", ()):
            own.setdefault(name.lstrip("-").replace("-", "_"), []).append(value)
        options |= {name: values if values[1:] else values[0] for name, values in own.items()}

        def spell(name: str, kind: str = kind) -> str:
            return flag(name) if kind == "inspections" else f"--{kind}-option {name}=…"

        for path in given[kind]:
            read_as = "recording" if kind == "inspections" and given["recording"] else kind
            yield InputFile(read_as, stack.enter_context(regular_file(path)), options, spell)


def _write(line: "OfflineLine", output: Path, *, semicolons: bool) -> None:
    from trackwear.store.schedule.listing import Filters
    from trackwear.usecases.schedule.export import schedule_csv, schedule_xlsx

    if output.suffix.lower() == ".xlsx":
        content = schedule_xlsx(line.db, Filters())
    else:
        content = b"".join(schedule_csv(line.db, Filters(), semicolons=semicolons))
    try:
        with click.open_file(output, "wb") as file:
            file.write(content)
    except OSError as error:
        message = f"{output} can't be written: {error.strerror}. If it is open in a spreadsheet, close it."
        raise click.ClickException(message) from None


def _report(line: "OfflineLine", top: int, output: Path | None) -> None:
    """The counts and the most urgent sections, and then the warnings, which go to standard error."""
    from trackwear.store.schedule.listing import Filters, ScheduleRow
    from trackwear.store.schedule.urgency import URGENCIES, URGENCY_NAMES, urgency_of
    from trackwear.usecases.schedule.listing import whole_schedule

    filters, counts, affected = Filters(), Counter[str](), Counter[str]()
    first_told: dict[str, str] = {}
    said = {warning.code for warning in line.warnings}

    def ranked() -> Iterator[tuple[int, ScheduleRow]]:
        for entry in (entry for page in whole_schedule(line.db, filters) for entry in page):
            urgency = urgency_of(entry.answer["status"], entry.due_day - filters.today)
            counts[urgency] += 1
            notes = [*entry.answer["warnings"], *filter(None, [entry.answer["reason"]])]
            for code, message in {note["code"]: note["message"] for note in notes}.items():
                if code not in said:
                    affected[code] += 1
                    first_told.setdefault(code, f"{entry.section_id}: {message}")
            yield URGENCIES.index(urgency), entry

    rows = [["Section", "Urgency", "Due", "Limiting indicator"]]
    for rank, entry in heapq.nsmallest(max(top, 1), ranked(), key=lambda pair: pair[0])[:top]:
        due, name = entry.answer, entry.answer["limiting_indicator"]
        level = f"{name} {due['state'][name]:.3g} of {due['thresholds'][name]:g}" if name else ""
        rows.append([entry.section_id, URGENCY_NAMES[URGENCIES[rank]], due["due_date"] or "", level])
    told = [f"{URGENCY_NAMES[each]}: {counts[each]:,}." for each in URGENCIES if counts[each]]
    text = [" ".join([f"Sections on {filters.as_of}.", *told]), *(["", *_aligned(rows), ""] if top else [])]
    is_piped = str(output) == "-"
    if not is_piped:
        text.append(
            f"Wrote all {counts.total():,} to {output}." if output else "--output FILE writes them all."
        )
    click.echo("\n".join(text), err=is_piped)
    for warning in line.warnings:
        click.echo(f"Warning: {_for_terminal(warning.message)}", err=True)
    for code, count in affected.most_common(_MOST_KINDS_OF_WARNING):
        click.echo(
            f"Warning for {count:,} of the sections, such as {_for_terminal(first_told[code])}", err=True
        )
    if len(affected) > _MOST_KINDS_OF_WARNING:
        click.echo("The schedule's column `warnings` has the others.", err=True)


def _aligned(rows: Iterable[Sequence[str]]) -> list[str]:
    cells = [list(map(_printable, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]


def _for_terminal(warning: str) -> str:
    return _printable(re.sub(r"the group's `kinds`", "--kind", warning))


def _printable(text: str) -> str:
    """A file's text must not steer the terminal."""
    return "".join(letter if letter.isprintable() else " " for letter in text)
