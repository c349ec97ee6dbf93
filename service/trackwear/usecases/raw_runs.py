"""Keeps a recording car's raw run from being stored as inspections, whose repeat runs its samples would pass for."""

from trackwear import tables
from trackwear.tables.recordings.samples import LEAST_SAMPLES, is_raw_run
from trackwear.usecases.errors import Refusal, TooLarge
from trackwear.usecases.files import read_file
from trackwear.usecases.times import MICROSECONDS_PER_DAY

RAW_RUN = "raw_run"


def read_unless_raw_run(
    source: tables.Source,
    layout: tables.Layout,
    options: tables.ReadOptions,
    progress: tables.Progress | None = None,
) -> tables.Table:
    """As `read_file`. A file is read a second time only if it fails, or looks like samples."""
    if is_raw_run(source, options, only_if_quick=True):
        raise _pointer()
    try:
        table = read_file(source, layout, options, progress)
    except Refusal as refusal:
        if not isinstance(refusal, TooLarge) and is_raw_run(source, options):
            raise _pointer() from None
        raise
    if _may_be_samples(table) and is_raw_run(source, options):
        raise _pointer()
    return table


def _may_be_samples(table: tables.Table) -> bool:
    if "section" not in table.rows:
        return "end_km" not in table.rows
    first = table.rows.head(1000)
    days = first.select("section", day=first["date"] // MICROSECONDS_PER_DAY)
    return LEAST_SAMPLES * days.n_unique() <= first.height


def _pointer() -> Refusal:
    return Refusal(
        RAW_RUN,
        "The rows are a recording car's samples along the track, not values for sections.",
        "Send the file to POST /recordings, which makes section values of it.",
    )
